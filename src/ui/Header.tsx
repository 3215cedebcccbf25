import { useState } from "react";
import { enterStudy } from "./state/actions";
import { linkTo } from "./state/address";
import { startPresenting } from "./state/presenting";
import { useStore } from "./state/store";
import { ThemeSwitch } from "./ThemeSwitch";

function ShareButton() {
  const [outcome, setOutcome] = useState<{ copied: boolean; link: string }>();

  async function share() {
    const { page, plan } = useStore.getState();
    const link = page === null && plan ? await linkTo(plan.config) : location.href;
    // The clipboard needs a secure origin and the user's leave.
    const copied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    setOutcome({ copied, link });
    if (copied) setTimeout(() => setOutcome(undefined), 2000);
  }

  return (
    <div className="share">
      <button type="button" onClick={share} aria-live="polite">
        {outcome?.copied ? "Link copied" : "Copy link"}
      </button>
      {outcome && !outcome.copied && (
        <input
          aria-label="Link to copy"
          readOnly
          value={outcome.link}
          ref={(input) => input?.select()}
          onBlur={() => setOutcome(undefined)}
        />
      )}
    </div>
  );
}

export function Header() {
  const studies = useStore((state) => state.form?.studies);
  const current = useStore((state) => state.page?.split("/")[0] ?? state.form?.study);
  const mark = (id: string) => (id === current ? "page" : undefined);
  return (
    <header className="top">
      <h1>
        <img src="./icon.svg" alt="" width="26" height="26" />
        Stepscope
      </h1>
      <nav aria-label="Studies">
        {studies?.map(({ id, name, question }) => (
          <button
            type="button"
            key={id}
            title={question}
            aria-current={mark(id)}
            onClick={() => enterStudy(id)}
          >
            {name}
          </button>
        ))}
        {studies && (
          <a href="#/papers" aria-current={mark("papers")}>
            Papers
          </a>
        )}
        {studies && (
          <a href="#/lessons" aria-current={mark("lessons")}>
            Lessons
          </a>
        )}
      </nav>
      <div className="actions">
        <ThemeSwitch />
        <button type="button" id="present" onClick={startPresenting}>
          Present
        </button>
        <ShareButton />
      </div>
    </header>
  );
}
