import type { JsonObject } from "../../core/json";
import { LIMITS } from "../../core/limits";
import { noticeOf } from "../../core/refusal";
import type { FullConfig } from "../../studies/framework/config/config";
import type { Form } from "../../studies/framework/form/form";
import type { Workload } from "../../studies/framework/form/inspection";
import type { DrawnPanel } from "../../studies/framework/picture/scene";
import type { PlaneShown } from "../coarse-fields";
import type { Progress } from "../host";
import { sleep, type Drag } from "./drag";
import type { Latest } from "./latest";
import { inParts, spreadSweep, type JobTurn, type Machine } from "./parts";
import {
  inputsOf,
  type ConfigJob,
  type JobName,
  type JobState,
  type SchedulerState,
} from "./state";

/** What the jobs need of their scheduler. */
interface Owner {
  readonly machine: Machine;
  readonly state: SchedulerState;
  readonly drag: Drag;
  readonly planes: Record<string, PlaneShown>;
  set(changes: Partial<SchedulerState>): void;
  channel(): Latest;
}

/** Figures that take longer wait for a pause in a drag, and leave the cores to the picture. */
const QUICK_REPORT_MS = 40;
/** A study's first figures take about this many times as long as later ones. */
const COLD_FACTOR = 3;
/** Under a drag, quick figures wait two frames, in which the picture is painted. */
const PAINT_MS = 32;
/** They then change no more often than this, which is as fast as they can be read. */
const READING_MS = 100;
/** Nor do they take more than this share of the machine. */
const REPORT_SHARE = 0.05;

const stamped = (panels: DrawnPanel[], config: FullConfig) =>
  panels.map((panel) => ({ ...panel, config }));

/** Starts, holds back and stops the work that a valid config needs. */
export class Jobs {
  /** For each job, the inputs that it was last started or held back for. */
  scheduled: Partial<Record<ConfigJob, string>> = {};
  private readonly owner: Owner;
  /** The picture has a channel of its own, so that it never waits for the figures. */
  private readonly drawing: Latest;
  private readonly channels: Record<JobName, Latest>;
  private reportMs = 0;
  private reportedAt = -Infinity;
  /** Under a drag, when the next figures are begun. */
  private reportAt?: number;
  /** The worker that keeps the last run. */
  private solvedOn?: number;

  constructor(owner: Owner) {
    this.owner = owner;
    this.drawing = owner.channel();
    this.channels = { main: owner.channel(), sweep: owner.channel(), search: owner.channel() };
  }

  /**
   * Starts the jobs whose inputs have changed. A long one waits until it is `pressed`. `panels` are
   * those that came with the validation: the picture, or the preview of a run. It may lack the `unseen`.
   */
  schedule(
    work: Workload,
    pressed?: ConfigJob,
    panels?: DrawnPanel[],
    unseen: string[] = [],
  ): void {
    if (this.scheduled.main !== inputsOf(work.config).main) this.stop("search", null);
    const isRedrawn = this.isOnlyRedrawn(work);
    if (this.isDue("main", work, isRedrawn ? "main" : pressed)) {
      if (work.solves) this.solve(work, isRedrawn, panels);
      else this.analyse(work, panels, unseen);
    }
    if (!work.config.sweep) {
      if (this.scheduled.sweep) this.discard("sweep");
    } else if (this.isDue("sweep", work, pressed)) {
      this.submit("sweep", async (turn) => {
        if (!(await turn.awaitPause())) return;
        await spreadSweep(this.owner.machine, work, turn, (sweep) => this.owner.set({ sweep }));
      });
    }
  }

  stop(name: JobName, state: JobState | null = { phase: "stopped" }): void {
    if (name === "main") this.drawing.stop();
    this.channels[name].stop();
    this.setJob(name, state ?? undefined);
  }

  /** Stops a job, and takes what it made off the screen. */
  discard(name: ConfigJob): void {
    this.stop(name, null);
    this.scheduled[name] = undefined;
    this.owner.set(name === "main" ? { panels: [], report: undefined } : { sweep: undefined });
  }

  /** While a job waits for Start, results that answer another question would only mislead. */
  clearIfUnrelated({ config }: Workload, isOpened = false): void {
    const { jobs, report, panels } = this.owner.state;
    const shown = (report ?? panels[0])?.config;
    if (jobs.main?.phase === "waiting" && shown && (isOpened || shown.study !== config.study))
      this.owner.set({ panels: [], report: undefined });
  }

  /** Runs the parts of a search side by side, and hands on the changes of the best. */
  search({ name, parts }: Form["searches"][number], apply: (changes: JsonObject) => void): void {
    const { config } = this.owner.state.work!;
    this.setJob("search", { phase: "running", progress: { fraction: 0, text: "Searching" } });
    this.submit("search", async (turn) => {
      const found = await inParts(
        this.owner.machine,
        parts,
        (engine, host, part) => engine.search(config, name, part, host),
        () => ({ ...turn, leaveOneFree: true }),
      );
      apply(found.reduce((best, next) => (next.cost < best.cost ? next : best)).changes);
    });
  }

  /** Whether the run on screen is to be shown in another way. Its worker still has it. */
  private isOnlyRedrawn({ config, solves }: Workload): boolean {
    const { report, jobs } = this.owner.state;
    if (!solves || !report || jobs.main) return false;
    const [shown, wanted] = [inputsOf(report.config), inputsOf(config)];
    return shown.run === wanted.run && shown.main !== wanted.main;
  }

