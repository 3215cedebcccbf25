import { clamp } from "../../math/clamp";
import { withinBox } from "../../math/geometry/polygons";
import type { Frame, Scale } from "../../studies/framework/picture/frame";
import type { Marker } from "../../studies/framework/picture/scene";
import { barText, type ColourScale } from "../colours";
import { BAR, colourBarOf, LINE_HEIGHT, paintData, TICK_FONT_SIZE } from "../paint";
import { paintLayer } from "../paint-layers";
import { MARK_SIZE, type Ink, type Mark, type Pen } from "../pen";
import { keepingWordsApart, paintHandle } from "./annotations";
import { hex, packedRows } from "./bytes";
import { swatchOf, type Figure } from "./figure";
import { latexLabel } from "./formulas";
import { predictorOf } from "./pdf";
import { isFiniteBox, opacityOf, outerBox, rounded } from "./shapes";

/** Computer Modern is wider than the font that figures are laid out with. */
export const TEX_WIDENING = 1.15;

/** Its name there, and its size for a radius of 1. */
const MARKS: Record<Marker, [string, number]> = {
  dot: ["*", 1],
  ring: ["o", 1],
  cross: ["x", Math.SQRT2],
  diamond: ["square*", Math.SQRT1_2],
  square: ["square*", 0.75],
  triangle: ["triangle*", 1.15],
};

const label = (text: string) => `{${text.split("\n").map(latexLabel).join("\\\\")}}`;
const listed = (options: (string | false | undefined)[], between = ", ") =>
  options.filter(Boolean).join(between);

/** Enough digits for a thousandth of the axis. */
function valueOn({ range: [low, high], log }: Scale, value: number): string {
  const lost = Math.log10(Math.max(Math.abs(low), Math.abs(high)) / Math.abs(high - low));
  const isNoise = !log && Math.abs(value) < 1e-12 * Math.abs(high - low);
  return String(
    isNoise ? 0 : Number(value.toPrecision(Math.min(16, 7 + Math.max(0, Math.round(lost))))),
  );
}

/** TeX's memory holds some ten thousand points, so those that add nothing to the picture are left out. */
function sparse(x: number[], y: number[]): number[][] {
  const kept: number[][] = [];
  for (let k = 0; k < x.length; k++) {
    const [lastX, lastY] = kept.at(-1) ?? [NaN, NaN];
    const isEnd = Number.isNaN(x[k + 1] + y[k + 1]);
    if (isEnd || !(Math.hypot(x[k] - lastX, y[k] - lastY) < 1)) kept.push([x[k], y[k]]);
  }
  return kept;
}

/** The options of TikZ for inks and type. `colours` gathers those to define. */
function stylesOf(pointsPerUnit: number) {
  const colours = new Set<string>();
  const length = (units: number) => `${rounded(units * pointsPerUnit)}bp`;
  const colour = (code: string) => (colours.add(code.slice(1, 7)), `c${code.slice(1, 7)}`);
  const paint = (role: string, code?: string) =>
    code
      ? listed([
          `${role}=${colour(code)}`,
          opacityOf(code) < 1 && `${role} opacity=${opacityOf(code)}`,
        ])
      : `${role}=none, ${role} opacity=0`;
  const ink = ({ stroke, fill, width = 1, dashes = [] }: Ink) =>
    listed([
      paint("draw", stroke),
      fill && paint("fill", fill),
      stroke && `line width=${length(width)}`,
      dashes.length > 0 &&
        `dash pattern=${dashes.map((dash, k) => `${k % 2 ? "off" : "on"} ${length(dash)}`).join(" ")}`,
    ]);
  function marks({ marker = "dot", size = MARK_SIZE }: Mark, given: Ink): string {
    const [name, share] = MARKS[marker];
    const turn = marker === "diamond" ? ", rotate=45" : "";
    return `mark=${name}, mark size=${length(size * share)}, mark options={solid, ${ink(given)}${turn}}`;
  }
  const font = (size: number) =>
    `font=\\fontsize{${length(size / TEX_WIDENING)}}{${length((size * LINE_HEIGHT) / TICK_FONT_SIZE)}}\\selectfont`;
  return { colours, length, colour, paint, ink, marks, font };
}

type Styles = ReturnType<typeof stylesOf>;

