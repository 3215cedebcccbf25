import type { CSSProperties } from "react";
import { getPath } from "../../../core/json";
import { allControls, type Control } from "../../../core/params";
import { givensOf } from "../../../gallery/homework/givens";
import type { Question, Step } from "../../../gallery/lessons/lesson";
import {
  controlsToShow,
  isNamedIn,
  isSlider,
  linesOf,
  singleControls,
} from "../../../gallery/lessons/shown";
import type { Form } from "../../../studies/framework/form/form";
import { Message } from "../../common/Message";
import { useIsPhone } from "../../common/use-is-phone";
import { Cards } from "../../controls/Cards";
import { viewsOf } from "../../controls/ControlView";
import { Figure } from "../../results/Figures";
import { JobStatus } from "../../results/JobStatus";
import { PanelView } from "../../results/PanelView";
import { useIsDimmed } from "../../results/use-dimming";
import { usePanels, useShown } from "../../results/use-panels";
import { Compared } from "../../results/Verdict";
import { useStore, type FollowedLesson } from "../../state/store";
import "../../styles/phone-step.css";
import "../../styles/present.css";

/**
 * For a state, those that may be changed, each with all that it holds. Otherwise the step's, and
 * unless it lists them, the sliders that the question names.
 */
function controlsFor(form: Form, { ask, state }: Question, step: Pick<Step, "show" | "try">) {
  if (!state) {
    const usual = controlsToShow(form, step).map(({ path }) => path);
    const isAskedFor = (one: Control) =>
      !step.show?.controls && isSlider(one) && isNamedIn(ask, one);
    return singleControls(form).filter((one) => usual.includes(one.path) || isAskedFor(one));
  }
  const allowed = allControls(form.controls).filter(({ path }) => state.change.includes(path));
  return allowed.filter(
    (one) => !allowed.some(({ children }) => allControls(children).includes(one)),
  );
}

const TYPED = ["text", "A", "b", "c", "bEmbedded"].map((key) => `method.${key}`);

/** What the picture is of. Under a prediction that is the step before, and not what is asked about. */
function Givens({ form, but, isOwn }: { form: Form; but: string[]; isOwn: boolean }) {
  const givens = givensOf(form.controls, but);
  const isPhone = useIsPhone();
  if (givens.length === 0) return null;
  return (
    <details className="givens" open={isOwn && !isPhone}>
      <summary>{isOwn ? "Given" : "In the picture"}</summary>
      <dl>
        {givens.map(({ label, text }, k) => (
          <div key={k}>
            <dt>{label}</dt> <dd>{text}</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}

function Revealed() {
  const report = useStore((state) => state.report);
  const isStale = useIsDimmed();
  return (
    <div className="readings" data-stale={isStale}>
      <Compared labels={report?.labels ?? []} />
      <div>
        {report?.readouts.map((readout) => (
          <Figure key={readout.name} {...readout} />
        ))}
      </div>
    </div>
  );
}

/**
 * All that is under an open question, on any screen: the main plots, the one that the step names,
 * and a few controls. `stripped-results.ts` has taken the verdicts out of them.
 */
export function QuestionView({ lesson, stop }: FollowedLesson) {
  const question = lesson.steps[stop.step].question!;
  const form = useStore((state) => state.form);
  const refusal = useStore((state) => state.refusal);
  const note = useStore((state) => state.note);
  const hasPicture = useStore(({ busy, jobs }) => busy || !!jobs.main);
  const isPhone = useIsPhone();
  const { view, show } = useShown();
  const { large, linked, sweep } = usePanels();
  if (!view) return null;

  const second = [...linked, sweep].find((one) => one && one.id === show.panel) ?? large[1];
  const controls = !form
    ? []
    : refusal?.code === "missing-file"
      ? singleControls(form).filter(
          ({ widget }) => widget.type === "text" && widget.takesMatrixFile,
        )
      : controlsFor(form, question, { show, try: view.try });
  const isOwn = !!(question.number ?? question.state);
  const cards = (isOwn && form?.cards.method) || [];
  // A pasted method's comments may tell its order, so its tableau stands for it.
  const hidesMethod = cards.length > 0 || question.number?.figure.startsWith("tableau");
  const notGiven = [
    ...allControls(controls).map(({ path }) => path),
    ...(hidesMethod ? TYPED : []),
    ...Object.keys(getPath(view.config, "sweep.over") ?? {}).flatMap((key) => key.split(/\s*,\s*/)),
  ];
  const lines = controls.reduce(
    (sum, one) => sum + linesOf(one),
    2 + (question.reveal?.length ?? 0),
  );
  const lead = (
    <div className="lead">
      <div className="overlays">
        {refusal ? <Message notice={refusal} level="error" /> : <JobStatus name="main" />}
        {[show.main, show.panel].includes("sweep") && <JobStatus name="sweep" />}
      </div>
      {large[0] && <PanelView key={large[0].id} panel={large[0]} main />}
      {!large[0] && !hasPicture && (
        <p className="panel note absent">This question has no picture.</p>
      )}
    </div>
  );
  const beside = (
    <>
      {second && <PanelView key={second.id} panel={second} />}
      <aside className="controls few" aria-label="Controls" tabIndex={0}>
        {viewsOf(controls)}
        {note && <Message notice={note} level="warning" />}
        <Revealed />
        {form && <Givens form={form} but={notGiven} isOwn={isOwn} />}
        <Cards cards={cards} />
        <p className="note">Verdicts, figures and marks are hidden while the question is open.</p>
      </aside>
    </>
  );
  return isPhone ? (
    <div className="phone-step asking" style={{ "--lines": lines } as CSSProperties}>
      {lead}
      {beside}
    </div>
  ) : (
    <div className="stage asking">
      {lead}
      <div className="wing">{beside}</div>
    </div>
  );
}
