import { useLayoutEffect, useState, type MouseEvent } from "react";
import { Lead } from "../Explorer";
import { JobStatus } from "../results/JobStatus";
import { FewControls } from "../present/FewControls";
import { fewerControls } from "../state/embedding";
import "../styles/embed.css";
import "../styles/share.css";
import { usePanels, useShown } from "../results/use-panels";
import { CopyBox } from "./CopyBox";
import { useLink } from "./link";

/** A sandbox bars new tabs unless it says otherwise, and then the link is shown to be copied. */
function LinkToApp() {
  const link = useLink();
  const [isBarred, setBarred] = useState(false);
  if (typeof link !== "string") return null;

  function open(event: MouseEvent) {
    event.preventDefault();
    setBarred(!window.open(link as string) && !isBarred);
  }

  return (
    <footer>
      {isBarred && <CopyBox label="Link" text={link} action="Copy link" />}
      <a href={link} onClick={open}>
        Open in Stepscope
      </a>
    </footer>
  );
}

/** The explorer in another page: its main plots, with a few controls or none. */
export function Embed() {
  const { show } = useShown();
  const { large, linked, sweepPlots } = usePanels();
  // A lesson's words may speak of a second plot.
  const named = [...linked, ...sweepPlots].find(({ id }) => id === show.panel);
  useLayoutEffect(() => {
    document.documentElement.classList.add("embedded");
    return () => document.documentElement.classList.remove("embedded");
  }, []);
  return (
    <div className="stage embed" data-controls={fewerControls}>
      <Lead panels={[...large, ...(named ? [named] : sweepPlots)]}>
        <JobStatus name="sweep" />
      </Lead>
      {fewerControls === "minimal" && <FewControls />}
      <LinkToApp />
    </div>
  );
}
