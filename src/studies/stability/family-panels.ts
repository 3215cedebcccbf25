import { characteristicOf } from "../../analysis/stability/characteristic";
import { sectorOverCorrectors } from "../../analysis/stability/ebdf-family";
import { diagonaliserNorm } from "../../analysis/stability/multistage-matrices";
import { alphaDegrees } from "../../analysis/stability/multistep-verdicts";
import { RecentCache } from "../../core/memo";
import { linspace, range } from "../../math/sequences";
import { extendedBdf } from "../../methods/ebdf";
import { logSpanOf, spanOf } from "../framework/picture/plots";
import type { Axis, Layer, Plot, Tone } from "../framework/picture/scene";
import { memberOf, type Member } from "./member";
import type { StabilitySubject } from "./subject";

const NODES = range(51, (k) => (20 + k) / 40);
const NODE_AXIS: Axis = { label: "c₁", range: [NODES[0], NODES[NODES.length - 1]] };

function membersOverNodes({ s, corrector }: Member) {
  return NODES.map((c1) => {
    const method = extendedBdf(s, c1, corrector);
    return {
      qNorm: diagonaliserNorm(method) ?? NaN,
      diagonal: method.A.map((row, i) => row[i].value),
      alpha: alphaDegrees(characteristicOf(method)) ?? NaN,
    };
  });
}

type Members = ReturnType<typeof membersOverNodes>;
const recentMembers = new RecentCache<Members>(8);

function againstFirstNode(
  draw: (members: Members) => Pick<Plot, "title" | "readout" | "y" | "layers">,
) {
  return (subject: StabilitySubject): Plot | null => {
    const member = memberOf(subject);
    if (!member) return null;
    const plot = draw(
      recentMembers.get([member.s, member.corrector], () => membersOverNodes(member)),
    );
    const here: Layer = { kind: "rule", axis: "x", at: member.c1, tone: "ink", dash: "dash" };
    return { ...plot, kind: "plot", x: NODE_AXIS, layers: [here, ...plot.layers] };
  };
}

const conditioning = againstFirstNode((members) => {
  const y = members.map(({ qNorm }) => qNorm);
  return {
    title: "The price of parallel stages",
    readout:
      "The transformation Q that separates the stages grows where two diagonal entries meet.",
    y: { label: "‖Q‖∞", range: logSpanOf([1, 10, ...y]), log: true },
    layers: [{ kind: "line", x: NODES, y, tone: 0, compared: true }],
  };
});

const diagonal = againstFirstNode((members) => ({
  title: "The diagonal of A",
  readout:
    "These are its eigenvalues. They must be positive, and apart for the stages to separate.",
  y: { label: "Aᵢᵢ", range: spanOf([0, ...members.flatMap((point) => point.diagonal)]) },
  layers: members[0].diagonal.map((_, i) => ({
    kind: "line",
    x: NODES,
    y: members.map((point) => point.diagonal[i]),
    tone: i,
    label: `stage ${i + 1}`,
  })),
}));

const sector = againstFirstNode((members) => {
  const y = members.map(({ alpha }) => alpha);
  return {
    title: "The stable sector",
    readout: "At 90° the method is L-stable. In a gap it has no sector, or is not zero-stable.",
    y: { label: "α in degrees", range: spanOf([89, 90, ...y]) },
    layers: [
      { kind: "rule", axis: "y", at: 90, tone: "muted", dash: "dash" },
      { kind: "line", x: NODES, y, tone: 0, compared: true },
    ],
  };
});

const CELLS = 41;
const C41S = linspace(0, 0.4, CELLS);
const CLASSES: { from: number; label: string; tone: Tone }[] = [
  { from: 90 - 1e-7, label: "L-stable", tone: 0 },
  { from: 89, label: "α ≥ 89°", tone: 2 },
  { from: 80, label: "α ≥ 80°", tone: 1 },
  { from: 0, label: "α < 80°", tone: "muted" },
];

function mapOfSectors({ s, c1 }: Member) {
  const sectorAt = sectorOverCorrectors(s, c1);
  // At high orders the upper half is not zero-stable, and the cells are better spent below.
  const top = C41S.some((x) => sectorAt(x, 0.1) !== null) ? 0.2 : 0.1;
  const C43S = linspace(0, top, CELLS);
  // Cells overlap a little, so that no seams show.
  const [dx, dy] = [0.58 * C41S[1], 0.62 * C43S[1]];
  const cells = C41S.flatMap((x) =>
    C43S.map((y) => {
      const alpha = sectorAt(x, y);
      return { x, y, sort: CLASSES.find(({ from }) => alpha !== null && alpha >= from) };
    }),
  );
  const layers = CLASSES.toReversed().map((sort): Layer => ({
    kind: "boxes",
    boxes: cells
      .filter((cell) => cell.sort === sort)
      .map(({ x, y }) => [x - dx, x + dx, y - dy, y + dy]),
    tone: sort.tone,
    label: sort.label,
  }));
  return { top, layers };
}

const maps = new RecentCache<ReturnType<typeof mapOfSectors>>(8);

function correctors(subject: StabilitySubject): Plot | null {
  const member = memberOf(subject);
  if (!member || !("C41" in member.corrector)) return null;
  const { C41, C43 } = member.corrector;
  const { top, layers } = maps.get([member.s, member.c1], () => mapOfSectors(member));
  return {
    kind: "plot",
    title: "The choice of corrector",
    readout:
      "The stable sector for each pair of weights. In the blank part the method is not zero-stable.",
    x: { label: "C₄₁", range: [0, C41S[CELLS - 1]] },
    y: { label: "C₄₃", range: [0, top] },
    layers: [
      ...layers,
      {
        kind: "points",
        x: [C41],
        y: [C43],
        marker: "ring",
        size: 5,
        tone: "ink",
        label: "this method",
      },
    ],
  };
}

export const familyPanels = { conditioning, diagonal, sector, correctors };
