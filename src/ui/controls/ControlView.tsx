import { useId } from "react";
import { getPath, type Json } from "../../core/json";
import type { Control, Point } from "../../core/params";
import { choose, edit } from "../state/actions";
import { useStore } from "../state/store";
import { Label } from "./Label";
import { NumberField } from "./NumberField";
import { Picker } from "./Picker";
import { Slider } from "./Slider";

/** The control for one parameter, from its description alone. */
export function ControlView({ control }: { control: Control }) {
  const { path, widget, children } = control;
  const id = useId();
  // The draft is ahead of the form while a slider moves.
  const value: Json = useStore((state) => getPath(state.draft, path)) ?? control.value;
  switch (widget.type) {
    case "entry":
      return (
        <>
          <div className="control entry">
            <Label htmlFor={id} {...widget} />
            <Picker
              id={id}
              options={widget.options}
              value={widget.selected}
              onPick={(picked) => choose({ [path]: widget.specs[picked] })}
            />
          </div>
          {children.map((child) => (
            <ControlView key={child.path} control={child} />
          ))}
        </>
      );
    case "number":
    case "integer":
      return <Slider path={path} widget={widget} value={value} />;
    case "choice":
      return (
        <div className="control row">
          <Label htmlFor={id} {...widget} />
          <Picker
            id={id}
            options={widget.options}
            value={value}
            onPick={(picked) => edit(path, picked)}
          />
        </div>
      );
    case "boolean":
      return (
        <div className="control row">
          <Label htmlFor={id} {...widget} />
          <input
            id={id}
            type="checkbox"
            checked={value === true}
            onChange={(event) => edit(path, event.target.checked)}
          />
        </div>
      );
    case "points":
      return widget.names.map((name, k) => {
        const point = (part: number) => getPath(value, `${k}.${part}`) ?? 0;
        const move = (part: number, to: Json) =>
          edit(
            path,
            widget.names.map(
              (_, m) =>
                [0, 1].map((p) =>
                  m === k && p === part ? to : (getPath(value, `${m}.${p}`) ?? 0),
                ) as Point,
            ),
            true,
          );
        return (
          <div className="control row point" key={name} title={widget.help}>
            <span>
              {widget.label} <i>{name}</i>
            </span>
            <NumberField aria-label={`Re ${name}`} value={point(0)} onEnter={(to) => move(0, to)} />
            +
            <NumberField aria-label={`Im ${name}`} value={point(1)} onEnter={(to) => move(1, to)} />
            <i>i</i>
          </div>
        );
      });
    default:
      return null;
  }
}
