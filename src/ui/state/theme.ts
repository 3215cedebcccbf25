import { create } from "zustand";
import { recall, remember, whenChangedElsewhere } from "./storage";

export type Theme = "light" | "dark";

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const systemTheme = (): Theme => (prefersDark.matches ? "dark" : "light");

function wantedTheme(): Theme {
  const saved = recall("theme");
  return saved === "light" || saved === "dark" ? saved : systemTheme();
}

/** The theme on screen. A component that paints with `colours.ts` calls it, to be drawn again. */
export const useTheme = create<Theme>(wantedTheme);

function show(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState(theme, true);
}

/** A switch back to the system's theme is not kept, so that the page follows the system again. */
export function switchTheme(): void {
  const theme = useTheme.getState() === "dark" ? "light" : "dark";
  remember("theme", theme === systemTheme() ? undefined : theme);
  show(theme);
}

export function followTheme(): void {
  const follow = () => show(wantedTheme());
  prefersDark.addEventListener("change", follow);
  whenChangedElsewhere("theme", follow);
  follow();
}
