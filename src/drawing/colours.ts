import { formatNumber } from "../core/format";
import type { Tone } from "../studies/framework/picture/scene";
import type { Raster } from "./pen";

/** Lightness, chroma and hue in degrees. */
type Oklch = readonly [number, number, number];

/** OKLab to sRGB (Ottosson 2020), as the bytes of one opaque pixel. */
function pixelOf([lightness, chroma, hue]: Oklch): number[] {
  const [a, b] = [
    chroma * Math.cos((hue * Math.PI) / 180),
    chroma * Math.sin((hue * Math.PI) / 180),
  ];
  const l = (lightness + 0.3963377774 * a + 0.2158037573 * b) ** 3;
  const m = (lightness - 0.1055613458 * a - 0.0638541728 * b) ** 3;
  const s = (lightness - 0.0894841775 * a - 1.291485548 * b) ** 3;
  const linear = [
    4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s,
    -1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s,
    -0.0041960863 * l - 0.7034186147 * m + 1.707614701 * s,
  ];
  return [
    ...linear.map((x) => 255 * (x <= 0.0031308 ? 12.92 * x : 1.055 * x ** (1 / 2.4) - 0.055)),
    255,
  ];
}

const HALF = 256;

/** Two ramps end to end, each in even steps of a perceptually uniform space. */
function palette(...ramps: [from: Oklch, to: Oklch][]): Uint32Array {
  const bytes = ramps.flatMap(([from, to]) =>
    Array.from({ length: HALF }, (_, k) => {
      const at = (i: number) => from[i] + ((to[i] - from[i]) * k) / (HALF - 1);
      return pixelOf([at(0), at(1), at(2)]);
    }).flat(),
  );
  return new Uint32Array(Uint8ClampedArray.from(bytes).buffer);
}

export interface ColourScale {
  pixels: Uint32Array;
  /** A value's place on the colour bar, from 0 to 1. */
  place(value: number): number;
  ticks: number[];
  /** The ticks in words, where two digits may not tell them apart. */
  texts?: string[];
}

export const barText = (tick: number, { ticks, texts }: ColourScale) =>
  texts?.[ticks.indexOf(tick)] ?? formatNumber(tick, 2);

const TOP_OF_BAR = 100;

const factorScale = (pixels: Uint32Array): ColourScale => ({
  pixels,
  place: (value) =>
    value <= 1 + 1e-6 ? 0.499 * value : 0.5 + (0.5 * Math.log(value)) / Math.log(TOP_OF_BAR),
  ticks: [0, 0.25, 0.5, 0.75, 1, 10, TOP_OF_BAR],
});

/** Every colour of a plot, as #rrggbb or #rrggbbaa. */
export interface Colours {
  paper: string;
  ink: string;
  muted: string;
  warn: string;
  handle: string;
  grid: string;
  gridOverField: string;
  /** The real and the imaginary axis. */
  axis: string;
  border: string;
  /** After Okabe and Ito (2008), made darker or lighter so that they also serve as text. */
  series: string[];
  /** Blues up to 1; then, after a jump in lightness and hue, oranges on a logarithmic scale. */
  factor: ColourScale;
  signed: Uint32Array;
  /** For maps: from near the paper to far from it, so that the order holds in grey. */
  shades: Uint32Array;
}

// prettier-ignore
export const THEMES: Record<"light" | "dark", Colours> = {
  light: {
    paper: "#ffffff", ink: "#1b2433", muted: "#66728a", warn: "#c2341f", handle: "#d6256b",
    grid: "#e9ecf1", gridOverField: "#1b243310", axis: "#1b243366", border: "#c9d0dc",
    series: ["#1559c9", "#c25400", "#007a5a", "#a8398a", "#6b5b00", "#0a7596", "#6743c4", "#7a4a2b"],
    factor: factorScale(
      palette([[0.975, 0.022, 185], [0.55, 0.135, 258]], [[0.965, 0.03, 85], [0.79, 0.1, 52]]),
    ),
    signed: palette([[0.45, 0.15, 260], [0.98, 0, 230]], [[0.98, 0, 70], [0.55, 0.17, 38]]),
    shades: palette([[0.96, 0.06, 100], [0.72, 0.11, 180]], [[0.72, 0.11, 180], [0.38, 0.12, 280]]),
  },
  dark: {
    paper: "#181d27", ink: "#e8ecf4", muted: "#9ba7bd", warn: "#ff8a75", handle: "#ff5c9a",
    grid: "#272e3c", gridOverField: "#e8ecf412", axis: "#e8ecf466", border: "#434d61",
    series: ["#84b6ff", "#ffa552", "#45d3a6", "#f291d6", "#dccb5a", "#5ccbec", "#b9a2ff", "#d9aa88"],
    factor: factorScale(
      palette([[0.25, 0.035, 215], [0.56, 0.135, 256]], [[0.26, 0.025, 75], [0.45, 0.095, 48]]),
    ),
    signed: palette([[0.76, 0.12, 250], [0.25, 0.01, 260]], [[0.25, 0.01, 50], [0.76, 0.14, 52]]),
    shades: palette([[0.31, 0.06, 290], [0.56, 0.09, 200]], [[0.56, 0.09, 200], [0.9, 0.14, 110]]),
  },
};

export function toneColour(tone: Tone, from: Colours): string {
  if (typeof tone === "string") return from[tone];
  if (typeof tone === "number") return from.series[tone % from.series.length];
  const bytes = new Uint8Array(from.shades.buffer, 4 * Math.round(tone.shade * (2 * HALF - 1)), 3);
  return `#${Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

export const signedScale = (largest: number, from: Colours): ColourScale => ({
  pixels: from.signed,
  place: (value) => 0.5 + value / (2 * largest),
  ticks: [-largest, 0, largest],
});

/** A picture of values given by rows from the bottom. */
export function colourImage(
  values: ArrayLike<number>,
  nx: number,
  ny: number,
  { pixels, place }: ColourScale,
): Raster {
  const target = new Uint32Array(nx * ny);
  const last = pixels.length - 1;
  for (let j = 0; j < ny; j++) {
    for (let i = 0, from = j * nx, to = (ny - 1 - j) * nx; i < nx; i++) {
      const index = place(values[from + i]) * pixels.length;
      target[to + i] = pixels[index < last ? (index > 0 ? index | 0 : 0) : last];
    }
  }
  return { width: nx, height: ny, data: new Uint8ClampedArray(target.buffer) };
}
