import { formatNumber, plural, sentences } from "../../../../core/format";
import { getPath } from "../../../../core/json";
import { range } from "../../../../math/sequences";
import type { FullConfig } from "../../config/config";
import { cellOf } from "../../data/csv";
import { withLineStyles } from "../../picture/line-styles";
import type { DrawnPanel, Layer, Marker, Plot, Spot, Tone } from "../../picture/scene";
import { configLabels, nameOf, pointNames } from "../curve-labels";
import { colouringsOf, type Colouring } from "./map-colouring";
import { pointsIn } from "../points";
import { absenceOf, ABSENCES, pointChanges, pointText, valueCell } from "../spots";
import { numberIn, type Results } from "../sweep";
import { hasGaps, sweptAxis, type SweptAxis } from "../swept-axis";
import { gapsInWords, type ZeroSet } from "../zero-sets";

type Cell = NonNullable<Spot["cell"]>;

const LINE_TONES: Tone[] = ["ink", 1, 3, 6];
const MARKS: Record<(typeof ABSENCES)[number], { marker: Marker; tone: Tone }> = {
  refused: { marker: "cross", tone: "muted" },
  diverged: { marker: "diamond", tone: "warn" },
  "not known": { marker: "ring", tone: "ink" },
  "no value": { marker: "dot", tone: "muted" },
};

/** Neighbours in a row become one box, which keeps a file for print small. */
function merged(cells: Cell[]): Cell[] {
  const boxes: Cell[] = [];
  for (const cell of cells) {
    const last = boxes.at(-1);
    if (last?.[1] === cell[0] && last[2] === cell[2]) last[1] = cell[1];
    else boxes.push([...cell]);
  }
  return boxes;
}

function zeroLayers(sets: ZeroSet[], x: SweptAxis, y: SweptAxis): Layer[] {
  return sets.flatMap(({ name, curves }, k): Layer[] => {
    const tone = LINE_TONES[k % LINE_TONES.length];
    const placed = (places: number[][]) => ({
      x: places.map(([i]) => (Number.isNaN(i) ? NaN : x.placeAt(i))),
      y: places.map(([, j]) => (Number.isNaN(j) ? NaN : y.placeAt(j))),
    });
    const lines = curves.flatMap((curve) => (curve.length > 1 ? [...curve, [NaN, NaN]] : []));
    const dots = curves.filter((curve) => curve.length === 1).flat();
    const marks = { kind: "points", ...placed(dots), tone, size: 2.5 } as const;
    if (lines.length === 0) return [{ ...marks, label: name }];
    return [
      { kind: "line", ...placed(lines), tone, label: name },
      { ...marks, curve: name },
    ];
  });
}

