import { plural } from "../../../core/format";
import type { Notice } from "../../../core/refusal";
import { range } from "../../../math/sequences";
import type { FullConfig } from "../config/config";
import type { DrawnPanel } from "../picture/scene";
import { mapPanels } from "./map/map-panels";
import { sweepCount } from "./points";
import { isVerdict } from "./map/regions";
import { sweepOutcome, type Results, type SweepOutcome } from "./sweep";
import { sweepPanel } from "./sweep-panel";
import { sweepTable } from "./sweep-table";
import { zeroSets } from "./zero-sets";

const MOST_CURVES = 5;
const MOST_ALIKE = 3;

/** Curves suit a few values or names, and fitted orders. */
function suitsMap({ sweep }: FullConfig, outcome: SweepOutcome): boolean {
  const { over, figures, reduce, at, against } = sweep!;
  if (reduce || at || against) return false;
  const [down, across] = Object.values(over);
  if (figures.some((path) => isVerdict(outcome.figures[path].flat()))) return true;
  const areNumbers = [...down, ...across].every((value) => typeof value === "number");
  return areNumbers && down.length > MOST_CURVES && across.length > 1;
}

/** Hundreds of points may each warn with a number of their own. */
function fewOfEach(warnings: Notice[]): Notice[] {
  return [...new Set(warnings.map(({ code }) => code))].flatMap((code) => {
    const alike = warnings.filter((one) => one.code === code);
    if (alike.length <= MOST_ALIKE + 1) return alike;
    const message = `The sweep gave ${plural(alike.length - MOST_ALIKE, "more message")} of this kind.`;
    return [...alike.slice(0, MOST_ALIKE), { code, message }];
  });
}

/** All panels of a sweep, from the points that have arrived. The way to show it that suits it comes first. */
export function sweepPicture(
  config: FullConfig,
  results: Results,
): { panels: DrawnPanel[]; warnings: Notice[] } {
  const outcome = sweepOutcome(config, results);
  const isComplete = range(sweepCount(config)).every((k) => results[k]);
  const zeros = isComplete ? zeroSets(config, results) : [];
  const [curves, table] = [
    sweepPanel(config, outcome, results, zeros),
    sweepTable(config, results, outcome),
  ];
  const warnings = fewOfEach(outcome.warnings);
  if (Object.keys(config.sweep!.over).length === 1) return { panels: [curves, table], warnings };
  const ways: DrawnPanel[][] = [
    [{ ...curves, shownAs: "curves" }],
    mapPanels(config, results, zeros).map((map) => ({ ...map, shownAs: "map" })),
  ];
  if (suitsMap(config, outcome)) ways.reverse();
  return { panels: [...ways.flat(), table], warnings };
}
