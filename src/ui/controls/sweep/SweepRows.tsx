import { Fragment } from "react";
import { getPath, isObject, type Json, type JsonObject } from "../../../core/json";
import { LIMITS } from "../../../core/limits";
import { allControls, type Control, type Option } from "../../../core/params";
import { clamp } from "../../../math/clamp";
import { isOfSweep } from "../../../studies/framework/picture/showing";
import type { Readout } from "../../../studies/framework/report";
import { editAll } from "../../state/actions";
import { useStore } from "../../state/store";
import "../../styles/sweep.css";
import { Picker } from "../inputs/Picker";
import { ChoiceFields, firstChoices, isChoice } from "./ChoiceFields";
import { RangeFields } from "./RangeFields";
import { firstRange, rangeOf, type Slider } from "./swept-range";

/** Of a key that takes any number. A map has fewer, so that a quick one starts unasked. */
const POINTS = { usual: 25, map: 19, runs: 9 };

const canBeDrawn = (value: Json | undefined) =>
  ["number", "boolean"].includes(typeof value) || value === "inf";

/** The numbers and verdicts among the figures, and the numbers within such figures as `counters`. */
function figureOptions(readouts: Readout[], chosen: Json[]): Option[] {
  const options = readouts.flatMap(({ name, label, values }) => {
    if (values.some(canBeDrawn) || chosen.includes(name)) return { value: name, label };
    const parts = isObject(values[0]) ? Object.keys(values[0]) : [];
    return parts
      .filter((part) => canBeDrawn(getPath(values[0], part)))
      .map((part) => ({ value: `${name}.${part}`, label: `${label} (${part})` }));
  });
  const others = chosen.filter((name) => !options.some(({ value }) => value === name));
  return [...options, ...others.map((name) => ({ value: String(name), label: String(name) }))];
}

const Remove = ({ what, onClick }: { what: string; onClick(): void }) => (
  <button type="button" aria-label={`Remove ${what}`} onClick={onClick}>
    ×
  </button>
);

const axisOver = ({ path, widget }: Slider, count = POINTS.usual): [string, Json] => [
  path,
  firstRange(widget, count),
];

/** The sweep to begin with. */
export function firstSweep(keys: Slider[], readouts: Readout[]): JsonObject {
  const numbers = readouts.filter(({ values }) => typeof values[0] === "number");
  const constant = keys.find(({ widget }) => widget.isInText);
  const asked = constant && numbers.find(({ name }) => ["dtSafe", "error"].includes(name));
  const names = keys.filter(({ path }) => path.startsWith("method.values.")).slice(0, 2);
  const over = (...sliders: Slider[]) =>
    Object.fromEntries(sliders.map((key) => axisOver(key, sliders[1] && POINTS.map)));
  // Whoever typed a problem most likely asks what its constants do to the step or the error.
  if (asked) return { over: over(constant), figures: [asked.name] };
  // And whoever typed a family with two free names, where it is stable.
  if (names.length > 1 && readouts.some(({ name }) => name === "lStable"))
    return { over: over(names[1], names[0]), figures: ["aStable", "lStable"] };
  return { over: over(keys[0]), figures: [(numbers[1] ?? numbers[0]).name] };
}

