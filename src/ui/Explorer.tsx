import { Controls } from "./controls/Controls";
import { JobStatus } from "./JobStatus";
import { Message } from "./Message";
import { PanelView } from "./PanelView";
import { useStore } from "./state/store";
import { Verdict } from "./Verdict";

/** Whether the picture and the figures on screen belong to an earlier config. */
const useOutdated = () =>
  useStore(({ refusal, jobs }) => !!refusal || (!!jobs.main && jobs.main.phase !== "running"));

function Panels() {
  const [main, ...rest] = useStore((state) => state.panels);
  const sweep = useStore((state) => state.sweep);
  const refusal = useStore((state) => state.refusal);
  return (
    <div className="panels">
      <div className="lead">
        <div className="overlays">
          {refusal && <Message notice={refusal} level="error" />}
          {!refusal && <JobStatus name="main" />}
        </div>
        {main && <PanelView key={main.id} panel={main} main />}
      </div>
      <div className="linked">
        <JobStatus name="sweep" />
        {sweep && <PanelView panel={sweep.panel} />}
        {rest.map((panel) => (
          <PanelView key={panel.id} panel={panel} />
        ))}
      </div>
    </div>
  );
}

export function Explorer() {
  return (
    <div className="explorer" data-outdated={useOutdated()}>
      <Controls />
      <Panels />
      <Verdict />
    </div>
  );
}
