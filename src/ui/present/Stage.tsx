import { useState } from "react";
import { Controls } from "../controls/Controls";
import { Picker } from "../controls/inputs/Picker";
import { Lead } from "../Explorer";
import { JobStatus } from "../results/JobStatus";
import { PanelView } from "../results/PanelView";
import "../styles/present.css";
import { Symbols } from "../results/Symbols";
import { usePanels, useShown } from "../results/use-panels";
import { FewControls } from "./FewControls";

const NONE = { value: "none", label: "No second plot" };

/** The explorer on a projector: the main plot, a second one, and a few controls and figures. */
export function Stage() {
  const { view, show } = useShown();
  const { large, linked, sweepPlots } = usePanels();
  const [shown, setShown] = useState<"controls" | "symbols">();
  const toggle = (which: typeof shown, label: string) => (
    <button
      type="button"
      aria-pressed={shown === which}
      onClick={() => setShown(shown === which ? undefined : which)}
    >
      {label}
    </button>
  );
  const [picked, setPicked] = useState<{ id: string; view: typeof view }>();
  const small = [...sweepPlots, ...large.slice(1), ...linked];
  // In a study with two main plots, the second one is as large as the first.
  const isPaired = large.length > 1;
  const wanted = picked && picked.view === view ? picked.id : show.panel;
  const companion =
    wanted === NONE.value ? undefined : (small.find(({ id }) => id === wanted) ?? small[0]);
  return (
    <div className="stage" data-paired={isPaired}>
      <Lead panels={[...large.slice(0, 1), ...(isPaired && companion ? [companion] : [])]} />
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
          <FewControls />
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
          {toggle("symbols", "Symbols")}
          {toggle("controls", "All controls")}
        </div>
      </div>
    </div>
  );
}
