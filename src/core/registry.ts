import { oneOf } from "./format";
import { isObject, without, type JsonObject } from "./json";
import {
  controlsOf,
  initialValue,
  readParams,
  wrongValue,
  type Initial,
  type Option,
  type Param,
  type Params,
  type ValuesOf,
} from "./params";
import { quote, Refusal, unlessRefused } from "./refusal";

/** A method, splitting, operator or problem that a config can name. */
export interface Entry<P extends Params = Params> {
  /** Saved in links, so it is permanent. */
  id: string;
  name: string;
  group?: string;
  source?: string;
  /** Other words that a search should find it by, such as its names in solver libraries. */
  keywords?: string;
  params: P;
  /**
   * How a config selects it: `{ id }` by default, `{ kind }`, or by having a key that is named
   * like the entry, as `{ text }` does.
   */
  selector?: "id" | "kind" | "key";
  /** The picker offers it, although it has a `selector`. */
  isListed?: boolean;
}

/** An entry as a config names it, with its parameters. */
export type Spec = JsonObject;

const MOST_LISTED = 16;

function selectorOf(entry: Entry): Spec {
  return entry.selector === "key" ? {} : { [entry.selector ?? "id"]: entry.id };
}

function selects(spec: Spec, { id, selector = "id" }: Entry): boolean {
  return selector === "key" ? spec[id] !== undefined : spec[selector] === id;
}

const LONGEST_NAME = 60;

/** Any spec may have a `name`, by which the user's labels call it. */
function nameIn({ name }: Spec, path: string): Spec {
  if (name === undefined) return {};
  if (typeof name === "string" && name.trim() && name.length <= LONGEST_NAME) return { name };
  throw wrongValue(`${path}.name`, `a text of 1 to ${LONGEST_NAME} characters`, name);
}

/** A family's members are counted by its first parameter, such as the steps of BDF. */
function familyOf({ params }: Entry): Option["family"] {
  const [key] = Object.keys(params);
  const widget = params[key]?.control(undefined, key, {}).widget;
  return widget?.type === "integer" ? { key, min: widget.min, max: widget.max } : undefined;
}

/** Shared pairs of letters: enough to put "radau-iia" first for "radau2a". */
function likeness(a: string, b: string): number {
  return Array.from(a.slice(1, 40), (_, i) => a.slice(i, i + 2)).filter((p) => b.includes(p))
    .length;
}

/** The entries of one sort. One registration feeds the picker, the controls, links and tests. */
export class Registry<E extends Entry> {
  readonly noun: string;
  entries: readonly E[] = [];
  /** It holds only what the site's first picture needs, and its picker says that more is to come. */
  private isPartial: boolean;
  /** Whether keys of one name mean the same in all entries, so that the picker carries them over. */
  private readonly carriesByName: boolean;

  constructor(
    noun: string,
    entries: readonly E[],
    { carriesByName = true, isPartial = false } = {},
  ) {
    this.noun = noun;
    this.carriesByName = carriesByName;
    this.complete(entries);
    this.isPartial = isPartial;
  }

  /** Puts all entries in the place of the first few. */
  complete(entries: readonly E[]): void {
    const twice = entries.find(({ id }, i) => entries.findIndex((other) => other.id === id) < i);
    if (twice) throw new Error(`The ${this.noun} "${twice.id}" is registered twice.`);
    this.entries = entries;
    this.isPartial = false;
  }

  /** The entry that a spec names, and its parameters with the defaults filled in. */
  resolve(spec: Spec, path = this.noun): { entry: E; values: ValuesOf<Params> } {
    if (!isObject(spec)) throw wrongValue(path, "an object with an id", spec);
    const entry = this.entries.find((candidate) => selects(spec, candidate));
    if (!entry) throw this.unknown(spec, path);
    const parameters = without(spec, ["name", ...Object.keys(selectorOf(entry))]);
    return { entry, values: readParams(entry.params, parameters, path) };
  }

  /** The config key that picks one of the entries. A bare id is short for `{ id }`. */
  param(label: string, initial: Initial<Spec>): Param<Spec> {
    const expand = (raw: unknown, earlier: JsonObject) =>
      typeof raw === "string" ? { id: raw } : (raw ?? initialValue(initial, earlier));
    return {
      read: (raw, path, earlier) => {
        const spec = expand(raw, earlier) as Spec;
        const { entry, values } = this.resolve(spec, path);
        return { ...selectorOf(entry), ...values, ...nameIn(spec, path) } as Spec;
      },
      control: (raw, path, earlier) => {
        const expanded = expand(raw, earlier);
        const spec = isObject(expanded) ? expanded : {};
        const entry = this.entries.find((candidate) => selects(spec, candidate));
        const children = entry ? controlsOf(entry.params, spec, path) : [];
        const offered = this.entries.filter(
          (other) => other === entry || !other.selector || other.isListed,
        );
        const options = offered.map((other) => ({
          value: other.id,
          label: other.name,
          group: other.group,
          keywords: other.keywords,
          source: other.source,
          family: this.carriesByName && !other.selector ? familyOf(other) : undefined,
        }));
        const specs = Object.fromEntries(
          offered.map((other) => [
            other.id,
            other === entry ? spec : this.carryOver(spec, entry, other),
          ]),
        );
        const [selected, isPartial] = [entry?.id ?? "", this.isPartial];
        const widget = { type: "entry", label, options, specs, selected, isPartial } as const;
        return { path, widget, value: spec, children };
      },
    };
  }

  /** Going from Gauss to Radau keeps the number of stages, if the new entry accepts it. */
  private carryOver(spec: Spec, from: E | undefined, to: E): Spec {
    const kept = Object.entries(spec).filter(
      ([key, value]) =>
        Object.hasOwn(to.params, key) &&
        (this.carriesByName || from?.params[key] === to.params[key]) &&
        unlessRefused(() => to.params[key].read(value, key, {})) === value,
    );
    return { ...selectorOf(to), ...Object.fromEntries(kept) };
  }

  private unknown(spec: Spec, path: string): Refusal {
    const selector = spec.id === undefined && spec.kind !== undefined ? "kind" : "id";
    const given = spec[selector];
    const ids = this.entries.filter((e) => (e.selector ?? "id") === selector).map(({ id }) => id);
    const typed = typeof given === "string" ? given.toLowerCase() : "";
    const choices =
      ids.length <= MOST_LISTED
        ? `Choose ${oneOf(ids)}.`
        : `Try ${oneOf(ids.toSorted((a, b) => likeness(typed, b) - likeness(typed, a)).slice(0, 5))}; ` +
          `"stepscope list" shows them all.`;
    const cause =
      given === undefined
        ? `${path} needs an id.`
        : `There is no ${this.noun} with the ${selector} ${quote(given)}.`;
    return new Refusal("unknown-id", `${cause} ${choices}`);
  }
}
