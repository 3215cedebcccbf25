import { useEffect, useEffectEvent, useId, useRef, useState, type KeyboardEvent } from "react";
import type { Option } from "../../../core/params";
import type { Match, matches } from "./matches";

const SEARCHED_FROM = 20;

interface Props {
  path: string;
  options: Option[];
  noun: string;
  isPartial?: boolean;
  onPick(match: Match & { option: Option }): void;
}

/** A search beside a picker that is too long to scan. Its code comes with the first focus. */
export function EntrySearch({ path, options, noun, isPartial, onPick }: Props) {
  const id = useId();
  const [query, setQuery] = useState("");
  const [active, setActive] = useState(0);
  const [code, setCode] = useState<{ matches: typeof matches }>();
  /** A query that was entered while the list was partial. Its best match may be yet to come. */
  const entered = useRef<string>(undefined);
  const load = () =>
    import("./matches").then(
      (loaded) => (setCode(loaded), loaded),
      () => undefined,
    );

  function pick(match?: Match) {
    if (!match?.option) return;
    setQuery("");
    onPick({ ...match, option: match.option });
  }

  const pickActive = () =>
    void load().then((loaded) => pick(loaded?.matches(options, query, path)[active]));
  const onComplete = useEffectEvent(() => {
    if (entered.current === query) pickActive();
    entered.current = undefined;
  });
  useEffect(() => (isPartial ? undefined : onComplete()), [isPartial]);
  if (options.length < SEARCHED_FROM && !isPartial) return null;
  const isOpen = query.trim() !== "";
  const found = code?.matches(options, query, path) ?? [];

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && found.length > 0) setActive((active + step + found.length) % found.length);
    else if (event.key === "Enter" && isPartial) entered.current = query;
    else if (event.key === "Enter") pickActive();
    else if (event.key === "Escape") setQuery("");
    else return;
    event.preventDefault();
  }

  return (
    <div className="search">
      <input
        role="combobox"
        aria-label={`Search the ${noun === "Method" ? "catalogue" : `${noun.toLowerCase()}s`}`}
        aria-expanded={isOpen}
        aria-controls={id}
        aria-activedescendant={isOpen ? `${id}-${active}` : undefined}
        placeholder={`Search ${isPartial ? "the" : options.length} ${noun.toLowerCase()}s`}
        autoComplete="off"
        value={query}
        onChange={({ target }) => {
          setQuery(target.value);
          setActive(0);
        }}
        onFocus={load}
        onKeyDown={onKeyDown}
        onBlur={() => setQuery("")}
      />
      {/* The press must not take the focus, or the list would close under it. */}
      <ul id={id} role="listbox" hidden={!isOpen} onMouseDown={(event) => event.preventDefault()}>
        {found.map(({ option, label, note }, k) => (
          <li
            key={label}
            id={`${id}-${k}`}
            role="option"
            aria-selected={k === active}
            ref={(item) => void (k === active && item?.scrollIntoView({ block: "nearest" }))}
            onClick={() => pick(found[k])}
          >
            {label}
            <small>
              {[note ?? option?.group, !note && option?.source, option?.obstacle]
                .filter(Boolean)
                .join(" · ")}
            </small>
          </li>
        ))}
        {found.length === 0 && (
          <li className="note">
            {code && !isPartial ? "Nothing has that name." : "The search has not loaded yet."}
          </li>
        )}
      </ul>
    </div>
  );
}
