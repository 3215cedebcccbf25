import { bestOf, report } from "./support/measure.js";
import { source } from "./support/source.js";

const { engine } = await source("workers/engine.ts");

const operator = { id: "advection-diffusion-1d", n: 64 };
const radau = (s) => ({ id: "radau-iia", s });

for (const [name, keys] of [
  ["conjugate pairs", { operator }],
  ["Crout, 4 stages", { operator, method: radau(4), splitting: "crout" }],
  [
    "LU of A⁻¹, central",
    { operator: { ...operator, nu: 0.001, scheme: "central" }, splitting: "inverse-lu" },
  ],
  ["Sylvester", { operator: { id: "wave-1d", n: 64 }, splitting: "sylvester" }],
]) {
  // Each run takes another step and speed, so that little is remembered.
  const moved = async (k) => {
    const draft = { study: "field-of-values", ...keys, dt: 0.1 + k / 100 };
    draft.operator = { ...keys.operator, a: 1 + k / 100 };
    return (await engine.inspect(draft, false)).work.config;
  };
  const first = await bestOf(3, async (k) => engine.picture(await moved(k)));
  report(`first picture, n = 64, ${name}`, 1000 * first, { unit: " ms", atMost: 500 });
  const final = await bestOf(2, async (k) => {
    await engine.picture(await moved(k + 3));
    await engine.report(await moved(k + 3));
  });
  report(`final picture, n = 64, ${name}`, 1000 * final, { unit: " ms", atMost: 5000 });
}
