import { useRef } from "react";
import { readFile } from "../read-file";
import { alertUnlessStopped } from "../state/workers";

export function FileButton({ title, onText }: { title: string; onText(text: string): void }) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" className="quiet" title={title} onClick={() => input.current!.click()}>
        Open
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
