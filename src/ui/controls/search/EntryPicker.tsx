import { useEffect, useId, useState } from "react";
import type { Option, Widget } from "../../../core/params";
import { enterStudy } from "../../state/actions";
import { pickEntry } from "../../state/own-method";
import { keptFor, useIsUnstored, useKept } from "../../state/typed-entries";
import { completeControls } from "../../state/workers";
import { Label } from "../inputs/Label";
import { Picker } from "../inputs/Picker";
import { EntrySearch } from "./EntrySearch";
import type { Match } from "./matches";

interface Props {
  path: string;
  widget: Extract<Widget, { type: "entry" }>;
}

const MORE_TO_COME: Option = { value: "…", label: "More", obstacle: "still loading" };

/** The picker of a method, a problem or a splitting, with its search. */
export function EntryPicker({ path, widget }: Props) {
  const id = useId();
  const [found, setFound] = useState<Match>();
  const { specs, selected, label, isPartial } = widget;
  // An embedded figure fetches no more code unless it shows a picker.
  useEffect(() => (isPartial ? completeControls() : undefined), [isPartial]);
  const isUnstored = useIsUnstored(path);
  const kept = useKept((state) => state.kept);
  // The catalogue does not list the user's own methods.
  const own = keptFor(path, kept).filter((one) => !specs[one.id] && !one.spec.id);
  const options: Option[] = [
    ...widget.options,
    ...own.map((one) => ({ value: one.id, label: one.label })),
    ...(isPartial ? [MORE_TO_COME] : []),
  ];

  function pick(option: Option, match?: Match) {
    const { value, study } = option;
    const changes = { [path]: { ...specs[value], ...match?.values } };
    setFound(match);
    if (study) enterStudy(study, changes);
    else pickEntry(path, option, changes[path]);
  }

  return (
    <div className="control entry">
      <div className="row">
        <Label htmlFor={id} {...widget} />
        <EntrySearch
          path={path}
          options={widget.options}
          noun={label}
          isPartial={isPartial}
          onPick={(match) => pick(match.option, match)}
        />
      </div>
      <Picker
        id={id}
        options={options}
        value={selected}
        onPick={(picked) => pick(options.find(({ value }) => value === picked)!)}
      />
      {found?.note && found.option?.value === selected && <p className="note">{found.note}</p>}
      {isUnstored && (
        <p className="note">
          The browser could not store what you typed. To keep it, save the config under Share.
        </p>
      )}
    </div>
  );
}
