import { useEffect, useState } from "react";
import {
  freshnessOf,
  isBehind,
  originOf,
  type Origin,
  type SchedulerState,
} from "../../workers/scheduler/state";
import { useStore } from "../state/store";

const BEHIND_MS = 700;

const originIn = (state: SchedulerState, panel?: string): Origin =>
  panel === undefined ? [state.report] : originOf(state, panel);

/**
 * Whether a panel, or else the words and the figures, must not pass for those of the present settings:
 * they are stale, or have long failed to follow a drag.
 */
export function useIsDimmed(panel?: string): boolean {
  const isStale = useStore((state) => freshnessOf(state, ...originIn(state, panel)) === "stale");
  const [isLate, setLate] = useState(false);
  // Not by a selector, which would render again for every move.
  useEffect(() => {
    let waiting: object | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    function look(state: SchedulerState) {
      const origin = originIn(state, panel);
      const config = isBehind(state, ...origin) ? origin[0]!.config : undefined;
      if (config === waiting) return;
      waiting = config;
      clearTimeout(timer);
      setLate(false);
      if (config) timer = setTimeout(setLate, BEHIND_MS, true);
    }
    look(useStore.getState());
    const stopLooking = useStore.subscribe(look);
    return () => (stopLooking(), clearTimeout(timer), setLate(false));
  }, [panel]);
  return isStale || isLate;
}