/** A map of two keys for each config and figure. Verdicts share one. The last key runs across. */
export function mapPanels(config: FullConfig, results: Results, zeros: ZeroSet[][]): DrawnPanel[] {
  const { over } = config.sweep!;
  const [y, x] = Object.keys(over).map((key) => sweptAxis(config, key));
  const configs = configLabels(config);
  const [count, names, changes] = [
    pointsIn(config.sweep!),
    pointNames(config),
    pointChanges(config),
  ];
  const valuesOf = (path: string) =>
    range(count * configs.length, (k) =>
      results[k]?.hasDiverged ? null : (getPath(results[k]?.figures, path) ?? null),
    );
  const rows = y.indices.map((row, j) =>
    x.indices.map((column, i) => ({
      k: row * over[x.key].length + column,
      x: x.placeAt(i),
      y: y.placeAt(j),
      cell: [i - 0.5, i + 0.5].map(x.placeAt).concat([j - 0.5, j + 0.5].map(y.placeAt)) as Cell,
    })),
  );
  const points = rows.flat();

  function mapOf({ paths, fills, indices, shading, hasRegions, areNested }: Colouring, c: number) {
    const resultAt = (k: number) => results[c * count + k];
    const absences = range(count, (k) => resultAt(k) && absenceOf(resultAt(k)!, paths));
    const own = indices.slice(c * count, (c + 1) * count);
    const highest = Math.max(...own);
    const isUncoloured = (k: number) => resultAt(k) && !absences[k] && !(own[k] >= 0);
    const areas = fills.flatMap(({ tone, label }, fill): Layer[] => {
      const cells = points.filter(({ k }) => own[k] === fill);
      const boxes = merged(cells.map(({ cell }) => cell));
      if (boxes.length > 0) return [{ kind: "boxes", boxes, tone, label }];
      // A figure in print has no caption, so its legend must say this.
      const isMissed = areNested && fill > highest && highest >= 0 && hasGaps(config);
      return isMissed ? [{ kind: "boxes", boxes, tone, label: `${label}: at no grid point` }] : [];
    });
    const marks = ABSENCES.flatMap((label): Layer[] => {
      const at = points.filter(({ k }) => absences[k] === label);
      const places = { x: at.map((point) => point.x), y: at.map((point) => point.y) };
      const size = Math.max(rows.length, rows[0].length) > 20 ? 1.8 : 3.5;
      return at.length > 0 ? [{ kind: "points", ...places, ...MARKS[label], size, label }] : [];
    });
    const shown = paths.map((path) => nameOf(config, path)).join(", ");
    const where = `${hasRegions && hasGaps(config) ? "sampled over" : "over"} ${x.axis.label} and ${y.axis.label}`;
    const tally = [
      ...(hasRegions ? fills : []).map(({ label }, fill) => ({
        label,
        at: points.filter(({ k }) => own[k] === fill),
      })),
      ...ABSENCES.map((label) => ({ label, at: points.filter(({ k }) => absences[k] === label) })),
    ].flatMap(({ label, at }) => (at.length > 0 ? `${label} at ${at.length}` : []));
    const ranked = points
      .map(({ k }) => ({ k, value: numberIn(getPath(resultAt(k)?.figures, paths[0])) }))
      .filter(({ k, value }) => !hasRegions && !absences[k] && Number.isFinite(value))
      .toSorted((a, b) => a.value - b.value);
    const told = ({ k, value }: (typeof ranked)[number]) =>
      `${formatNumber(value)}, at ${names[k]}`;
    return {
      kind: "plot",
      fields: [],
      wide: true,
      title: `${configs[c] && `${configs[c]}: `}${shown} ${where}`,
      readout: sentences(
        ranked.length > 0 &&
          `The least is ${told(ranked[0])}; the largest finite one ${told(ranked.at(-1)!)}.`,
        range(count).some(isUncoloured) &&
          "Lists, and texts of many kinds, have no colours. The table shows them.",
        tally.length > 0 && `Of ${plural(points.length, "point")}: ${tally.join("; ")}.`,
        hasRegions && gapsInWords(config, zeros[c] ?? []),
      ),
      x: x.axis,
      y: y.axis,
      shading,
      layers: [...areas, ...marks, ...withLineStyles(zeroLayers(zeros[c] ?? [], x, y))],
      spots: rows.map((row) =>
        row.map(({ k, ...place }) => ({
          ...place,
          text: pointText(config, names[k], resultAt(k)),
          changes: changes[k],
        })),
      ),
      map: paths.map((path) => ({
        series: nameOf(config, path),
        points: points.map(({ k }) => [
          cellOf(over[x.key][k % over[x.key].length]),
          cellOf(over[y.key][Math.floor(k / over[x.key].length)]),
          valueCell(resultAt(k), path),
        ]),
      })),
    } satisfies Plot & Pick<DrawnPanel, "fields">;
  }
  return colouringsOf(config, valuesOf)
    .flatMap((colouring) => configs.map((_, c) => mapOf(colouring, c)))
    .map((map, k) => ({ ...map, id: k === 0 ? "sweep" : `sweep-${k + 1}` }));
}
