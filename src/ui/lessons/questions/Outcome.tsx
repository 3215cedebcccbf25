import { sentences } from "../../../core/format";
import { answerText, type Answer } from "../../../gallery/homework/marking";
import type { Question, Step } from "../../../gallery/lessons/lesson";
import { Words } from "../Words";
import { useMark } from "./use-mark";

const sentence = (text: string) => (/[.?!]$/.test(text) ? text : `${text}.`);

function ofChoice({ choices = [], answer }: Question, guess?: Answer): string | undefined {
  const [right, guessed] = [answer, guess].map((choice) => choices[Number(choice) - 1]?.trim());
  if (!right) return guessed && `You chose: ${sentence(guessed)}`;
  const verdict = !guess ? "The answer" : guess === answer ? "Right" : "Not quite. The answer";
  return `${verdict}: ${sentence(right)}`;
}

interface Props {
  step: Step;
  answer?: Answer;
}

function Computed({ step, answer }: Props) {
  const { mark, detail } = useMark(step, answer) ?? {};
  const given = answerText(step.question!, answer);
  return sentences(
    mark === "right" && `Right: ${given}.`,
    mark === "wrong" && `Not quite: you gave ${given}.`,
    detail,
  );
}

/** How a question was answered, before the step's own words. */
export function Outcome({ step, answer }: Props) {
  const question = step.question!;
  const isComputed = question.number ?? question.state;
  const words = isComputed ? undefined : ofChoice(question, answer);
  if (!isComputed && !words) return null;
  return (
    <b className="outcome">
      {isComputed ? <Computed step={step} answer={answer} /> : <Words text={words} />}{" "}
    </b>
  );
}
