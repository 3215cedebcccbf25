import { useLayoutEffect, useState } from "react";
import type { GalleryEntry } from "../gallery/paper";
import type { Cell, Reproduction } from "../gallery/reproduce";
import type { Engine } from "../workers/engine";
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
        )) ?? <span className="note">printed: {figureText(entry.printed).slice(0, 60)}</span>}
      </div>
    </li>
  );
}

type Opened = ReturnType<Engine["paper"]>;

/** Slower entries wait for a press. */
const UNASKED_SECONDS = 0.4;

export function Papers({ selected }: { selected?: string }) {
  const [opened, setOpened] = useState<Opened>();
  const [results, setResults] = useState<Record<string, Reproduction>>({});
  const [isComputing, setComputing] = useState(false);

  function compute(entriesToDo: () => Promise<GalleryEntry[]>) {
    loading.submit(async ({ signal, isStale }) => {
      setComputing(true);
      try {
        for (const { id } of await entriesToDo()) {
          const result = await pool.coordinate((engine, host) => engine.reproduce(id, host), {
            signal,
            isStale,
          });
          setResults((known) => ({ ...known, [id]: result }));
        }
      } catch (thrown) {
        alertUnlessStopped(thrown);
      }
      setComputing(false);
    });
  }

  useLayoutEffect(() => {
    compute(async () => {
      const next = await pool.run((engine) => engine.paper(selected));
      setOpened(next);
      return next.paper.entries.filter((_, k) => next.seconds[k] <= UNASKED_SECONDS);
    });
    return () => loading.stop();
  }, [selected]);

  if (!opened) return null;
  const { titles, paper } = opened;
  const left = paper.entries.filter(({ id }) => !results[id]);
  return (
    <div className="papers">
      <nav aria-label="Papers">
        {titles.map(({ id, authors, title }) => (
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
        <div className="message">
          <p>
            {paper.entries.length - left.length} of {paper.entries.length} results have been
            computed here. Press a number to open it in the explorer.
          </p>
          {isComputing && (
            <button type="button" onClick={() => loading.stop()}>
              Stop
            </button>
          )}
          {!isComputing && left.length > 0 && (
            <button type="button" className="primary" onClick={() => compute(async () => left)}>
              Compute the rest
            </button>
          )}
        </div>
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
