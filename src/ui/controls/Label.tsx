import { Tex } from "../Tex";

interface Props {
  htmlFor: string;
  label: string;
  tex?: string;
  help?: string;
}

export function Label({ htmlFor, label, tex, help }: Props) {
  return (
    <label htmlFor={htmlFor} title={help}>
      {label}
      {tex && (
        <span className="symbol" aria-hidden="true">
          <Tex tex={tex} />
        </span>
      )}
    </label>
  );
}
