const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉";

export function superscript(n: number): string {
  return String(n)
    .replace("-", "⁻")
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
}

export const subscript = (n: number) =>
  String(n).replace(/\d/g, (digit) => SUBSCRIPTS[Number(digit)]);

/** A number as a reader would write it: a true minus sign, and powers of ten where they help. */
export function formatNumber(x: number, digits = 4): string {
  if (Number.isNaN(x)) return "–";
  if (x < 0) return `−${formatNumber(-x, digits)}`;
  if (x === Infinity) return "∞";
  if (Number.isInteger(x) && x < 1e7) return String(x + 0);
  if (x >= 1e-3 && x < 1e5) return String(Number(x.toPrecision(digits)));
  const [mantissa, exponent] = x.toExponential(digits - 1).split("e");
  const power = `10${superscript(Number(exponent))}`;
  return Number(mantissa) === 1 ? power : `${Number(mantissa)}×${power}`;
}

/** The digits with which an angle just short of 90° does not look like that of an A-stable method. */
export const angleDigits = (degrees: unknown) =>
  typeof degrees === "number" && degrees < 90
    ? Math.max(4, 2 + Math.ceil(-Math.log10(90 - degrees)))
    : 4;

/** Values that agree to more digits than this differ by rounding, for all we know. */
const MOST_DIGITS = 8;

/** The digits, at least four, with which a value reads differently from those beside it. */
export function digitsAmong<T>(
  value: T,
  peers: readonly T[],
  write: (x: T, digits: number) => string,
) {
  const lookAlikes = (digits: number) => {
    const text = write(value, digits);
    return peers.filter((peer) => write(peer, digits) === text).length;
  };
  const fewest = lookAlikes(MOST_DIGITS);
  let digits = 4;
  while (lookAlikes(digits) > fewest) digits++;
  return digits;
}

export function formatComplex({ re, im }: { re: number; im: number }, digits = 3): string {
  if (im === 0) return formatNumber(re, digits);
  if (re === 0) return `${formatNumber(im, digits)}i`;
  return `${formatNumber(re, digits)} ${im < 0 ? "−" : "+"} ${formatNumber(Math.abs(im), digits)}i`;
}

/** A whole number, with commas between its thousands. `Intl` would take 20 ms to start. */
export const formatCount = (count: number) =>
  Number.isFinite(count) ? String(count).replace(/\B(?=(\d{3})+$)/g, ",") : "∞";

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** "a, b or c" */
export function oneOf(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} or ${items.at(-1)}`;
}

/** The first two and the last stage of a tableau, with dots for the rest. */
export function corners<T>(rows: T[][], weightRows: number): (T | string)[][] {
  const short = rows.map((row) => [...row.slice(0, 3), "⋯", ...row.slice(-1)]);
  return [...short.slice(0, 2), ["⋮", "⋮", "⋮", "", "⋮"], ...short.slice(-1 - weightRows)];
}

/** The sentences that are there, as one text. */
export const sentences = (...parts: (string | false | null | undefined)[]) =>
  parts.filter(Boolean).join(" ");

/** A name without an explanation in brackets, as in "Crout (LU)". A short name such as "(RK4)" stays. */
export const withoutGloss = (label: string) =>
  label.replace(/(?<=[\p{L}\d]) \((?![A-Z\d]{3})\p{L}[^()]*\)(?=$|[,;])/gu, "");
