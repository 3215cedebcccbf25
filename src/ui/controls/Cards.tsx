import { memo, useEffect, useState } from "react";
import { corners } from "../../core/format";
import type { Card } from "../../studies/scene";
import { Tex } from "../Tex";
import { whenCalm } from "../when-calm";

/** Laying out more columns takes too long for a frame, so under a drag only the corners show. */
const QUICK_COLUMNS = 9;

function Tableau({ cells: all, weightRows }: Extract<Card, { kind: "tableau" }>) {
  const [laidOut, setLaidOut] = useState<string[][]>();
  const isQuick = all[0].length <= QUICK_COLUMNS;
  useEffect(() => (isQuick ? undefined : whenCalm(() => setLaidOut(all))), [all, isQuick]);
  const cells = isQuick || laidOut === all ? all : corners(all, weightRows);
  return (
    <div className="scroll" tabIndex={0} role="group" aria-label="Tableau">
      <table className="tableau" data-dense={cells[0].length > 4}>
        <tbody>
          {cells.map((row, i) => (
            <tr key={i} className={i === cells.length - weightRows ? "weights" : undefined}>
              {row.map((cell, j) => (
                <td key={j}>{cell.includes("\\") ? <Tex tex={cell} /> : cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function CardView({ card }: { card: Card }) {
  switch (card.kind) {
    case "note":
      return <p className="note">{card.text}</p>;
    case "tex":
      return (
        <div className="scroll formula">
          <Tex tex={card.tex} />
        </div>
      );
    case "tableau":
      return <Tableau {...card} />;
  }
}

/** The cards arrive anew with every change, but are mostly the same. */
export const Cards = memo(
  function Cards({ cards }: { cards: Card[] }) {
    return cards.map((card, i) => <CardView key={i} card={card} />);
  },
  (before, after) => JSON.stringify(before) === JSON.stringify(after),
);
