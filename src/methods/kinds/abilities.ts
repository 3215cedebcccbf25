import type { Params, ValuesOf } from "../../core/params";
import type { PreciseMatrix, PreciseVector } from "../../math/precise/precise-matrix";

// The three forms in which the other kinds answer, and which the analysis works on.

export interface RungeKutta {
  readonly kind: "runge-kutta";
  readonly A: PreciseMatrix;
  readonly b: PreciseVector;
  readonly c: PreciseVector;
  readonly bEmbedded?: PreciseVector;
  /** It was computed from other coefficients, so its entries' uncertainty is not read off their digits. */
  readonly isDerived?: true;
  /** Present if it is made of deferred corrections. */
  readonly sweeps?: Sweeps;
}

/** How the stages of deferred corrections are laid out: `offset` of them, then each sweep's nodes. */
export interface Sweeps {
  /** The method whose stage equations are swept. */
  readonly base: RungeKutta;
  readonly B: readonly PreciseMatrix[];
  /** 1 if the first stage only supplies f(y), and otherwise 0. */
  readonly offset: number;
  /** The result is the last stage, and not the quadrature. */
  readonly endsInStage: boolean;
}

/** Σ αⱼ yₙ₊ⱼ = h Σ βⱼ fₙ₊ⱼ, oldest first. */
export interface Multistep {
  readonly kind: "multistep";
  readonly alpha: PreciseVector;
  readonly beta: PreciseVector;
}

/** Stages Y = hA F(Y) + W V from the back values V, oldest first. The last stage is the new value. */
export interface Multistage {
  readonly kind: "multistage";
  readonly A: PreciseMatrix;
  readonly W: PreciseMatrix;
  /** The stages' times, in steps after the newest back value. */
  readonly c: PreciseVector;
  /** The form B Y − hC F(Y) = E V in which an EBDF method is built: A = B⁻¹C and W = B⁻¹E. */
  readonly B?: PreciseMatrix;
  readonly C?: PreciseMatrix;
  readonly E?: PreciseMatrix;
}

/** Coefficients under their keys in a config. */
export type Arrays = Record<string, PreciseVector | PreciseMatrix | undefined>;

/**
 * What a kind of method offers. Each optional member is an ability: whether a kind has it is known
 * without building a method. Studies ask for these, never for the name of a kind.
 */
export interface Abilities<M> {
  /** With its article, for messages. */
  name: string;
  stages(method: M): number;
  /** Lines of TeX, and tableaus to be drawn as such. */
  typeset(method: M): readonly (string | RungeKutta)[];

  /** A config can give its coefficients, as `{ kind }`. */
  typed?: { name: string; params: Params; build(values: ValuesOf<Params>): M };
  /** It can be exported, edited and read back. There are several sets of arrays if it has `parts`. */
  written?: {
    convention: string;
    /** Which of the back values its rows list first. */
    first?: "oldest" | "newest";
    arrays(method: M): Arrays[];
    /** From what the reader found under the same keys. */
    fromArrays(parts: never[]): M;
  };

  /** A step starts from this many values, of which a run must first supply all but one. */
  backValues?(method: M): number;
  /** The equations Y = hA F(Y) + (known terms) that a step hands to a stage solver. */
  stageSystem?(method: M): RungeKutta | Multistage;
  /** Its Butcher tableau for each term. Predictors and the typo finder work on these. */
  tableaus?(method: M): readonly RungeKutta[];
  /** For a kind without tableaus: what two equal methods share, in whichever form they were given. */
  coefficients?(method: M): PreciseVector;
  /** Whether it runs only on a problem that is split by directions. */
  needsDirections?(method: M): boolean;

  /** On y′ = λy it is a Runge–Kutta or multistep method, and has its region: see `analysisOf`. */
  linearForm?: true;
  /** It is a single Butcher tableau. */
  tableau?: true;
  /** It has a tableau of its own for each term, so it fixes the number of terms. */
  parts?: true;
  /** It is its own `stageSystem`, so a splitting of its A can be studied. */
  splitting?: true;
  /** It has an amplification factor on y′ = λy + μy, where it treats the terms differently. */
  twoTerms?: true;
  /** It steps a problem that has an explicit and an implicit term. */
  imex?: true;
  /** It steps only kinetics, y′ = P(y) − D(y) y. */
  kinetics?: true;
  /** Its implicit stages are nonlinear equations on a nonlinear problem. */
  newton?: true;
  /** It can take adaptive steps: see `schemeOf`. */
  adaptive?: true;
  /** It can be carried out with line solves: see `lineScheme`. */
  lines?: true;
}

/** Infers the type of the values from the parameters. */
export const typedAs = <P extends Params, M>(
  name: string,
  params: P,
  build: (values: ValuesOf<P>) => M,
) => ({ name, params, build: build as (values: ValuesOf<Params>) => M });
