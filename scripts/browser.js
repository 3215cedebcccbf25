import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
  "chrome.exe",
];

function usualPlaces() {
  const { PROGRAMFILES, LOCALAPPDATA, "PROGRAMFILES(X86)": x86 } = process.env;
  return [
    "/usr/bin/chromium",
    "/opt/google/chrome/chrome",
    "/snap/bin/chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    ...[PROGRAMFILES, x86, LOCALAPPDATA]
      .filter(Boolean)
      .map((root) => join(root, "Google/Chrome/Application/chrome.exe")),
    chromium.executablePath(),
  ];
}

/** The path of Chrome or Chromium, or undefined if there is none. */
export function findBrowser() {
  const { CHROME_PATH, PATH = "" } = process.env;
  if (CHROME_PATH) {
    if (!existsSync(CHROME_PATH))
      throw new Error(`CHROME_PATH is ${CHROME_PATH}, which does not exist.`);
    return CHROME_PATH;
  }
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return [...onPath, ...usualPlaces()].find((path) => existsSync(path));
}

/** This list takes the place of Playwright's own, so it repeats what keeps Chromium off the network. */
const UNWANTED_FEATURES = [
  "MediaRouter",
  "DialMediaRouteProvider",
  "OptimizationHints",
  "Translate",
  "HttpsUpgrades",
  "NetworkTimeServiceQuerying",
  "AimEnabled",
  "PreconnectToSearch",
  "LensOverlay",
  "GlobalMediaControls",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "HttpsFirstBalancedModeAutoEnable",
  "PaintHolding",
  "DestroyProfileOnBrowserClose",
  "ThirdPartyStoragePartitioning",
  // Even without a screen, each new window would spend two seconds on its own toolbar.
  "InitialWebUI",
  "WebUIReloadButton",
  "PreloadTopChromeWebUI",
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "WebUIOmniboxFullPopup",
];

export function launchBrowser() {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error('No Chrome or Chromium was found. "npm test" installs one.');
  return chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic", `--disable-features=${UNWANTED_FEATURES}`],
  });
}
