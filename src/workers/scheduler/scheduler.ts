import type { JsonObject } from "../../core/json";
import type { Notice } from "../../core/refusal";
import type { PlaneShown } from "../coarse-fields";
import type { Refused } from "../engine";
import type { Ahead } from "./ahead";
import { Drag } from "./drag";
import { Jobs } from "./jobs";
import { Latest, type Turn } from "./latest";
import type { Machine } from "./parts";
import { INITIAL_STATE, type ConfigJob, type SchedulerState } from "./state";

/** A new draft, and how it came about. */
export interface Change {
  draft: JsonObject;
  /** One move of a drag, or of a slider that plays. */
  isMove?: boolean;
  /** Keys that the user has just picked. Others that no longer suit them go back to their defaults. */
  picked?: string[];
  /** It comes whole, from a link or a file. */
  opened?: boolean;
  /** The job whose Start was pressed. */
  pressed?: ConfigJob;
  note?: Notice;
  /** Gets the draft with its defaults filled in, or as it is if it was refused. */
  onChecked?(config: JsonObject): void;
}

export interface Listener {
  onChange(changes: Partial<SchedulerState>): void;
  /** A failure that belongs to no job. */
  onError(thrown: unknown): void;
}

/** Validation is quick, except for a large method; starting a worker again would cost more. */
const CHECK_GRACE_MS = 2000;
/** In a drag that never pauses, the controls are described again this often. */
const DESCRIBE_MS = 600;

/** What was built after a press is remembered, so moving z or the view needs no second press. */
const costlyPart = (draft: JsonObject) => JSON.stringify({ ...draft, at: null, view: null });

/** Takes drafts, and decides what is computed for them and when. */
export class Scheduler {
  state = INITIAL_STATE;
  readonly machine: Machine;
  readonly drag: Drag;
  readonly jobs: Jobs;
  /** It is added after the first picture. */
  ahead?: Ahead;
  /** The plots on screen that have a field, by their ids. Their coarse fields come with a picture. */
  readonly planes: Record<string, PlaneShown> = {};
  /** The panels that are scrolled out of view. A drag leaves them until it pauses. */
  readonly outOfView = new Set<string>();
  private readonly listener: Listener;
  private readonly working = new Set<Latest>();
  readonly checking: Latest;
  private readonly describing: Latest;
  private describeBy?: number;
  private askedFor?: string;

  constructor(machine: Machine, listener: Listener) {
    this.machine = machine;
    this.listener = listener;
    this.drag = new Drag(machine.clock);
    this.checking = this.channel(CHECK_GRACE_MS);
    this.describing = this.channel();
    this.jobs = new Jobs(this);
  }

  get unseen(): string[] {
    return this.state.panels.map(({ id }) => id).filter((id) => this.outOfView.has(id));
  }

  set(changes: Partial<SchedulerState>): void {
    this.state = { ...this.state, ...changes };
    this.listener.onChange(changes);
  }

  /** A line of work that marks the state as busy while it runs, and reports its failures. */
  channel(graceMs?: number): Latest {
    const onChange = () => {
      if (channel.busy) this.working.add(channel);
      else this.working.delete(channel);
      const busy = this.working.size > 0;
      if (channel === this.checking && !channel.busy) this.ahead?.resume();
      if (!busy) this.machine.pool.widen();
      if (this.state.busy !== busy) this.set({ busy });
    };
    const channel = new Latest({ ...this.listener, drag: this.drag, onChange }, graceMs);
    return channel;
  }

  /** Validates the draft, and starts what it needs. */
  submit(change: Change): void {
    if (change.isMove) this.drag.noteMove();
    this.ahead?.noteChange(!!change.isMove);
    this.set({ draft: change.draft, note: change.note, isMoving: change.isMove });
    this.checking.submit((turn) => this.check(change, turn));
  }

  private async check(change: Change, { signal, handOver }: Turn): Promise<void> {
    const { draft, pressed, picked = [], onChecked } = change;
    const isDragged = !!change.isMove && picked.length === 0;
    const isBuilt = this.isBuilt(draft);
    const asked = isBuilt || pressed !== undefined;
    const { planes, jobs } = this;
    const isFirst = !this.state.form;
    const unseen = isDragged ? this.unseen : [];
    const request = {
      asked,
      picked,
      isDragged,
      isFirst,
      planes,
      unseen,
      drawn: jobs.scheduled.main,
    };
    const update = () =>
      this.machine.pool.run((engine) => engine.update(draft, request), { signal });
    // A prepared answer is shown in the same render as the move itself.
    const answer =
      this.ahead?.prepared(draft, request) ??
      (await this.drag.lastsThrough(() => this.ahead?.answer(draft, request, update) ?? update()));
    if (answer.form) this.stopDescribing();
    if ("refusal" in answer) {
      onChecked?.(draft);
      return this.refuse(draft, answer, signal);
    }
    const { form, work, note, panels } = answer;
    this.set({
      work,
      isDragged,
      refusal: undefined,
      ...(form && { form }),
      ...(note && { note }),
      ...(this.state.draft === draft && { draft: work.config }),
    });
    if (pressed === "main" && !work.solves) this.askedFor = costlyPart(work.config);
    jobs.schedule(work, pressed ?? (isBuilt ? "main" : undefined), panels, unseen);
    jobs.clearIfUnrelated(work, change.opened);
    if (!form) this.describe();
    onChecked?.(work.config);
    if (!isDragged) return;
    // A worker computes the next move while this one is drawn, and must know which fields it brought.
    for (const { id, coarse } of panels ?? [])
      if (coarse && planes[id]) planes[id].key = coarse.key;
    handOver();
  }

  private async refuse(draft: JsonObject, { form, refusal }: Refused, signal: AbortSignal) {
    if (this.state.jobs.main?.phase === "running") this.jobs.stop("main");
    this.jobs.stop("search", null);
    // A picker's parameters can only be edited in a draft that names its entry.
    const entries = form.controls
      .filter(({ widget }) => widget.type === "entry")
      .map(({ path, value }) => [path, value]);
    const named = { ...draft, ...Object.fromEntries(entries) };
    this.set({ form, refusal, ...(this.state.draft === draft && { draft: named }) });
    if (this.state.work) return;

    // There is no earlier picture to keep, so the study's default is drawn.
    const fallback = await this.machine.pool.run(
      (engine) => engine.inspect({ study: form.study }, false),
      { signal },
    );
    if (!("work" in fallback)) return;
    this.jobs.schedule(fallback.work);
    const message = `${refusal.message} The dimmed picture and figures are those of the study's default.`;
    this.set({ refusal: { ...refusal, message } });
  }

  /** Describes the controls again, once a drag has paused: the answers to its moves have none. */
  describe(): void {
    const { pool, clock } = this.machine;
    this.describeBy ??= clock.now() + DESCRIBE_MS;
    this.describing.submit(async ({ awaitPause }) => {
      if (clock.now() < (this.describeBy ?? Infinity) && !(await awaitPause())) return;
      const { form: before, work, refusal } = this.state;
      this.describeBy = undefined;
      if (!work || refusal) return;
      const asked = this.isBuilt(work.config);
      const options = { prefer: 1 };
      const { form } = await pool.run((engine) => engine.inspect(work.config, asked), options);
      await this.drag.betweenFrames();
      if (this.state.form === before) this.set({ form });
    });
  }

  private isBuilt(draft: JsonObject): boolean {
    return this.askedFor !== undefined && costlyPart(draft) === this.askedFor;
  }

  private stopDescribing(): void {
    this.describeBy = undefined;
    this.describing.stop();
  }
}
