import { useEffect, useEffectEvent, useRef } from "react";
import { valueAt } from "../../../core/text-constants";
import { clamp } from "../../../math/clamp";
import { prefersStills, STILLS } from "../../common/reduced-motion";
import { editUnattended } from "../../state/actions";
import { useStore } from "../../state/store";
import type { sliderScale } from "./slider-scale";

const TICK_MS = 40;
const CROSSING_MS = 8000;
/** A whole number, or the result of a run, needs a moment to be taken in. */
const DWELL_MS = 700;

interface Props {
  path: string;
  scale: ReturnType<typeof sliderScale>;
  value: number;
  isWhole: boolean;
  stop(): void;
}

/** Moves a slider to and fro for as long as it is mounted, never faster than the pictures come. */
export function Playing({ path, scale, value, isWhole, stop }: Props) {
  const start = Math.min(scale.last, scale.positionOf(value));
  const run = useRef({ position: start, direction: 1, time: 0, written: NaN, wasBlocked: false });

  const tick = useEffectEvent(() => {
    const { draft, work, refusal, jobs, busy } = useStore.getState();
    const { position, time, written, wasBlocked } = run.current;
    const isFirst = Number.isNaN(written);
    // The user has taken over.
    if (!isFirst && valueAt(draft, path) !== written) return stop();

    const [span, elapsed] = [scale.last - scale.first, performance.now() - time];
    const isBlocked = !!refusal || jobs.main?.phase === "waiting";
    const isStepped = prefersStills() || isWhole || !!work?.solves || isBlocked;
    const dwell = prefersStills() ? STILLS.milliseconds : DWELL_MS;
    const isBehind = isStepped
      ? busy || elapsed < dwell
      : valueAt(work?.config ?? {}, path) !== written;
    if (isBehind && !isFirst) return;

    const stride = isStepped
      ? Math.max(1, Math.floor(span / (prefersStills() ? STILLS.count : 3 * STILLS.count)))
      : (span * Math.min(elapsed, 5 * TICK_MS)) / CROSSING_MS;
    // It turns at the ends, and at a value that is refused or would wait for a press.
    const turned = isBlocked && !wasBlocked ? -run.current.direction : run.current.direction;
    const direction = position >= scale.last ? -1 : position <= scale.first ? 1 : turned;
    const next = clamp(position + direction * stride, scale.first, scale.last);
    const to = scale.valueAt(Math.round(next));
    run.current = {
      position: next,
      direction,
      time: performance.now(),
      written: to,
      wasBlocked: isBlocked,
    };
    if (to !== written) editUnattended(path, to, isFirst);
  });

  const onLesson = useEffectEvent(stop);
  useEffect(() => {
    const timer = setInterval(tick, TICK_MS);
    const stopWatching = useStore.subscribe(
      (now, before) => now.lesson !== before.lesson && onLesson(),
    );
    return () => (clearInterval(timer), stopWatching());
  }, []);
  return null;
}
