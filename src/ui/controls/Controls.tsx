import type { Control } from "../../core/params";
import type { Form } from "../../studies/form";
import { JobStatus } from "../JobStatus";
import { SideColumn } from "../SideColumn";
import { choose } from "../state/actions";
import { startSearch } from "../state/jobs";
import { useStore } from "../state/store";
import { Cards } from "./Cards";
import { CompareControl } from "./CompareControl";
import { ControlView } from "./ControlView";
import { EntryTools } from "./EntryTools";
import { SweepControl } from "./SweepControl";

const viewsOf = (controls: Control[]) =>
  controls.map((control) => <ControlView key={control.path} control={control} />);

function SearchButton({ search }: { search: Form["searches"][number] }) {
  const isBlocked = useStore(({ refusal, jobs }) => !!refusal || jobs.search?.phase === "running");
  return (
    <>
      <p className="note">{search.help}</p>
      <button
        type="button"
        className="primary"
        disabled={isBlocked}
        onClick={() => startSearch(useStore.getState().plan!, search, choose)}
      >
        {search.label}
      </button>
      <JobStatus name="search" />
    </>
  );
}

export function Controls() {
  const form = useStore((state) => state.form);
  if (!form) return <SideColumn name="Controls" />;
  const all = [...form.controls, ...form.viewControls];
  const inGroup = (group?: string) => all.filter(({ widget }) => widget.group === group);
  const entries = inGroup(undefined).filter(({ widget }) => widget.type === "entry");
  const groups = new Set(all.flatMap(({ widget }) => widget.group ?? []));
  return (
    <SideColumn name="Controls">
      {entries.map((control) => (
        <section key={control.path}>
          <ControlView control={control} />
          <Cards cards={form.cards[control.path] ?? []} />
          <EntryTools path={control.path} />
        </section>
      ))}
      <section>
        {viewsOf(inGroup(undefined).filter((control) => !entries.includes(control)))}
      </section>
      {[...groups].map((group) => (
        <details key={group} className="group">
          <summary>{group}</summary>
          <section>
            {viewsOf(inGroup(group))}
            {form.searches.map(
              (search) =>
                search.label === group && <SearchButton key={search.name} search={search} />,
            )}
          </section>
        </details>
      ))}
      <section>
        <CompareControl controls={entries} />
        <SweepControl controls={form.controls} />
      </section>
    </SideColumn>
  );
}
