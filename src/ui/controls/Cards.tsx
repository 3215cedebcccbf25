import { memo, useEffect, useState } from "react";
import { useShallow } from "zustand/shallow";
import { corners } from "../../core/format";
import { isSameJson } from "../../core/json";
import type { Notice } from "../../core/refusal";
import type { Card } from "../../studies/framework/picture/scene";
import { useStore } from "../state/store";
import { Tex } from "../common/Tex";
import { whenIdle } from "../common/when-idle";

/** Laying out more columns takes too long for a frame, so under a drag only the corners show. */
const QUICK_COLUMNS = 9;

/** The cells that warnings point at, as "row,column"; column 0 is the node. */
function useMarkedCells(): string[] {
  const places = (warnings: Notice[] = []) =>
    warnings.flatMap(({ row, column = 0 }) => (row ? [`${row},${column}`] : []));
  return useStore(useShallow((state) => places(state.report?.warnings)));
}

/** Smaller type lets a tableau of up to about seven stages fit without scrolling. */
const fontSizeFor = (columns: number) => (columns <= 4 ? 1.1 : columns <= 7 ? 1 : 0.84);

function Tableau({
  cells: all,
  weightRows,
  isAlone,
}: Extract<Card, { kind: "tableau" }> & { isAlone: boolean }) {
  const marked = useMarkedCells();
  const [laidOut, setLaidOut] = useState<string[][]>();
  const isQuick = all[0].length <= QUICK_COLUMNS;
  useEffect(() => (isQuick ? undefined : whenIdle(() => setLaidOut(all))), [all, isQuick]);
  const cells = isQuick || laidOut === all ? all : corners(all, weightRows);
  return (
    <div className="scroll" tabIndex={0} role="group" aria-label="Tableau">
      <table className="tableau" style={{ fontSize: `${fontSizeFor(cells[0].length)}rem` }}>
        <tbody>
          {cells.map((row, i) => (
            <tr key={i} className={i === cells.length - weightRows ? "weights" : undefined}>
              {row.map((cell, j) => (
                <td
                  key={j}
                  data-marked={
                    (isAlone && cells === all && marked.includes(`${i + 1},${j}`)) || undefined
                  }
                >
                  {cell.includes("\\") ? <Tex tex={cell} /> : cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function CardView({ card, isAlone }: { card: Card; isAlone: boolean }) {
  switch (card.kind) {
    case "note":
      return <p className="note">{card.text}</p>;
    case "tex":
      return (
        <div className="scroll formula" tabIndex={0} role="group" aria-label="Formula">
          <Tex tex={card.tex} />
        </div>
      );
    case "tableau":
      return <Tableau {...card} isAlone={isAlone} />;
  }
}

/** The cards arrive anew with every change, but are mostly the same. */
export const Cards = memo(function Cards({ cards }: { cards: Card[] }) {
  const isAlone = cards.filter((card) => card.kind === "tableau").length === 1;
  return cards.map((card, i) => <CardView key={i} card={card} isAlone={isAlone} />);
}, isSameJson);
