import type { Paper } from "./paper";
import { axelsson } from "./papers/axelsson-stage-parallel";
import { bujandaJorge } from "./papers/bujanda-jorge-fractional-step";
import { durastanteMazza } from "./papers/durastante-mazza-low-rank";
import { frankHouwen } from "./papers/frank-houwen-diagonalizable-ebdf";
import { frankThesis } from "./papers/frank-thesis";
import { gonzalezPintoAmf } from "./papers/gonzalez-pinto-amf-rk";
import { gonzalezPinto } from "./papers/gonzalez-pinto-starting-algorithms";
import { higueras } from "./papers/higueras-asirk-predictors";
import { houwenSommeijer } from "./papers/houwen-sommeijer-factorization";
import { houwenSwart } from "./papers/houwen-swart-pilsrk";
import { huangXiaoZhang } from "./papers/huang-imex-rosenbrock";
import { jayBraconnier } from "./papers/jay-braconnier-w-transformation";
import { jayInexact } from "./papers/jay-inexact-newton";
import { jaySandu } from "./papers/jay-sandu-qssa";
import { leveque } from "./papers/leveque-all-at-once";
import { rani } from "./papers/rani-wave-sylvester";
import { southworth } from "./papers/southworth-irk-linear";

export const papers: readonly Paper[] = [
  houwenSwart,
  jayBraconnier,
  jayInexact,
  axelsson,
  leveque,
  southworth,
  rani,
  durastanteMazza,
  frankHouwen,
  frankThesis,
  gonzalezPinto,
  higueras,
  huangXiaoZhang,
  jaySandu,
  houwenSommeijer,
  gonzalezPintoAmf,
  bujandaJorge,
];