/** A pen that writes plots in the axes' own coordinates. */
function axisPen(frame: Frame, styles: Styles, pointsPerUnit: number) {
  const { left, right, top, bottom, x, y } = frame;
  const [body, images]: string[][] = [[], []];
  const at = (px: number, py: number) =>
    `${valueOn(x, x.fromPixel(px))},${valueOn(y, y.fromPixel(py))}`;
  const share = (px: number, py: number) =>
    [(px - left) / (right - left), (bottom - py) / (bottom - top)].map((part) =>
      rounded(clamp(part, -1, 2), 5),
    );
  function addPlot(options: string, points: number[][]): void {
    if (!points.some(([px, py]) => Number.isFinite(px + py))) return;
    const rows = points.map(
      ([px, py], k) => `${k % 4 ? " " : "\n  "}(${Number.isNaN(px + py) ? "nan,nan" : at(px, py)})`,
    );
    body.push(`\\addplot[forget plot, ${options}] coordinates {${rows.join("")}};`);
  }
  const pen: Pen = {
    line(xs, ys, ink) {
      const near = { re: [left - 8, right + 8], im: [top - 8, bottom + 8] } satisfies Record<
        string,
        [number, number]
      >;
      const cut = withinBox(xs, ys, near, !!ink.fill);
      addPlot(styles.ink(ink), sparse(cut.x, cut.y));
    },
    stamps(mark, points, ink) {
      const inside = points.filter(
        ([px, py]) => px > left - 1 && px < right + 1 && py > top - 1 && py < bottom + 1,
      );
      const distinct = new Map(inside.map((point) => [String(point.map(Math.round)), point]));
      addPlot(`only marks, ${styles.marks(mark, ink)}`, [...distinct.values()]);
    },
    boxes(boxes, colour) {
      for (const [px, py, w, h] of boxes.filter(isFiniteBox))
        body.push(
          `\\path[${styles.paint("fill", colour)}] (rel axis cs:${share(px, py)}) rectangle (rel axis cs:${share(px + w, py + h)});`,
        );
    },
    text(text, px, py, { colour, size, style }) {
      const shape = style ? { bold: "\\bfseries", italic: "\\itshape" }[style] : "";
      body.push(
        `\\node[anchor=base west, inner sep=0, text=${styles.colour(colour)}, ${styles.font(size)}${shape}] at (axis cs:${at(px, py)}) ${label(text)};`,
      );
    },
    // An image in the PDF's own notation needs no second file.
    image(image, box) {
      const outer = outerBox(image, box);
      const matrix = [outer[2], 0, 0, outer[3], outer[0] - left, bottom - outer[1] - outer[3]];
      const rows = hex(packedRows(image)).replace(/.{1,120}/g, "$&\n");
      images.push(
        `\\def\\stepscopeimage{q ${matrix.map((entry) => rounded(entry * pointsPerUnit, 3)).join(" ")} cm BI /W ${image.width} /H ${image.height} /CS /RGB /BPC 8 /I true /F [/AHx /Fl] /DP [null ${predictorOf(image)}] ID\n${rows}> EI Q}`,
      );
      body.push(
        String.raw`\pgfplotsextra{\pgfscope\pgftransformshift{\pgfplotspointrelaxisxy{0}{0}}\pgflowlevelsynccm\csname pgfsys@invoke\endcsname{\stepscopeimage}\endpgfscope}`,
      );
    },
    clipped: (_, draw) => draw(),
  };
  return { pen, body, images };
}

function axisOptions(name: string, scale: Scale, title: string): string[] {
  const [from, to] = scale.range;
  const [low, high] = [Math.min(from, to), Math.max(from, to)].map((end) => valueOn(scale, end));
  return [
    listed([
      scale.log && `${name}mode=log`,
      from > to && `${name} dir=reverse`,
      `${name}min=${low}`,
      `${name}max=${high}`,
    ]),
    `${name}label=${label(title)}`,
    `${name}tick=${scale.ticks.length > 0 ? `{${scale.ticks.map(([at]) => valueOn(scale, at))}}` : "\\empty"}`,
    `${name}ticklabels={${scale.ticks.map(([, text]) => label(text))}}`,
  ];
}

function barOptions(
  scale: ColourScale,
  title: string,
  isUpright: boolean,
  { length }: Styles,
  height: number,
) {
  const { pixels, place, ticks } = scale;
  const bytes = new Uint8Array(pixels.buffer);
  const stops = Array.from(
    { length: 129 },
    (_, k) => 4 * Math.min(pixels.length - 1, (k * pixels.length) / 128),
  );
  const style = [
    `width=${length(BAR.width)}, height=${length(height - (isUpright ? 0 : 20))}, at={(parent axis.south east)}, anchor=south west, xshift=${length(BAR.gap)}`,
    `ytick={${ticks.map((tick) => rounded(place(tick), 3))}}, yticklabels={${ticks.map((tick) => label(barText(tick, scale)))}}, tickwidth=0`,
    isUpright
      ? `ylabel=${label(title)}`
      : `title=${label(title)}, title style={at={(0,1)}, anchor=south west, inner xsep=0, yshift=-4pt}`,
  ];
  return [
    `colormap={stepscope}{${stops.map((at) => `rgb255=(${bytes.subarray(at, at + 3).join()})`).join(" ")}}`,
    `colorbar, point meta min=0, point meta max=1, colorbar shift/.style={}, colorbar style={${style.join(", ")}}`,
  ];
}

