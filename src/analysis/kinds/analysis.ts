import type { AnyMultistep } from "../../methods/kinds/multistep";
import type { RungeKutta } from "../../methods/kinds/runge-kutta";
import type { Finding } from "../digits/findings";

/** What a kind knows of one of its methods. Each part is computed only when it is asked for. */
export interface Analysis {
  /** The method that does the same to y′ = λy. The region and all its verdicts come from it. */
  linearForm: RungeKutta | AnyMultistep;
  order(): number;
  /** What sort of method it is, and its order, as a sentence. */
  inWords(): string;
  /** To how many digits the coefficients are known; null if they are exact. */
  digits?(): number | null;
  /** The names of the figures that those digits do not decide. */
  undecided?(): string[];
  /** What seems to be wrong with the coefficients. */
  findings?(): Finding[];
  /** Its figures beyond those of the region, by their names in `KIND_FIGURES`. */
  figures?: Record<string, (() => unknown) | undefined>;
}

/** As a study describes its figures. */
export type FigureDescriptions = Record<
  string,
  { label: string; definition: string; tex?: string } & Partial<
    Record<"typeset" | "minor" | "data" | "onRequest", boolean>
  >
>;
