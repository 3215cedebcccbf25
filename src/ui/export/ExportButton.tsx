import { useId, useState } from "react";
import type { DrawnPanel } from "../../studies/scene";
import { Icon } from "../Icon";
import { lazily } from "../lazily";

const ExportMenu = lazily(async () => (await import("./ExportMenu")).ExportMenu);

/** Opens the ways to take a panel away; without a panel, the figures. */
export function ExportButton({ panel }: { panel?: DrawnPanel }) {
  const id = useId();
  const [isOpen, setOpen] = useState(false);
  const label = panel && `Export: ${panel.title}`;
  return (
    <div className="export">
      <button type="button" className="plain" popoverTarget={id} aria-label={label} title={label}>
        <Icon name="download" />
        {!panel && " Export the figures"}
      </button>
      <div id={id} popover="auto" onToggle={({ newState }) => setOpen(newState === "open")}>
        {isOpen && <ExportMenu panel={panel} />}
      </div>
    </div>
  );
}
