import { useState } from "react";
import type { JsonObject } from "../../core/json";
import type { Table } from "../../studies/framework/picture/scene";
import { columnsOf, textAmong } from "../../studies/framework/data/figure-text";
import { sortedRows, type RowOrder } from "../../studies/framework/data/row-order";
import { choose, enterStudy } from "../state/actions";

const take = (keys: JsonObject) =>
  typeof keys.study === "string" ? enterStudy(keys.study, keys, "main") : choose(keys);

export function TableView({ table }: { table: Table }) {
  const [order, setOrder] = useState<RowOrder>();
  const rows = sortedRows(table, order);
  const columns = columnsOf(table);
  const sorted = (column: number) =>
    order?.column !== column ? undefined : order.sign > 0 ? "ascending" : "descending";
  return (
    <div className="scroll">
      <table className="data">
        <thead>
          <tr>
            {table.columns.map((name, column) => (
              <th key={column} aria-sort={sorted(column)}>
                <button
                  type="button"
                  onClick={() =>
                    setOrder({ column, sign: sorted(column) === "ascending" ? -1 : 1 })
                  }
                >
                  {name}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ cells, select, selected }, i) => (
            <tr
              key={i}
              aria-current={selected || undefined}
              onClick={select && (() => take(select))}
            >
              {cells.map((cell, j) => (
                <td
                  key={j}
                  className={
                    j > 0 && typeof cell === "string" && cell !== "inf" ? "remark" : undefined
                  }
                >
                  {j === 0 && select ? (
                    <button type="button">{textAmong(cell, columns[j].get(cell) ?? [])}</button>
                  ) : (
                    textAmong(cell, columns[j].get(cell) ?? [])
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
