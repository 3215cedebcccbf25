import { useState } from "react";
import type { Json, JsonObject } from "../../../core/json";
import { NumberField } from "../inputs/NumberField";
import { rangeOf } from "./swept-range";

interface Props {
  /** What a screen reader says before each field's name. */
  name: string;
  values: Json | undefined;
  takesWhole: boolean;
  onChange(range: JsonObject): void;
}

/** The ends, the number and the spacing of a swept key's values. */
export function RangeFields({ name, values, takesWhole, onChange }: Props) {
  // A checked config holds a list. Halfway through typing "20", two points would have lost their spacing.
  const [entered, setEntered] = useState<JsonObject>();
  const read = rangeOf(values, takesWhole);
  if (!read) {
    const texts = [values]
      .flat()
      .map((one) => (typeof one === "string" ? one : JSON.stringify(one)));
    return <p className="note">{texts.join(", ").slice(0, 200)}</p>;
  }
  const countOf = ({ from, to, count }: JsonObject) =>
    count ?? Math.abs(Number(to) - Number(from)) + 1;
  const isEntered =
    entered?.from === read.from &&
    entered?.to === read.to &&
    !!entered &&
    countOf(entered) === countOf(read);
  const range = isEntered && Number(countOf(read)) <= 2 ? entered : read;
  const count = countOf(range);
  function change(changes: JsonObject) {
    const next = { ...range, ...changes };
    setEntered(next);
    onChange(next);
  }
  const field = (key: string, label: string, value = range[key]) => (
    <NumberField
      aria-label={`${name} ${label}`}
      value={Number.isNaN(value) ? null : (value ?? null)}
      onEnter={(typed) => change({ [key]: typed })}
    />
  );
  return (
    <>
      <div className="row">
        from {field("from", "from")} to {field("to", "to")}
      </div>
      <div className="row">
        points {field("count", "points", count)}
        <label>
          <input
            type="checkbox"
            aria-label={`${name} logarithmic`}
            checked={!!range.log}
            onChange={({ target }) => change({ count, log: target.checked })}
          />
          logarithmic
        </label>
      </div>
    </>
  );
}
