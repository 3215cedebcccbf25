import { Workbox } from "workbox-window";
import { useStore } from "./state/store";

const CHECK_INTERVAL_MS = 60 * 60 * 1000;
/** Chromium puts the change off if the page fetches a file at that moment. Reloading mostly ends that. */
const TAKE_OVER_MS = 2000;

/** Stores the whole site. A new version is fetched in the background, and waits to be asked for. */
export async function keepOffline(): Promise<void> {
  const workbox = new Workbox("./sw.js");
  const offer = (takeUpdate: () => void) => useStore.setState({ takeUpdate });
  workbox.addEventListener("waiting", () =>
    offer(() => {
      workbox.addEventListener("controlling", () => location.reload());
      workbox.messageSkipWaiting();
      setTimeout(() => location.reload(), TAKE_OVER_MS);
    }),
  );
  // If another tab takes the new version, this one is still not reloaded unasked.
  let wasControlled = !!navigator.serviceWorker.controller;
  workbox.addEventListener("controlling", () => {
    if (wasControlled) offer(() => location.reload());
    else useStore.setState({ offline: "new" });
    wasControlled = true;
  });
  // A service worker becomes active only once it has stored every file.
  if ((await workbox.register())?.active) useStore.setState({ offline: "ready" });
  setInterval(() => workbox.update().catch(() => {}), CHECK_INTERVAL_MS);
}
