import { expect, test } from "vitest";
import {
  ANSWERS_PREFIX,
  answersAddress,
  marksOf,
  requireSameQuestions,
  unpackAnswers,
} from "../../src/gallery/homework/answers";
import { givensOf } from "../../src/gallery/homework/givens";
import { markOf } from "../../src/gallery/homework/marking";
import { strippedPlot } from "../../src/gallery/homework/stripped-plot";
import { packLesson, unpackLesson } from "../../src/gallery/lessons/lesson-file";
import { range } from "../../src/math/sequences";
import { readConfig } from "../../src/studies/framework/config/config";
import { formOf } from "../../src/studies/framework/form/form";
import { pictureOf } from "../../src/studies/framework/picture/picture";
import { localServices, setUp, solveCase } from "../../src/studies/framework/results";
import { HOMEWORK, measureHere } from "../support/homework";

const number = (config, figure, within) => ({
  config,
  question: { ask: "?", number: { figure, within } },
});
const state = (config, change, ...conditions) => ({
  config,
  question: { ask: "?", state: { change, conditions } },
});
const marked = (step, answer) => markOf(step, measureHere, answer);
const markFor = async (step, answer) => (await marked(step, answer)).mark;

const [rk4, sdirk] = [{ method: "rk4" }, { method: { id: "sdirk2", gamma: 0.5 } }];

// The classical method's real interval is 2.7853, and its imaginary one √8.
test.each([
  [
    rk4,
    "realInterval",
    0.01,
    ["2.78", "2,78", " 2.795 ", "278e-2", "39/14"],
    ["2.77", "-2.78", "inf"],
  ],
  [rk4, "realInterval", { relative: 0.1 }, ["2.51", "3.06"], ["2.5", "3.07"]],
  [rk4, "imagInterval", 0, ["2*sqrt(2)", "√8"], ["2.8284"]],
  [
    { method: "implicit-euler" },
    "realInterval",
    { relative: 0.1 },
    ["inf", "∞", "+Infinity"],
    ["1e300", "-inf"],
  ],
  [{ method: "trapezoid" }, "rInfinity", 0.25, ["−1", "-0.75"], ["1"]],
  [{ method: "radau-iia" }, "rInfinity", { relative: 0.5 }, ["0"], ["1e-6"]],
  [{ method: { id: "bdf", k: 3 } }, "alphaDeg", 0.1, ["86°", "86.03"], ["90"]],
])("for %j, %s within %j", async (config, figure, within, right, wrong) => {
  const step = number(config, figure, within);
  for (const text of right) expect(await markFor(step, text), text).toBe("right");
  for (const text of wrong) expect(await markFor(step, text), text).toBe("wrong");
});

test("a state is judged on the lecturer's config, with only the changes that it allows", async () => {
  const step = state(sdirk, ["method.gamma"], { figure: "lStable", is: true });
  for (const gamma of [1 - Math.sqrt(2) / 2, 1 + Math.SQRT1_2, "1 - sqrt(2)/2"])
    expect(await markFor(step, { "method.gamma": gamma })).toBe("right");
  for (const answer of [
    {},
    { "method.gamma": 0.29 },
    { method: "radau-iia" },
    { "method.id": "radau-iia" },
  ])
    expect(await markFor(step, answer)).toBe("wrong");
});

test("a bound is met at its very value, and by infinity", async () => {
  const step = state({ method: "theta" }, ["method.theta"], { figure: "realInterval", atLeast: 4 });
  // The interval is 2/(1 − 2θ).
  const marks = [0.24, 0.25, 0.3, 0.5].map((theta) => markFor(step, { "method.theta": theta }));
  expect(await Promise.all(marks)).toEqual(["wrong", "right", "right", "right"]);
});

test("a constant of typed equations can be the unknown", async () => {
  const config = {
    method: "euler",
    operator: { id: "typed-system", text: "k = 1\ny' = -k*y\ny(0) = 1" },
  };
  const step = state(config, ["operator.values.k"], { figure: "dtMax", atMost: 0.5 });
  expect(await marked(step, { "operator.values.k": 4 })).toMatchObject({ mark: "right" });
  expect(await markFor(step, { "operator.values.k": 3.9 })).toBe("wrong");
});

test("a key that is at its default follows the student's choice of method", async () => {
  const { config } = readConfig({ study: "run", method: "implicit-euler", problem: "heat-1d" });
  const step = state(config, ["method"], { figure: "error", atMost: 1e-6 });
  expect(await markFor(step, {})).toBe("wrong");
  expect(await marked(step, { method: { id: "radau-iia", s: 3 } })).toMatchObject({
    mark: "right",
  });
});

const blowsUp = { study: "run", method: "euler", problem: "heat-1d", steps: 100 };

test("a run that blows up is a wrong answer, and so is one failed condition beside an unknown one", async () => {
  const run = state(blowsUp, ["steps"], { figure: "error", atMost: 0.1 });
  expect(await marked(run, {})).toMatchObject({
    mark: "wrong",
    detail: expect.stringMatching(/ends early/),
  });
  expect(await markFor(run, { steps: 2000 })).toBe("right");
  const conditions = [
    { figure: "alphaDeg", atLeast: 80 },
    { figure: "order", atLeast: 5 },
  ];
  expect(await markFor(state(rk4, ["method"], ...conditions), {})).toBe("wrong");
});

