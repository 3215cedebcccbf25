import { getPath, withPath, type JsonObject } from "../../../core/json";
import { legendOf } from "../../../drawing/legend";
import {
  comparedIn,
  hiddenIn,
  hiddenLists,
  type Side,
} from "../../../studies/framework/picture/adjusted";
import type { PlotWindow } from "../../../studies/framework/picture/frame";
import type { DrawnPanel, Range } from "../../../studies/framework/picture/scene";
import { openingOf } from "../../../studies/framework/picture/showing";
import { edit, editAll } from "../../state/actions";
import { useStore } from "../../state/store";

const view = () => useStore.getState().draft.view;

/** What is empty stays out of the link. */
const unlessEmpty = (value: JsonObject) => (Object.keys(value).length > 0 ? value : undefined);

/** Hides or shows one entry of a legend. Asked for alone a second time, it brings the others back. */
export function pressEntry(panel: DrawnPanel, name: string, isAlone: boolean): void {
  if (panel.kind !== "plot") return;
  const names = [...new Set(legendOf(openingOf(panel)).map(({ label }) => label!))];
  const before = hiddenIn(panel, view());
  const others = names.filter((other) => other !== name);
  const hiddenOthers = others.filter((other) => before.includes(other));
  const toggled = before.includes(name) ? hiddenOthers : [...hiddenOthers, name];
  const alone = hiddenOthers.length === others.length ? [] : others;
  const shared = comparedIn(panel).filter((one) => names.includes(one));
  const lists = Object.entries(hiddenLists(view())).map(
    ([id, list]) => [id, list.filter((one) => !shared.includes(one))] as const,
  );
  const all = { ...Object.fromEntries(lists), [panel.id]: isAlone ? alone : toggled };
  const kept = Object.entries(all).filter(([, list]) => list.length > 0);
  edit("view.hidden", unlessEmpty(Object.fromEntries(kept)), isAlone);
}

/** Turns an axis to its other scale. The zoom is given up, as it may not suit that scale. */
export function switchScale(id: string, side: Side, isLog: boolean): void {
  const scales = (getPath(view(), "scales") ?? {}) as JsonObject;
  const isChosen = getPath(scales, `${id}.${side}`) === (isLog ? "log" : "linear");
  const next = isChosen ? undefined : isLog ? "linear" : "log";
  const own = withPath((scales[id] ?? {}) as JsonObject, side, next);
  editAll({
    "view.scales": unlessEmpty(withPath(scales, id, unlessEmpty(own))),
    ...(!!getPath(view(), `windows.${id}`) && { [`view.windows.${id}`]: undefined }),
  });
}

/** Short enough to have a length, and long enough to have ticks. */
const isUsable = ([low, high]: Range) =>
  high - low < 1e300 && high - low > 1e-12 * Math.max(-low, high);

/** Zooms a plot, or without a window fits it. */
export function moveTo(id: string, window?: PlotWindow): void {
  if (!window) return edit(`view.windows.${id}`, undefined);
  const [x, y] = [window.x, window.y].map((range) => range.toSorted((a, b) => a - b) as Range);
  if (isUsable(x) && isUsable(y)) edit(`view.windows.${id}`, { x, y }, true);
}
