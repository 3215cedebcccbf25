import { memo } from "react";
import { create } from "zustand";
import { useStore } from "../state/store";

const useTypesetter = create<{ typeset?(tex: string): string; hasFailed?: boolean }>(() => ({}));

function fetchTypesetter(): void {
  import("./typeset").then(
    ({ typeset }) => useTypesetter.setState({ typeset }),
    () => useTypesetter.setState({ hasFailed: true }),
  );
}

// KaTeX and its fonts are nearly as large as all else before the first picture, so they wait until
// that has been painted. They do not wait for a long job.
const stopWatching = useStore.subscribe(({ busy, jobs }) => {
  if (busy && !jobs.main && !jobs.sweep) return;
  stopWatching();
  requestAnimationFrame(() => setTimeout(fetchTypesetter));
});

export const Tex = memo(function Tex({ tex }: { tex: string }) {
  const { typeset, hasFailed } = useTypesetter();
  if (hasFailed) return <code>{tex}</code>;
  if (!typeset) return null;
  return <span dangerouslySetInnerHTML={{ __html: typeset(tex) }} />;
});
