import { abilitiesOf, type Ability, type Kind } from "../methods/method";
import type { GROUPS } from "./groups";

/** What the tabs and the pickers say of a study, whether or not its code has been fetched. */
export interface Heading {
  id: string;
  name: string;
  group: (typeof GROUPS)[number];
  question: string;
  /** It takes the kinds of method that have one of these abilities, or all if this is left out. */
  needs?: readonly Ability[];
}

export const takesKind = ({ needs }: Heading, kind: Kind) =>
  needs?.some((ability) => ability in abilitiesOf({ kind })) ?? true;

/**
 * The first is the default, and a method goes to the first that takes it. Each group lists its
 * studies in this order.
 */
export const headings = [
  {
    id: "stability",
    name: "Stability",
    group: "A method",
    question: "Is the method stable?",
    needs: ["linearForm"],
  },
  {
    id: "imex",
    name: "IMEX",
    group: "A method",
    question: "Do two stable halves make a stable whole?",
    needs: ["twoTerms"],
  },
  {
    id: "iteration",
    name: "Iteration",
    group: "A stage solver",
    question: "Will its stage solver converge, and how fast?",
    needs: ["splitting"],
  },
  {
    id: "field-of-values",
    name: "Field of values",
    group: "A stage solver",
    question: "What does the preconditioner guarantee, and what does GMRES do?",
    needs: ["splitting"],
  },
  {
    id: "factorization",
    name: "Factorization",
    group: "A stage solver",
    question: "What do line solves do to stability and convergence?",
    needs: ["lines"],
  },
  {
    id: "predictor",
    name: "Predictors",
    group: "A stage solver",
    question: "How well does the last step foretell the next one's stages?",
    needs: ["tableaus"],
  },
  {
    id: "parareal",
    name: "Parareal",
    group: "A stage solver",
    question: "Can its steps be taken side by side?",
    needs: ["linearForm"],
  },
  {
    id: "run",
    name: "Run",
    group: "Run",
    question: "Does the theory hold on a real problem?",
  },
  {
    id: "diagnose",
    name: "Diagnose",
    group: "My problem",
    question: "Why does my run go wrong?",
  },
  {
    id: "von-neumann",
    name: "Von Neumann",
    group: "My problem",
    question: "Which waves does my scheme let grow?",
    needs: ["linearForm", "twoTerms"],
  },
] as const satisfies Heading[];

export type StudyId = (typeof headings)[number]["id"];
