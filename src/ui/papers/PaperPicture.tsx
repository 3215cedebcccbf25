import { useLayoutEffect } from "react";
import type { JsonObject } from "../../core/json";
import { JobStatus } from "../results/JobStatus";
import { PanelView } from "../results/PanelView";
import { showInPage } from "../state/actions";
import { useStore } from "../state/store";
import { openFromPaper } from "./opening";

/** The explorer's main panel for a paper's config. Its points can be dragged, as anywhere. */
export function PaperPicture({ config }: { config: JsonObject }) {
  useLayoutEffect(() => showInPage(config), [config]);
  const panel = useStore(({ sweep, panels }) => (config.sweep && sweep?.panels[0]) || panels[0]);
  const words = useStore((state) => state.report?.words);
  return (
    <section className="picture" aria-label="Its main picture">
      <JobStatus name="main" />
      <JobStatus name="sweep" />
      {panel && <PanelView key={panel.id} panel={panel} main />}
      <div className="message">
        <p>{words}</p>
        <button
          type="button"
          onClick={({ currentTarget }) =>
            openFromPaper(
              useStore.getState().draft,
              currentTarget,
              "Opened from the paper’s picture.",
            )
          }
        >
          Open in the explorer
        </button>
      </div>
    </section>
  );
}
