export const isFramed = window !== top;

const asked = new URLSearchParams(location.search).get("controls");

/** How much of the page an embedded copy shows. It is in the query, which outlives every edit. */
export const fewerControls = asked === "minimal" || asked === "none" ? asked : undefined;
