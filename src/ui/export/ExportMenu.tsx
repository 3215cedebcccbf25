import { useEffect, useLayoutEffect, useRef, useState } from "react";
import { isSameJson } from "../../core/json";
import { noticeOf, type Notice } from "../../core/refusal";
import { clamp } from "../../math/clamp";
import { Message } from "../common/Message";
import { CopyBox } from "../share/CopyBox";
import { saveFile } from "../share/save-file";
import { isFramed } from "../state/embedding";
import { useStore } from "../state/store";
import "../styles/share.css";
import {
  command,
  csv,
  fileName,
  latex,
  requireCurrent,
  type Exported,
  type Maker,
  type Subject,
} from "./exports";
import { PICTURES } from "./pictures";
import { BlobImage, PrintPreview } from "./PrintPreview";

const EDGE = 8;
/** About the longest command that Windows accepts. */
const COMMAND_LENGTH = 8000;

/** Keeps the menu under its button, or as near to that as the window allows. */
function followButton(menu: HTMLElement) {
  const place = () => {
    const { right, bottom } = menu.previousElementSibling!.getBoundingClientRect();
    const top = clamp(bottom + 4, EDGE, innerHeight - menu.offsetHeight - EDGE);
    menu.style.top = `${scrollY + top}px`;
    menu.style.left = `${scrollX + Math.max(EDGE, right - menu.offsetWidth)}px`;
  };
  const observer = new ResizeObserver(place);
  for (const element of [menu, document.body]) observer.observe(element);
  return () => observer.disconnect();
}

/** A frame may bar downloads, and does so silently. So there the file is shown as well. */
function Outcome({ content, extension, purpose, name }: Exported & { name?: string }) {
  const isShown = isFramed || !extension || extension === "tex";
  return (
    <>
      <p className="note" role="status">
        {!name
          ? `${purpose}${String(content).length > COMMAND_LENGTH ? " If it is too long for your shell, save the config under Share, and give that file in place of the link." : ""}`
          : isFramed
            ? `If the page around this one stops the download of ${name}, ${extension === "pdf" ? "take SVG or PNG" : "copy it from here"}.`
            : `Saved as ${name}.`}
      </p>
      {isShown &&
        (typeof content === "string" ? (
          <CopyBox label={name ?? "Command"} text={content} rows={4} />
        ) : (
          extension === "png" && <BlobImage blob={content} alt="The exported picture" />
        ))}
    </>
  );
}

export function ExportMenu({ panel, paper }: Pick<Subject, "panel" | "paper">) {
  const ref = useRef<HTMLDivElement>(null);
  const [outcome, setOutcome] = useState<(Exported & { name?: string }) | Notice | "working">();
  const work = useRef<AbortController>(undefined);
  useLayoutEffect(() => followButton(ref.current!.parentElement!), []);
  // The panel may be replaced while an export waits for it to become current.
  const latest = useRef(panel);
  useLayoutEffect(() => void (latest.current = panel), [panel]);
  // What was exported, or is being, belongs to the draft at the time.
  useEffect(() => {
    const unsubscribe = useStore.subscribe(({ draft }, before) => {
      if (paper || isSameJson(draft, before.draft)) return;
      work.current?.abort();
      setOutcome(undefined);
    });
    return () => {
      unsubscribe();
      work.current?.abort();
    };
  }, [paper]);

  async function start(make: Maker) {
    work.current?.abort();
    const { signal } = (work.current = new AbortController());
    const element = ref.current!.closest("figure, aside, article")!;
    setOutcome("working");
    try {
      await requireCurrent({ panel, paper });
      const subject = { panel: latest.current, paper, element };
      const made = await make(subject, signal);
      if (signal.aborted) return;
      const name = made.extension && fileName(subject, made.extension);
      if (name) saveFile(name, made.content);
      setOutcome({ ...made, name });
    } catch (thrown) {
      if (!signal.aborted) setOutcome(noticeOf(thrown));
    }
  }

  const buttons = (ways: Record<string, Maker>) =>
    Object.entries(ways).map(([label, make]) => (
      <button type="button" key={label} onClick={() => start(make)}>
        {label}
      </button>
    ));
  const isPlot = panel?.kind === "plot";
  return (
    <div className="sharing" ref={ref}>
      {isPlot && <PrintPreview panel={panel} />}
      {isPlot && <div className="ways">{buttons(PICTURES)}</div>}
      <div className="ways">
        {isPlot ? <span className="note">The numbers:</span> : buttons({ LaTeX: latex })}
        {buttons({ CSV: csv, ...(!paper && { Command: command }) })}
      </div>
      {outcome === "working" ? (
        <p className="note" role="status">
          Working…
        </p>
      ) : (
        outcome &&
        ("code" in outcome ? <Message notice={outcome} level="error" /> : <Outcome {...outcome} />)
      )}
    </div>
  );
}
