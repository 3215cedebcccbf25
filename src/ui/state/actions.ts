import {
  isObject,
  isSameJson,
  without,
  withPath,
  type Json,
  type JsonObject,
} from "../../core/json";
import { noticeOf, notLoaded, type Notice } from "../../core/refusal";
import { withValuesInTexts } from "../../core/text-constants";
import { decodeLink } from "../../studies/framework/config/links";
import type { Change } from "../../workers/scheduler/scheduler";
import { freshnessOf, INITIAL_STATE, type ConfigJob } from "../../workers/scheduler/state";
import { LESSON_PREFIX, lessonRoute, noteLessonInHistory, pageAt, writeAddress } from "./address";
import { acrossReloads } from "./storage";
import { useStore, type State } from "./store";
import { entryOf, keepNext, type Keeping } from "./typed-entries";
import { noteChange, stepFrom, type Direction, type Gesture } from "./undo";
import { alertUnlessStopped, pool, scheduler } from "./workers";

const { getState: get, setState: set } = useStore;

const navigating = scheduler.channel(2000);

/** The draft, unless there is none yet or it is a page's own picture. */
function usersDraft(): JsonObject | undefined {
  const { draft, isPagePicture } = get();
  return isPagePicture || draft === INITIAL_STATE.draft ? undefined : draft;
}

let commits = 0;

type Commit = Change & Keeping & { isUndo?: boolean };

/** Every change of the draft goes through here. `gesture` says what it means for the history. */
function commit(
  { typed, isUndo, ...change }: Commit,
  gesture: Gesture,
  state: Partial<State> = {},
): void {
  commits++;
  change.draft = withValuesInTexts(change.draft);
  const step = noteChange(gesture, isUndo ? undefined : usersDraft(), change.draft);
  set({ ...state, atStep: gesture === "step" });
  keepNext({ typed, opened: change.opened });
  scheduler.submit({
    ...change,
    isMove: typeof gesture === "object",
    // A refused draft has its link too: a reload must not lose what was typed.
    onChecked(config) {
      if (get().page === null) writeAddress(config, gesture, step);
      change.onChecked?.(config);
    },
  });
}

/** Shows a draft in the explorer. */
function explore(change: Commit, gesture: Gesture = "new"): void {
  commit(change, gesture, { page: null, isPagePicture: false });
}

export function revisit(direction: Direction): void {
  const { draft: present } = get();
  const draft = stepFrom(present, direction);
  if (!draft) return;
  if (draft.study !== present.study) rememberDraft();
  explore({ draft, isUndo: true, typed: editedKeys(draft) });
}

function rememberDraft(): void {
  const { form, earlier } = get();
  if (!usersDraft()) return;
  const draft = draftBefore(["splitting"]);
  // The form may still be that of the study before.
  const study = form?.studies.find(({ id }) => id === draft.study)?.id ?? form?.study;
  const leaving = { ...draft, study };
  set({ earlier: [leaving, ...earlier.filter((other) => other.study !== leaving.study)] });
}

// The address holds only the study on screen.
const earlier = acrossReloads("studies", () => (rememberDraft(), get().earlier));
set({ earlier: [earlier].flat().filter(isObject) });

/** Computes a config for a page that draws it itself. The user's draft is kept for the explorer. */
export function showInPage(draft: JsonObject): void {
  rememberDraft();
  for (const job of ["main", "sweep"] as const) scheduler.jobs.discard(job);
  commit({ draft }, "same", { isPagePicture: true });
}

/** The draft without the defaults that a change of the given keys should choose anew. */
function draftBefore(keys: string[]): JsonObject {
  const { draft, work } = get();
  const isFree = (key: string) => isSameJson(draft[key], work!.config[key]) && !keys.includes(key);
  return without(draft, work?.following.filter(isFree) ?? []);
}

const keyOf = (path: string) => path.split(".")[0];

/** The draft with the values at some paths replaced. */
export const draftWith = (changes: JsonObject) =>
  Object.entries(changes).reduce(
    (draft, [path, value]) => withPath(draft, path, value),
    draftBefore(Object.keys(changes).map(keyOf)),
  );

/** The keys in which a draft differs from the present one, but has the same entry. */
function editedKeys(draft: JsonObject): string[] {
  const { draft: present } = get();
  return Object.keys(draft).filter(
    (key) => entryOf(draft[key]) === entryOf(present[key]) && !isSameJson(draft[key], present[key]),
  );
}

export function editAll(changes: JsonObject, gesture: Gesture = "new"): void {
  // Another text may be a method of another kind.
  const picked = "method.text" in changes ? ["method"] : [];
  commit({ draft: draftWith(changes), picked, typed: Object.keys(changes).map(keyOf) }, gesture);
}

/** An entry's controls stay until those of the next are described, which is late on a slow line. */
function isOfReplacedEntry(path: string): boolean {
  const { draft, form } = get();
  const [key, name] = path.split(".");
  const [spec, widget] = [draft[key], form?.controls.find((one) => one.path === key)?.widget];
  if (!name || widget?.type !== "entry" || !isObject(spec)) return false;
  return !!spec.id && spec.id !== widget.selected && !(name in spec);
}

