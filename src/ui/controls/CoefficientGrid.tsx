import { useState, type ClipboardEvent, type KeyboardEvent } from "react";
import { getPath, type Json, type JsonObject } from "../../core/json";
import { allControls, type Control, type Widget } from "../../core/params";
import { edit, editAll, whenAnswered } from "../state/actions";
import { showText } from "../state/own-method";
import { useStore } from "../state/store";
import { pool } from "../state/workers";
import { isGrid, listOf } from "./grids";

/** A larger grid would be slow to draw and hopeless to type into. */
const MOST_COLUMNS = 20;

const resized = (value: Json | undefined, length: number) =>
  Array.from({ length }, (_, j) => listOf(value)[j] ?? 0);

/** The changes that give the grids another number of stages. An oblong matrix keeps its width. */
function withSize(grids: Control[], size: number): JsonObject {
  const resize = ({ path, widget, value: described }: Control) => {
    const value = listOf(getPath(useStore.getState().draft, path) ?? described);
    // Beside a larger matrix, one entry stands for all stages.
    const isShared = value.length === 1 && listOf(grids[0].value).length > 1;
    if (widget.type === "vector") return isShared ? value : resized(value, size);
    const isOblong =
      value.every((row) => listOf(row).length === listOf(value[0]).length) &&
      listOf(value[0]).length !== value.length;
    return resized(value, size).map((row) =>
      resized(row, isOblong ? listOf(value[0]).length : size),
    );
  };
  return Object.fromEntries(grids.map((grid) => [grid.path, resize(grid)]));
}

/** Several cells: lines, tabs, a list, or numbers and names side by side. One cell is pasted as text. */
const SEVERAL_CELLS = /[\n\t;&[]|, |,.*,|[\p{L}\d)] +[-−]?[\p{L}\d.]/u;
/** A tableau with its bars, or code that gives the weights too. */
const WHOLE_METHOD = /\\hline|^[^|\n]*\|[^|\n]*$|\b(?:b\w*|alpha|beta)"?\s*(?:[:=]|<-)/m;

/** Fills a grid from a cell on. Where the block reaches past its edge, all the entry's grids grow. */
function fill(path: string, [top, left]: number[], block: string[][]): void {
  const entry = useStore.getState().form!.controls.find((one) => path.startsWith(`${one.path}.`))!;
  const grids = allControls([entry]).filter(isGrid);
  const { widget, value } = grids.find((grid) => grid.path === path)!;
  const isMatrix = widget.type === "matrix";
  const cells = isMatrix ? block : [block.flat()];
  const size = listOf(value).length;
  const width = Math.max(...listOf(value).map((row) => listOf(row).length));
  const right = left + cells[0].length;
  const needed = Math.max(size, top + cells.length, isMatrix && right <= width ? 0 : right);
  const changes = withSize(
    needed > size ? grids : grids.filter((grid) => grid.path === path),
    needed,
  );
  const rows = (isMatrix ? listOf(changes[path]) : [changes[path]]).map((row, i) =>
    resized(row, Math.max(listOf(row).length, right)).map(
      (old, j) => cells[i - top]?.[j - left] ?? old,
    ),
  );
  editAll({ ...changes, [path]: isMatrix ? rows : rows[0] });
}

function Cell({
  label,
  value,
  isMarked,
  onChange,
}: {
  label: string;
  value: Json;
  isMarked: boolean;
  onChange(text: string): void;
}) {
  const [typed, setTyped] = useState<string>();
  const text = typeof value === "object" ? "" : String(value);
  return (
    <input
      aria-label={label}
      aria-invalid={isMarked}
      title={text}
      placeholder="0"
      autoComplete="off"
      spellCheck={false}
      value={typed ?? (text === "0" ? "" : text)}
      onChange={({ target }) => {
        setTyped(target.value);
        onChange(target.value.trim() || "0");
      }}
      onBlur={() => setTyped(undefined)}
    />
  );
}

