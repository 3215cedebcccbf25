import type { JsonObject } from "../core/json";
import { LIMITS } from "../core/limits";
import { attempt, isRefusal, unlessRefused, type Notice, type OrRefusal } from "../core/refusal";
import type { Grid } from "../math/fields/grid";
import { sum } from "../math/sequences";
import { comparedConfigs, studyOf, type FullConfig } from "../studies/framework/config/config";
import { sampleSource } from "../studies/framework/field-samples";
import { formOf, type Form } from "../studies/framework/form/form";
import {
  fitted,
  inspect,
  studyOfDraft,
  workloadOf,
  type PageRefusal,
  type Workload,
} from "../studies/framework/form/inspection";
import { pictureOf, withDigests } from "../studies/framework/picture/picture";
import type { FieldSource } from "../studies/framework/picture/scene";
import { nextOf, reportOf } from "../studies/framework/report";
import { setUp } from "../studies/framework/results";
import { coolingRod } from "../studies/start/cooling-rod";
import {
  coarsePass,
  sampleTile,
  withCoarseFields,
  type PlaneShown,
  type SampledPanel,
} from "./coarse-fields";
import { offerFiles, withFiles } from "./files";
import { loadFor, loadRest } from "./loading";
import { inputsOf, QUICK_SECONDS } from "./scheduler/state";

type Rest = Awaited<ReturnType<typeof loadRest>>;

/** Does the work once the code that the draft needs is there. */
const withCodeFor = <T>(draft: JsonObject, work: () => T | Promise<T>) =>
  attempt(() => loadFor(draft).then(() => withFiles(draft, work)));

/** A function of `rest.ts`, which is fetched for it. */
const fromRest =
  <Name extends keyof Rest>(name: Name) =>
  (...args: Parameters<Rest[Name]>) =>
    attempt(() =>
      withFiles(args, async () => Reflect.apply((await loadRest())[name], undefined, args)),
    ) as Promise<OrRefusal<Awaited<ReturnType<Rest[Name]>>>>;

const casesOf = (config: FullConfig) => comparedConfigs(config).map(setUp);

/** With the time that it took, apart from fetching code. */
async function report(config: FullConfig) {
  const cases = casesOf(config);
  const next = nextOf(cases[0]);
  // A run button is completed by the run's own code, which no picture needs.
  if (next?.study === "run") await loadRest();
  const started = performance.now();
  return { ...reportOf(cases, next), milliseconds: performance.now() - started };
}

export interface Request {
  asked: boolean;
  picked: string[];
  isDragged: boolean;
  /** Whether the page has no controls yet. */
  isFirst: boolean;
  planes: Record<string, PlaneShown>;
  /** The panels that the answer may leave out. */
  unseen?: string[];
  /** The inputs of the picture that the page has, or is getting. */
  drawn?: string;
}

export type Refused = { form: Form; refusal: PageRefusal };
export type Accepted = { work: Workload; form?: Form; note?: Notice; panels?: SampledPanel[] };

/** A move of a drag is only validated. Any other change gets its controls described as well. */
async function check(draft: JsonObject, request: Request): Promise<Accepted | Refused> {
  const { asked, picked, isDragged, isFirst } = request;
  const work = isDragged && unlessRefused(() => workloadOf(fitted(draft), asked));
  if (work) return { work };
  // Only the first form may go without the problems, which the picker of the operator lists.
  if (!isFirst) await loadRest();
  const inspection = inspect(draft, asked);
  if ("work" in inspection && !(draft.sweep && picked.length > 0)) return inspection;
  return (await loadRest()).afterPick(draft, asked, picked);
}

function hasQuickPicture(config: FullConfig): boolean {
  const { pictureSeconds } = studyOf(config.study);
  return !!pictureSeconds && sum(comparedConfigs(config).map(pictureSeconds)) <= QUICK_SECONDS;
}

/** The answer to an edit. Where that is quick, it has the new picture in it, or a run's preview. */
async function update(draft: JsonObject, request: Request): Promise<Accepted | Refused> {
  const answer = await check(draft, request);
  if ("refusal" in answer) return answer;
  const { config, solves, seconds } = answer.work;
  const { isDragged, planes, unseen, drawn } = request;
  const isQuick =
    seconds <= QUICK_SECONDS ||
    (isDragged && seconds <= LIMITS.unaskedSeconds && (!solves || hasQuickPicture(config)));
  if (!isQuick || (solves && !isDragged) || inputsOf(config).main === drawn) return answer;
  const panels = await attempt(async () => {
    const made = solves
      ? await (await loadRest()).previewOf(config, { unseen })
      : pictureOf(casesOf(config), "panels", { unseen });
    return withCoarseFields(withDigests(made), planes, isDragged);
  });
  // The job that the page then starts fails in the same way, and reports it.
  return isRefusal(panels) ? answer : { ...answer, panels };
}

/** What an engine worker offers. Failures come back as data. */
export const engine = {
  update: (draft: JsonObject, request: Request) => withCodeFor(draft, () => update(draft, request)),
  /** The same for a move that may come next. Its own name tells the two apart in a trace. */
  ahead: (draft: JsonObject, request: Request) => withCodeFor(draft, () => update(draft, request)),
  picture: (config: FullConfig, planes: Request["planes"] = {}) =>
    withCodeFor(config, () =>
      withCoarseFields(withDigests(pictureOf(casesOf(config))), planes, false),
    ),
  coarse: (sources: FieldSource[], grid: Grid, isDragged: boolean) =>
    attempt(async () => {
      await Promise.all(sources.map(({ config }) => loadFor(config)));
      return withFiles(sources, () => coarsePass(sources, grid, isDragged));
    }),
  report: (config: FullConfig) => withCodeFor(config, () => report(config)),
  tile: (source: FieldSource, grid: Grid) =>
    withCodeFor(source.config, () => sampleTile(source, grid)),
  samples: (source: FieldSource, grid: Grid) =>
    withCodeFor(source.config, () => sampleSource(source, grid)),
  blankForm: () => attempt(() => formOf(studyOfDraft({}), {})),
  coolingRod: (method: string, dt: number) =>
    withCodeFor({ method: { id: method } }, () => coolingRod(method, dt)),
  recognise: fromRest("recognise"),
  offerFiles,
  holdsEquations: fromRest("holdsEquations"),
  listMethods: fromRest("listMethods"),
  checkedRows: fromRest("checkedRows"),
  configOfMethod: fromRest("configOfMethod"),
  prepare: () => attempt(() => loadRest().then(() => null)),
  inspect: fromRest("inspect"),
  enterStudy: fromRest("enterStudy"),
  editable: fromRest("editable"),
  exported: fromRest("exported"),
  coarsePicture: fromRest("coarsePictureOf"),
  pasteStart: fromRest("pasteStart"),
  cellsOfBlock: fromRest("cellsOfBlock"),
  lookOf: fromRest("lookOf"),
  withSpectraAlone: fromRest("withSpectraAlone"),
  repaired: fromRest("repaired"),
  solve: fromRest("solve"),
  sweepPart: fromRest("sweepPart"),
  sweepPicture: fromRest("sweepPicture"),
  search: fromRest("search"),
  evaluate: fromRest("evaluateFor"),
  paper: fromRest("paper"),
  reproduce: fromRest("reproduce"),
  measure: fromRest("measure"),
};

export type Engine = typeof engine;
