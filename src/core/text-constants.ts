import { getPath, isObject, without, type JsonObject } from "./json";
import { RecentCache } from "./memo";
import { numberIn } from "./number-text";

// A typed text is the only home of its constants. The key `values` is a way to write into it.

interface Constant {
  name: string;
  value: number;
  /** Where its number begins and ends. */
  span: [from: number, to: number];
}

/** Between digits, "//" is Julia's fraction and not a comment. */
const COMMENT = /(?:[#%]|(?<!\d)\/\/|\/\/(?!\d)).*/g;
const DEFINITION = /^(\s*\\?([A-Za-z_Α-ω][\wΑ-ω₀-₉]*)\s*=\s*)(.*)/;
const STATEMENT = /[^,;\r\n]+/g;

/** Every slider asks on every change. */
const known = new RecentCache<readonly Constant[]>(4);

/** The statements `name = number` of a text, where the number may be written as 8/3 or 2*pi. */
export const constantsIn = (text: string) => known.get(text, () => scan(text));

function scan(text: string): readonly Constant[] {
  const bare = text.replace(COMMENT, (comment) => " ".repeat(comment.length));
  // Pi is a name of the user's, and so is pi if the text gives it a meaning.
  const ownNames = /(?<![\wΑ-ω])(?:pi|π) *['=]/.test(bare) ? /[A-DF-ZΠpπ]/ : /[A-DF-ZΠ]/;
  return [...bare.matchAll(STATEMENT)].flatMap(({ 0: statement, index }) => {
    const [, left, name, right] = DEFINITION.exec(statement) ?? [];
    const value = name && !ownNames.test(right) ? numberIn(right.replace("//", "/")) : NaN;
    if (!Number.isFinite(value)) return [];
    const from = index + left.length;
    return {
      name: name.replace(/[₀-₉]/g, (digit) => digit.normalize("NFKC")),
      value,
      span: [from, from + right.trimEnd().length],
    };
  });
}

const spelt = (x: number) =>
  Math.abs(x) >= 1e5 || (x !== 0 && Math.abs(x) < 1e-4)
    ? x.toExponential().replace("+", "")
    : String(x);

/** The text with these numbers for its constants. One that has its number keeps its spelling. */
export function withConstants(text: string, values: JsonObject): string {
  return constantsIn(text).reduceRight((changed, { name, value, span: [from, to] }) => {
    const wanted = Object.hasOwn(values, name) && values[name];
    if (typeof wanted !== "number" || wanted === value) return changed;
    return changed.slice(0, from) + spelt(wanted) + changed.slice(to);
  }, text);
}

/** Texts that differ only in the numbers of their constants have the same outline. */
export const outlineOf = (text: string) =>
  constantsIn(text).reduceRight(
    (rest, { span: [from, to] }) => rest.slice(0, from) + rest.slice(to),
    text,
  );

/** The value at a path, which may be that of a constant in a text. */
export const valueAt = (config: JsonObject, path: string) =>
  getPath(config, path) ?? constantAt(config, path);

/** The number in the text for a path such as `problem.values.nu`. */
function constantAt(config: JsonObject, path: string): number | undefined {
  const [key, values, name] = path.split(".");
  const spec = config[key];
  if (values !== "values" || !isObject(spec) || typeof spec.text !== "string") return undefined;
  return constantsIn(spec.text).find((constant) => constant.name === name)?.value;
}

/** The config with each of the `values` that names a constant written into its text. */
export function withValuesInTexts(config: JsonObject): JsonObject {
  return Object.entries(config).reduce((written, [key, spec]) => {
    // A pasted method has another language, and its `values` are all free names.
    if (key === "method" || !isObject(spec)) return written;
    const { text, values } = spec;
    if (typeof text !== "string" || !isObject(values)) return written;
    const names = constantsIn(text).map(({ name }) => name);
    const rest = without(
      values,
      names.filter((name) => typeof values[name] === "number"),
    );
    const left =
      Object.keys(rest).length > 0 ? { ...spec, values: rest } : without(spec, ["values"]);
    return { ...written, [key]: { ...left, text: withConstants(text, values) } };
  }, config);
}
