import { controlsToShow } from "../../gallery/lessons/shown";
import { ControlView } from "../controls/ControlView";
import { Figure } from "../results/Figures";
import { Message } from "../common/Message";
import { useStore } from "../state/store";
import "../styles/present.css";
import { Compared } from "../results/Verdict";
import { useIsDimmed } from "../results/use-dimming";
import { useShown, useWarnings } from "../results/use-panels";

const USUAL_FIGURES = 2;

function Readings({ names, inWords }: { names?: string[]; inWords: boolean }) {
  const report = useStore((state) => state.report);
  const isStale = useIsDimmed();
  const warnings = useWarnings(inWords);
  if (!report) return null;
  const shown = names
    ? report.readouts.filter(({ name }) => names.includes(name))
    : report.readouts
        .filter(({ minor, values }) => !minor && typeof values[0] === "number")
        .slice(0, USUAL_FIGURES);
  return (
    <div className="readings" data-stale={isStale}>
      {inWords && <p className="words">{report.words}</p>}
      {warnings.map((notice, i) => (
        <Message key={i} notice={notice} level="warning" />
      ))}
      <Compared labels={report.labels} />
      <div>
        {shown.map((readout) => (
          <Figure key={readout.name} {...readout} />
        ))}
      </div>
    </div>
  );
}

/** A few controls and figures, where there is no room for all: on a projector, or in another page. */
export function FewControls() {
  const form = useStore((state) => state.form);
  const { view, show } = useShown();
  return (
    <aside className="controls few" aria-label="Controls" tabIndex={0}>
      {form &&
        controlsToShow(form, { show, try: view?.try }).map((control) => (
          <ControlView key={control.path} control={control} />
        ))}
      <Readings names={show.figures} inWords={!view} />
    </aside>
  );
}
