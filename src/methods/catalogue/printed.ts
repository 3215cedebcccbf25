import type { PreciseVector } from "../../math/precise-matrix";
import { range } from "../../math/sequences";
import { defineMethod, type Claim, type MethodEntry } from "../method";
import { rungeKutta, type RungeKutta } from "../runge-kutta";
import { readTableau, type WrittenTableau } from "../typed-runge-kutta";

/** A tableau as the catalogue keeps it. White space parts the entries, so formulas hold none. */
export interface PrintedTableau {
  /** Rows end at ";" and may leave out their last zeros, so an explicit A starts with ";". */
  A: string;
  /** The last row of A if left out. */
  b?: string;
  bEmbedded?: string;
  /** Formulas for the capital letters that the entries use. */
  where?: Record<string, string>;
}

interface Named extends Pick<MethodEntry, "id" | "name" | "keywords"> {
  source: string;
  /** The error of the decimals, where more digits were published than are right. */
  goodTo?: number;
  claims: Record<string, Claim>;
}

export type NamedMethod = Named & PrintedTableau;
export type NamedPair = Named & { explicit: PrintedTableau; implicit: PrintedTableau };

export function written({ A, b, bEmbedded, where = {} }: PrintedTableau): WrittenTableau {
  const rows = A.split(";");
  const expand = (text: string): string => text.replace(/[A-Z]/g, (x) => `(${expand(where[x])})`);
  const entries = (row: string) => {
    const given = expand(row).match(/\S+/g) ?? [];
    return range(Math.max(rows.length, given.length), (j) => given[j] ?? 0);
  };
  return {
    A: rows.map(entries),
    b: entries(b ?? rows[rows.length - 1]),
    bEmbedded: bEmbedded === undefined ? undefined : entries(bEmbedded),
  };
}

/** Fractions and surds are known far better than this, and published decimals far worse. */
const EXACT = 1e-45;

function loosened(method: RungeKutta, error: number | undefined): RungeKutta {
  if (error === undefined) return method;
  const loosen = (row: PreciseVector) =>
    row.map((x) => (x.isZero() || x.relativeError < EXACT ? x : x.uncertainBy(error)));
  const { A, b, bEmbedded } = method;
  return rungeKutta({ A: A.map(loosen), b: loosen(b), bEmbedded: bEmbedded && loosen(bEmbedded) });
}

function entryOf({ id, name, source, keywords, claims }: Named, group: string) {
  return { id, name, group, source, keywords, params: {}, claims: () => claims };
}

export function namedMethods(group: string, list: readonly NamedMethod[]): MethodEntry[] {
  return list.map((method) =>
    defineMethod({
      ...entryOf(method, group),
      build: () => loosened(readTableau(written(method)), method.goodTo),
    }),
  );
}

export function namedPairs(group: string, list: readonly NamedPair[]): MethodEntry[] {
  return list.map((pair) =>
    defineMethod({
      ...entryOf(pair, group),
      kind: "additive",
      build: () => ({
        kind: "additive",
        parts: [pair.explicit, pair.implicit].map((part) =>
          loosened(readTableau(written(part)), pair.goodTo),
        ),
      }),
    }),
  );
}
