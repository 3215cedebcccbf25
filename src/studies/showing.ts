import type { DrawnPanel, Plot } from "./scene";

const refines = (late: DrawnPanel, quick: DrawnPanel) =>
  late.id === quick.id &&
  late.kind === "plot" &&
  quick.kind === "plot" &&
  late.version === quick.version;

/** The quick panels, each replaced by its refinement if that has come, and then the other late ones. */
export function withLatePanels(quick: DrawnPanel[], slow: DrawnPanel[]) {
  return {
    panels: quick.map((panel) => slow.find((other) => refines(other, panel)) ?? panel),
    late: slow.filter((panel) => !quick.some(({ id }) => id === panel.id)),
  };
}

/** One frame of an animation. */
export function stillOf<P extends Plot>(plot: P, index: number): P {
  const { surface = plot.surface, layers } = plot.frames![index];
  return { ...plot, surface, layers: [...plot.layers, ...layers], frameIndex: index };
}
