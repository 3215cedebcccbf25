import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { App } from "./App";
import { followAddress } from "./state/actions";
import { cancelAddressWrites, followOwnLinks } from "./state/address";
import { fewerControls, isFramed, isInView } from "./state/embedding";
import { acceptDropsAndPastes } from "./state/own-method";
import { followTheme } from "./state/theme";
import { prepareWorkers } from "./state/workers";
import { whenIdle } from "./common/when-idle";
import "./styles/base.css";
import "./styles/header.css";
import "./styles/layout.css";
import "./styles/controls.css";
import "./styles/plots.css";
import "./styles/verdict.css";

addEventListener("popstate", () => {
  cancelAddressWrites();
  followAddress();
});
followOwnLinks();
followTheme();
acceptDropsAndPastes();
if (isInView) void import("./share/in-view").then(({ followHost }) => followHost());
else followAddress();
// At once: a worker's answer before the first render would leave the page idle, as if it had its picture.
flushSync(() => createRoot(document.getElementById("root")!).render(<App />));

// An embedded figure with few controls seldom leaves its study.
if (!fewerControls) prepareWorkers();
// The offline copy is made once the controls are complete. A frame gets none: it may bar service workers,
// and the page around it needs the network anyway. The site works without it, so failure is ignored.
if (import.meta.env.PROD && !isFramed && "serviceWorker" in navigator)
  whenIdle(() => void import("./offline").then(({ keepOffline }) => keepOffline()).catch(() => {}));
