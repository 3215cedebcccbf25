import { rhoGauge, rhoInfinity } from "../../analysis/convergence";
import { transientGrowth } from "../../analysis/iteration-norms";
import { ROUGH, worstOnRay } from "../../analysis/worst-case";
import { perObject, RecentCache } from "../../core/memo";
import { noticeOf } from "../../core/refusal";
import type { Spec } from "../../core/registry";
import { obstaclesFor, splittingOf, splittings } from "../../splittings";
import { custom } from "../../splittings/custom";
import type { SplitMethod, Splitting } from "../../splittings/splitting";
import type { Table } from "../scene";
import { MOST_STAGES_IN_LEAGUE, type IterationConfig } from "./keys";
import { pinnedSplittings, type IterationSubject } from "./subject";

const COLUMNS = ["Diffusion", "Advection", "Stiff limit", "Growth", "LUs", "Rounds"];

export const showsLeague = ({ view }: IterationConfig, stages: number) =>
  view.league === "always" || (view.league === "auto" && stages <= MOST_STAGES_IN_LEAGUE);

function scoresOf({ symbol, cost }: Splitting): number[] {
  return [
    worstOnRay(rhoGauge(symbol), 0, ROUGH).value,
    worstOnRay(rhoGauge(symbol), 90, ROUGH).value,
    rhoInfinity(symbol),
    transientGrowth(symbol, ROUGH),
    cost.realFactorisations + cost.complexFactorisations,
    cost.rounds,
  ];
}

/** The scores, or why there are none. */
type Standing = number[] | string;

const standings = perObject((_: SplitMethod) => new RecentCache<Standing>(100));

function standingOf({ method, config }: IterationSubject, spec: Spec): Standing {
  return standings(method).get(spec, () => {
    const obstacle = obstaclesFor(method)[String(spec.id)];
    if (obstacle) return obstacle;
    try {
      const splitting = splittingOf(config.method, spec);
      return splitting.changesMethod ? "it solves another method's stages" : scoresOf(splitting);
    } catch (thrown) {
      // One splitting that fails must not cost the others their table.
      return noticeOf(thrown).message;
    }
  });
}

/** Each splitting with its default parameters, unless it is on screen with others. */
function contestants(config: IterationConfig): Spec[] {
  const shown = [config.splitting, ...pinnedSplittings(config)];
  return splittings.entries.flatMap(({ id }) => {
    const own = shown.filter((spec) => spec.id === id);
    if (own.length > 0 || id === custom.id) return own;
    return [{ id, ...splittings.resolve({ id }).values } as Spec];
  });
}

export function leaguePanel(subject: IterationSubject): Table | null {
  const { config } = subject;
  if (!showsLeague(config, subject.stages)) return null;
  const rank = (standing: Standing) =>
    typeof standing === "string" ? Infinity : Math.min(Math.max(standing[0], standing[1]), 1e300);
  const rows = contestants(config)
    .map((spec) => ({ spec, standing: standingOf(subject, spec) }))
    .toSorted((a, b) => rank(a.standing) - rank(b.standing) || 0)
    .map(({ spec, standing }) => {
      const { name } = splittings.resolve(spec).entry;
      return typeof standing === "string"
        ? { cells: [name, ...COLUMNS.map(() => null), standing] }
        : {
            cells: [name, ...standing, ""],
            select: { splitting: spec },
            selected: spec === config.splitting,
          };
    });
  return {
    kind: "table",
    title: "All splittings of this method",
    readout:
      "The worst ρ on the negative and on the imaginary axis, and at ∞; the largest ‖Z^ν‖ over " +
      "Re z ≤ 0; factorisations; and solves of an iteration that must wait for each other. " +
      "Press a heading to sort, or a row to choose it.",
    columns: ["Splitting", ...COLUMNS, "Why not"],
    rows,
  };
}
