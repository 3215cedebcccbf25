import type { Remote } from "comlink";
import type { JsonObject } from "../../core/json";
import type { Accepted, Engine, Refused, Request } from "../engine";
import { sleep, type Drag } from "./drag";
import { Latest, type Turn } from "./latest";
import type { Machine } from "./parts";
import { QUICK_SECONDS, type SchedulerState } from "./state";

const MOST_KEPT = 80;
/** In characters. An answer holds several copies of its draft, which may have a whole file in it. */
const LONGEST_KEY = 50_000;
/** After an answer that took this long, the rest of its list is left. */
const SLOW_MS = 120;
/** An edit waits this long for the worker that has its caches, and then takes another. */
const PATIENCE_MS = 40;
/** If that worker is at its very answer, another would only begin the same again. */
const OWN_PATIENCE_MS = 600;
const LOOK_AGAIN_MS = 8;

interface Owner {
  readonly machine: Machine;
  readonly drag: Drag;
  readonly state: SchedulerState;
  readonly planes: Request["planes"];
  readonly unseen: string[];
  readonly checking: Latest;
}

const keyOf = (draft: JsonObject, { unseen }: Pick<Request, "unseen">) =>
  JSON.stringify([draft, unseen]);

const isPlainMove = ({ isDragged, asked }: Request) => isDragged && !asked;

/** The answers to moves that may come next, computed while no worker has anything else to do. */
export class Ahead {
  private readonly owner: Owner;
  /** Not one of the scheduler's channels: nobody waits for it, and its failures concern nobody. */
  private readonly channel: Latest;
  /** By draft, the oldest first. Undefined stands for an answer without a picture. */
  private readonly kept = new Map<string, Accepted | undefined>();
  private wanted: Iterator<JsonObject>[] = [];
  private job?: Promise<void>;
  /** The key of the answer that is on its way. */
  private answering?: string;
  private lastMs = 0;

  constructor(owner: Owner) {
    this.owner = owner;
    this.channel = new Latest({ drag: owner.drag, onChange() {}, onError() {} });
  }

  /** Drafts to prepare, the likeliest first. They go before those that were wanted earlier. */
  want(drafts: Iterator<JsonObject>): void {
    this.wanted.unshift(drafts);
    this.resume();
  }

  resume(): void {
    if (this.wanted.length > 0) this.channel.submit((turn) => this.prepare(turn));
  }

  /** What was wanted lay around the draft before. The answers serve for as long as it only moves. */
  noteChange(isMove: boolean): void {
    this.wanted = [];
    if (!isMove) this.kept.clear();
  }

  prepared(draft: JsonObject, request: Request): Accepted | undefined {
    return isPlainMove(request) ? this.kept.get(keyOf(draft, request)) : undefined;
  }

  /** The answer that is on its way, if it is the one for this draft, and otherwise that of `update`. */
  async answer(draft: JsonObject, request: Request, update: () => Promise<Accepted | Refused>) {
    if (this.answering) {
      const isOwn = isPlainMove(request) && this.answering === keyOf(draft, request);
      const patience = sleep(this.owner.drag.clock, isOwn ? OWN_PATIENCE_MS : PATIENCE_MS);
      await Promise.race([this.job!.catch(() => {}), patience]);
    }
    const answer = this.prepared(draft, request) ?? (await update());
    if (isPlainMove(request) && "work" in answer && answer.panels)
      this.keep(keyOf(draft, request), answer);
    return answer;
  }

  private keep(key: string, answer?: Accepted): void {
    if (key.length > LONGEST_KEY) return;
    this.kept.set(key, answer?.panels && !answer.form ? answer : undefined);
    if (this.kept.size > MOST_KEPT) this.kept.delete(this.kept.keys().next().value!);
  }

  private get mayPrepare(): boolean {
    const { state, checking } = this.owner;
    return !!state.work && !state.refusal && state.work.seconds <= QUICK_SECONDS && !checking.busy;
  }

  private next(): JsonObject | undefined {
    while (this.wanted.length > 0) {
      const { done, value } = this.wanted[0].next();
      const key = done ? undefined : keyOf(value, this.owner);
      if (!key || key.length > LONGEST_KEY) this.wanted.shift();
      else if (!this.kept.has(key)) return value;
    }
    return undefined;
  }

  private async prepare({ signal, isSuperseded }: Turn): Promise<void> {
    const { machine, drag } = this.owner;
    const options = { signal, isSuperseded, isSpare: true };
    try {
      while (!isSuperseded() && this.wanted.length > 0 && this.mayPrepare) {
        // An answer that is not done by the next move would hold that up.
        if (drag.isMoveDueWithin(this.lastMs)) await sleep(drag.clock, LOOK_AGAIN_MS);
        else await (this.job = machine.pool.run((engine) => this.answerNext(engine), options));
      }
    } finally {
      this.answering = undefined;
    }
  }

  /** The draft is chosen only now that the worker is there. */
  private async answerNext(engine: Remote<Engine>): Promise<void> {
    const draft = this.mayPrepare && this.next();
    if (!draft) return;
    const {
      planes,
      unseen,
      drag: { clock },
    } = this.owner;
    const request = { asked: false, picked: [], isDragged: true, isFirst: false, planes, unseen };
    const [[list], started] = [this.wanted, clock.now()];
    this.answering = keyOf(draft, request);
    const answer = await engine.ahead(draft, request);
    this.answering = undefined;
    this.keep(keyOf(draft, request), "work" in answer ? answer : undefined);
    this.lastMs = clock.now() - started;
    if (this.lastMs > SLOW_MS) this.wanted = this.wanted.filter((other) => other !== list);
  }
}
