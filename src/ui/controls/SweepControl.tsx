import { isObject } from "../../core/json";
import { allControls, type Control } from "../../core/params";
import { notLoaded } from "../../core/refusal";
import { lazily } from "../common/lazily";
import { edit, whenAnswered } from "../state/actions";
import { useStore } from "../state/store";
import type { Slider } from "./sweep/swept-range";

const isSlider = (control: Control): control is Slider =>
  ["number", "integer"].includes(control.widget.type);

const rows = () => import("./sweep/SweepRows");
const SweepRows = lazily(async () => (await rows()).SweepRows);

/** Plots any figures against any slider, or over two. */
export function SweepControl({ controls }: { controls: Control[] }) {
  const sweep = useStore((state) => state.draft.sweep);
  const readouts = useStore((state) => state.report?.readouts) ?? [];
  const keys = allControls(controls).filter(isSlider);
  if (isObject(sweep)) return <SweepRows sweep={sweep} keys={keys} controls={controls} />;
  if (keys.length === 0 || readouts.every(({ values }) => typeof values[0] !== "number"))
    return null;
  const start = () =>
    whenAnswered(
      () => rows().catch(notLoaded),
      ({ firstSweep }) => edit("sweep", firstSweep(keys, readouts)),
    );
  return (
    <button
      type="button"
      className="quiet"
      title="Plot figures against a parameter, or map them over two"
      onClick={start}
    >
      + Sweep
    </button>
  );
}
