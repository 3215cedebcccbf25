import type { Panel } from "../scene";
import { defineStudy } from "../study";
import { energyPanel } from "./energy";
import { animationPanel, errorPanel } from "./animation-panel";
import { figures } from "./figures";
import { growthOf, modesField } from "./growth";
import { modesPanel, normPanel, wavesPanel } from "./growth-panels";
import { contractionPanel, historyPanel, spectrumPanel, timelinePanel } from "./panels";
import { offersOf } from "./offers";
import { params, unusedKeys } from "./params";
import { planOf, secondsOf } from "./plan";
import { solve } from "./solve";
import { steadyFigures, withDenseMatrices } from "./steady-figures";
import { steadyOffers } from "./steady-offers";
import { isSteady, steadyPanels, steadyWords } from "./steady-panels";
import { stepLandmarks } from "./step-limit";
import { isStaged, RUN_KINDS, type StagedRun, type Run, type RunSubject } from "./subject";
import { warningsOf, wordsOf } from "./words";

const panel = (draw: (run: Run) => Panel | null) => (subject: RunSubject) => draw(subject.run!);
const iterationPanel = (draw: (run: StagedRun) => Panel | null) =>
  panel((run) => (isStaged(run) ? draw(run) : null));

const unlessSteady = (draw: (subject: RunSubject) => Panel | null) => (subject: RunSubject) =>
  isSteady(subject.run!) ? null : draw(subject);

export const run = defineStudy({
  id: "run",
  name: "Run",
  question: "Does that hold on a real problem?",
  params,
  kinds: RUN_KINDS,
  view: {},
  seconds: secondsOf,
  unused: unusedKeys,
  following: ["steps", "splitting", "solver", "measureRate"],
  setup: (config): RunSubject => ({ plan: planOf(config) }),
  solve: async (subject, services) => withDenseMatrices(await solve(subject, services)),
  warnings: (subject) => warningsOf(subject.run!),
  offers: ({ run }) => [...steadyOffers(run!), ...offersOf(run!)],
  landmarks: ({ plan }) => stepLandmarks(plan),
  words: ({ run }) => (isSteady(run!) ? steadyWords : wordsOf)(run!),
  figures: { ...figures, ...steadyFigures },
  panels: {
    ...steadyPanels,
    animation: unlessSteady(panel(animationPanel)),
    history: unlessSteady(iterationPanel(historyPanel)),
    energy: panel(energyPanel),
    norm: panel(normPanel),
    modes: panel(modesPanel),
    waves: panel(wavesPanel),
    error: unlessSteady(panel(errorPanel)),
    contraction: iterationPanel(contractionPanel),
    timeline: iterationPanel(timelinePanel),
    spectrum: iterationPanel(spectrumPanel),
  },
  fields: {
    amplification: {
      label: "ρ",
      dependsOn: ["method", "problem", "steps"],
      of: ({ plan }) => modesField(plan),
    },
  },
  next({ plan }) {
    const worst = "solver" in plan ? null : growthOf(plan)?.worst;
    if (!worst) return null;
    const at = [worst.lambda, worst.mu].map(({ re, im }) => [re, im]);
    return { label: "Open the worst mode in IMEX", study: "imex", keys: { at } };
  },
});
