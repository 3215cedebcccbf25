import { useLayoutEffect, useState } from "react";
import type { GalleryEntry, Paper } from "../gallery/paper";
import type { Cell, Reproduction } from "../gallery/reproduce";
import type { Turn } from "../workers/latest";
import { figureText } from "./figure-text";
import { openConfig } from "./state/actions";
import { alertUnlessStopped, newChannel, pool } from "./state/workers";

const loading = newChannel();

/** The significant digits of a printed number, up to as many as fit in a cell. */
const digitsOf = (printed: Cell["printed"]) =>
  typeof printed === "number"
    ? Math.min(10, printed.toExponential().replace(/e.*|\D/g, "").length)
    : 4;

function CellButton({
  label,
  printed,
  computed,
  agrees,
  config,
  against,
}: Cell & { against: string }) {
  return (
    <button
      type="button"
      className="cell"
      data-agrees={agrees}
      title="Open in the explorer"
      onClick={() => openConfig(config)}
    >
      {label && <small>{label}</small>}
      <b>{figureText(computed, Math.max(4, digitsOf(printed) + 1))}</b>
      <small>
        {agrees ? "✓" : "≠"} {against} {figureText(printed, digitsOf(printed))}
      </small>
    </button>
  );
}

function EntryRow({
  entry,
  result,
  opens,
}: {
  entry: GalleryEntry;
  result?: Reproduction;
  opens: boolean;
}) {
  return (
    <li data-entry={entry.id}>
      {opens && <h3>{entry.where}</h3>}
      <div>
        <p>{entry.what}</p>
        {entry.recomputed !== undefined && (
          <p className="note">
            The paper has “{figureText(entry.printed)}”. The expected values are from a separate
            computation.
          </p>
        )}
        {entry.differs && <p className="note">{entry.differs}</p>}
      </div>
      <div className="cells">
        {result?.cells.map((cell, i) => (
          <CellButton key={i} {...cell} against={entry.recomputed ? "expected" : "printed"} />
        )) ?? "Computing…"}
      </div>
    </li>
  );
}

export function Papers({ selected }: { selected?: string }) {
  const [papers, setPapers] = useState<readonly Paper[]>([]);
  const [results, setResults] = useState<Record<string, Reproduction>>({});
  const pick = (all: readonly Paper[]) => all.find(({ id }) => id === selected) ?? all.at(0);

  useLayoutEffect(() => {
    async function load({ signal, isStale }: Turn) {
      const all = await pool.run((engine) => engine.papers());
      setPapers(all);
      for (const { id } of (all.find((paper) => paper.id === selected) ?? all[0]).entries) {
        const result = await pool.coordinate((engine, host) => engine.reproduce(id, host), {
          signal,
          isStale,
        });
        setResults((known) => ({ ...known, [id]: result }));
      }
    }
    loading.submit((turn) => load(turn).catch(alertUnlessStopped));
    return () => loading.stop();
  }, [selected]);

  const paper = pick(papers);
  if (!paper) return null;
  return (
    <div className="papers">
      <nav aria-label="Papers">
        {papers.map(({ id, authors, title }) => (
          <a key={id} href={`#/papers/${id}`} aria-current={id === paper.id ? "page" : undefined}>
            {title}
            <small>{authors}</small>
          </a>
        ))}
      </nav>
      <article>
        <h2>{paper.title}</h2>
        <p className="note">{[paper.authors, paper.year].filter(Boolean).join(", ")}</p>
        <p>{paper.idea}</p>
        <p className="note">
          Every number was computed just now. Press one to open it in the explorer.
        </p>
        <ul className="entries">
          {paper.entries.map((entry, k) => (
            <EntryRow
              key={entry.id}
              entry={entry}
              result={results[entry.id]}
              opens={entry.where !== paper.entries[k - 1]?.where}
            />
          ))}
        </ul>
      </article>
    </div>
  );
}
