import { isInView } from "./embedding";

const PREFIX = "stepscope.";

/** Storage is barred in some frames and private windows, may be full, and may hold anything. */
function ifAble<T>(access: () => T): T | undefined {
  try {
    return access();
  } catch {
    return undefined;
  }
}

export const parsed = (text?: string): unknown => ifAble(() => JSON.parse(text!));

/** A view in another page shares its origin with that page, or with the visitor's own app. */
const ifStoring = <T>(access: () => T) => (isInView ? undefined : ifAble(access));

/** A value that outlives a reload of this tab: what `latest` gave when the page was last left. */
export function acrossReloads(key: string, latest: () => unknown): unknown {
  addEventListener("pagehide", () =>
    ifStoring(() => {
      sessionStorage.removeItem(PREFIX + key);
      sessionStorage.setItem(PREFIX + key, JSON.stringify(latest()));
    }),
  );
  return parsed(ifStoring(() => sessionStorage.getItem(PREFIX + key)!));
}

export const recall = (key: string) =>
  ifStoring(() => localStorage.getItem(PREFIX + key)) ?? undefined;

/** What follows the prefix in each key that has it. */
export const rememberedKeys = (prefix: string) =>
  (ifStoring(() => Object.keys(localStorage)) ?? [])
    .filter((key) => key.startsWith(PREFIX + prefix))
    .map((key) => key.slice(PREFIX.length + prefix.length));

/** Keeps a text between visits, or forgets it. Returns whether the browser allowed that. */
export const remember = (key: string, text: string | undefined) =>
  ifStoring(() => {
    if (text === undefined) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, text);
    return true;
  }) ?? false;

/** Tells of changes made in other tabs. */
export function whenChangedElsewhere(key: string, listener: () => void): void {
  addEventListener("storage", (event) => event.key === PREFIX + key && listener());
}
