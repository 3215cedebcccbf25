import type { Panel, Plot } from "../../framework/picture/scene";
import { shiftLandmarks } from "../../common/shift-landmarks";
import { animationPanel, errorPanel } from "../panels/animation";
import { defineDriver } from "../driver";
import { energyPanel } from "../panels/energy";
import { phasePanel, quantityPanel } from "../panels/quantities";
import { spaceTimePanel } from "../panels/space-time";
import type { View } from "../view";
import { timelinePanel } from "../panels/timeline";
import { qssaFigures } from "../qssa/figures";
import { driftPanel, speciesPanel } from "../qssa/panels";
import { ifQssa, isQssa } from "../qssa/subject";
import { qssaOffers, qssaWords } from "../qssa/words";
import { figures } from "./figures";
import { systemsPanel } from "../flow/panel";
import { flowOffers } from "../flow/words";
import { growthOf, modesField } from "./growth";
import { modesPanel, normPanel, wavesPanel } from "./growth-panels";
import { offersOf } from "./offers";
import { contractionPanel, historyPanel, spectrumPanel } from "./panels";
import { secondsOf } from "./cost";
import { planOf } from "./plan";
import { schurFigures, schurPanel } from "./schur";
import { solve } from "./solve";
import { steadyFigures, withDenseMatrices } from "../steady/figures";
import { steadyOffers } from "../steady/offers";
import { isSteady, steadyPanels, steadyWords } from "../steady/panels";
import { courantLandmarks, stepLimit } from "./step-limit";
import {
  hasTwoTerms,
  isStaged,
  type StagedRun,
  type SteppedPlan,
  type SteppedRun,
} from "./subject";
import { warningsOf, withTrueCause, wordsOf } from "./words";

const ifStaged = (draw: (run: StagedRun) => Panel | null) => (run: SteppedRun) =>
  isStaged(run) ? draw(run) : null;

const unlessSteady =
  (draw: (run: SteppedRun, view: View, laidOver?: Plot) => Panel | null): typeof draw =>
  (run, view, laidOver) =>
    isSteady(run) ? null : draw(run, view, laidOver);

/** Equal steps by the stepper of the method's kind. */
export const stepped = defineDriver<SteppedPlan, SteppedRun>({
  claims: () => true,
  seconds: secondsOf,
  plan: planOf,
  solve: async (plan, services) => withDenseMatrices(withTrueCause(await solve(plan, services))),
  warnings: warningsOf,
  offers: (run) =>
    isQssa(run)
      ? qssaOffers(run)
      : run.problem.staggered
        ? flowOffers(run)
        : [...steadyOffers(run), ...offersOf(run)],
  stepLimit,
  landmarks: (plan) => ({
    ...courantLandmarks(plan),
    ...("solver" in plan &&
      plan.splitting?.blocks && {
        "splitting.shift": shiftLandmarks(plan.methodSpec, plan.splitting.blocks),
      }),
  }),
  words: (run) => (isQssa(run) ? qssaWords(run) : (isSteady(run) ? steadyWords : wordsOf)(run)),
  figures: { ...figures, ...steadyFigures, ...qssaFigures, ...schurFigures },
  panels: {
    ...steadyPanels,
    animation: unlessSteady(animationPanel),
    drift: ifQssa(driftPanel),
    species: ifQssa(speciesPanel),
    systems: systemsPanel,
    history: unlessSteady(ifStaged(historyPanel)),
    schur: schurPanel,
    spaceTime: spaceTimePanel,
    quantity: quantityPanel,
    energy: energyPanel,
    norm: normPanel,
    modes: modesPanel,
    waves: wavesPanel,
    error: unlessSteady(errorPanel),
    phase: unlessSteady(phasePanel),
    contraction: ifStaged(contractionPanel),
    timeline: ifStaged(timelinePanel),
    spectrum: ifStaged(spectrumPanel),
  },
  fields: {
    amplification: { label: "ρ", dependsOn: ["method", "problem", "steps", "dt"], of: modesField },
  },
  next(plan) {
    const worst = hasTwoTerms(plan) && growthOf(plan)?.worst;
    if (!worst) return null;
    const at = [worst.lambda, worst.mu].map(({ re, im }) => [re, im]);
    return { label: "Open the worst mode in IMEX", study: "imex", keys: { at } };
  },
});
