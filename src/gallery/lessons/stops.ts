import type { Lesson, Step } from "./lesson";

/** A place in a lesson. A step with a question has two: the question, then the answer. */
export interface Stop {
  /** Counted from 0. */
  step: number;
  isAsking: boolean;
  /** Its question is open, and takes the explorer's place. */
  isStripped?: boolean;
  /** The end of its address: "3", or "3/answer". */
  path: string;
  /** The picture. A prediction has that of the step before, and so none if it opens a lesson. */
  view?: Step;
}

export const asks = ({ question }: Step) => !!question?.ask.trim();

export function stopsOf({ steps }: Lesson): Stop[] {
  return steps.flatMap((view, step) => {
    const path = String(step + 1);
    if (!asks(view)) return [{ step, isAsking: false, path, view }];
    const { number, state, explore } = view.question!;
    const picture = (number ?? state) ? view : steps[step - 1];
    return [
      { step, isAsking: true, isStripped: !explore || !picture, path, view: picture },
      { step, isAsking: false, path: `${path}/answer`, view },
    ];
  });
}
