import { aAgainstL } from "./a-against-l";
import { explicitBlowUp } from "./explicit-blow-up";
import type { BuiltInLesson } from "./lesson";

/** In the order in which a course would take them. */
export const lessons: readonly BuiltInLesson[] = [explicitBlowUp, aAgainstL];
