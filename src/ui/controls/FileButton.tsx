import { useRef } from "react";
import { readFile } from "../read-file";
import { alertUnlessStopped } from "../state/workers";

interface Props {
  label?: string;
  title?: string;
  onText(text: string): void;
}

export function FileButton({ label = "Open", title, onText }: Props) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" className="quiet" title={title} onClick={() => input.current!.click()}>
        {label}
      </button>
      <input
        type="file"
        hidden
        ref={input}
        onChange={({ target }) => {
          if (target.files?.[0]) readFile(target.files[0]).then(onText, alertUnlessStopped);
          target.value = "";
        }}
      />
    </>
  );
}