/** The figure as an `axis`, in the document's own font. It must be laid out with `TEX_WIDENING`. */
export function pgfplotsOf({ layout, painting, theme, pointsPerUnit }: Figure): string {
  const { plot, frame, field, upright } = painting;
  const styles = stylesOf(pointsPerUnit);
  const { length, colour, font } = styles;
  const { pen, body, images } = axisPen(frame, styles, pointsPerUnit);
  const inside = keepingWordsApart(pen, frame);
  paintData(inside, painting, theme);
  for (const handle of plot.handles ?? []) paintHandle(inside, frame, handle, theme);

  const sample: string[] = [];
  const addKey = (options: string) => sample.push(options);
  const keyPen: Pen = {
    ...pen,
    line: (_x, _y, ink) => addKey(listed([ink.fill && "area legend", styles.ink(ink)])),
    stamps: (mark, _, ink) =>
      addKey(listed([sample.length === 0 && "only marks", styles.marks(mark, ink)])),
    boxes: (_, fill) => addKey(`area legend, ${styles.ink({ fill })}`),
  };
  const centred = { ...frame.x, toPixel: (at: number) => 20 + at };
  for (const { layer, lines } of layout.legend) {
    paintLayer(keyPen, { ...frame, x: centred, y: centred }, swatchOf(layer), theme);
    body.push(`\\addlegendimage{${listed(sample.splice(0))}}`);
    body.push(`\\addlegendentry{\\vphantom{Ap}${label(lines.join("\n")).slice(1)}`);
  }

  const [width, height] = [frame.right - frame.left, frame.bottom - frame.top];
  const over = (x: number, y: number) =>
    `at={(0,1)}, xshift=${length(x - frame.left)}, yshift=${length(frame.top - y)}`;
  const bar = colourBarOf(plot, field?.label, theme);
  const [[heading], [key]] = [layout.title, layout.legend];
  const options = [
    `scale only axis, width=${length(width)}, height=${length(height)}`,
    ...axisOptions("x", frame.x, plot.x.label),
    ...axisOptions("y", frame.y, plot.y.label),
    `scaled ticks=false, tick align=outside, tick pos=left, tickwidth=${length(3)}, xminorticks=false, yminorticks=false`,
    `axis on top, typeset ticklabels with strut, axis line style={${colour(theme.border)}}, clip marker paths, mark layer=like plot, unbounded coords=jump`,
    `tick label style={align=center, inner sep=${length(2)}}, yticklabel style={align=right}, label style={align=center, inner sep=${length(2)}}`,
    upright?.xTicks && "xticklabel style={rotate=90, anchor=east, align=right}",
    heading &&
      `title={\\bfseries ${label(layout.title.map(({ text }) => text).join("\n"))
        .slice(1, -1)
        .replaceAll("\\\\", "\\\\\\bfseries ")}}`,
    heading &&
      `every axis title/.style={${over(heading.x, heading.y - 10)}, anchor=north west, align=left, inner sep=0}, every axis title shift=0pt`,
    key && `legend columns=${layout.columns}, legend cell align=left`,
    key &&
      `legend style={${over(key.x, layout.bottom + 2)}, anchor=south west, draw=none, fill=none, inner sep=0, cells={align=left}, /tikz/every even column/.append style={column sep=${length(6)}}, nodes={inner ysep=${length(2)}}}`,
    ...(bar ? barOptions(bar.scale, bar.label, !!upright?.bar, styles, height) : []),
  ];
  const corner = `([shift={(${length(-frame.left)},${length(frame.bottom - frame.height)})}]figure.south west)`;
  const picture = [
    `\\begin{tikzpicture}[${font(TICK_FONT_SIZE)}, text=${colour(theme.ink)}, line cap=round, line join=round, even odd rule]`,
    `\\fill[${colour(theme.paper)}] (${length(-frame.left)},${length(frame.bottom - frame.height)}) rectangle ++(${length(frame.width)},${length(frame.height)});`,
    `\\begin{axis}[name=figure,\n  ${listed(options, ",\n  ")}]`,
    ...body,
    "\\end{axis}",
    `\\pgfresetboundingbox\\useasboundingbox ${corner} rectangle ++(${length(frame.width)},${length(frame.height)});`,
    "\\end{tikzpicture}",
  ];
  return [
    "% Needs \\usepackage{pgfplots}",
    "\\begingroup\\pgfplotsset{compat=1.16}%",
    ...[...styles.colours].map((code) => `\\definecolor{c${code}}{HTML}{${code.toUpperCase()}}%`),
    ...images.map((image) => `${image}%`),
    `${picture.join("\n")}\\endgroup\n`,
  ].join("\n");
}
