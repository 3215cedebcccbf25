import { memo } from "react";
import { getPath, type Json } from "../../core/json";
import type { Readout } from "../../studies/framework/report";
import { textAmong } from "../../studies/framework/data/figure-text";
import { THEMES, toneColour } from "../../drawing/colours";
import { useStore } from "../state/store";
import { useTheme } from "../state/theme";
import { Tex } from "../common/Tex";

/** Values that are together this long get a line each. */
const LONG_TEXT = 26;

export function Figure(props: Readout & { isMarked?: boolean }) {
  const { name, label, tex, unit, typeset, wording, definition, values, isMarked } = props;
  const colours = THEMES[useTheme()];
  const text = (value: Json) =>
    wording?.[String(value)] ??
    textAmong(value, values, isMarked ? 7 : 4) + (typeof value === "number" ? (unit ?? "") : "");
  const isLong =
    typeset ||
    values.some((value) =>
      text(value)
        .split("\n")
        .some((line) => line.length * values.length > LONG_TEXT),
    );
  const data = {
    "data-figure": name,
    "data-value": typeof values[0] === "string" ? values[0] : JSON.stringify(values[0]),
  };
  return (
    <details
      className="figure"
      data-long={isLong}
      data-marked={isMarked}
      data-columns={values.length}
      hidden={values.every((value) => value === null)}
    >
      <summary>
        <span className="name">
          {label} {tex && <Tex tex={tex} />}
        </span>
        <span className="values">
          {values.map((value, i) => (
            <b
              key={i}
              {...(i === 0 && data)}
              style={values.length > 1 ? { color: toneColour(i, colours) } : undefined}
            >
              {typeset && typeof value === "string" ? <Tex tex={value} /> : text(value)}
            </b>
          ))}
        </span>
      </summary>
      <p>{definition}</p>
    </details>
  );
}

/** The part of a figure that a path such as "matrices.B.2.0" names. Places are shown from 1. */
function partOf(readout: Readout, path: string): Readout {
  const keys = path.split(".").slice(1);
  if (keys.length === 0) return readout;
  const place = keys.map((key) => (/^\d+$/.test(key) ? Number(key) + 1 : key)).join(", ");
  const values = readout.values.map((value) => getPath({ [readout.name]: value }, path) ?? null);
  return { ...readout, name: path, label: `${readout.label} (${place})`, tex: undefined, values };
}

/**
 * The figures, each with its definition a press away, and a column for each compared config.
 * Those that the config names come first, marked.
 */
export const Figures = memo(function Figures({ readouts }: { readouts: Readout[] }) {
  const named = useStore((state) => state.report?.config.figures) ?? [];
  const marked = [...new Set(named)].flatMap((path) =>
    readouts.filter(({ name }) => name === path.split(".")[0]).map((one) => partOf(one, path)),
  );
  const others = readouts.filter(({ name, data }) => !data && !named.includes(name));
  const listed = (minor: boolean) =>
    others
      .filter((readout) => !!readout.minor === minor)
      .map((readout) => <Figure key={readout.name} {...readout} />);
  const hasMinor = others.some(
    ({ minor, values }) => minor && values.some((value) => value !== null),
  );
  return (
    <div className="figures">
      {marked.map((readout) => (
        <Figure key={readout.name} {...readout} isMarked />
      ))}
      {listed(false)}
      <details className="more" hidden={!hasMinor}>
        <summary>More figures</summary>
        {listed(true)}
      </details>
    </div>
  );
});
