import katex from "katex";
import { memo } from "react";

/** KaTeX escapes its input and, without `trust`, makes no links or styles from it. */
export const Tex = memo(function Tex({ tex }: { tex: string }) {
  const html = katex.renderToString(tex, { throwOnError: false, strict: "ignore", trust: false });
  return <span dangerouslySetInnerHTML={{ __html: html }} />;
});
