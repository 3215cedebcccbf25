import { isGiven, type JsonObject } from "../../core/json";
import { LIMITS } from "../../core/limits";
import { integerParam, numberParam, type Param } from "../../core/params";
import { Refusal } from "../../core/refusal";
import { extendedBdf } from "../ebdf";
import { defineMethod } from "../method";

const COMMON = { kind: "multistage", group: "Extended BDF" } as const;
const NONDEFECTIVE = "Frank and van der Houwen 1999";

const steps = (min: number, initial: number) =>
  integerParam({ label: "Steps", tex: "s", min, max: LIMITS.stages, range: [min, 8], initial });

/** At 0 and at 2 the first stage would fall on another node. */
const firstNode = (initial: number) =>
  numberParam({
    label: "First node",
    tex: "c_1",
    help: "The time of the first stage, in steps. Away from 1 the stages can be solved in parallel.",
    min: 0.01,
    max: 1.99,
    range: [0.5, 1.75],
    initial,
    landmarks: [
      { value: 1, label: "Cash" },
      { value: 1.2, label: "order 6 with four stages" },
      { value: 1.25, label: "three parallel stages" },
      { value: 1.5, label: "order 5 with four stages" },
    ],
  });

const weight = (
  label: string,
  tex: string,
  range: [number, number],
  initial: number,
  marks: Record<string, number>,
) =>
  numberParam({
    label,
    tex,
    min: -100,
    max: 100,
    range,
    initial,
    landmarks: Object.entries(marks).map(([name, value]) => ({ value, label: name })),
  });

const FIRST = "Weight of stage 1";
const C31 = weight(FIRST, "C_{31}", [-0.2, 0.6], 0, {
  Cash: 0,
  "order 6": 3 / 13,
  "order 5": 2 / 7,
});
const C41 = weight(FIRST, "C_{41}", [0, 0.4], 0.11, { "order 6": 0.11, "order 5": 0.3 });
const C43 = weight("Weight of stage 3", "C_{43}", [0, 0.2], 0.05, {
  "order 6": 0.05,
  "order 5": 0.14,
});

/** A weight that only one of the two forms has. In the other it gets no default and no control. */
function onlyIf(
  applies: (raw: unknown, earlier: JsonObject) => boolean,
  param: Param<number>,
  refusal?: string,
): Param<number | undefined> {
  return {
    read(raw, path, earlier) {
      if (applies(raw, earlier)) return param.read(raw, path, earlier);
      if (refusal && isGiven(raw)) throw new Refusal("missing-key", `${path} ${refusal}`);
      return undefined;
    },
    control(raw, path, earlier) {
      const control = param.control(raw, path, earlier);
      if (applies(raw, earlier)) return control;
      return { ...control, value: null, widget: { type: "data", label: control.widget.label } };
    },
  };
}

/** The L-stable methods with a diagonalizable A, by their order. */
const RECOMMENDED: Record<number, Parameters<typeof extendedBdf>> = {
  3: [2, 5 / 4, { C31: 0 }],
  4: [3, 5 / 4, { C31: 0 }],
  5: [4, 3 / 2, { C41: 3 / 10, C43: 7 / 50 }],
  6: [5, 6 / 5, { C41: 11 / 100, C43: 1 / 20 }],
};

export const extendedBdfMethods = [
  defineMethod({
    ...COMMON,
    id: "ebdf",
    name: "Extended BDF (EBDF)",
    source: `Cash 1980; ${NONDEFECTIVE}`,
    params: {
      s: steps(1, 4),
      c1: firstNode(1),
      // The picker tries a key on its own to carry it over; C41 must not come along that way.
      C41: onlyIf((raw, { s }) => isGiven(raw) && isGiven(s), C41),
      C43: onlyIf(
        (_, earlier) => isGiven(earlier.C41),
        C43,
        "belongs to the form with four stages, which also needs C41.",
      ),
      C31: onlyIf((_, earlier) => !isGiven(earlier.C41), C31),
    },
    build: (v) =>
      extendedBdf(v.s, v.c1, v.C41 === undefined ? { C31: v.C31! } : { C41: v.C41, C43: v.C43! }),
    claims: ({ s }) => ({ order: s + 1, stageOrder: s, rInfinity: 0 }),
  }),
  defineMethod({
    ...COMMON,
    id: "ebdf-four-stage",
    name: "Extended BDF with four stages",
    source: NONDEFECTIVE,
    params: { s: steps(2, 5), c1: firstNode(1.2), C41, C43 },
    build: ({ s, c1, ...weights }) => extendedBdf(s, c1, weights),
    claims: ({ s }) => ({ order: s + 1, stageOrder: s, rInfinity: 0 }),
  }),
  defineMethod({
    ...COMMON,
    id: "mebdf",
    name: "Modified extended BDF (MEBDF)",
    source: "Cash 1983",
    params: { s: steps(1, 4) },
    build: ({ s }) => extendedBdf(s, 1, "modified"),
    claims: ({ s }) => ({ order: s + 1, stageOrder: s, lStable: s <= 3, qNorm: null }),
  }),
  defineMethod({
    ...COMMON,
    id: "ebdf-nondefective",
    name: "Nondefective EBDF, L-stable",
    source: NONDEFECTIVE,
    params: { p: integerParam({ label: "Order", tex: "p", min: 3, max: 6, initial: 6 }) },
    build: ({ p }) => extendedBdf(...RECOMMENDED[p]),
    claims: ({ p }) => ({ order: p, stageOrder: p - 1, lStable: true }),
  }),
  defineMethod({
    ...COMMON,
    id: "psihoyios-cash",
    name: "Psihoyios–Cash EBDF of order 6",
    source: "Psihoyios and Cash 1998",
    params: {},
    build: () => extendedBdf(5, 1, { C41: 1 / 10, C43: 1 / 20 }),
    claims: () => ({ order: 6, lStable: true, qNorm: null }),
  }),
];
