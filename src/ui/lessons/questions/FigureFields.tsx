import { fromJsonNumber, isObject, toJson, type Json } from "../../../core/json";
import { allControls, type Option } from "../../../core/params";
import { Refusal, unlessRefused } from "../../../core/refusal";
import { readAnswer, readWithin, withinText } from "../../../gallery/homework/numbers";
import type { Condition, Question } from "../../../gallery/lessons/lesson";
import type { Readout } from "../../../studies/framework/report";
import { CloseButton } from "../../common/CloseButton";
import { useStore } from "../../state/store";
import { ListField, PickField, TypedField } from "../fields";

// The figures and controls on offer are those of the picture below the editor.

type FigureOption = Option & { value: string; found: Json; wording?: Readout["wording"] };

/** Each figure that is one value, and each such part of a figure with named parts. */
export function useFigures(): FigureOption[] {
  const readouts = useStore((state) => state.report?.readouts) ?? [];
  return readouts
    .filter(({ typeset, timed }) => !typeset && !timed)
    .flatMap(({ name, label, wording, values: [whole] }) =>
      isObject(whole)
        ? Object.entries(whole).map(([key, found = null]) => ({
            value: `${name}.${key}`,
            label: `${label}: ${key}`,
            found,
          }))
        : {
            value: name,
            label,
            found: whole,
            wording,
            group: whole === null ? "Not known in this view" : undefined,
          },
    )
    .filter(({ found }) => found === null || typeof found !== "object")
    .toSorted((a, b) => Number(a.found === null) - Number(b.found === null));
}

type Props<K extends keyof Question> = Required<Pick<Question, K>> & {
  change(changes: Partial<Question>): void;
};

const isNumeric = (found: Json) => found === null || typeof fromJsonNumber(found) === "number";

export function NumberFields({ number, change }: Props<"number">) {
  const options = useFigures().filter(({ found }) => isNumeric(found));
  return (
    <>
      <PickField
        label="Figure"
        options={options}
        value={number.figure}
        onPick={(figure) => change({ number: { ...number, figure } })}
      />
      <TypedField
        label="Within"
        placeholder="0.01 or 2%"
        value={withinText(number.within)}
        onText={(text) => change({ number: { ...number, within: readWithin(text) } })}
      />
    </>
  );
}

const optionsOf = (labels: Record<string, string>) =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));

const RELATIONS = {
  true: "is yes",
  false: "is no",
  is: "equals",
  atLeast: "is at least",
  atMost: "is at most",
};

/** A figure can also equal infinity, or a word such as "diverged". */
function targetOf(text: string, relation: string): number | string {
  const isWord = relation === "is" && /^[a-z][a-z -]*$/i.test(text);
  const value = isWord ? unlessRefused(() => readAnswer(text)) : readAnswer(text);
  return value === undefined ? text.trim() : (toJson(value) as number | string);
}

function ConditionFields({
  condition,
  onChange,
}: {
  condition: Condition;
  onChange(to?: Condition): void;
}) {
  const options = useFigures();
  const { figure, is, within, atLeast, atMost } = condition;
  const relation =
    typeof is === "boolean"
      ? String(is)
      : is !== undefined
        ? "is"
        : atLeast === undefined
          ? "atMost"
          : "atLeast";
  const target = is ?? atLeast ?? atMost;
  const words = optionsOf(options.find(({ value }) => value === figure)?.wording ?? {});
  const isWord = typeof is === "string" && words.length > 0;

  function pickFigure(picked: string) {
    const { found } = options.find(({ value }) => value === picked) ?? { found: null };
    const first = typeof found === "boolean" ? true : isNumeric(found) ? 0 : String(found);
    onChange(
      found === null || typeof first === typeof target
        ? { ...condition, figure: picked }
        : { figure: picked, is: first },
    );
  }

  function pickRelation(picked: string) {
    if (picked === "true" || picked === "false") onChange({ figure, is: picked === "true" });
    else onChange({ figure, [picked]: typeof target === "number" ? target : 0 });
  }

  function typeTarget(text: string) {
    const value = targetOf(text, relation);
    if (relation !== "is" && typeof value !== "number")
      throw new Refusal("invalid-value", "A bound must be finite.");
    onChange({ figure, [relation]: value, within: typeof value === "number" ? within : undefined });
  }

  return (
    <div className="condition" role="group" aria-label="Condition">
      <PickField label="Figure" options={options} value={figure} onPick={pickFigure} />
      <PickField
        label="Relation"
        options={optionsOf(RELATIONS)}
        value={relation}
        onPick={pickRelation}
      />
      {isWord && (
        <PickField
          label="Value"
          options={words}
          value={is}
          onPick={(word) => onChange({ figure, is: word })}
        />
      )}
      {!isWord && typeof is !== "boolean" && (
        <TypedField
          key={figure + relation}
          label="Value"
          value={String(target)}
          onText={typeTarget}
        />
      )}
      {typeof is === "number" && (
        <TypedField
          label="Within"
          placeholder="Exactly"
          value={within === undefined ? "" : withinText(within)}
          onText={(text) =>
            onChange({ ...condition, within: text.trim() ? readWithin(text) : undefined })
          }
        />
      )}
      <CloseButton label="Remove the condition" onClick={() => onChange()} />
    </div>
  );
}

export const NEW_CONDITION: Condition = { figure: "", is: true };

export function StateFields({ state, change }: Props<"state">) {
  const form = useStore(({ form }) => form);
  const { conditions } = state;
  const controls = (form?.controls ?? []).flatMap((top) =>
    allControls([top])
      .filter(({ widget }) => !["switch", "roles", "data"].includes(widget.type))
      .map(({ path, widget }) => ({
        value: path,
        label: path === top.path ? widget.label : `${top.widget.label}: ${widget.label}`,
      })),
  );
  const setConditions = (to: Condition[]) => change({ state: { ...state, conditions: to } });
  return (
    <>
      <ListField
        label="The student may change"
        options={controls}
        chosen={state.change}
        onChange={(paths) => change({ state: { ...state, change: paths } })}
      />
      <div className="conditions">
        {conditions.map((condition, k) => (
          // What is typed belongs to a place in the list, which a removal shifts.
          <ConditionFields
            key={`${k} of ${conditions.length}`}
            condition={condition}
            onChange={(to) =>
              setConditions(to ? conditions.with(k, to) : conditions.toSpliced(k, 1))
            }
          />
        ))}
        <button
          type="button"
          className="quiet"
          onClick={() => setConditions([...conditions, NEW_CONDITION])}
        >
          Add a condition
        </button>
      </div>
    </>
  );
}
