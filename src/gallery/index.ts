import type { Paper } from "./paper";
import { houwenSwart } from "./papers/houwen-swart-pilsrk";

export const papers: readonly Paper[] = [houwenSwart];
