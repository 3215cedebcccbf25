// Importing this provides the analysis of other kinds than Runge–Kutta, and of rounded or faulty digits.
import { roundedTableaus } from "./digits/as-meant";
import { tableauFindings } from "./digits/findings";
import { JUDGED_TABLEAUS, meantIn } from "./digits/meant-tableau";
import { digitsIn, TABLEAUS } from "./digits/printed-tableau";
import { undecidedOfTableau } from "./digits/undecided";
import { otherAnalyses } from "./kinds";
import { multistageAnalysis, multistepAnalysis } from "./kinds/multistep";
import { rosenbrockAnalysis } from "./kinds/rosenbrock";
import { tableauChecks } from "./kinds/runge-kutta";
import { sharedEvenlyAnalysis } from "./kinds/shared-evenly";
import { multistepRegion } from "./stability/multistep-region";
import { ofMultistep } from "./stability/region";

otherAnalyses.provide({
  multistep: multistepAnalysis,
  multistage: multistageAnalysis,
  rosenbrock: rosenbrockAnalysis,
  additive: sharedEvenlyAnalysis,
});
ofMultistep.provide(multistepRegion);
roundedTableaus.provide({
  meant: (parts) => meantIn(JUDGED_TABLEAUS, parts),
  digits: (parts) => digitsIn(TABLEAUS.entries(parts)),
});
tableauChecks.provide({ undecided: undecidedOfTableau, findings: tableauFindings });