/** Changes one value. Changes that are `continuous`, as a drag's are, share one history entry. */
export function edit(path: string, value: Json | undefined, continuous = false): void {
  if (!isOfReplacedEntry(path))
    editAll({ [path]: value }, continuous ? { continuing: path } : "new");
}

/** A change by a slider that plays. However slowly they come, they share one history entry. */
export const editUnattended = (path: string, value: Json, isFirst: boolean) =>
  editAll({ [path]: value }, { continuing: path, unbroken: !isFirst });

/** Changes whole keys, such as the method. The planes are then fitted anew. */
export function choose(changes: JsonObject, more: Omit<Commit, "draft"> = {}): void {
  const draft = withPath(draftWith(changes), "view.windows", undefined);
  const picked = Object.keys(changes).filter((path) => changes[path] !== undefined);
  explore({ draft, picked: picked.map(keyOf), typed: editedKeys(draft), ...more });
}

/** Acts on a worker's answer about the draft, unless the draft has been changed meanwhile. */
export function whenAnswered<T>(
  question: (draft: JsonObject) => Promise<T>,
  act: (answer: T) => void,
): void {
  const asked = commits;
  navigating.submit(() =>
    question(get().draft).then((answer) => commits === asked && act(answer), alertUnlessStopped),
  );
}

const AS_GRID = {
  code: "replaced",
  message:
    "That entry is not written out by itself in your text, so the method is now a grid. Undo brings the text back.",
};

/** An offer's changes suit the config that it was computed from, and would overwrite a later edit. */
export function takeOffer(changes: JsonObject): void {
  if (freshnessOf(get(), get().report) !== "current") return;
  if (typeof changes.study === "string")
    return enterStudy(
      changes.study,
      without(changes, ["study"]),
      changes.sweep ? "sweep" : undefined,
    );
  const [own, offered] = [get().draft.method, changes.method];
  if (!isObject(own) || !isObject(offered) || !(offered.kind ?? (own.text && offered.roles)))
    return choose(changes, { pressed: changes.sweep ? "sweep" : undefined });
  whenAnswered(
    () => pool.run((engine) => engine.repaired(own, offered)),
    (method) =>
      choose({ ...changes, method }, { note: own.text && !method.text ? AS_GRID : undefined }),
  );
}

export function openConfig(config: JsonObject, onChecked?: Change["onChecked"]): void {
  explore({ draft: config, opened: true, onChecked });
}

/** Opens a config that holds the user's own text, which is then kept as if it had been typed. */
export function openTyped(config: JsonObject, note?: Notice): void {
  explore({ draft: config, typed: Object.keys(config), note });
}

/** Starts a job that waits for a press. */
export function ask(name: ConfigJob): void {
  commit({ draft: get().draft, pressed: name }, get().atStep ? "step" : "same");
}

export function enterStudy(study: string, keys: JsonObject = {}, pressed?: ConfigJob): void {
  rememberDraft();
  navigating.submit(async () => {
    // A method that is brought along is no stand-in for the last one.
    const earlier = get().earlier.map((one, k) =>
      k === 0 && keys.method ? { ...one, method: keys.method } : one,
    );
    const { draft, note } = await pool.run((engine) => engine.enterStudy(study, earlier));
    const picked = ["method", ...Object.keys(keys)];
    explore({ draft: { ...draft, ...keys }, pressed, picked, note });
  });
}

export function closeLesson(): void {
  const { page, atStep, draft } = get();
  set({ lesson: undefined });
  if (page === null && atStep) openConfig(draft);
  else noteLessonInHistory();
}

async function lessonAt(route: string) {
  try {
    return await (await import("../lessons/session").catch(notLoaded)).resolve(route);
  } catch (thrown) {
    set({ alert: noticeOf(thrown) });
    return undefined;
  }
}

/** Shows what the address holds: at the start, after back and forward, and when it is edited. */
export function followAddress(): void {
  const { hash } = location;
  const route = lessonRoute();
  navigating.submit(async ({ isSuperseded }) => {
    const found = route ? await lessonAt(route) : undefined;
    if (isSuperseded()) return;
    set({ lesson: found?.open });
    if (found && hash.startsWith(LESSON_PREFIX))
      return explore(
        { draft: found.config ?? get().draft },
        found.open.mode === "edit" ? "same" : "step",
      );
    noteLessonInHistory();
    const page = pageAt(hash);
    if (page !== null) {
      rememberDraft();
      set({ page });
      // The header needs the list of studies, whatever the page.
      if (!get().form) scheduler.set({ form: await pool.run((engine) => engine.blankForm()) });
      return;
    }
    try {
      explore({ draft: hash.length > 1 ? await decodeLink(hash) : {}, opened: true }, "same");
    } catch (thrown) {
      set({ alert: noticeOf(thrown) });
      explore({ draft: get().work?.config ?? {} }, "same");
    }
  });
}
