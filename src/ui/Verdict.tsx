import type { Readout } from "../studies/report";
import { figureText } from "./figure-text";
import { Message } from "./Message";
import { toneColour } from "./plot/colours";
import { enterStudy } from "./state/actions";
import { useStore } from "./state/store";
import { Tex } from "./Tex";

function Figure({ name, label, tex, unit, definition, values }: Readout) {
  const text = (i: number) =>
    figureText(values[i]) + (typeof values[i] === "number" ? (unit ?? "") : "");
  const data = typeof values[0] === "string" ? values[0] : JSON.stringify(values[0]);
  return (
    <details className="figure" hidden={values.every((value) => value === null)}>
      <summary>
        <span className="name">
          {label} {tex && <Tex tex={tex} />}
        </span>
        <span className="values">
          <b
            data-figure={name}
            data-value={data}
            style={values.length > 1 ? { color: toneColour(0) } : undefined}
          >
            {text(0)}
          </b>
          {values.slice(1).map((_, i) => (
            <b key={i} style={{ color: toneColour(i + 1) }}>
              {text(i + 1)}
            </b>
          ))}
        </span>
      </summary>
      <p>{definition}</p>
    </details>
  );
}

export function Verdict() {
  const { report, plan, sweep, form } = useStore();
  if (!report) return <aside className="verdict" />;
  const { words, labels, readouts, next } = report;
  const warnings = [...(plan?.warnings ?? []), ...report.warnings, ...(sweep?.warnings ?? [])];
  return (
    <aside className="verdict" aria-label="Verdict">
      <h2>{form?.studies.find(({ id }) => id === plan?.config.study)?.question}</h2>
      <p className="words">{words}</p>
      {warnings.map((notice, i) => (
        <Message key={i} notice={notice} level="warning" />
      ))}
      {labels.length > 1 && (
        <ol className="compared">
          {labels.map((label, i) => (
            <li key={i} style={{ color: toneColour(i) }}>
              {label}
            </li>
          ))}
        </ol>
      )}
      <div className="figures">
        {readouts.map((readout) => (
          <Figure key={readout.name} {...readout} />
        ))}
      </div>
      {next && (
        <button
          type="button"
          className="primary next"
          onClick={() => enterStudy(next.study, next.keys, "main")}
        >
          {next.label} <span aria-hidden="true">→</span>
        </button>
      )}
    </aside>
  );
}
