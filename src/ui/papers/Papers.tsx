import { useLayoutEffect, useState } from "react";
import type { GalleryEntry, LeftOut, Paper } from "../../gallery/paper";
import { goTo } from "../state/address";
import { alertUnlessStopped, pool, scheduler } from "../state/workers";
import { ExportButton } from "../export/ExportButton";
import "../styles/papers.css";
import { resultsTable } from "./results-table";
import { EntryRow } from "./EntryRow";
import { restorePlace } from "./opening";
import { PaperPicture } from "./PaperPicture";
import { usePapers, type PaperPage } from "./state";

const loading = scheduler.channel();

/** Cheap entries start by themselves, as many as fit into this time together. */
const UNASKED_SECONDS = { each: 0.4, all: 1.5 };

function* unasked({ paper, seconds }: PaperPage): Iterable<GalleryEntry> {
  const end = performance.now() + 1000 * UNASKED_SECONDS.all;
  for (const [k, entry] of paper?.entries.entries() ?? []) {
    const isKnown = entry.id in usePapers.getState().results;
    if (!isKnown && seconds[k] <= UNASKED_SECONDS.each && performance.now() < end) yield entry;
  }
}

function Heading({ title, authors, venue, year, idea, picture, notCovered }: Paper) {
  return (
    <>
      <h2>{title}</h2>
      <p className="note">{[authors, venue, year].filter(Boolean).join(", ")}</p>
      <p>{idea}</p>
      {picture && <PaperPicture config={picture} />}
      {notCovered && (
        <p>
          <b>Not covered.</b> {notCovered}
        </p>
      )}
    </>
  );
}

function LeftOutList({ results }: { results: LeftOut[] }) {
  return (
    <section className="left-out">
      <h3>Left out</h3>
      <ul>
        {results.map(({ ids, where, what, why }) => (
          <li key={ids[0]}>
            <p>
              <b>{where}.</b> {what}
            </p>
            <p className="note">{why}</p>
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Papers({ selected }: { selected?: string }) {
  const { page, results } = usePapers();
  const [isComputing, setComputing] = useState(false);

  function compute(entriesToDo: () => Promise<Iterable<GalleryEntry>>) {
    loading.submit(async ({ signal, isSuperseded }) => {
      setComputing(true);
      try {
        for (const { id } of await entriesToDo()) {
          const result = await pool.coordinate((engine, host) => engine.reproduce(id, host), {
            signal,
            isSuperseded,
            background: true,
          });
          usePapers.setState((known) => ({ results: { ...known.results, [id]: result } }));
        }
      } catch (thrown) {
        alertUnlessStopped(thrown);
      }
      setComputing(false);
    });
  }

  useLayoutEffect(() => {
    const kept = usePapers.getState().page;
    let isWanted = true;
    if (!kept || kept.paper?.id !== (selected || kept.titles[0].id))
      compute(async () => {
        const next = await pool.run((engine) => engine.paper(selected || undefined));
        if (isWanted) usePapers.setState({ page: next });
        return unasked(next);
      });
    return () => {
      isWanted = false;
      loading.stop();
    };
  }, [selected]);
  useLayoutEffect(restorePlace, [page]);

  if (!page) return null;

  const { titles, paper } = page;
  const entries = paper?.entries ?? [];
  const left = entries.filter(({ id }) => !results[id]);
  const quick = left.filter(({ slow }) => !slow);
  return (
    <div className="papers">
      <nav aria-label="Papers">
        {titles.map(({ id, authors, title }) => (
          <a key={id} href={`#/papers/${id}`} aria-current={id === paper?.id ? "page" : undefined}>
            {title}
            <small>{authors}</small>
          </a>
        ))}
      </nav>
      <select
        aria-label="Paper"
        value={paper?.id ?? ""}
        onChange={({ target }) => goTo(`#/papers/${target.value}`)}
      >
        {!paper && <option value="">Choose a paper</option>}
        {titles.map(({ id, title }, k) => (
          <option key={id} value={id}>{`${k + 1} of ${titles.length}: ${title}`}</option>
        ))}
      </select>
      {paper ? (
        <article>
          <Heading {...paper} />
          <div className="message">
            <p>
              {entries.length - left.length} of {entries.length} results have been computed here.
              Press a number to open it in the explorer.
            </p>
            {isComputing && (
              <button type="button" onClick={() => loading.stop()}>
                Stop
              </button>
            )}
            {!isComputing && left.length > 0 && (
              <button
                type="button"
                className="primary"
                onClick={() => compute(async () => (quick.length > 0 ? quick : left))}
              >
                {quick.length > 0 ? "Compute the rest" : "Compute the slow ones"}
              </button>
            )}
          </div>
          {left.length < entries.length && (
            <ExportButton panel={resultsTable(paper, results)} paper={paper.id} />
          )}
          <ul className="entries">
            {entries.map((entry, k) => (
              <EntryRow
                key={entry.id}
                entry={entry}
                result={results[entry.id]}
                isFirst={entry.where !== entries[k - 1]?.where}
                onAsk={isComputing ? undefined : () => compute(async () => [entry])}
              />
            ))}
          </ul>
          {paper.leftOut && <LeftOutList results={paper.leftOut} />}
        </article>
      ) : (
        <article role="alert">There is no paper “{selected}”. Choose one from the list.</article>
      )}
    </div>
  );
}
