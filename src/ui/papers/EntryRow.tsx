import type { GalleryEntry, Printed } from "../../gallery/paper";
import type { Cell, Reproduction } from "../../gallery/reproduce";
import { basisText, type Verdict } from "../../gallery/verdict";
import { figureText } from "../../studies/framework/data/figure-text";
import { openFromPaper } from "./opening";

const VERDICTS: Record<Verdict, string> = {
  matches: "Matches",
  near: "Near",
  "bound-holds": "The bound holds",
  recomputed: "Recomputed",
  differs: "Differs from the paper",
};

const shortened = (text: string) => (text.length > 48 ? `${text.slice(0, 47)}…` : text);

/** The significant digits of a printed number, up to as many as fit in a cell. */
const digitsOf = (value: Printed) =>
  typeof value === "number" ? Math.min(10, value.toExponential().replace(/e.*|\D/g, "").length) : 4;

const asGiven = (value: Printed) => figureText(value, Math.max(4, digitsOf(value)));

/** Each value that a computed number is compared with, after a sign for the outcome. */
function comparisons({ against, holds, printed }: Cell, { basis, verdict }: Reproduction) {
  const isNear = holds && verdict === "near" && !printed?.matches;
  const held = `${isNear ? "≈" : holds ? "✓" : "≠"} ${basis} ${asGiven(against)}`;
  if (verdict !== "differs" || basis === "printed" || !printed) return [held];
  return [`${printed.matches ? "≈" : "≠"} printed ${asGiven(printed.value)}`, held];
}

function CellButton({ cell, result, where }: { cell: Cell; result: Reproduction; where: string }) {
  const { label, computed, against, holds, printed, config } = cell;
  const text = figureText(computed, Math.max(4, digitsOf(against) + 1));
  const words = `Opened from the paper’s ${where}${label && ` (${label})`}, where ${text} was computed.`;
  return (
    <button
      type="button"
      className="cell"
      data-agrees={result.reason && result.verdict === "differs" ? !!printed?.matches : holds}
      title="Open in the explorer"
      onClick={({ currentTarget }) => openFromPaper(config, currentTarget, words)}
    >
      {label && <small>{label}</small>}
      <b>{text}</b>
      {comparisons(cell, result).map((line) => (
        <small key={line}>{line}</small>
      ))}
    </button>
  );
}

interface Props {
  entry: GalleryEntry;
  result?: Reproduction;
  /** Whether it is the first of its table or figure. */
  isFirst: boolean;
  /** Absent while other entries are being computed. */
  onAsk?(): void;
}

export function EntryRow({ entry, result, isFirst, onAsk }: Props) {
  const { id, where, what, printed, differs, note, slow } = entry;
  // Beside a number from elsewhere, the reader needs to see what the paper itself has.
  const isQuoted =
    result && result.basis !== "printed" && !(differs && result.cells.every((one) => one.printed));
  const quote =
    printed === null ? "The paper only draws it." : `The paper has “${figureText(printed)}”.`;
  const remarks = result
    ? [isQuoted && quote, result.note, basisText(result)]
    : [differs && `Known to differ from the paper. ${differs}`, note];
  return (
    <li data-entry={id} data-verdict={result?.verdict}>
      {isFirst && <h3>{where}</h3>}
      <div>
        <p>{what}</p>
        <p className="note">
          {result && (
            <b className="outcome">
              {result.expected ? VERDICTS[result.verdict] : "Not as expected"}
            </b>
          )}{" "}
          {remarks.filter(Boolean).join(" ")}
        </p>
      </div>
      <div className="cells">
        {result?.cells.map((cell, i) => <CellButton key={i} {...{ cell, result, where }} />) ?? (
          <button type="button" className="cell" disabled={!onAsk} onClick={onAsk}>
            {slow ? "Compute (slow)" : "Compute"}
            <small>printed {shortened(figureText(printed))}</small>
          </button>
        )}
      </div>
    </li>
  );
}
