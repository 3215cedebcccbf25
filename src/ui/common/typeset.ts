import katex from "katex";
import "katex/dist/katex.min.css";

/** KaTeX escapes its input and, without `trust`, makes no links or styles from it. */
export const typeset = (tex: string) =>
  katex.renderToString(tex, { throwOnError: false, strict: "ignore", trust: false });

/** A macro that repeats its argument grows exponentially, in fewer steps than `maxExpand` counts. */
const DEFINITION = /\\(?:[gex]?def|(?:future)?let|(?:new|renew|provide)command)(?![a-z])/i;
/** `maxSize` bounds no negative length, and no sum. */
const HUGE_LENGTH = /:-?(?:\d{3,}(?:\.\d+)?|[\d.]+e\+\d+)em/;
const MOST_HTML = 300_000;

function distrust(): never {
  throw new Error("A link, a picture or HTML in TeX");
}

/** The same for TeX that someone wrote. Nothing if it is wrong, too large, or more than mathematics. */
export function typesetUsers(tex: string, displayMode: boolean): string | undefined {
  if (DEFINITION.test(tex)) return undefined;
  try {
    const limits = { maxExpand: 500, maxSize: 10 };
    const html = katex.renderToString(tex, {
      displayMode,
      strict: "ignore",
      trust: distrust,
      ...limits,
    });
    return html.length <= MOST_HTML && !HUGE_LENGTH.test(html) ? html : undefined;
  } catch {
    return undefined;
  }
}
