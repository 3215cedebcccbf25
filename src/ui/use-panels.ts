import type { DrawnPanel } from "../studies/scene";
import { withLatePanels } from "../studies/showing";
import { useStore } from "./state/store";

/** The quick and the late panels together: the main one with its twins, and the rest. */
export function usePanels() {
  const quick = useStore((state) => state.panels);
  const slow = useStore((state) => state.report?.panels) ?? [];
  const { panels, late } = withLatePanels(quick, slow);
  const isLarge = (panel: DrawnPanel) =>
    panel === panels[0] || (panel.kind === "plot" && !!panel.twin);
  return {
    large: panels.filter(isLarge),
    linked: [...panels.filter((panel) => !isLarge(panel)), ...late],
    sweep: useStore((state) => state.sweep?.panel),
  };
}
