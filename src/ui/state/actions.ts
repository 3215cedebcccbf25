import { withPath, type Json, type JsonObject } from "../../core/json";
import { noticeOf } from "../../core/refusal";
import { decodeLink } from "../../studies/links";
import { writeAddress, type Gesture } from "./address";
import { schedule, stopJob } from "./jobs";
import { useStore, type JobName } from "./store";
import { alertUnlessStopped, newChannel, pool } from "./workers";

const { getState: get, setState: set } = useStore;

/** Validation is quick, except for a large method; starting a worker again would cost more. */
const inspecting = newChannel(2000);
const navigating = newChannel(2000);

/** The last draft of each study, newest first. */
let earlier: JsonObject[] = [];

function setDraft(draft: JsonObject, gesture: Gesture, asked?: JobName): void {
  set({ draft, page: null });
  inspecting.submit(async ({ signal }) => {
    try {
      const inspection = await pool.run((engine) => engine.inspect(draft, asked !== undefined), {
        signal,
      });
      if ("refusal" in inspection) {
        if (get().jobs.main?.phase === "running") stopJob("main");
        return set(inspection);
      }
      const { form, plan } = inspection;
      set({ form, plan, refusal: undefined, ...(get().draft === draft && { draft: plan.config }) });
      schedule(plan, asked);
      if (get().page === null) writeAddress(plan.config, gesture);
    } catch (thrown) {
      alertUnlessStopped(thrown);
    }
  });
}

/** Changes one value. Changes that are `continuous`, as a drag's are, share one history entry. */
export function edit(path: string, value: Json | undefined, continuous = false): void {
  setDraft(withPath(get().draft, path, value), continuous ? { continuing: path } : "new");
}

/** Changes whole keys, such as the method. The planes are then fitted anew. */
export function choose(changes: JsonObject): void {
  const draft = Object.entries(changes).reduce(
    (so, [path, value]) => withPath(so, path, value),
    get().draft,
  );
  setDraft(withPath(draft, "view.windows", undefined), "new");
}

export function openConfig(config: JsonObject): void {
  setDraft(config, "new");
}

/** The press for which long work waits. */
export function ask(name: JobName): void {
  setDraft(get().draft, "same", name);
}

export function enterStudy(study: string, keys: JsonObject = {}, asked?: JobName): void {
  const { draft, form } = get();
  const leaving = { ...draft, study: form?.study };
  earlier = [leaving, ...earlier.filter((other) => other.study !== leaving.study)];
  navigating.submit(async () => {
    try {
      const entered = await pool.run((engine) => engine.enterStudy(study, earlier));
      setDraft({ ...entered, ...keys }, "new", asked);
    } catch (thrown) {
      alertUnlessStopped(thrown);
    }
  });
}

/** Shows what the address holds: at the start, after back and forward, and when it is edited. */
export function followAddress(): void {
  const { hash } = location;
  navigating.submit(async () => {
    if (hash.startsWith("#/")) {
      set({ page: hash.slice(2) });
      const { draft } = get();
      // The header needs the list of studies, whatever the page.
      if (!get().form)
        set({ form: (await pool.run((engine) => engine.inspect(draft, false))).form });
      return;
    }
    try {
      setDraft(hash.length > 1 ? await decodeLink(hash) : {}, "same");
    } catch (thrown) {
      set({ alert: noticeOf(thrown) });
      setDraft(get().plan?.config ?? {}, "same");
    }
  });
}
