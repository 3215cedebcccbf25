import { isObject, type Json } from "../../../core/json";
import type { Control, Option, Widget } from "../../../core/params";
import { Picker } from "../inputs/Picker";

type Choice = Control & { widget: Extract<Widget, { type: "entry" | "choice" }> };

export const isChoice = (control: Control): control is Choice =>
  ["entry", "choice"].includes(control.widget.type);

const idOf = (value: Json) => (isObject(value) ? value.id : value);

/** An entry takes along the settings that a pick of it would keep. */
function valueOf({ widget }: Choice, id: Option["value"]): Json {
  const spec = widget.type === "entry" ? widget.specs[id] : undefined;
  return spec && (Object.keys(spec).length > 1 || spec.id !== id) ? spec : id;
}

const usable = ({ widget }: Choice) => widget.options.filter((one) => !one.obstacle && !one.study);

/** The one that is chosen, and the next of its group. */
export function firstChoices(choice: Choice): Json[] {
  const { widget, value } = choice;
  const own = widget.options.find(
    (one) => one.value === (widget.type === "entry" ? widget.selected : value),
  );
  const others = usable(choice).filter((one) => one !== own);
  const next = others.find(({ group }) => group === own?.group) ?? others[0];
  return [own, next].flatMap((one) => (one ? [valueOf(choice, one.value)] : []));
}

interface Props {
  choice: Choice;
  values: Json[];
  onChange(values: Json[]): void;
}

/** The values of a swept key that is no number, such as the splitting. */
export function ChoiceFields({ choice, values, onChange }: Props) {
  const { label, options } = choice.widget;
  const nameOf = (value: Json) =>
    options.find((one) => one.value === idOf(value))?.label ??
    (typeof value === "string" ? value : "Your own");
  const rest = usable(choice).filter((one) => !values.map(idOf).includes(one.value));
  return (
    <div className="row choices">
      {values.map((value, k) => (
        <button
          key={k}
          type="button"
          aria-label={`Remove ${nameOf(value)} from the sweep`}
          disabled={values.length === 1}
          onClick={() => onChange(values.toSpliced(k, 1))}
        >
          {nameOf(value)} ×
        </button>
      ))}
      {rest.length > 0 && (
        <Picker
          label={`Add to the sweep over ${label}`}
          options={rest}
          value={null}
          onPick={(id) => onChange([...values, valueOf(choice, id)])}
        />
      )}
    </div>
  );
}
