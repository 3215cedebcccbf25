import { memo, useCallback } from "react";
import { isSameJson } from "../../core/json";
import type { DrawnPanel } from "../../studies/framework/picture/scene";
import { viewsOf } from "../controls/ControlView";
import { ExportButton } from "../export/ExportButton";
import { Legend } from "../plot/Legend";
import { Player } from "../plot/Player";
import { useAdjusted } from "../plot/use-tools";
import { lazily } from "../common/lazily";
import { Prose } from "../common/Prose";
import { useStore } from "../state/store";
import { scheduler } from "../state/workers";
import { useIsDimmed } from "./use-dimming";

const TableView = lazily(async () => (await import("./TableView")).TableView);
const CodeView = lazily(async () => (await import("./CodeView")).CodeView);
const ShowSwitch = lazily(async () => (await import("../controls/sweep/ShowSwitch")).ShowSwitch);

function Body({ panel, main }: { panel: DrawnPanel; main: boolean }) {
  if (panel.kind === "table")
    return panel.isCode ? <CodeView table={panel} /> : <TableView table={panel} />;
  return <Player plot={panel} main={main} />;
}

/** Every picture brings its own copy of the paths, and need not render the controls again. */
const PlotControls = memo(function PlotControls({ paths }: { paths: string[] }) {
  const all = useStore((state) => state.form?.viewControls) ?? [];
  const controls = all.filter(({ path }) => paths.includes(path));
  return controls.length > 0 && <div className="plot-controls">{viewsOf(controls)}</div>;
}, isSameJson);

function watchWhetherSeen(element: HTMLElement, id: string) {
  const note = (isSeen: boolean) => void scheduler.outOfView[isSeen ? "delete" : "add"](id);
  const observer = new IntersectionObserver((entries) => note(entries.at(-1)!.isIntersecting));
  observer.observe(element);
  return () => (observer.disconnect(), note(true));
}

interface Props {
  panel: DrawnPanel;
  main?: boolean;
  wide?: boolean;
}

function Figure({ panel, main = false, wide = false }: Props) {
  const isStale = useIsDimmed(panel.id);
  const { shown, hidden, press } = useAdjusted(panel);
  const watch = useCallback(
    (element: HTMLElement) => watchWhetherSeen(element, panel.id),
    [panel.id],
  );
  return (
    <figure
      ref={watch}
      className={`panel ${panel.kind}${main ? " main" : ""}${wide ? " wide" : ""}`}
      data-panel={panel.id}
      data-shown-as={panel.shownAs}
      data-stale={isStale}
    >
      <div className="heading">
        <h2>{panel.title}</h2>
        {panel.shownAs && panel.id === "sweep" && <ShowSwitch panel={panel} />}
        {panel.kind === "plot" && <Legend plot={panel} hidden={hidden} onPress={press} />}
        {panel.kind === "plot" && panel.controls && <PlotControls paths={panel.controls} />}
        {!("stripped" in panel) && <ExportButton panel={panel} />}
      </div>
      <Body panel={shown} main={main} />
      <figcaption tabIndex={main ? 0 : undefined}>
        {shown.kind === "plot" && shown.remark && <b>{shown.remark} </b>}
        <Prose text={shown.readout} />
      </figcaption>
    </figure>
  );
}

const looksAlike = (a: DrawnPanel, b: DrawnPanel) =>
  a === b || (!!a.digest && a.digest === b.digest);

export const PanelView = memo(
  Figure,
  (before, after) => before.wide === after.wide && looksAlike(before.panel, after.panel),
);