function moveBetweenRows(event: KeyboardEvent<HTMLElement>, columns: number): void {
  const step = { ArrowDown: columns, Enter: columns, ArrowUp: -columns }[event.key];
  if (!step) return;
  const cells = [...event.currentTarget.querySelectorAll("input")];
  cells[cells.indexOf(event.target as HTMLInputElement) + step]?.select();
  event.preventDefault();
}

interface Props {
  path: string;
  widget: Extract<Widget, { type: "matrix" | "vector" }>;
  value: Json;
}

/** A matrix or a row of coefficients, each a number or a formula. */
export function CoefficientGrid({ path, widget, value }: Props) {
  const refusal = useStore((state) => state.refusal);
  const isMatrix = widget.type === "matrix";
  const size = listOf(value).length;
  const name = path.split(".").at(-1);
  if (size === 0) return null;
  if (size > MOST_COLUMNS)
    return (
      <p className="note">{name} is too large for the grid. Export it, and paste it as text.</p>
    );
  const width = isMatrix ? Math.max(size, ...listOf(value).map((row) => listOf(row).length)) : size;
  const rows = isMatrix ? listOf(value).map((row) => resized(row, width)) : [listOf(value)];
  const isMarked = (i: number, j: number) =>
    !!refusal?.message.startsWith(`${name},`) &&
    refusal.column === j + 1 &&
    (refusal.row ?? 1) === i + 1;

  function change(i: number, j: number, text: string) {
    const next = rows.with(i, rows[i].with(j, text));
    edit(path, isMatrix ? next : next[0], true);
  }

  function onPaste(event: ClipboardEvent) {
    const text = event.clipboardData.getData("text");
    const cell = event.target as HTMLInputElement;
    const k = [...event.currentTarget.querySelectorAll("input")].indexOf(cell);
    if (k < 0 || !SEVERAL_CELLS.test(text.trim())) return;
    event.preventDefault();
    if (isMatrix && path.startsWith("method.") && WHOLE_METHOD.test(text)) return showText(text);
    // The cell shows what was typed into it until it loses the focus.
    cell.blur();
    cell.focus();
    whenAnswered(
      () => pool.run((engine) => engine.cellsOfBlock(text)),
      (block) => fill(path, [Math.floor(k / width), k % width], block),
    );
  }

  return (
    <div className="control" role="group" aria-label={widget.label} onPaste={onPaste}>
      <span className="note">
        {widget.label} {widget.label.includes(name!) && name!.length === 1 ? "" : <i>{name}</i>}
      </span>
      <div
        className="grid scroll"
        style={{ gridTemplateColumns: `repeat(${width}, minmax(4.2rem, 1fr))` }}
        onKeyDown={(event) => moveBetweenRows(event, width)}
      >
        {rows.flatMap((row, i) =>
          row.map((entry, j) => (
            <Cell
              key={`${i},${j}`}
              label={`${name}, ${isMatrix ? `row ${i + 1}, ` : ""}column ${j + 1}`}
              value={entry}
              isMarked={isMarked(i, j)}
              onChange={(text) => change(i, j, text)}
            />
          )),
        )}
      </div>
    </div>
  );
}

/** Adds or removes a stage in all the grids of an entry at once. */
export function GridSize({ controls }: { controls: Control[] }) {
  const grids = allControls(controls).filter(isGrid);
  const size = listOf(grids[0].value).length;

  const setSize = (to: number) => editAll(withSize(grids, to));

  return (
    <div className="row size">
      <span className="note">Size {size}</span>
      <button
        type="button"
        aria-label="Make the grid smaller"
        disabled={size <= 1}
        onClick={() => setSize(size - 1)}
      >
        −
      </button>
      <button type="button" aria-label="Make the grid larger" onClick={() => setSize(size + 1)}>
        +
      </button>
    </div>
  );
}
