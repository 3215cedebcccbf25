// What a `<stepscope-view>` and the app in its frame say to each other. The frame sends its parent
// one port, and all else goes through that.
import type { JsonObject } from "../../core/json";
import type { Notice } from "../../core/refusal";

/** The frame's name is this and then the origin of its page. Unlike a query, it gets into no link. */
export const VIEW_NAME = "stepscope-view ";

/** The usual height of an embedded copy in pixels, by its controls. */
export const HEIGHTS = { full: 800, minimal: 560, none: 460 };

/** A config, or the fragment of one of the app's pages, such as a lesson. */
export type Content = JsonObject | string;

/** `turn` counts what the page has given, so that news of an earlier content can be dropped. */
export interface ToFrame {
  turn: number;
  content: Content;
}

export type News =
  | { type: "opened" | "change"; config: JsonObject; link?: string }
  | { type: "result"; figures: JsonObject; warnings: Notice[] }
  /** The app shows an error itself, but has nothing to show for a config that it could not open. */
  | { type: "error" | "unopened"; notice: Notice };

export type FromFrame = News & { turn: number };
