import type { Landmark, Widget } from "../../../core/params";
import { clamp } from "../../../math/clamp";

export type NumberWidget = Extract<Widget, { type: "number" | "integer" }>;

const NOTCHES = 200;

/** The slider's ends, moved out to round numbers beyond computed marks such as a step limit. */
export function rangeWith(widget: NumberWidget, marks: Landmark[]): [number, number] {
  const { min, max, range: [low, high] = [min, max] } = widget;
  const ends = marks
    .map(({ value }) => value)
    // From a mark at the very end, the slider could not be moved past it.
    .filter((value) => Number.isFinite(value) && (value <= low || value >= high))
    .flatMap((value) => {
      if (widget.scale !== "log") return [Number((1.5 * value).toPrecision(2)), value];
      if (value / high <= 0) return [];
      const decade = Math.round(Math.log10(Math.abs(value)));
      return [-1, 1].map((k) => Math.sign(value) * Number(`1e${decade + k}`));
    });
  const [from, to] = [
    Math.max(min, Math.min(low, ...ends)),
    Math.min(max, Math.max(high, ...ends)),
  ];
  return widget.type === "integer" ? [Math.floor(from), Math.ceil(to)] : [from, to];
}

/** Between a slider's notches and the values of its parameter. */
export function sliderScale({
  type,
  min,
  max,
  range = [min, max],
  scale,
  landmarks = [],
}: NumberWidget) {
  const [low, high] = range;
  const sign = Math.sign(high);
  const [warp, unwarp] =
    scale === "log"
      ? [(x: number) => Math.log(sign * x), (x: number) => sign * Math.exp(x)]
      : [Number, Number];
  const [first, last] = type === "integer" && scale !== "log" ? range : [0, NOTCHES];
  const shareOf = (value: number) => (warp(value) - warp(low)) / (warp(high) - warp(low));
  const positionOf = (value: number) =>
    Math.round(first + (last - first) * shareOf(value)) || first;
  const exactAt = (share: number) => unwarp(warp(low) + share * (warp(high) - warp(low)));

  function rounded(value: number): number {
    if (type === "integer") return Math.round(value);
    const places = -Math.floor(Math.log10((high - low) / NOTCHES));
    const short = Number(
      scale === "log" ? value.toPrecision(3) : value.toFixed(Math.max(0, places)),
    );
    return clamp(short, low, high);
  }

  return {
    first,
    last,
    shareOf,
    /** A value beyond an end counts as that end. */
    shareWithin: (value: number) => shareOf(clamp(value, low, high)),
    positionOf: (value: number) => (shareOf(value) <= 0 ? first : positionOf(value)),
    valueAt: (position: number) =>
      landmarks.find((mark) => positionOf(mark.value) === position)?.value ??
      rounded(exactAt((position - first) / (last - first))),
    /** `count` values spread along a share of the slider. */
    samples: (count: number, share = 1) => [
      ...new Set(
        Array.from({ length: count }, (_, k) => rounded(exactAt((share * k) / (count - 1)))),
      ),
    ],
  };
}
