import { numberParam, type NumberSpec } from "../core/params";

/** The parameter `tEnd`. `own` replaces its usual limits and slider. */
export const finalTime = (initial: number, own: Partial<NumberSpec> = {}) =>
  numberParam({
    label: "Final time",
    tex: "T",
    min: 1e-9,
    max: 1e6,
    range: [0.01, 10],
    scale: "log",
    ...own,
    initial,
  });
