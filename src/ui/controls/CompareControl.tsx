import { LIMITS } from "../../core/limits";
import type { Control } from "../../core/params";
import { THEMES, toneColour } from "../plot/colours";
import { edit } from "../state/actions";
import { useStore } from "../state/store";
import { useTheme } from "../state/theme";

/** Pins the present choices, so that the next ones are drawn beside them. */
export function CompareControl({ controls }: { controls: Control[] }) {
  const compare = useStore((state) => state.draft.compare);
  const labels = useStore((state) => state.report?.labels);
  const colours = THEMES[useTheme()];
  const pinned = Array.isArray(compare) ? compare : [];
  const present = Object.fromEntries(controls.map(({ path, value }) => [path, value]));
  const isPinned = JSON.stringify(pinned.at(-1)) === JSON.stringify(present);
  const pin = () => edit("compare", [...pinned, present]);
  const remove = (k: number) =>
    edit("compare", pinned.length > 1 ? pinned.toSpliced(k, 1) : undefined);
  return (
    <div className="control">
      {pinned.map((_, k) => (
        <div className="row pinned" key={k}>
          <span style={{ color: toneColour(k + 1, colours) }}>
            {labels?.[k + 1] ?? `Comparison ${k + 1}`}
          </span>
          <button type="button" aria-label={`Remove comparison ${k + 1}`} onClick={() => remove(k)}>
            ×
          </button>
        </div>
      ))}
      {isPinned && <p className="note">Now choose another above. This one stays beside it.</p>}
      {pinned.length < LIMITS.compared && (
        <button
          type="button"
          className="quiet"
          title="Keep this choice on screen while you pick another"
          onClick={pin}
        >
          + Compare
        </button>
      )}
    </div>
  );
}
