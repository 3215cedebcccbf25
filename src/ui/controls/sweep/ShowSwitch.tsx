import type { DrawnPanel } from "../../../studies/framework/picture/scene";
import { editAll } from "../../state/actions";

const WAYS = { map: "Map", curves: "Curves" };

/** A sweep of two keys has both pictures ready. A zoom of one would not suit the other. */
export function ShowSwitch({ panel }: { panel: DrawnPanel }) {
  const show = (way: string) =>
    editAll({
      "sweep.show": way,
      "view.windows.sweep": undefined,
    });
  return (
    <span className="switch" role="group" aria-label="Show the sweep as">
      {Object.entries(WAYS).map(([way, label]) => (
        <button
          key={way}
          type="button"
          aria-pressed={way === panel.shownAs}
          onClick={() => way !== panel.shownAs && show(way)}
        >
          {label}
        </button>
      ))}
    </span>
  );
}
