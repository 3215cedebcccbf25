import { useEffect, useLayoutEffect, useMemo } from "react";
import { create } from "zustand";
import { getPath } from "../../core/json";
import { notLoaded } from "../../core/refusal";
import type { DrawnPanel } from "../../studies/framework/picture/scene";
import { whenIdle } from "../common/when-idle";
import { useStore } from "../state/store";
import { scheduler } from "../state/workers";

const useLoaded = create<{ tools?: typeof import("./tools/plot-tools") }>(() => ({}));
const channel = scheduler.channel();

async function load() {
  const tools = await import("./tools/plot-tools");
  useLoaded.setState({ tools });
  return tools;
}

/** The code for reading and adjusting plots, which follows the first picture. */
export function useTools() {
  const { tools } = useLoaded();
  useEffect(() => (tools ? undefined : whenIdle(() => void load().catch(() => {}))), [tools]);
  return tools;
}

/** A panel with the curves and scales that the draft asks for, and what a press on its legend does. */
export function useAdjusted(panel: DrawnPanel) {
  const { tools } = useLoaded();
  // As text, since every answer of a worker brings a new copy.
  const asked = useStore(({ draft }) => {
    const [hidden, scales] = ["view.hidden", "view.scales"].map((path) => getPath(draft, path));
    return panel.kind === "plot" && (hidden ?? scales) ? JSON.stringify({ hidden, scales }) : "";
  });
  useLayoutEffect(() => {
    if (asked && !tools) channel.submit(async () => void (await load().catch(notLoaded)));
  }, [asked, tools]);
  return useMemo(() => {
    const view: unknown = asked && tools && JSON.parse(asked);
    return {
      shown: view ? tools!.adjusted(panel, view) : panel,
      hidden: view && panel.kind === "plot" ? tools!.hiddenIn(panel, view) : [],
      press: (name: string, isAlone: boolean) =>
        tools
          ? tools.pressEntry(panel, name, isAlone)
          : channel.submit(async () =>
              (await load().catch(notLoaded)).pressEntry(panel, name, isAlone),
            ),
    };
  }, [panel, asked, tools]);
}
