// A script of its own, which runs while React is still on its way. It saves two round trips.
import { startFirstEngine } from "../workers/browser/spawn";

startFirstEngine();
// `App` asks for the same code, and reports a failure.
if (location.hash.startsWith("#v")) import("./Explorer").catch(() => {});
else if (!location.hash && !location.search) import("./start/Start").catch(() => {});
