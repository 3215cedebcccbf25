import { integerParam, numberParam, type Initial } from "../../core/params";
import { Registry, type Entry } from "../../core/registry";

/** When a run in equal steps stops its Newton iterations. */
export type NewtonSettings =
  | { id: "converged" }
  | { id: "fixed"; m: number }
  | { id: "local-error"; m: number; kappa: number }
  | { id: "tolerance"; rtol: number; atol: number };

export const CONVERGED = { id: "converged" } satisfies NewtonSettings;

const count = (label: string, help: string, initial: number) =>
  integerParam({ label, tex: "m", help, min: 1, max: 1000, range: [1, 20], initial });

const tolerance = (label: string, initial: Initial<number>) =>
  numberParam({ label, min: 1e-16, max: 1, range: [1e-14, 1e-2], scale: "log", initial });

export const newtonStops = new Registry<Entry>("stopping rule", [
  { id: "converged", name: "Until converged", params: {} },
  {
    id: "fixed",
    name: "A fixed number",
    source: "van der Houwen and de Swart 1997",
    params: { m: count("Iterations", "The step goes on with their result, converged or not.", 3) },
  },
  {
    id: "local-error",
    name: "To a share of the local error",
    source: "Frank and van der Houwen 1999",
    params: {
      kappa: numberParam({
        label: "Share",
        tex: "\\kappa",
        help: "The iteration stops when the error it leaves is this share of the last step's local error.",
        min: 1e-12,
        max: 1000,
        range: [1e-3, 10],
        scale: "log",
        initial: 0.1,
      }),
      m: count("At most", "The step goes on after this many iterations in any case.", 10),
    },
  },
  {
    id: "tolerance",
    name: "To a tolerance",
    source: "Higueras, Mantas and Roldán",
    params: {
      rtol: tolerance("Relative tolerance", 1e-6),
      atol: tolerance("Absolute tolerance", ({ rtol }) => rtol as number),
    },
  },
]);
