import { cannotJudge, type Measure, type Measured } from "../gallery/homework/marking";
import { RecentCache } from "../core/memo";
import type { JobOptions, Pool } from "./pool";

/** For one answer. */
export const MARKING_SECONDS = 30;

/**
 * Measures on the pool. The estimate of a config's cost can be wrong, and so its worker is also
 * ended after `seconds`. A class gives many equal answers, which are computed once.
 */
export function measureOn(
  pool: Pool,
  seconds = MARKING_SECONDS,
  options: JobOptions = {},
): Measure {
  const known = new RecentCache<Promise<Measured>>(500);
  async function measure(request: Parameters<Measure>[0]) {
    const limit = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const onStart = () => (timer = setTimeout(() => limit.abort(), 1000 * seconds));
    try {
      return await pool.coordinate(
        (engine, host) => engine.measure({ ...request, seconds }, host),
        {
          ...options,
          signal: limit.signal,
          onStart,
        },
      );
    } catch (thrown) {
      throw limit.signal.aborted
        ? cannotJudge(`it takes longer than the limit of ${seconds} seconds`)
        : thrown;
    } finally {
      clearTimeout(timer);
    }
  }
  return (request) => known.get(request, () => measure(request));
}