  /** Whether the job is to start now. Marks it as running or waiting. */
  private isDue(name: ConfigJob, work: Workload, pressed?: ConfigJob): boolean {
    const inputs = inputsOf(work.config)[name];
    const isRestart = pressed === name && this.owner.state.jobs[name]?.phase !== "running";
    if (inputs === this.scheduled[name] && !isRestart) return false;
    this.scheduled[name] = inputs;
    const seconds = name === "main" ? work.seconds : work.sweepSeconds;
    const isDear = seconds > LIMITS.unaskedSeconds;
    if (isDear && pressed !== name) {
      this.stop(name, { phase: "waiting", seconds });
      return false;
    }
    const progress = { fraction: 0, text: "Computing" };
    const isLong = isDear || work.solves || name === "sweep";
    this.setJob(name, isLong ? { phase: "running", progress } : undefined);
    return true;
  }

  /** A study without long work: the picture, and beside it the figures. */
  private analyse({ config }: Workload, panels: DrawnPanel[] | undefined, unseen: string[]): void {
    const { owner } = this;
    const { pool, clock, cores } = owner.machine;
    const shown = panels && stamped(panels, config);
    for (const [k, old] of owner.state.panels.entries())
      if (unseen.includes(old.id) && shown?.every(({ id }) => id !== old.id))
        shown.splice(k, 0, old);
    const draw = async (turn: JobTurn) => {
      if (panels && (unseen.length === 0 || !(await turn.awaitPause()))) return;
      const drawn = await pool.run((engine) => engine.picture(config, owner.planes), turn);
      if (!turn.isSuperseded()) owner.set({ panels: stamped(drawn, config) });
    };
    if (shown) owner.set({ panels: shown });
    // Submitted even with the panels in hand, to supersede an earlier picture.
    this.submit("main", draw, this.drawing);
    this.submit("main", async ({ signal, awaitPause, isSuperseded }) => {
      if (this.reportMs > QUICK_REPORT_MS && !(await awaitPause())) return;
      if (owner.drag.isActive) {
        const rest = Math.max(READING_MS, this.reportMs / (REPORT_SHARE * cores));
        this.reportAt ??= Math.max(clock.now() + PAINT_MS, this.reportedAt + rest);
        if (clock.now() < this.reportAt) {
          await sleep(clock, this.reportAt - clock.now());
          // The newest move then finds that the time has come.
          if (isSuperseded()) return;
        }
      }
      this.reportAt = undefined;
      const options = { signal, prefer: 1 };
      const { milliseconds, ...report } = await pool.run(
        (engine) => engine.report(config),
        options,
      );
      const isFirst = owner.state.report?.config.study !== config.study;
      this.reportMs = milliseconds / (isFirst ? COLD_FACTOR : 1);
      if (owner.drag.isActive) this.reportedAt = clock.now();
      // Late panels belong to the picture, and do not wait.
      if (report.panels.length === 0) await owner.drag.betweenFrames();
      if (signal.aborted) return;
      owner.set({ report: { ...report, config } });
    });
  }

  /** One long job gives picture and figures. Until a drag pauses, the preview replaces what it can. */
  private solve({ config }: Workload, isRedrawn: boolean, preview: DrawnPanel[] = []): void {
    const { owner } = this;
    const previewed = stamped(preview, config);
    this.drawing.stop();
    if (previewed.length > 0)
      owner.set({
        panels: owner.state.panels.map((old) => previewed.find(({ id }) => id === old.id) ?? old),
      });
    this.submit("main", async (turn) => {
      if (!(await turn.awaitPause())) return;
      const onProgress = ({ panels, ...progress }: Progress) => {
        turn.onProgress(progress);
        if (panels && !turn.isSuperseded()) owner.set({ panels: stamped(panels, config) });
      };
      // A sweep or a search could hold that worker for longer than a new run takes.
      const isShared = Object.entries(owner.state.jobs).some(
        ([name, job]) => name !== "main" && job?.phase === "running",
      );
      const only = isRedrawn && !isShared ? this.solvedOn : undefined;
      const { panels, report } = await owner.machine.pool.coordinate(
        (engine, host) => engine.solve(config, host, isRedrawn),
        { ...turn, onProgress, prefer: 1, only, onStart: (worker) => (this.solvedOn = worker) },
      );
      if (!turn.isSuperseded())
        owner.set({ panels: stamped(panels, config), report: { ...report, config } });
    });
  }

  private setJob(name: JobName, state?: JobState): void {
    const { jobs } = this.owner.state;
    if (jobs[name] !== state) this.owner.set({ jobs: { ...jobs, [name]: state } });
  }

  private submit(
    name: JobName,
    work: (turn: JobTurn) => Promise<void>,
    channel = this.channels[name],
  ): void {
    channel.submit(async (turn) => {
      const report = (state?: JobState) => void (turn.isSuperseded() || this.setJob(name, state));
      try {
        await work({ ...turn, onProgress: (progress) => report({ phase: "running", progress }) });
        if (channel !== this.drawing && this.owner.state.jobs[name]?.phase === "running") report();
      } catch (thrown) {
        report({ phase: "failed", notice: noticeOf(thrown) });
      }
    });
  }
}
