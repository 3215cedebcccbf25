import { useState, type CSSProperties } from "react";
import { controlsToShow, linesOf, mentions } from "../../gallery/lessons/shown";
import { Explorer, Lead } from "../Explorer";
import { FewControls } from "../present/FewControls";
import { JobStatus } from "../results/JobStatus";
import { PanelView } from "../results/PanelView";
import { useIsDimmed } from "../results/use-dimming";
import { usePanels, useShown } from "../results/use-panels";
import { useStore } from "../state/store";
import "../styles/phone-step.css";

/** A lesson's step on one screen of a phone: under its words, its plots, controls and figures. */
export function PhoneStep() {
  const form = useStore((state) => state.form);
  const { view, show } = useShown();
  const { large, linked, sweep, sweepPlots } = usePanels();
  const isCurrent = !useIsDimmed();
  const [expanded, setExpanded] = useState<typeof view>();
  if (view && expanded === view) return <Explorer />;

  const others = [...sweepPlots, ...large.slice(1), ...linked];
  const named = show.panel
    ? others.find(({ id }) => id === show.panel)
    : others.find(({ id, title }) => [id, title].some((name) => mentions(view?.try ?? "", name)));
  const second = named ?? (show.panel ? undefined : (sweep ?? large[1]));
  const controls = form ? controlsToShow(form, { show, try: view?.try }) : [];
  // Room is set aside from the step alone, so that nothing that a drag brings can move a plot.
  const lines = controls.reduce((sum, one) => sum + linesOf(one), show.figures?.length ?? 2);
  return (
    <div className="phone-step" style={{ "--lines": lines } as CSSProperties}>
      <Lead panels={large.slice(0, 1)}>
        <JobStatus name="sweep" />
      </Lead>
      {second && <PanelView key={second.id} panel={second} />}
      {!second && show.panel && show.panel !== "none" && (
        // Its place is kept, since a slider can take a plot away and bring it back.
        <p className="panel note absent">{isCurrent && "The second plot does not apply here."}</p>
      )}
      <FewControls />
      <button type="button" className="quiet" onClick={() => setExpanded(view)}>
        More<span className="unseen"> controls, plots and figures</span>
      </button>
    </div>
  );
}
