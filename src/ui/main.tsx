import { createRoot } from "react-dom/client";
import { App } from "./App";
import { followAddress } from "./state/actions";
import { cancelAddressWrites } from "./state/address";
import { isFramed } from "./state/embedding";
import { acceptDropsAndPastes } from "./state/own-method";
import { followTheme } from "./state/theme";
import { prepareWorker } from "./state/workers";
import { whenCalm } from "./when-calm";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/controls.css";
import "./styles/plots.css";
import "./styles/verdict.css";
import "./styles/papers.css";

addEventListener("popstate", () => {
  cancelAddressWrites();
  followAddress();
});
followTheme();
acceptDropsAndPastes();
followAddress();
createRoot(document.getElementById("root")!).render(<App />);

/** One at a time, which leaves a core to a drag that begins meanwhile. */
function prepareInTurn([worker, ...others]: number[]): void {
  if (worker === undefined) return;
  whenCalm(() => void prepareWorker(worker).then(() => prepareInTurn(others)));
}

// After the first picture, and not in a frame: there it may be barred, and its host needs a network.
// The site works without it, so a failure is no error.
if (import.meta.env.PROD && !isFramed && "serviceWorker" in navigator)
  whenCalm(() => {
    void import("./offline")
      .finally(() => prepareInTurn([0, 1]))
      .then(({ keepOffline }) => keepOffline())
      .catch(() => {});
  });
