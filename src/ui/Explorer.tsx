import type { ReactNode } from "react";
import { getPath } from "../core/json";
import type { DrawnPanel } from "../studies/framework/picture/scene";
import { Controls } from "./controls/Controls";
import { JobStatus } from "./results/JobStatus";
import { Icon } from "./common/Icon";
import { useIsPhone } from "./common/use-is-phone";
import { Message } from "./common/Message";
import { PanelView } from "./results/PanelView";
import { choose, enterStudy } from "./state/actions";
import { showTable } from "./state/own-method";
import { useStore } from "./state/store";
import { useIsDimmed } from "./results/use-dimming";
import { usePanels } from "./results/use-panels";
import { Verdict } from "./results/Verdict";
import { CoarsePicture } from "./results/Waiting";

function Overlay() {
  const refusal = useStore((state) => state.refusal);
  const text = useStore(({ draft }) => getPath(draft, "method.text"));
  if (!refusal) return <JobStatus name="main" />;
  const { elsewhere, repair } = refusal;
  return (
    <Message notice={refusal} level="error">
      {repair && (
        <button type="button" className="primary" onClick={() => choose(repair.changes)}>
          {repair.label}
        </button>
      )}
      {typeof text === "string" && refusal.message.includes('"pick"') && (
        <button type="button" className="primary" onClick={() => showTable(text)}>
          Show them all
        </button>
      )}
      {elsewhere && (
        <button type="button" className="primary" onClick={() => enterStudy(elsewhere.id)}>
          Open in {elsewhere.name}
        </button>
      )}
    </Message>
  );
}

/** Which panels take a whole row: the wide ones, and any that would be left without a neighbour. */
function wholeRows(panels: DrawnPanel[]): boolean[] {
  const isWide = (panel?: DrawnPanel) => !panel || panel.kind === "table" || !!panel.wide;
  let startsRow = true;
  return panels.map((panel, k) => {
    const isWhole = isWide(panel) || (startsRow && isWide(panels[k + 1]));
    startsRow = isWhole || !startsRow;
    return isWhole;
  });
}

/** The main plots, under what keeps them from being current: a refusal, or a job. */
export function Lead({ panels, children }: { panels: DrawnPanel[]; children?: ReactNode }) {
  return (
    <div className="lead">
      <div className="overlays">
        <Overlay />
        {children}
      </div>
      {panels.map((panel) => (
        <PanelView key={panel.id} panel={panel} main />
      ))}
      {panels.length === 0 && <CoarsePicture />}
    </div>
  );
}

function Panels() {
  const { large, linked, sweep, ofSweep } = usePanels();
  const wide = wholeRows(linked);
  return (
    <div className="panels">
      <Lead panels={large} />
      <div className="linked">
        <JobStatus name="sweep" />
        {sweep && <PanelView panel={sweep} wide />}
        {ofSweep.map((panel) => (
          <PanelView key={panel.id} panel={panel} wide />
        ))}
        {linked.map((panel, k) => (
          <PanelView key={panel.id} panel={panel} wide={wide[k]} />
        ))}
      </div>
    </div>
  );
}

/** On a phone the verdict is below all the controls, so its first lines come under the main plot. */
function VerdictInBrief() {
  const words = useStore((state) => state.report?.words);
  const isStale = useIsDimmed();
  if (!useIsPhone()) return null;
  return (
    <button
      type="button"
      className="brief"
      data-stale={isStale}
      onClick={() => document.querySelector(".verdict")!.scrollIntoView()}
    >
      <span>{words}</span>
      <i className="unseen">Go to the verdict</i>
      <Icon name="down" />
    </button>
  );
}

export const Explorer = () => (
  <div className="explorer">
    <VerdictInBrief />
    <Controls />
    <Panels />
    <Verdict />
  </div>
);
