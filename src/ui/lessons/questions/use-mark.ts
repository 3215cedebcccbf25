import { useEffect, useEffectEvent, useState } from "react";
import { markOf, type Answer, type Marked } from "../../../gallery/homework/marking";
import type { Step } from "../../../gallery/lessons/lesson";
import { measureOn } from "../../../workers/measuring";
import { pool, scheduler } from "../../state/workers";

export const measure = measureOn(pool, undefined, { background: true });

/** What `compute` gives, or nothing while that is under way. It runs again when `inputs` change in value. */
export function useComputed<T>(
  compute: () => Promise<T> | undefined,
  inputs: unknown,
): T | undefined {
  const key = JSON.stringify(inputs);
  const [channel] = useState(() => scheduler.channel());
  const [made, setMade] = useState<{ key: string; value?: T }>();
  const start = useEffectEvent(() =>
    channel.submit(async ({ awaitPause }) => {
      if (await awaitPause()) setMade({ key, value: await compute() });
    }),
  );
  useEffect(() => start(), [key]);
  return made?.key === key ? made.value : undefined;
}

export const useMark = (step: Step, answer?: Answer): Marked | undefined =>
  useComputed(() => markOf(step, measure, answer), [step.question, step.config, answer]);
