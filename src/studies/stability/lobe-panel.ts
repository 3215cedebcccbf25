import { characteristicOf } from "../../analysis/stability/characteristic";
import { unstableLobe } from "../../analysis/stability/multistep-verdicts";
import { angleDigits, formatNumber } from "../../core/format";
import { abs, complex, largestModulus, polar } from "../../math/complex";
import { has } from "../../methods/method";
import type { Layer, Plot } from "../framework/picture/scene";
import { placed, variableName } from "./region-panel";
import type { StabilitySubject } from "./subject";

/** The strip along the imaginary axis, stretched, where a multistep method loses A-stability. */
export function lobePanel(subject: StabilitySubject): Plot | null {
  const { analysis, region } = subject;
  if (!has(analysis.linearForm, "backValues")) return null;
  const alpha = region.alphaDegrees();
  const lobe = alpha === null ? null : unstableLobe(characteristicOf(analysis.linearForm));
  if (!lobe || !Number.isFinite(lobe.d1 + lobe.d2)) return null;
  const hasLobe = lobe.d1 > 0;
  if (!hasLobe && region.stages === 1) return null;
  const [depth, height] = hasLobe
    ? [lobe.d1, lobe.d2]
    : [0.1, 2 * largestModulus(region.poles()) || 4];
  const [corner] = placed(subject, [complex(depth, height)]);
  const edge = polar(3 * abs(corner), Math.PI * (1 - alpha! / 180));
  const name = variableName(subject);
  const guides: Layer[] = [
    {
      kind: "line",
      x: [0, edge.re],
      y: [0, edge.im],
      tone: 1,
      label: `α = ${formatNumber(alpha!, angleDigits(alpha))}°`,
    },
    {
      kind: "line",
      x: [-corner.re, -corner.re, 0],
      y: [0, corner.im, corner.im],
      tone: "ink",
      dash: "dot",
      label: "D₁, D₂",
    },
  ];
  return {
    kind: "plot",
    title: "Close to the imaginary axis",
    readout: hasLobe
      ? `An unstable lobe reaches ${formatNumber(depth, 3)} into the left half-plane, up to Im z = ${formatNumber(height, 3)}.`
      : "The boundary stays to the right of the axis: there is no unstable lobe.",
    x: { label: `Re ${name}`, range: [-1.6 * corner.re, corner.re] },
    y: { label: `Im ${name}`, range: [0, 1.3 * corner.im] },
    field: "largestRoot",
    layers: [{ kind: "rule", axis: "x", at: 0, tone: "ink" }, ...(hasLobe ? guides : [])],
  };
}
