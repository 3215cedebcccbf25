import { useStore } from "../state/store";
import { Cards } from "./Cards";
import { CompareControl } from "./CompareControl";
import { ControlView } from "./ControlView";
import { SweepControl } from "./SweepControl";

export function Controls() {
  const form = useStore((state) => state.form);
  if (!form) return <aside className="controls" />;
  const [entries, others] = [true, false].map((isEntry) =>
    form.controls.filter(({ widget }) => (widget.type === "entry") === isEntry),
  );
  return (
    <aside className="controls" aria-label="Controls">
      {entries.map((control) => (
        <section key={control.path}>
          <ControlView control={control} />
          <Cards cards={form.cards[control.path] ?? []} />
        </section>
      ))}
      <section>
        {[...others, ...form.viewControls].map((control) => (
          <ControlView key={control.path} control={control} />
        ))}
      </section>
      <section>
        <CompareControl controls={entries} />
        <SweepControl controls={form.controls} />
      </section>
    </aside>
  );
}
