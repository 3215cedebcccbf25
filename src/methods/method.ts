import { Late } from "../core/late";
import { perObject } from "../core/memo";
import type { Params, ValuesOf } from "../core/params";
import type { Notice } from "../core/refusal";
import type { Entry } from "../core/registry";
import type { KINDS } from "./kinds";
import type { Abilities } from "./kinds/abilities";
import { rungeKuttaKind } from "./kinds/runge-kutta";

type Kinds = typeof KINDS;
export type Kind = keyof Kinds;

/** A method is data. What can be done with it is in the tables by kind. */
export type Method = Parameters<Kinds[Kind]["typeset"]>[0];
export type OfKind<K extends Kind> = Extract<Method, { kind: K }>;

export type Ability = keyof Abilities<Method>;
export type KindWith<A extends Ability> = {
  [K in Kind]: A extends keyof Kinds[K] ? K : never;
}[Kind];
export type MethodWith<A extends Ability> = OfKind<KindWith<A>>;

export const allKinds = new Late<Kinds>();

/** Takes a method, or `{ kind }` where none is built. */
export const abilitiesOf = ({ kind }: { kind: Kind }) =>
  (kind === "runge-kutta" ? rungeKuttaKind : allKinds.code[kind]) as Abilities<Method>;

export const has = <A extends Ability>(method: Method, ability: A): method is MethodWith<A> =>
  ability in abilitiesOf(method);

export const kindsWith = <A extends Ability>(ability: A) =>
  (Object.keys(allKinds.code) as Kind[]).filter(
    (kind) => ability in abilitiesOf({ kind }),
  ) as KindWith<A>[];

export const stageCount = (method: Method) => abilitiesOf(method).stages(method);

/** 1 for a one-step method. */
export const backValuesOf = (method: Method) => abilitiesOf(method).backValues?.(method) ?? 1;

export const stageSystemOf = (method: MethodWith<"stageSystem">) =>
  abilitiesOf(method).stageSystem!(method);

/** Empty for a kind that has none. The list is the same object each time, so it can key a cache. */
export const tableausOf = perObject(
  (method: Method) => abilitiesOf(method).tableaus?.(method) ?? [],
);

export const needsDirections = (method: Method) =>
  abilitiesOf(method).needsDirections?.(method) ?? false;

export interface MethodEntry<P extends Params = Params> extends Entry<P> {
  /** "runge-kutta" if left out. A function where only the parameters can tell. */
  kind?: Kind | ((values: never) => Kind);
  build(values: ValuesOf<P>): Method;
  /** What was assumed in reading it. Every study reports these. */
  warnings?(values: ValuesOf<P>): Notice[];
  /** A notice with what the user's text says of its entry: the line, or that it is missing. */
  located?(values: ValuesOf<P>, notice: Notice): Notice;
  /** What the literature says of it. The tests hold each claim against the computed figure. */
  claims?(values: ValuesOf<P>): Record<string, Claim>;
}

/** An exact value, or a rounded one with its tolerance. */
export type Claim = number | boolean | null | { about: number; within: number };

export function defineMethod<P extends Params>(entry: MethodEntry<P>): MethodEntry {
  return entry;
}
