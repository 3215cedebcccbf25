import { useId, useState } from "react";
import type { Option } from "../../core/params";
import { noticeOf } from "../../core/refusal";
import { piecesOf } from "../../gallery/lessons/format/tex";
import { CloseButton } from "../common/CloseButton";
import { Picker } from "../controls/inputs/Picker";
import { Words } from "./Words";

interface FieldProps {
  label: string;
  value?: string;
  rows?: number;
  placeholder?: string;
  /** It takes no TeX, and so has no preview. */
  isPlain?: boolean;
  onChange(value: string): void;
}

export function TextField({ label, value = "", rows, placeholder, isPlain, onChange }: FieldProps) {
  const id = useId();
  const Input = rows ? "textarea" : "input";
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <Input
        {...{ id, rows, value, placeholder }}
        autoComplete="off"
        onChange={({ target }) => onChange(target.value)}
      />
      {!isPlain && piecesOf(value).some(({ tex }) => tex) && (
        <p className="note preview">
          <Words text={value} />
        </p>
      )}
    </div>
  );
}

interface PickProps {
  label: string;
  options: Option[];
  value: string;
  onPick(value: string): void;
}

export function PickField({ label, options, value, onPick }: PickProps) {
  const id = useId();
  const isListed = !value || options.some((option) => option.value === value);
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <Picker
        id={id}
        options={isListed ? options : [{ value, label: value }, ...options]}
        value={value}
        onPick={(picked) => onPick(String(picked))}
      />
    </div>
  );
}

/** Several of the options, each with a button that removes it. */
export function ListField(props: {
  label: string;
  options: Option[];
  chosen: string[];
  onChange(chosen: string[]): void;
}) {
  const { label, options, chosen, onChange } = props;
  const nameOf = (value: string) => options.find((one) => one.value === value)?.label ?? value;
  return (
    <div className="list">
      <PickField
        label={label}
        options={options.filter(({ value }) => !chosen.includes(String(value)))}
        value=""
        onPick={(value) => onChange([...chosen, value])}
      />
      {chosen.map((value) => (
        <span className="chosen" key={value}>
          {nameOf(value)}
          <CloseButton
            label={`Remove ${nameOf(value)}`}
            onClick={() => onChange(chosen.filter((one) => one !== value))}
          />
        </span>
      ))}
    </div>
  );
}

/** Keeps what is typed, and says why `onText` refuses it. The lesson then keeps its last value. */
export function TypedField(props: {
  label: string;
  value: string;
  placeholder?: string;
  onText(text: string): void;
}) {
  const { onText, value, ...field } = props;
  const [typed, setTyped] = useState<{ text: string; fault?: string }>();
  function type(text: string) {
    try {
      onText(text);
      setTyped({ text });
    } catch (thrown) {
      setTyped({
        text,
        fault: `${noticeOf(thrown).message} Until then it stays ${value || "empty"}.`,
      });
    }
  }
  return (
    <div>
      <TextField {...field} value={typed?.text ?? value} onChange={type} />
      {typed?.fault && (
        <p className="note" role="alert">
          {typed.fault}
        </p>
      )}
    </div>
  );
}
