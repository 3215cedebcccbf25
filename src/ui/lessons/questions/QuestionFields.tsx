import { useRef } from "react";
import { answerAfterEdit } from "../../../gallery/lessons/choices";
import { LESSON_LIMITS } from "../../../gallery/lessons/format/parts";
import { plainText } from "../../../gallery/lessons/format/tex";
import type { Question, Step } from "../../../gallery/lessons/lesson";
import { ListField, PickField, TextField } from "../fields";
import { NEW_CONDITION, NumberFields, StateFields, useFigures } from "./FigureFields";
import { Review } from "./Review";

type Change = (changes: Partial<Question>) => void;

const WHILE_OPEN = [
  { value: "strip", label: "No verdicts" },
  { value: "explore", label: "The whole explorer" },
];

function ChoiceFields({ choices = [], answer, explore, change }: Question & { change: Change }) {
  const wordings = useRef<string[]>([]);

  function changeChoices(text: string) {
    const lines = text.split("\n").slice(0, text === "" ? 0 : undefined);
    const right = choices[(answer ?? 0) - 1];
    if (right?.trim()) wordings.current.push(right);
    change({
      choices: lines.length > 0 ? lines : undefined,
      answer: answerAfterEdit(choices, lines, answer, wordings.current),
    });
  }

  const options = choices.flatMap((choice, k) =>
    choice.trim() ? { value: String(k + 1), label: plainText(choice) } : [],
  );
  return (
    <>
      <TextField
        label="Choices"
        rows={3}
        placeholder={`One on each line, up to ${LESSON_LIMITS.choices}`}
        value={choices.join("\n")}
        onChange={changeChoices}
      />
      <PickField
        label="Right answer"
        options={[{ value: "0", label: "Not marked" }, ...options]}
        value={String(answer ?? 0)}
        onPick={(picked) => {
          wordings.current = [];
          change({ answer: Number(picked) || undefined });
        }}
      />
      <PickField
        label="While it is open"
        options={WHILE_OPEN}
        value={explore ? "explore" : "strip"}
        onPick={(picked) => change({ explore: picked === "explore" || undefined })}
      />
    </>
  );
}

const KINDS = [
  { value: "choice", label: "A choice, before this view", fresh: {} },
  {
    value: "number",
    label: "A number of this view",
    fresh: { number: { figure: "", within: { relative: 0.01 } } },
  },
  {
    value: "state",
    label: "Settings that meet conditions",
    fresh: { state: { change: [], conditions: [NEW_CONDITION] } },
  },
];

interface Props {
  step: Step;
  onChange(changes: Partial<Step>): void;
}

export function QuestionFields({ step, onChange }: Props) {
  const { question = { ask: "" } } = step;
  const { ask, reveal, ...answering } = question;
  const { number, state } = answering;
  const kind = number ? "number" : state ? "state" : "choice";
  /** What was written for the other kinds, so that a look at one loses nothing. */
  const setAside = useRef<Record<string, Partial<Question>>>({});
  const figures = useFigures().filter(({ value }) => !value.includes("."));

  function replace(next: Question) {
    const isEmpty = next.ask === "" && !(next.choices ?? next.number ?? next.state);
    onChange({ question: isEmpty ? undefined : next });
  }
  const change: Change = (changes) => replace({ ...question, ...changes });

  function pickKind(picked: string) {
    setAside.current[kind] = answering;
    const { fresh } = KINDS.find(({ value }) => value === picked)!;
    replace({ ask, reveal, ...(setAside.current[picked] ?? fresh) });
  }

  return (
    <>
      <div>
        <TextField
          label="Question"
          rows={2}
          placeholder="Optional: asked before this step is explained"
          value={ask}
          onChange={(text) => change({ ask: text })}
        />
        {step.question && (
          <div className="pair">
            <PickField label="It asks for" options={KINDS} value={kind} onPick={pickKind} />
            <ListField
              label="Figures left in sight"
              options={figures}
              chosen={reveal ?? []}
              onChange={(names) => change({ reveal: names.length > 0 ? names : undefined })}
            />
          </div>
        )}
      </div>
      {step.question && (
        <section className="judging" aria-label="How it is marked">
          {number && <NumberFields number={number} change={change} />}
          {state && <StateFields state={state} change={change} />}
          {kind === "choice" && <ChoiceFields {...question} change={change} />}
          <Review step={step} />
        </section>
      )}
    </>
  );
}
