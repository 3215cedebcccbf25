import { whenIdle } from "../common/when-idle";
import { openConfig } from "../state/actions";
import { goTo } from "../state/address";
import { useStore } from "../state/store";
import "../styles/start.css";
import { InputBox } from "./InputBox";
import { LivePicture } from "./LivePicture";
import { VISITORS, type Example } from "./visitors";

// Most visitors go there next. `App` reports a failure when they do.
whenIdle(() => void import("../Explorer").catch(() => {}));

function open(target: Example["target"]): void {
  if (typeof target === "string") return goTo(target);
  openConfig(target);
  scrollTo(0, 0);
}

function WayBack() {
  const draft = useStore((state) => state.earlier[0]);
  const study = useStore((state) => state.form?.studies.find(({ id }) => id === draft?.study));
  if (!study) return null;
  return (
    <button type="button" onClick={() => open(draft)}>
      Back to your work in {study.name} <span aria-hidden="true">→</span>
    </button>
  );
}

export function Start() {
  return (
    <div className="start">
      <div className="welcome">
        <div>
          <h2>Why does it blow up, and which step is safe?</h2>
          <p>Bring your equations or your method, and see what time stepping does to them.</p>
        </div>
        <WayBack />
      </div>
      <InputBox />
      <LivePicture />
      <div className="visitors">
        {Object.entries(VISITORS).map(([visitor, examples]) => (
          <section key={visitor}>
            <h2>{visitor}</h2>
            {examples.map(({ title, about, target }) => (
              <button type="button" key={title} onClick={() => open(target)}>
                <b>{title}</b> <span className="note">{about}</span>
              </button>
            ))}
          </section>
        ))}
      </div>
    </div>
  );
}
