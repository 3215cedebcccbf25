import { perObject } from "../../../core/memo";
import type { Control, Widget } from "../../../core/params";
import { strippedPlot } from "../../../gallery/homework/stripped-plot";
import type { FullConfig } from "../../../studies/framework/config/config";
import { hiddenIn } from "../../../studies/framework/picture/adjusted";
import type { DrawnPanel } from "../../../studies/framework/picture/scene";
import { sweepPanelsShown } from "../../../studies/framework/picture/showing";
import type { SchedulerState } from "../../../workers/scheduler/state";
import { useStore, type FollowedLesson, type State } from "../../state/store";
import { scheduler } from "../../state/workers";

// While a question is open, the store gets stripped copies of the scheduler's results. So no part of
// the page can show what they lack, whether or not it knows of questions.

type Results = Pick<SchedulerState, "form" | "work" | "panels" | "report" | "sweep" | "jobs">;
type Filters = { [K in keyof Results]-?: (result: NonNullable<Results[K]>) => Results[K] };

function strippedWidget({ help: _, ...widget }: Widget): Widget {
  if (widget.type === "number" || widget.type === "integer") return { ...widget, landmarks: [] };
  if (widget.type === "roles") return { ...widget, remarks: [] };
  if (widget.type === "switch") {
    const options = widget.options.map((one) => ({ ...one, obstacle: one.obstacle && "not here" }));
    return { ...widget, options };
  }
  if (widget.type !== "entry" && widget.type !== "choice") return widget;
  const options = widget.options.map(({ value, label, group, family, clears, obstacle }) => ({
    value,
    label,
    group,
    family,
    clears,
    obstacle: obstacle && "not here",
  }));
  return { ...widget, options };
}

const strippedControl = ({ widget, children, ...control }: Control): Control => ({
  ...control,
  widget: strippedWidget(widget),
  children: children.map(strippedControl),
});

const filtersOf = perObject(({ lesson, stop }: FollowedLesson): Filters => {
  const { number, state, reveal = [] } = lesson.steps[stop.step].question!;
  const view = stop.view?.config.view;
  const mayMove = (path: string) =>
    !state || state.change.some((one) => path.startsWith(`${one}.`) || path === one);

  /** A table is all figures, and a plot that had only marks has nothing left. */
  function plots(panel: DrawnPanel, config: FullConfig) {
    if (panel.kind !== "plot") return [];
    const plot = strippedPlot(panel, config, hiddenIn(panel, view));
    const isDrawn = plot.field ?? plot.surface ?? plot.frames ?? plot.layers.length > 0;
    return isDrawn
      ? { ...plot, config, handles: plot.handles?.filter(({ path }) => mayMove(path)) }
      : [];
  }

  const asksForCoefficient = number?.figure.startsWith("tableau");
  return {
    form: perObject((form) => ({
      ...form,
      controls: form.controls.map(strippedControl),
      viewControls: form.viewControls.map(strippedControl),
      cards: {
        method: (form.cards.method ?? []).filter(
          ({ kind }) => kind === "tableau" && !asksForCoefficient,
        ),
      },
    })),
    work: perObject((work) => ({ ...work, warnings: [], shortcut: undefined })),
    panels: perObject((panels) => panels.flatMap((panel) => plots(panel, panel.config))),
    report: perObject(({ config, labels, readouts, panels }) => ({
      config,
      labels,
      words: "",
      warnings: [],
      offers: [],
      landmarks: {},
      next: null,
      readouts: readouts.filter(({ name }) => reveal.includes(name)),
      panels: panels.flatMap((panel) => plots(panel, config)),
    })),
    sweep: perObject(({ config, panels }) => ({
      config,
      warnings: [],
      panels: sweepPanelsShown(panels, config).flatMap((panel) => plots(panel, config)),
    })),
    jobs: perObject((jobs) =>
      Object.fromEntries(
        Object.entries(jobs).map(([name, job]) => [
          name,
          job?.phase === "running"
            ? { ...job, progress: { fraction: job.progress.fraction, text: "Computing" } }
            : job,
        ]),
      ),
    ),
  };
});

const unmarked = (control: Control): Control => ({
  ...control,
  widget: { ...control.widget, ...("landmarks" in control.widget && { landmarks: [] }) },
  children: control.children.map(unmarked),
});

/** Under a question that invites the student to explore, only the verdict and the sliders' marks wait. */
const lightFiltersOf = perObject((asking: FollowedLesson): Partial<Filters> => {
  const { report, work } = filtersOf(asking);
  return {
    work,
    form: perObject((form) => ({ ...form, controls: form.controls.map(unmarked) })),
    report: perObject((whole) => ({
      ...report(whole)!,
      words: "The verdict is hidden until you have answered, or changed something.",
      panels: whole.panels,
    })),
  };
});

const KEYS = ["form", "work", "panels", "report", "sweep", "jobs"] as const;

function filtersIn({ lesson, page, atStep }: State): Partial<Filters> | undefined {
  if (page !== null || lesson?.mode !== "follow" || !lesson.stop.isAsking) return undefined;
  return lesson.stop.isStripped ? filtersOf(lesson) : atStep ? lightFiltersOf(lesson) : undefined;
}

function resultFor(key: keyof Results, filters?: Partial<Filters>): unknown {
  const [result, filter] = [scheduler.state[key], filters?.[key]];
  return filter && result ? filter(result as never) : result;
}

let isStripped = false;

// This runs within each change of the store, and so before the page renders it.
useStore.subscribe(() => {
  const state = useStore.getState();
  const filters = filtersIn(state);
  if (!filters && !isStripped) return;
  isStripped = !!filters;
  const wanted = KEYS.map((key) => [key, resultFor(key, filters)] as const);
  if (wanted.some(([key, result]) => state[key] !== result))
    useStore.setState(Object.fromEntries(wanted));
});
