import "../../styles/plot-tools.css";

export { adjusted, hiddenIn } from "../../../studies/framework/picture/adjusted";
export { followEarly } from "../../common/early-moves";
export { pressEntry } from "./choices";
export { PlotTools } from "./PlotTools";
