import { getPath, type JsonObject } from "../../../core/json";
import { perObject } from "../../../core/memo";
import type { DrawnPanel, Plot } from "./scene";

/** The keys under `view` that act on a finished panel. No computation depends on them. */
export const SHOWING_KEYS = ["windows", "hidden", "scales", "print"];

const refines = (late: DrawnPanel, quick: DrawnPanel) =>
  late.id === quick.id &&
  late.kind === "plot" &&
  quick.kind === "plot" &&
  late.version === quick.version;

/** A drag may return to a late panel's config. It then needs the field that came with the quick one. */
const inPlaceOf = perObject((quick: DrawnPanel) =>
  perObject((late: DrawnPanel) => ("coarse" in quick ? { ...late, coarse: quick.coarse } : late)),
);

/** The quick panels, each replaced by its refinement if that has come, and then the other late ones. */
export function withLatePanels(quick: DrawnPanel[], slow: DrawnPanel[]) {
  return {
    panels: quick.map((panel): DrawnPanel => {
      const late = slow.find((other) => refines(other, panel));
      return late ? inPlaceOf(panel)(late) : panel;
    }),
    // Under a drag, a refinement may outlast the panel that it refined.
    late: slow.filter((panel) => !("version" in panel) && !quick.some(({ id }) => id === panel.id)),
  };
}

/** The main panel and its twins, which share a row. */
export const largeOf = (panels: DrawnPanel[]) =>
  panels.filter((panel, k) => k === 0 || (panel.kind === "plot" && !!panel.twin));

/** A linked panel in the place of the main one, where it must name the compared configs itself. */
export const promoted = perObject((panel: DrawnPanel): DrawnPanel => {
  if (panel.kind !== "plot") return panel;
  const layers = panel.layers.map((layer) => ({ ...layer, label: layer.label ?? layer.mainLabel }));
  return { ...panel, layers };
});

/** One frame of an animation. */
export function stillOf<P extends Plot>(plot: P, index: number): P {
  const { surface = plot.surface, layers } = plot.frames![index];
  return { ...plot, surface, layers: [...plot.layers, ...layers], frameIndex: index };
}

/** The plot as it opens, which is what its legend lists. */
export const openingOf = <P extends Plot>(plot: P) =>
  plot.frames?.length ? stillOf(plot, plot.opensAt ?? plot.frames.length - 1) : plot;

export const SWEEP_TABLE = "sweep-table";

export const isOfSweep = (id: string) => /^sweep(-|$)/.test(id);

/** Of a sweep's panels, those for the way to show it that the config asks for, or else for the first way. */
export function sweepPanelsShown<P extends DrawnPanel>(
  panels: P[],
  config: JsonObject | undefined,
): P[] {
  const way = getPath(config, "sweep.show") ?? panels[0]?.shownAs;
  return panels.filter(({ shownAs }) => !shownAs || shownAs === way);
}
