import { create } from "zustand";
import { hashOf } from "../../core/file-names";
import { noticeOf, Refusal, type Notice } from "../../core/refusal";
import type { MethodRow } from "../../studies/check/rows";
import { keepFile, keptFile } from "../../workers/browser/kept-files";
import { openTyped } from "../state/actions";
import { goTo } from "../state/address";
import { isInView } from "../state/embedding";
import { useStore } from "../state/store";
import { pool } from "../state/workers";
import { METHODS_PAGE, useOrigin } from "./state";

interface Source {
  hash: string;
  /** The file's name, or what stands for it. */
  title: string;
  text: string;
}

interface MethodTable {
  source?: Source;
  rows: MethodRow[];
  refusal?: Notice;
}

/** It outlives its page, so that the way back finds the rows that were done. */
export const useTable = create<MethodTable>(() => ({ rows: [] }));
const { getState: get, setState: set } = useTable;

/** It keeps the text laid out from one job to the next, and leaves the first to the controls. */
const IN_LAST_WORKER = { prefer: pool.size - 1 };

/** Keeps a text in the browser, and goes to the table of its methods. */
export async function openTable(text: string, title = "the pasted text"): Promise<void> {
  const bytes = new TextEncoder().encode(JSON.stringify({ title, text }));
  const hash = hashOf(bytes);
  if (get().source?.hash !== hash) set({ source: { hash, title, text }, rows: [] });
  const isKept = isInView || (await keepFile(hash, new Blob([bytes])));
  goTo(`#/${METHODS_PAGE}/${hash}`);
  if (isKept) return;
  const message = "This browser would not store the text, so the table is gone after a reload.";
  useStore.setState({ alert: { code: "not-stored", message } });
}

async function storedSource(hash: string): Promise<Source> {
  const json = await (await keptFile(hash))?.text();
  if (json?.startsWith('{"title":')) return { ...JSON.parse(json), hash };
  const message = "The text of this table is not in this browser. Drop or paste it here again.";
  throw new Refusal("missing-file", message);
}

async function fill(hash: string, signal: AbortSignal): Promise<void> {
  if (get().source?.hash !== hash) {
    set({ source: undefined, rows: [] });
    const source = await storedSource(hash);
    if (signal.aborted) return;
    set({ source });
  }
  const { text } = get().source!;
  pool.widen();
  const options = { ...IN_LAST_WORKER, signal };
  if (get().rows.length === 0) {
    const rows = await pool.run((engine) => engine.listMethods(text), options);
    if (!signal.aborted) set({ rows });
  }
  while (!signal.aborted) {
    const first = get().rows.findIndex(({ outcome }) => !outcome);
    if (first < 0) return;
    const done = await pool.run((engine) => engine.checkedRows(text, first), options);
    if (!signal.aborted) set({ rows: get().rows.toSpliced(first, done.length, ...done) });
  }
}

/** Computes the rows that are still to do, until the function that it returns is called. */
export function fillTable(hash: string): () => void {
  const filling = new AbortController();
  const { signal } = filling;
  set({ refusal: undefined });
  fill(hash, signal).catch((thrown) => signal.aborted || set({ refusal: noticeOf(thrown) }));
  return () => filling.abort();
}

/** A row need not wait for its turn to be opened. */
export async function openRow({ name, line }: MethodRow): Promise<void> {
  const { hash, title, text } = get().source!;
  const config = await pool.run((engine) => engine.configOfMethod(text, name), IN_LAST_WORKER);
  useOrigin.setState({ origin: { hash, title, name, line } });
  openTyped(config);
  scrollTo(0, 0);
}
