import { embeddedIn, filesIn, mapFiles } from "../../core/file-names";
import { isSameJson, type JsonObject } from "../../core/json";
import { perText } from "../../core/memo";
import { noticeOf, notLoaded, quote, Refusal, type Notice } from "../../core/refusal";
import { readEmbedded } from "../../workers/browser/embedded-files";
import { VIEW_NAME, type News, type ToFrame } from "../../workers/browser/view-messages";
import { freshnessOf } from "../../workers/scheduler/state";
import { withFilesKept } from "../files/matrix-files";
import { openConfig } from "../state/actions";
import { goTo, linkTo, pageAt, START_PAGE } from "../state/address";
import { useStore, type State } from "../state/store";
import { pool, scheduler } from "../state/workers";
import { withControls } from "./link";
import { withFilesEmbedded } from "./matrices";

const { port1: host, port2 } = new MessageChannel();

let turn = 0;
/** How far the host's content is. Until it is shown, the state is that of the one before. */
let phase: "reading" | "checking" | "shown" = "reading";
/** The config that the host knows of, and whether it has its figures. */
let told: { config?: JsonObject; hasResult?: boolean } = {};
let sending: Promise<void> = Promise.resolve();

/** A link takes a moment to pack, and later news must not pass it. */
function tell(news: News | Promise<News>): void {
  const about = turn;
  sending = sending.then(async () => host.postMessage({ ...(await news), turn: about }));
}

function tellError({ code, message, line, row, column }: Notice): void {
  // Without the places that it does not have, as in the library.
  const notice = JSON.parse(JSON.stringify({ code, message, line, row, column })) as Notice;
  tell({ type: "error", notice });
}

/** A file past the limit of a config stays a name. */
const dataUrlOf = perText((file) =>
  withFilesEmbedded({ file }).then(
    (packed) => packed.file as string,
    () => file,
  ),
);

/** The host gets the files themselves, so that it can run the config or show it again. */
async function newsOf(type: "opened" | "change", config: JsonObject): Promise<News> {
  const names = filesIn(config);
  const urls = await Promise.all(names.map(dataUrlOf));
  // A config past the limit of a link has none.
  const link = await linkTo(config).catch(() => undefined);
  return {
    type,
    config: mapFiles(config, (name) => urls[names.indexOf(name)]),
    link: link && withControls(link, "full"),
  };
}

function tellConfig(type: "opened" | "change", config: JsonObject): void {
  told = { config };
  tell(newsOf(type, config));
}

/** The store's results are stripped around a question, so these are the scheduler's. */
function tellResult({ lesson }: State): void {
  const { state } = scheduler;
  const { report, work } = state;
  if (lesson?.mode === "follow" && lesson.stop.isAsking) return;
  if (!told.config || told.hasResult || freshnessOf(state, report) !== "current") return;
  told.hasResult = true;
  const figures = Object.fromEntries(report!.readouts.map(({ name, values }) => [name, values[0]]));
  tell({ type: "result", figures, warnings: [...work!.warnings, ...report!.warnings] });
}

/** The refusal, if there is one, is in the state just after the check. */
const afterCheck = () =>
  queueMicrotask(() => {
    if (phase !== "checking") return;
    phase = "shown";
    const state = useStore.getState();
    if (state.refusal) return tellError(state.refusal);
    tellConfig("opened", state.work!.config);
    tellResult(state);
  });

function onState(state: State, before: State): void {
  const { work, draft, jobs, alert, page, isPagePicture } = state;
  const isNew = work !== before.work;
  // An edit by the visitor can take the place of a config that waits for its check.
  if (phase === "checking" && isNew && draft === work?.config) afterCheck();
  if (phase !== "shown") return;
  if (alert && alert !== before.alert && !told.config) tellError(alert);
  if (!work || page !== null || isPagePicture) return;
  if (isNew && !isSameJson(work.config, told.config)) tellConfig("change", work.config);
  for (const job of ["main", "sweep"] as const)
    if (jobs[job]?.phase === "failed" && jobs[job] !== before.jobs[job])
      tellError(jobs[job].notice);
  tellResult(state);
}

/** The app would show its papers in place of a page that it lacks, and the host would not learn of it. */
async function requirePage(fragment: string): Promise<void> {
  const [section, id] = pageAt(fragment)!.split("/");
  // A lesson that is not there raises an alert.
  if (section === START_PAGE || section === "lessons") return;
  if (section === "answers") {
    const { unpackAnswers } = await import("../../gallery/homework/answers").catch(notLoaded);
    return void (await unpackAnswers(id ?? ""));
  }
  if (section === "papers" && (!id || (await pool.run((engine) => engine.paper(id))).paper)) return;
  throw new Refusal("bad-link", `There is no page ${quote(fragment)} that a view can show.`);
}

async function open({ content, turn: given }: ToFrame): Promise<void> {
  [turn, told, phase] = [given, {}, "reading"];
  useStore.setState({ alert: undefined, lesson: undefined });
  try {
    if (typeof content === "string") {
      await requirePage(content);
      if (turn !== given) return;
      phase = "shown";
      return goTo(content);
    }
    // This refuses all but data URLs: the files that the visitor keeps are not the host's to name.
    for (const name of filesIn(content)) if (!embeddedIn(name)) readEmbedded(name);
    const config = await withFilesKept(content);
    if (turn !== given) return;
    phase = "checking";
    openConfig(config, () => turn === given && afterCheck());
  } catch (thrown) {
    if (turn === given) tell({ type: "unopened", notice: noticeOf(thrown) });
  }
}

/** Shows what the `<stepscope-view>` around this frame gives, and tells it of changes. */
export function followHost(): void {
  host.onmessage = ({ data }: MessageEvent<ToFrame>) => void open(data);
  useStore.subscribe(onState);
  // A page from a file has no origin to name.
  const origin = window.name.slice(VIEW_NAME.length);
  parent.postMessage(VIEW_NAME, origin === "null" ? "*" : origin, [port2]);
}
