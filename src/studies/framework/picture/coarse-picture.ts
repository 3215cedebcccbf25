import { getPath, isObject, withPath } from "../../../core/json";
import { unlessRefused } from "../../../core/refusal";
import type { Spec } from "../../../core/registry";
import { traitsOf } from "../../../problems";
import { NO_OPERATOR } from "../../../problems/operator";
import { methodSeconds } from "../../common/params";
import { comparedConfigs, type FullConfig } from "../config/config";
import { solveCompared } from "../evaluate";
import { inspect, workloadOf } from "../form/inspection";
import { pictureOf } from "./picture";
import { previewOf } from "./preview";
import type { DrawnPanel } from "./scene";

const CHEAP_SECONDS = 0.5;
/** A mesh with fewer points a side shows nothing of the solution. */
const FEWEST_POINTS = 8;
/** A step cannot be broken off, so the first ones are taken only of a small system. */
const FEW_UNKNOWNS = 2000;
const FIRST_STEPS_MS = 250;

/** The controls of the system whose halving gives it fewer unknowns. */
function meshControls(config: FullConfig) {
  const { controls } = inspect(config, false).form;
  const system = controls.find(({ path }) => path === "problem" || path === "operator");
  if (!system || !isObject(config[system.path])) return [];
  const sizeIn = (draft: FullConfig) =>
    unlessRefused(() => traitsOf(draft[system.path] as Spec).size) ?? NaN;
  return system.children.filter(
    ({ path, widget }) =>
      widget.type === "integer" && sizeIn(halved(config, path)) < sizeIn(config),
  );
}

function halved(config: FullConfig, path: string): FullConfig {
  const points = Math.ceil(Number(getPath(config, path)) / 2);
  return points >= FEWEST_POINTS ? (withPath(config, path, points) as FullConfig) : config;
}

/** A config that is cheaper than the user's, and the words that say how. */
interface StandIn {
  draft: FullConfig;
  title: string;
  changes: string[];
}

/** The config itself, and then with its mesh halved again and again. */
function onCoarserMeshes(config: FullConfig): StandIn[] {
  const mesh = meshControls(config);
  const all: StandIn[] = [{ draft: config, title: "", changes: [] }];
  for (;;) {
    const { draft: finer } = all.at(-1)!;
    const draft = mesh.reduce((so, { path }) => halved(so, path), finer);
    if (draft === finer) return all;
    const changes = mesh
      .filter(({ path, value }) => getPath(draft, path) !== value)
      .map(
        ({ path, widget, value }) =>
          `${widget.label}: ${getPath(draft, path)} in place of ${value}.`,
      );
    all.push({ draft, title: "On a coarse mesh", changes });
  }
}

function marked([panel]: DrawnPanel[], { title, changes }: Omit<StandIn, "draft">): DrawnPanel {
  return {
    ...panel,
    title: `${title}: ${panel.title}`,
    readout: ["Not the result, which may differ, even in its stability.", ...changes].join(" "),
  };
}

/**
 * A cheap stand-in for the main panel of a long job, which says what it is: the job on a coarser mesh
 * or without its operator, or else its first steps. Null or a refusal if there is none.
 */
export async function coarsePictureOf(given: FullConfig): Promise<DrawnPanel | null> {
  const config = withPath(given, "sweep", undefined) as FullConfig;
  const meshes = onCoarserMeshes(config);
  const bare = withPath(config, "operator", { id: NO_OPERATOR }) as FullConfig;
  const others = config.operator
    ? [{ draft: bare, title: "Without the operator", changes: [] }]
    : [];
  const workOf = ({ draft }: StandIn) => unlessRefused(() => workloadOf(draft, false));
  for (const standIn of [...meshes.slice(1), ...others]) {
    const work = workOf(standIn);
    if (work && work.seconds <= CHEAP_SECONDS)
      return marked(pictureOf(await solveCompared(work.config, { progress() {} })), standIn);
  }

  const hasCheapSteps = ({ problem, method }: FullConfig) =>
    traitsOf(problem as Spec).size <= FEW_UNKNOWNS &&
    methodSeconds(method as Spec) <= CHEAP_SECONDS;
  for (const standIn of config.study === "run" ? meshes : []) {
    const work = workOf(standIn);
    if (!work || !comparedConfigs(work.config).every(hasCheapSteps)) continue;
    const title = standIn.title ? "The beginning, on a coarse mesh" : "The beginning";
    return marked(
      await previewOf(work.config, { milliseconds: FIRST_STEPS_MS, mostMs: 8 * FIRST_STEPS_MS }),
      {
        ...standIn,
        title,
      },
    );
  }
  return null;
}