/** The figures and the keys of a sweep. `keys` are the sliders among the `controls`. */
export function SweepRows({
  sweep,
  keys,
  controls,
}: {
  sweep: JsonObject;
  keys: Slider[];
  controls: Control[];
}) {
  const windows = useStore((state) => getPath(state.draft, "view.windows"));
  const readouts = useStore((state) => state.report?.readouts) ?? [];
  const solves = useStore((state) => state.work?.solves);
  const chosen = [getPath(sweep, "figures") ?? []].flat();
  const figures = figureOptions(readouts, chosen);
  const choices = allControls(controls).filter(isChoice);
  const choiceAt = (path: string) => choices.find((choice) => choice.path === path);
  const widgetOf = (path: string) => keys.find((key) => key.path === path)?.widget;

  /** A zoom would not suit other axes. */
  function change(changes: JsonObject) {
    const zoomed = Object.keys(windows ?? {}).filter(isOfSweep);
    editAll({
      ...Object.fromEntries(zoomed.map((id) => [`view.windows.${id}`, undefined])),
      ...changes,
    });
  }
  // The last key of the config runs across, and is the first that one chooses.
  const axes = Object.entries(isObject(sweep.over) ? sweep.over : {}).toReversed() as [
    string,
    Json,
  ][];
  const setAxes = (next: typeof axes) =>
    change({
      "sweep.over": Object.fromEntries(next.toReversed()),
      ...(next.length < 2 && { "sweep.show": undefined }),
    });
  const setFigures = (next: Json[]) => change({ "sweep.figures": next });
  const freeKeys = keys.filter(({ path }) => axes.every(([key]) => !key.split(",").includes(path)));
  const sideOfMap = solves ? POINTS.runs : POINTS.map;

  function addKey() {
    const [[path, values]] = axes;
    const family = path.slice(0, path.lastIndexOf(".") + 1);
    const next = freeKeys.find((key) => key.path.startsWith(family)) ?? freeKeys[0];
    const range = rangeOf(values, widgetOf(path)?.type === "integer");
    // The number of points that a curve began with is too many for the side of a map.
    const first = range?.count === POINTS.usual ? { ...range, count: sideOfMap } : values;
    const room = Math.floor(LIMITS.sweptPoints / [values].flat().length);
    setAxes([[path, first], axisOver(next, clamp(room, 2, sideOfMap))]);
  }
  function pickKey(k: number, path: string) {
    const isTaken = axes[1 - k]?.[0] === path;
    if (isTaken) return setAxes(axes.toReversed());
    const [choice, slider] = [choiceAt(path), keys.find((key) => key.path === path)!];
    setAxes(
      axes.with(k, choice ? [path, firstChoices(choice)] : axisOver(slider, axes[1] && sideOfMap)),
    );
  }
  const last = figures.findIndex(({ value }) => value === chosen.at(-1));
  const nextFigure = [...figures.slice(last), ...figures].find(
    ({ value }) => !chosen.includes(value),
  );
  const keyOptions = (path: string): Option[] => [
    ...[...keys, ...choices].map((key) => ({
      value: key.path,
      label: key.widget.label,
      group: controls.find((top) => key.path.startsWith(`${top.path}.`))?.widget.label,
    })),
    ...((widgetOf(path) ?? choiceAt(path))
      ? []
      : [{ value: path, label: path.replace(/\.id$/, "") }]),
  ];

  return (
    <div className="sweep-rows" role="group" aria-label="Sweep">
      {(chosen.length > 0 ? chosen : [null]).map((name, k) => (
        <Fragment key={k}>
          <span>{k === 0 ? "Plot" : "and"}</span>
          <Picker
            label={k === 0 ? "Figure to sweep" : `Figure ${k + 1} to sweep`}
            options={figures.filter(({ value }) => value === name || !chosen.includes(value))}
            value={name}
            onPick={(picked) => setFigures(chosen.toSpliced(k, 1, picked))}
          />
          {k === 0 ? (
            <Remove what="the sweep" onClick={() => change({ sweep: undefined })} />
          ) : (
            <Remove what={`figure ${k + 1}`} onClick={() => setFigures(chosen.toSpliced(k, 1))} />
          )}
        </Fragment>
      ))}
      {axes.map(([path, values], k) => (
        <Fragment key={k}>
          <span>{k > 0 ? "and" : sweep.against || axes.length > 1 ? "over" : "against"}</span>
          <Picker
            label={k === 0 ? "Parameter to sweep" : "Second parameter to sweep"}
            options={keyOptions(path)}
            value={path}
            onPick={(picked) => pickKey(k, String(picked))}
          />
          {axes.length > 1 && (
            <Remove
              what={`the ${k === 0 ? "first" : "second"} parameter`}
              onClick={() => setAxes(axes.toSpliced(k, 1))}
            />
          )}
          {choiceAt(path) && Array.isArray(values) ? (
            <ChoiceFields
              choice={choiceAt(path)!}
              values={values}
              onChange={(next) => setAxes(axes.with(k, [path, next]))}
            />
          ) : (
            <RangeFields
              key={path}
              name={k === 0 ? "Sweep" : "Second sweep"}
              values={values}
              takesWhole={widgetOf(path)?.type === "integer"}
              onChange={(range) => setAxes(axes.with(k, [path, range]))}
            />
          )}
        </Fragment>
      ))}
      <div className="row">
        {nextFigure && (
          <button
            type="button"
            className="quiet"
            onClick={() => setFigures([...chosen, nextFigure.value])}
          >
            + Figure
          </button>
        )}
        {axes.length === 1 && freeKeys.length > 0 && (
          <button
            type="button"
            className="quiet"
            title="Two parameters give a map"
            onClick={addKey}
          >
            + Second parameter
          </button>
        )}
      </div>
    </div>
  );
}
