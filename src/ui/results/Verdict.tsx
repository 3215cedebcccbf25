import { ExportButton } from "../export/ExportButton";
import { Figures } from "./Figures";
import { Message } from "../common/Message";
import { THEMES, toneColour } from "../../drawing/colours";
import { Prose } from "../common/Prose";
import { SideColumn } from "../SideColumn";
import { enterStudy, takeOffer } from "../state/actions";
import { useStore } from "../state/store";
import { useTheme } from "../state/theme";
import { Symbols } from "./Symbols";
import { useIsDimmed } from "./use-dimming";
import { useWarnings } from "./use-panels";

/** Numbered as the columns of the figures are ordered. */
export function Compared({ labels }: { labels: string[] }) {
  const colours = THEMES[useTheme()];
  if (labels.length < 2) return null;
  return (
    <ol className="compared">
      {labels.map((label, i) => (
        <li key={i} style={{ color: toneColour(i, colours) }}>
          <Prose text={label} />
        </li>
      ))}
    </ol>
  );
}

export function Verdict() {
  const report = useStore((state) => state.report);
  const form = useStore((state) => state.form);
  const isStale = useIsDimmed();
  const warnings = useWarnings();
  if (!report) return <SideColumn name="Verdict" />;
  const { words, labels, readouts, offers, next } = report;
  return (
    <SideColumn name="Verdict" isStale={isStale}>
      <h2>{form?.studies.find(({ id }) => id === report.config.study)?.question}</h2>
      <p className="words">
        <Prose text={words} />
      </p>
      {warnings.map((notice, i) => (
        <Message key={i} notice={notice} level="warning" />
      ))}
      {offers.length > 0 && (
        <ul className="offers">
          {offers.map(({ text, label, changes }, i) => (
            <li key={i}>
              <span className="note">{text}</span>
              <button type="button" disabled={isStale} onClick={() => takeOffer(changes)}>
                {label}
              </button>
            </li>
          ))}
        </ul>
      )}
      <Compared labels={labels} />
      <Figures readouts={readouts} />
      <Symbols />
      <ExportButton />
      {next && (
        <button
          type="button"
          className="primary next"
          disabled={isStale || !!next.obstacle}
          onClick={() => enterStudy(next.study, next.keys, "main")}
        >
          {next.label} <span aria-hidden="true">→</span>
        </button>
      )}
      {(next?.obstacle ??
        (next?.note && !warnings.some(({ message }) => message === next.note))) && (
        <p className="note">
          {next!.obstacle ? `This cannot be run. ${next!.obstacle}` : next!.note}
        </p>
      )}
    </SideColumn>
  );
}
