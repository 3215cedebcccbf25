import { useShallow } from "zustand/shallow";
import type { Shown } from "../../gallery/lessons/lesson";
import {
  largeOf,
  promoted,
  sweepPanelsShown,
  withLatePanels,
} from "../../studies/framework/picture/showing";
import { freshnessOf } from "../../workers/scheduler/state";
import { useStore } from "../state/store";

const AS_USUAL: Shown = {};

/** The lesson's step, and what it shows as long as the user stays in its study. */
export function useShown() {
  const form = useStore((state) => state.form);
  const view = useStore(({ lesson }) => (lesson?.mode === "follow" ? lesson.stop.view : undefined));
  const isOwnStudy = (view?.config.study ?? form?.studies[0].id) === form?.study;
  return { view, show: (isOwnStudy && view?.show) || AS_USUAL };
}

const useSweepPanels = () =>
  useStore(useShallow(({ sweep, work }) => sweepPanelsShown(sweep?.panels ?? [], work?.config)));

/** The quick and the late panels together: the main one with its twins, and the rest. */
export function usePanels() {
  const quick = useStore((state) => state.panels);
  const slow = useStore((state) => state.report?.panels) ?? [];
  const { panels, late } = withLatePanels(quick, slow);
  const ofSweep = useSweepPanels();
  const sweep = ofSweep.at(0);
  const { show } = useShown();
  const named = [...panels, ...late, ...ofSweep].find((panel) => panel.id === show.main);
  const large = named ? [named] : largeOf(panels);
  return {
    large: named ? [promoted(named)] : large,
    linked: [...panels, ...late].filter((panel) => !large.includes(panel)),
    sweep: sweep === named ? undefined : sweep,
    /** Its further maps, and its table. */
    ofSweep: ofSweep.slice(1),
    /** All its plots but one that is the main panel. */
    sweepPlots: ofSweep.filter((panel) => panel.kind === "plot" && panel !== named),
  };
}

/** The page says these in the verdict, or as an offer. */
const SAID_BY_VERDICT = ["not-ranked"];

/** All that goes with the figures: what was replaced or assumed, and what the results warn of. */
export const useWarnings = (hasWords = true) =>
  useStore(
    useShallow((state) =>
      [
        state.note ?? [],
        state.work?.warnings ?? [],
        // One that only repeats the verdict is meant for scripts.
        state.report?.warnings.filter(
          ({ code, message }) =>
            !hasWords || !(SAID_BY_VERDICT.includes(code) || message === state.report!.words),
        ) ?? [],
        freshnessOf(state, state.sweep, "sweep") === "stale" ? [] : state.sweep!.warnings,
      ].flat(),
    ),
  );
