import { nextConditions } from "../../analysis/order/next-conditions";
import { dampingEquation } from "../../analysis/stability/region";
import { has } from "../../methods/method";
import type { StudyBody } from "../framework/study";
import type { StabilitySubject } from "./subject";

/** Only a sweep needs them, so the first picture does without this file. */
export const equations = {
  order: ({ method, analysis }: StabilitySubject) =>
    has(method, "tableau") && !analysis.undecided?.().includes("order")
      ? nextConditions(method)
      : {},
  lStable: ({ region }: StabilitySubject) => dampingEquation(region),
} as StudyBody["equations"];
