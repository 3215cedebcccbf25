import { sentences } from "../../../core/format";
import { isSameJson } from "../../../core/json";
import { valuesAt } from "../../../gallery/homework/changes";
import { answerText, markOf } from "../../../gallery/homework/marking";
import { withinText } from "../../../gallery/homework/numbers";
import type { Step } from "../../../gallery/lessons/lesson";
import { asks } from "../../../gallery/lessons/stops";
import type { FullConfig } from "../../../studies/framework/config/config";
import { Message } from "../../common/Message";
import { useStore } from "../../state/store";
import { measure, useComputed } from "./use-mark";

type Finding = { fault: string } | { note: string };

async function ofNumber(step: Step): Promise<Finding> {
  const { number, reveal } = step.question!;
  const { mark, detail } = await markOf(step, measure);
  if (mark === "unjudged") return { fault: detail };
  if (reveal?.includes(number!.figure.split(".")[0]))
    return { fault: "The figure that is asked for is left in sight, and gives the answer away." };
  const { dt } = step.config;
  if (typeof dt === "number" && (await markOf(step, measure, String(dt))).mark === "right")
    return { fault: `${detail} The view's own step passes for that. Choose another.` };
  return { note: `${detail} An answer is right within ${withinText(number!.within)}.` };
}

/** The view below lets the lecturer try a solution, which shows that there is one. */
async function ofState(step: Step, below?: FullConfig): Promise<Finding> {
  const question = step.question!;
  const start = await markOf(step, measure, {});
  if (start.mark === "unjudged") return { fault: start.detail };
  if (start.mark === "right")
    return { fault: `The step's view answers this already. ${start.detail} Give it another view.` };
  const { change } = question.state!;
  const tried = below && below.study === start.config!.study && valuesAt(below, change);
  if (!tried || isSameJson(tried, valuesAt(start.config!, change)))
    return {
      note: `It starts unsolved. ${start.detail} Solve it in the view below, to see that it can be done.`,
    };
  const { mark, detail } = await markOf(step, measure, tried);
  const verdict = mark === "unjudged" ? ":" : ` would be ${mark}.`;
  return { note: `The answer ${answerText(question, tried)}${verdict} ${detail}` };
}

/** Tells the lecturer at once what a question will do. */
export function Review({ step }: { step: Step }) {
  const { number, state, choices, answer } = step.question!;
  const below = useStore(({ work }) => (state ? work?.config : undefined));
  const finding = useComputed<Finding>(() => {
    if (!asks(step))
      return Promise.resolve({ fault: "The question has no words, so it is not asked." });
    if (number ?? state) return number ? ofNumber(step) : ofState(step, below);
    return markOf(step, measure).then(({ detail }) => ({
      note: sentences(
        "It is asked with the picture of the step before, if there is one. This view follows the answer.",
        !!choices && !answer && detail,
      ),
    }));
  }, [asks(step), { ...step.question, ask: "" }, step.config, below]);
  return (
    <div className="review">
      {finding && "fault" in finding ? (
        <Message notice={{ code: "question", message: finding.fault }} level="warning" />
      ) : (
        <p className="note" role="status">
          {finding?.note}
        </p>
      )}
    </div>
  );
}
