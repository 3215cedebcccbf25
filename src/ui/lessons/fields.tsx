import { useId } from "react";
import type { Option } from "../../core/params";
import { piecesOf } from "../../gallery/lessons/format/tex";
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
