import { piecesOf } from "../../gallery/lessons/format/tex";
import { lazily } from "../common/lazily";
import { Prose } from "../common/Prose";

const Formula = lazily(async () => (await import("./Formula")).Formula);

/** A lesson's text, with its TeX set. In a caption, plain formulas are kept on one line too. */
export function Words({ text = "", isCaption }: { text?: string; isCaption?: boolean }) {
  return piecesOf(text).map((piece, k) => {
    if (piece.tex) return <Formula key={k} {...piece} />;
    return isCaption ? <Prose key={k} text={piece.text} /> : piece.text;
  });
}
