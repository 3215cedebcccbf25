import { isObject } from "../../../core/json";
import type { Condition, Question, Within } from "../lesson";
import { LESSON_LIMITS, listAt, objectAt, textAt, textsAt, wrong } from "./parts";

// A question that is still being written must be stored too. Marking says what it lacks.

function numberAt(place: string, raw: unknown): number {
  if (typeof raw === "number" && Number.isFinite(raw)) return raw;
  throw wrong(place, "a number", raw);
}

function readWithin(place: string, raw: unknown): Within {
  const size = isObject(raw) ? objectAt(place, raw, ["relative"]).relative : raw;
  if (typeof size !== "number" || !(size >= 0 && size < Infinity))
    throw wrong(place, 'a tolerance such as 0.01 or { "relative": 0.01 }', raw);
  return isObject(raw) ? { relative: size } : size;
}

/** Refuses an object that has more than one of these keys, and with `least` one that has none. */
function requireOne(place: string, given: object, keys: string[], least: number): void {
  const count = keys.filter((key) => key in given).length;
  if (count < least || count > 1)
    throw wrong(`the number of keys among ${keys.join(", ")} in ${place}`, "1", count);
}

function readCondition(place: string, raw: unknown): Condition {
  const given = objectAt(place, raw, ["figure", "is", "within", "atLeast", "atMost"]);
  const { is, within, atLeast, atMost } = given;
  requireOne(place, given, ["is", "atLeast", "atMost"], 1);
  if (typeof is === "object") throw wrong(`"is" of ${place}`, "a number, text, true or false", is);
  if (typeof is === "number") numberAt(`"is" of ${place}`, is);
  if (within !== undefined && typeof is !== "number")
    throw wrong(`"is" of ${place}`, 'a number if there is a "within"', is);
  return {
    figure: textAt(`"figure" of ${place}`, given.figure),
    ...(is !== undefined && { is: typeof is === "string" ? textAt(`"is" of ${place}`, is) : is }),
    ...(within !== undefined && { within: readWithin(`"within" of ${place}`, within) }),
    ...(atLeast !== undefined && { atLeast: numberAt(`"atLeast" of ${place}`, atLeast) }),
    ...(atMost !== undefined && { atMost: numberAt(`"atMost" of ${place}`, atMost) }),
  };
}

function readNumber(place: string, raw: unknown): Question["number"] {
  const { figure, within } = objectAt(place, raw, ["figure", "within"]);
  return {
    figure: textAt(`"figure" of ${place}`, figure),
    within: readWithin(`"within" of ${place}`, within),
  };
}

function readState(place: string, raw: unknown): Question["state"] {
  const { change, conditions } = objectAt(place, raw, ["change", "conditions"]);
  return {
    change: textsAt(`"change" of ${place}`, change),
    conditions: listAt(`"conditions" of ${place}`, conditions, LESSON_LIMITS.names).map((one, k) =>
      readCondition(`condition ${k + 1} of ${place}`, one),
    ),
  };
}

export function readQuestion(place: string, raw: unknown): Question {
  const keys = ["ask", "choices", "answer", "number", "state", "reveal", "explore"];
  const given = objectAt(place, raw, keys);
  const { ask, choices, answer, number, state, reveal, explore = false } = given;
  if (explore !== false && (explore !== true || number || state))
    throw wrong(`"explore" of ${place}`, "false, or true in a question for a choice", explore);
  requireOne(place, given, ["choices", "number", "state"], 0);
  const question: Question = {
    ask: textAt(`"ask" of ${place}`, ask, LESSON_LIMITS.text),
    ...(choices !== undefined && {
      choices: textsAt(`"choices" of ${place}`, choices, LESSON_LIMITS.choices),
    }),
    ...(number !== undefined && { number: readNumber(`"number" of ${place}`, number) }),
    ...(state !== undefined && { state: readState(`"state" of ${place}`, state) }),
    ...(reveal !== undefined && { reveal: textsAt(`"reveal" of ${place}`, reveal) }),
    ...(explore && { explore }),
  };
  if (answer === undefined) return question;
  if (typeof answer !== "number" || question.choices?.[answer - 1] === undefined)
    throw wrong(`"answer" of ${place}`, "the number of one of its choices, from 1", answer);
  return { ...question, answer };
}
