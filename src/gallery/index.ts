import type { Paper } from "./paper";
import { frankHouwen } from "./papers/frank-houwen-diagonalizable-ebdf";
import { houwenSwart } from "./papers/houwen-swart-pilsrk";

export const papers: readonly Paper[] = [houwenSwart, frankHouwen];
