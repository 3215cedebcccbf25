import { VIEW_NAME } from "../../workers/browser/view-messages";

export const isFramed = window !== top;

/** Whether this is the frame of a `<stepscope-view>`. Its page gives the config, and nothing is stored. */
export const isInView = isFramed && window.name.startsWith(VIEW_NAME);

const asked = new URLSearchParams(location.search).get("controls");

/** How much of the page an embedded copy shows. It is in the query, which outlives every edit. */
export const fewerControls = asked === "minimal" || asked === "none" ? asked : undefined;
