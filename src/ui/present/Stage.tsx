import { useState } from "react";
import type { Control } from "../../core/params";
import type { Form } from "../../studies/form";
import { Controls } from "../controls/Controls";
import { ControlView } from "../controls/ControlView";
import { Picker } from "../controls/Picker";
import { Overlay, useOutdated } from "../Explorer";
import { Figure } from "../Figures";
import { JobStatus } from "../JobStatus";
import { Message } from "../Message";
import { PanelView } from "../PanelView";
import { useStore } from "../state/store";
import "../styles/present.css";
import { Symbols } from "../Symbols";
import { Compared } from "../Verdict";
import { usePanels, useShown } from "../use-panels";

const USUAL_SLIDERS = 2;
const USUAL_FIGURES = 2;
const NONE = { value: "none", label: "No second plot" };

const flattened = (controls: Control[]): Control[] =>
  controls.flatMap((control) => [{ ...control, children: [] }, ...flattened(control.children)]);

/** Those that the step names; otherwise the first picker, and the first sliders. */
export function fewControls({ controls, viewControls }: Form, paths?: string[]): Control[] {
  // A switch can share its path with the slider that it reveals, which then stands for both.
  const all = flattened([...controls, ...viewControls]).filter(
    ({ path }, k, list) => list[k + 1]?.path !== path,
  );
  if (paths) return all.filter(({ path }) => paths.includes(path));
  const sliders = all
    .filter(({ widget }) => !widget.group && ["number", "integer"].includes(widget.type))
    // The study's own sliders, such as the step, come before those of an entry.
    .toSorted((a, b) => Number(a.path.includes(".")) - Number(b.path.includes(".")))
    .slice(0, USUAL_SLIDERS);
  return all.filter((control, k) => k === 0 || sliders.includes(control));
}

export function Readings({ names, inWords }: { names?: string[]; inWords: boolean }) {
  const report = useStore((state) => state.report);
  if (!report) return null;
  const shown = names
    ? report.readouts.filter(({ name }) => names.includes(name))
    : report.readouts
        .filter(({ minor, values }) => !minor && typeof values[0] === "number")
        .slice(0, USUAL_FIGURES);
  return (
    <>
      {inWords && <p className="words">{report.words}</p>}
      {report.warnings.map((notice, i) => (
        <Message key={i} notice={notice} level="warning" />
      ))}
      <Compared labels={report.labels} />
      <div>
        {shown.map((readout) => (
          <Figure key={readout.name} {...readout} />
        ))}
      </div>
    </>
  );
}

/** The explorer on a projector: the main plot, a second one, and a few controls and figures. */
export function Stage() {
  const form = useStore((state) => state.form);
  const { view, show } = useShown();
  const { large, linked, sweep } = usePanels();
  const [shown, setShown] = useState<"controls" | "symbols">();
  const toggle = (which: typeof shown) => setShown(shown === which ? undefined : which);
  const [picked, setPicked] = useState<{ id: string; view: typeof view }>();
  const small = [...(sweep ? [sweep] : []), ...large.slice(1), ...linked];
  // In a study with two main plots, the second one is as large as the first.
  const isPaired = large.length > 1;
  const wanted = picked && picked.view === view ? picked.id : show.panel;
  const companion =
    wanted === NONE.value ? undefined : (small.find(({ id }) => id === wanted) ?? small[0]);
  return (
    <div className="stage" data-outdated={useOutdated()} data-paired={isPaired}>
      <div className="lead">
        <div className="overlays">
          <Overlay />
        </div>
        {[...large.slice(0, 1), ...(isPaired && companion ? [companion] : [])].map((panel) => (
          <PanelView key={panel.id} panel={panel} main />
        ))}
      </div>
      <div className="wing">
        <JobStatus name="sweep" />
        {companion && !isPaired && !shown && <PanelView key={companion.id} panel={companion} />}
        {shown === "symbols" ? (
          <aside className="controls few" aria-label="Symbols" tabIndex={0}>
            <Symbols open />
          </aside>
        ) : shown ? (
          <Controls />
        ) : (
          <aside className="controls few" aria-label="Controls" tabIndex={0}>
            {form &&
              fewControls(form, show.controls).map((control) => (
                <ControlView key={control.path} control={control} />
              ))}
            <Readings names={show.figures} inWords={!view} />
          </aside>
        )}
        <div className="options">
          {small.length > 0 && (isPaired || !shown) && (
            <Picker
              label="Second plot"
              options={[...small.map(({ id, title }) => ({ value: id, label: title })), NONE]}
              value={companion?.id ?? NONE.value}
              onPick={(id) => setPicked({ id: String(id), view })}
            />
          )}
          <button
            type="button"
            aria-pressed={shown === "symbols"}
            onClick={() => toggle("symbols")}
          >
            Symbols
          </button>
          <button
            type="button"
            aria-pressed={shown === "controls"}
            onClick={() => toggle("controls")}
          >
            All controls
          </button>
        </div>
      </div>
    </div>
  );
}
