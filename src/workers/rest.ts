// What an engine worker does beyond the first picture.
import { wrap, type Remote } from "comlink";
import type { Measurement } from "../gallery/homework/marking";
import { range } from "../math/sequences";
import type { StageWorker } from "../solvers/blocks/stage-workers";
import "../studies";
import { comparedConfigs, studyOf, type FullConfig } from "../studies/framework/config/config";
import { evaluate, solveCompared } from "../studies/framework/evaluate";
import { pictureOf } from "../studies/framework/picture/picture";
import { reportOf } from "../studies/framework/report";
import { setUp, type Case } from "../studies/framework/results";
import type { Services } from "../studies/framework/study";
import { solvePoints, type PointResult } from "../studies/framework/sweep/sweep";
import type { Host } from "./host";
import { progressOf } from "./progress";
import { inputsOf } from "./scheduler/state";
import { ownWorker, remoteStageWorker } from "./stage";

export { cellsOfBlock } from "../methods/input/cell-texts";
export { repaired } from "../methods/input/repair";
export { lookOf } from "../problems/input/matrix";
export { checkedRows, configOfMethod, listMethods } from "../studies/check/rows";
export { withSpectraAlone } from "../studies/common/spectrum-alone";
export { afterPick } from "../studies/framework/form/conflicts";
export { editable, exported, pasteStart } from "../studies/framework/form/editing";
export { enterStudy } from "../studies/framework/form/entering";
export { inspect } from "../studies/framework/form/inspection";
export { coarsePictureOf } from "../studies/framework/picture/coarse-picture";
export { previewOf } from "../studies/framework/picture/preview";
export { holdsEquations, recognise } from "../studies/start/recognise";

/** This worker coordinates long work. The host provides it with stage workers and shows its progress. */
function servicesOf(port: MessagePort, drawn?: FullConfig) {
  const host: Remote<Host> = wrap(port);
  const group: Promise<StageWorker>[] = [];
  const services: Services<unknown> = {
    stageWorkers(count) {
      const missing = count - group.length;
      if (missing > 0) {
        const ports = host.acquireStageWorkers(missing);
        group.push(...range(missing, async (k) => remoteStageWorker((await ports)[k])));
      }
      return Promise.all(group.slice(0, count));
    },
    endStageWorkers() {
      if (group.splice(0).length > 0) void host.endStageWorkers();
    },
    ownWorker,
    progress: progressOf({
      tell: (progress) => void host.progress(progress),
      draw: drawn && ((subject) => pictureOf([{ config: drawn, subject }])),
      hasWorkers: () => group.length > 0,
    }),
  };
  return { ...services, deliver: (k: number, result: PointResult) => host.deliver(k, result) };
}

let lastRun: { inputs: string; cases: Case[] } | undefined;

/** The last run under the config's view, if the config differs in nothing else. */
function redrawn(config: FullConfig): Case[] | undefined {
  const { withView } = studyOf(config.study);
  if (!withView || lastRun?.inputs !== inputsOf(config).run) return undefined;
  const { cases } = lastRun;
  return comparedConfigs(config).map((one, k) => ({
    config: one,
    subject: withView(cases[k].subject, one),
  }));
}

export async function solve(config: FullConfig, host: MessagePort, isRedrawn = false) {
  const kept = isRedrawn && redrawn(config);
  // A large run is let go before the next is made.
  lastRun = undefined;
  const cases = kept || (await solveCompared(config, servicesOf(host, config)));
  lastRun = { inputs: inputsOf(config).run, cases };
  return { panels: pictureOf(cases), report: reportOf(cases) };
}

/** One share of a sweep's points. The host gets each as it is done. */
export async function sweepPart(
  config: FullConfig,
  share: { part: number; parts: number },
  host: MessagePort,
) {
  const services = servicesOf(host);
  const sent: Promise<void>[] = [];
  await solvePoints(config, share, services, (k, result) => sent.push(services.deliver(k, result)));
  await Promise.all(sent);
}

export { sweepPicture } from "../studies/framework/sweep/sweep-picture";

export const search = (config: FullConfig, name: string, part: number, host: MessagePort) =>
  studyOf(config.study).searches![name].run(setUp(config).subject, part, servicesOf(host).progress);

export const evaluateFor = (raw: unknown, host: MessagePort) => evaluate(raw, servicesOf(host));

/** Fetched by itself, since most visits never open it. */
const gallery = () => import("../gallery/pages");

export const paper = async (id?: string) => (await gallery()).paperPage(id);

export const reproduce = async (id: string, host: MessagePort) =>
  (await gallery()).reproduceById(id, servicesOf(host));

export const measure = async (request: Measurement, host: MessagePort) =>
  (await import("../gallery/homework/measure")).measure(request, servicesOf(host));
