import { readdirSync, readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { once } from "../../src/core/memo";
import { lessonFromText, lessonToText } from "../../src/gallery/lessons/lesson-file";
import { methodsIn, readMethodText } from "../../src/methods/input/read";
import { readMatrixFile } from "../../src/problems/input/matrix/read-file";
import { studyOf } from "../../src/studies/framework/config/config";
import { decodeLink } from "../../src/studies/framework/config/links";
import { SCHEME_EXAMPLES } from "../../src/studies/von-neumann/examples";
import { anyConfig, tour } from "./configs";
import { rolled } from "./dice";
import { examineConfig, guarded, type Finding } from "./examine";
import { MATRICES, mutatedMatrixFile } from "./matrix-files";
import { mutatedJson, mutatedText } from "./mutations";

/** From the project's root, where both the tests and the long run start. */
const fixtures = (folder: string, ending = "") =>
  readdirSync(`tests/fixtures/${folder}`)
    .filter((name) => name.endsWith(ending))
    .toSorted()
    .map((name) => readFileSync(`tests/fixtures/${folder}/${name}`, "utf8"));

const METHODS = [
  ...fixtures("inputs").filter((text) => text.length < 1500),
  ...fixtures("notations").flatMap((text) => text.split(/^====.*\n/m).slice(1)),
];
const SOURCES = readFileSync("tests/fixtures/notations/sources.txt", "utf8")
  .split(/^====.*\n/m)
  .slice(1);
const LINKED = fixtures("links").map((text) => JSON.parse(text).config);
const LESSONS = fixtures("lessons", ".lesson.json");
const SYSTEMS = [
  "eps = 1e-3\ny₁′ = −2·y₁ + stiff(y2**2 − y1)/eps\ndy2/dt = y1 - y2*(1 + y2)\ny1(0) = 1, y2(0) = cos(0)",
  "x' = -3*x + sin(2*t); x(0) = 1",
  "u' = u^2; u(0) = 1",
  "m = 2\nm*x'' + stiff(x') = -x\nx(0) = 1, x'(0) = 0\nE = x'^2 + x^2/2",
  "k = 3; M = 2\nA + 2 B -> C : k\nC + M -> A + M : 1 + t\n-> B : 1\nA(0) = 1",
  "k = 4\na' = -k*sqrt(a) + log(b)\nb' = 1/a - abs(b)\na(1) = 2\nb(1) = 3",
];
const SCHEMES = [
  ...SCHEME_EXAMPLES.map(({ spec }) => spec.text),
  String.raw`\nu = 0.5, \quad \phi^{n+1}_{j} = \phi_j^{n-1} - \nu \left(\phi_{j+1}^n - \phi_{j-1}^n\right)`,
  "c = sqrt(0.5); (1+c)*u(j+1/2,n+1) + (1-c)*u(j-1/2,n+1) = max(c,0)*u(j+1/2,n) + |c|*u(j-1/2,n)",
];
const PDES = [
  "nu = 0.01\nu_t = -u*u_x + stiff(nu*u_xx)\nu(x,0) = sin(pi*x)\nu(0,t) = 0\nu_x(1,t) = -2*u",
  "a(x) = 1 + x\nu_tt = (a*u_x)_x - u_t\nu(x,0) = x, u_t(x,0) = 0\nu(0,t) = sin(t), u_x(1,t) = 1",
  "u_t + (u^2/2)_x = -u_xxx/99 - v_x\nv_t = u - v_xxxx/999\nu(x,0) = cos(2*pi*x); v(x,0) = 1",
  "u_t = u_xx + u_xy/2 + u_yy\nu(x,y,0) = x\nu(0,y,t) = 0\nu(1,y,t) = 1\nexact u = x",
];
const STEPPERS = [
  "radau-iia",
  "rk4",
  "dormand-prince54",
  "bdf",
  "ars-222",
  "qssa",
  "imex-rosenbrock",
];

const linkTo = (text: string) => `#v1=${deflateSync(text).toString("base64url")}`;

interface Fuzzer<T> {
  /** The input with this number, or nothing once they have run out. */
  input(seed: number, k: number): T | undefined;
  examine(input: T, budget: number): Promise<Finding>;
}

function random<T>(inputs: fc.Arbitrary<T>, examine: Fuzzer<T>["examine"]): Fuzzer<T> {
  const input = (seed: number, k: number) =>
    fc.sample(inputs, { seed: Math.imul(seed, 1_000_003) + k, numRuns: 1 })[0];
  return { input, examine };
}

const stops = once(tour);

export const fuzzers = {
  method: random(
    rolled((dice) => ({ method: { text: mutatedText(dice, METHODS) } })),
    examineConfig,
  ),
  source: random(
    rolled((dice) => mutatedText(dice, SOURCES)),
    (text) =>
      guarded(text, async () => {
        for (const { name, excerpt } of methodsIn(text)) readMethodText(excerpt(), { pick: name });
        return { faults: [] };
      }),
  ),
  system: random(
    rolled((dice) => ({
      study: "run",
      method: { id: dice.pick(STEPPERS) },
      problem: {
        id: "typed-system",
        // Few mutations leave a system readable.
        text: dice.chance(0.15) ? dice.pick(SYSTEMS) : mutatedText(dice, SYSTEMS),
      },
      ...dice.pick([{ steps: 20 }, {}]),
    })),
    examineConfig,
  ),
  matrix: random(
    rolled((dice) => ({
      method: "rk4",
      operator: {
        id: "matrix",
        ...dice.pick([
          () => ({ text: mutatedText(dice, MATRICES) }),
          () => ({ text: MATRICES[0], mass: { text: mutatedText(dice, MATRICES) } }),
        ])(),
        stiffness: dice.chance(0.5),
      },
    })),
    examineConfig,
  ),
  "matrix-file": random(
    rolled((dice) => [...mutatedMatrixFile(dice)]),
    (bytes) =>
      guarded("", async () => {
        const { n, columns, values } = readMatrixFile(Uint8Array.from(bytes)).matrix;
        const isSound = values.every(Number.isFinite) && columns.every((j) => j >= 0 && j < n);
        return { faults: isSound ? [] : ["an entry is outside the matrix, or is not finite"] };
      }),
  ),
  scheme: random(
    rolled((dice) => ({
      study: "von-neumann",
      scheme: { text: mutatedText(dice, SCHEMES) },
    })),
    examineConfig,
  ),
  pde: random(
    rolled((dice) => {
      const problem = {
        id: "typed-pde",
        text: dice.chance(0.6) ? mutatedText(dice, PDES) : dice.pick(PDES),
        n: dice.pick([2, 5, 9, 16]),
        order: dice.pick([2, 2, 4, 6, 8, "spectral"]),
        upwind: dice.pick([0, 0, 1, 3, 5]),
      };
      return dice.chance(0.5)
        ? { study: "run", method: { id: dice.pick([...STEPPERS, "douglas"]) }, problem, steps: 5 }
        : {
            study: dice.pick(["stability", "imex", "factorization", "iteration"]),
            operator: problem,
          };
    }),
    examineConfig,
  ),
  link: random(
    rolled((dice) => {
      const config = dice.pick(LINKED);
      return dice.pick([
        () => mutatedText(dice, [linkTo(JSON.stringify(config))]),
        () => linkTo(mutatedText(dice, [JSON.stringify(config)])),
        () => linkTo(JSON.stringify(mutatedJson(dice, config))),
      ])();
    }),
    (link, budget) => guarded(link, async () => examineConfig(await decodeLink(link), budget)),
  ),
  lesson: random(
    rolled((dice) =>
      dice.chance(0.5)
        ? mutatedText(dice, LESSONS)
        : JSON.stringify(mutatedJson(dice, JSON.parse(dice.pick(LESSONS)))),
    ),
    (text) =>
      guarded(text, async () => {
        const saved = lessonToText(lessonFromText(text));
        const isKept = lessonToText(lessonFromText(saved)) === saved;
        return { faults: isKept ? [] : ["the lesson changes when it is saved and read"] };
      }),
  ),
  config: random(rolled(anyConfig), examineConfig),
  run: random(
    rolled((dice) => anyConfig(dice, studyOf("run"))),
    examineConfig,
  ),
  tour: { input: (_, k) => stops()[k], examine: examineConfig },
};
