import type { DrawnPanel } from "../studies/scene";
import { Legend } from "./plot/Legend";
import { Plane } from "./plot/Plane";
import { TableView } from "./TableView";

export function PanelView({ panel, main = false }: { panel: DrawnPanel; main?: boolean }) {
  const isWide = panel.kind === "table" || panel.wide;
  return (
    <figure
      className={`panel ${panel.kind}${main ? " main" : ""}${isWide ? " wide" : ""}`}
      data-panel={panel.id}
    >
      <div className="heading">
        <h2>{panel.title}</h2>
        {panel.kind === "plot" && <Legend layers={panel.layers} fields={panel.fields} />}
      </div>
      {panel.kind === "plot" ? <Plane plot={panel} main={main} /> : <TableView table={panel} />}
      <figcaption>{panel.readout}</figcaption>
    </figure>
  );
}