test.each([
  [number(rk4, "dtMax", 1), "1", /not known here/],
  [number(rk4, "speed", 1), "1", /no figure "speed"/],
  [number(rk4, "aStable", 1), "0", /not a number/],
  [number(rk4, "order", 0), "2,785", /thousands/],
  [number(rk4, "order", 0), 4, /another kind/],
  [number({ method: "rk44" }, "order", 0), "4", /cannot be computed.*rk44/],
  [number(blowsUp, "seconds", 1), "0", /depends on the computer/],
  [number(blowsUp, "error", 1), "0", /ends early/],
  [state(sdirk, ["method.theta"], { figure: "aStable", is: true }), {}, /no control/],
  [state(sdirk, ["method.gamma"], { figure: "order", is: true }), {}, /cannot be "yes"/],
  [
    state(sdirk, ["dt"], { figure: "order", is: 2 }, { figure: "dtMax", atMost: 1 }),
    {},
    /not known/,
  ],
  [state(sdirk, ["method.gamma"]), {}, /no condition/],
  [state(blowsUp, ["steps"], { figure: "error", atMost: 1 }), { steps: 1e7 }, /would take about/],
  [{ config: {}, question: { ask: "?", choices: ["a"] } }, 1, /no choice is marked/],
])("case %# is neither right nor wrong", async (step, answer, cause) => {
  const { mark, detail } = await marked(step, answer);
  expect([mark, detail]).toEqual(["unjudged", expect.stringMatching(cause)]);
  expect(detail).toMatch(/^This cannot be judged, because /);
});

test("a link of answers is marked against the same questions alone", async () => {
  const work = { name: "Søren", answers: { 1: "2,78", 3: { "method.gamma": 0.4 } } };
  const handedOut = await unpackLesson(await packLesson(HOMEWORK));
  const sheet = await unpackAnswers(
    (await answersAddress(handedOut, work)).slice(ANSWERS_PREFIX.length),
  );
  expect(sheet).toMatchObject(work);
  expect(requireSameQuestions(HOMEWORK, sheet)).toBeUndefined();
  const marks = await marksOf(HOMEWORK, sheet, measureHere);
  expect(marks.map(({ mark }) => mark)).toEqual(["right", "unanswered", "wrong"]);

  const edited = (changes) => ({
    ...HOMEWORK,
    steps: HOMEWORK.steps.with(2, { ...HOMEWORK.steps[2], ...changes }),
  });
  expect(
    requireSameQuestions(edited({ config: { method: { gamma: 0.5, id: "sdirk2" } } }), sheet),
  ).toBeUndefined();
  expect(requireSameQuestions(edited({ text: "Reworded" }), sheet)).toMatch(/same questions/);
  expect(() => requireSameQuestions(edited({ config: rk4 }), sheet)).toThrow(/questions differ/);
  expect(() => requireSameQuestions({ title: "B", steps: [] }, sheet)).toThrow(/another lesson/);
});

function mainPlot(given) {
  const { config } = readConfig(given);
  const [plot] = pictureOf([setUp(config)]);
  return [plot, strippedPlot(plot, config)];
}

test("a stripped plot keeps every eigenvalue, and tells none from another", () => {
  const [plot, stripped] = mainPlot({ method: "euler", operator: "heat-1d", dt: 0.1 });
  const dots = ({ layers }) => layers.filter(({ kind }) => kind === "points").flatMap(({ x }) => x);
  expect(JSON.stringify(plot.layers)).toMatch(/unstable/);
  expect(JSON.stringify(stripped)).not.toMatch(/unstable|warn|diamond/);
  expect(dots(stripped)).toEqual(dots(plot));
  expect(stripped.fields).toEqual(plot.fields);
});

test("a stripped plot keeps the unit of a solution that has blown up", async () => {
  const { config } = readConfig(blowsUp);
  const [plot] = pictureOf([await solveCase(config, localServices)]);
  const texts = ({ frames }) => frames.at(-1).layers.flatMap(({ text }) => text ?? []);
  expect(texts(plot)).toEqual([expect.stringMatching(/^in units of 10/)]);
  expect(texts(strippedPlot(plot, config))).toEqual(texts(plot));
});

test("the settings that have no control under a question are written out", () => {
  const givens = (given, shown) => {
    const { study, config } = readConfig(given);
    return givensOf(formOf(study, config).controls, shown).map(({ text }) => text);
  };
  const heat = { method: "rk4", operator: { id: "heat-1d", n: 12 }, dt: 0.125, at: [[-1, 2]] };
  expect(givens(heat, ["method", "operator.nu"])).toEqual([
    expect.stringMatching(/^Heat[^;]*; [^;]* 12$/),
    "0.125",
    "−1 + 2i",
  ]);
  const text = "u[j,n+1] = u[j,n] - c*(u[j,n] - u[j-1,n])";
  expect(givens({ study: "von-neumann", scheme: { text } }, [])[0]).toContain(text);
});

test("what a new study might add to a plot is left out", () => {
  const [plot] = mainPlot({ study: "iteration" });
  const SECRET = 0.123456;
  const words = `limit ${SECRET}`;
  const curve = range(20);
  const layers = [
    { kind: "text", x: 0, y: 0, text: words },
    { kind: "rule", axis: "x", at: SECRET },
    { kind: "points", x: [SECRET], y: [0], label: "the optimum" },
    { kind: "line", x: [SECRET, SECRET], y: [0, 1], dash: "dash" },
    { kind: "line", x: [0, SECRET], y: [0, 1] },
    { kind: "line", x: curve, y: curve, label: words, hover: words },
    { kind: "arrow", to: SECRET },
  ];
  const frames = [{ label: words, layers }];
  const stripped = strippedPlot(
    { ...plot, title: words, readout: words, badge: words, layers, frames },
    { study: "new" },
  );
  expect(JSON.stringify(stripped)).not.toContain(SECRET);
  expect(stripped.layers).toEqual([{ kind: "line", x: curve, y: curve }]);
});
