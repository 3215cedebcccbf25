import type { DrawnPanel } from "../studies/scene";
import { useStore } from "./state/store";

const refines = (late: DrawnPanel, quick: DrawnPanel) =>
  late.id === quick.id &&
  late.kind === "plot" &&
  quick.kind === "plot" &&
  late.version === quick.version;

/** The quick and the late panels together: the main one with its twins, and the rest. */
export function usePanels() {
  const quick = useStore((state) => state.panels);
  const slow = useStore((state) => state.report?.panels) ?? [];
  const panels = quick.map((panel) => slow.find((other) => refines(other, panel)) ?? panel);
  const late = slow.filter((panel) => !quick.some(({ id }) => id === panel.id));
  const isLarge = (panel: DrawnPanel) =>
    panel === panels[0] || (panel.kind === "plot" && !!panel.twin);
  return {
    large: panels.filter(isLarge),
    linked: [...panels.filter((panel) => !isLarge(panel)), ...late],
    sweep: useStore((state) => state.sweep?.panel),
  };
}
