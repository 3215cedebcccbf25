import { useId } from "react";
import { type Json } from "../../core/json";
import { allControls, type Control } from "../../core/params";
import { valueAt } from "../../core/text-constants";
import { lazily } from "../common/lazily";
import { edit } from "../state/actions";
import { useStore } from "../state/store";
import { isGrid } from "./grids";
import { Label } from "./inputs/Label";
import { Picker } from "./inputs/Picker";
import { PointFields } from "./PointFields";
import { EntryPicker } from "./search/EntryPicker";
import { Slider } from "./slider/Slider";
import { Switch } from "./Switch";
import { TextControl } from "./TextControl";

const CoefficientGrid = lazily(async () => (await import("./CoefficientGrid")).CoefficientGrid);
const GridSize = lazily(async () => (await import("./CoefficientGrid")).GridSize);
const Roles = lazily(async () => (await import("./Roles")).Roles);
const MatrixControl = lazily(async () => (await import("../files/MatrixControl")).MatrixControl);

export const viewsOf = (controls: Control[]) =>
  controls.map((control) => <ControlView key={control.path} control={control} />);

export const inGroup = (controls: Control[], group?: string) =>
  controls.filter(({ widget }) => widget.group === group);

export const groupsOf = (controls: Control[]) => [
  ...new Set(controls.flatMap(({ widget }) => widget.group ?? [])),
];

/** An entry's parameters. Those of a group are folded away. */
export function Parameters({ controls }: { controls: Control[] }) {
  return (
    <>
      {viewsOf(inGroup(controls))}
      {groupsOf(controls).map((group) => (
        <details key={group} className="parameters">
          <summary>{group}</summary>
          {viewsOf(inGroup(controls, group))}
        </details>
      ))}
    </>
  );
}

/** These only hold other controls, and a move of one of those need not render them all. */
const HOLDERS = ["entry", "switch", "roles", "data"];

/** The control for one parameter, from its description alone. */
export function ControlView({ control }: { control: Control }) {
  const { path, widget, children } = control;
  const id = useId();
  // The draft is ahead of the form while a slider moves.
  const drafted = useStore(({ draft }) =>
    HOLDERS.includes(widget.type) ? null : valueAt(draft, path),
  );
  const value: Json = drafted ?? control.value;
  const change = (to: Json) => edit(path, to);
  switch (widget.type) {
    case "entry":
      return (
        <>
          <EntryPicker path={path} widget={widget} />
          <Parameters controls={children} />
          {allControls(children).some(isGrid) && <GridSize controls={children} />}
        </>
      );
    case "number":
    case "integer":
      return <Slider path={path} widget={widget} value={value} />;
    case "choice":
    case "boolean":
      return (
        <div className="control row">
          <Label htmlFor={id} {...widget} />
          {widget.type === "choice" ? (
            <Picker id={id} options={widget.options} value={value} onPick={change} />
          ) : (
            <input id={id} type="checkbox" checked={!!value} onChange={() => change(!value)} />
          )}
        </div>
      );
    case "switch":
      return (
        <>
          <Switch widget={widget} />
          <Parameters controls={children} />
        </>
      );
    case "points":
      return <PointFields path={path} widget={widget} value={value} />;
    case "text": {
      const Box = widget.takesMatrixFile ? MatrixControl : TextControl;
      return <Box path={path} widget={widget} value={typeof value === "string" ? value : ""} />;
    }
    case "matrix":
    case "vector":
      return <CoefficientGrid path={path} widget={widget} value={value} />;
    case "roles":
      return children.length > 0 ? <Roles control={control} /> : null;
    case "data":
      return (
        <>
          {children.some((child) => child.widget.type === "matrix") && <h3>{widget.label}</h3>}
          <Parameters controls={children} />
        </>
      );
  }
}
