// Makes sure that the browser tests have a browser. Failing here is better than skipping them.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { findBrowser } from "./browser.js";

if (!findBrowser()) {
  const isDebian =
    existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));
  const command =
    isDebian && process.getuid?.() === 0
      ? "apt-get update -qq && apt-get install -y -qq chromium fonts-dejavu-core"
      : "npx playwright-core install chromium";
  console.error(`No Chrome or Chromium was found. Installing one with: ${command}`);
  execSync(command, {
    stdio: ["ignore", 2, 2],
    env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
  });
  if (!findBrowser())
    throw new Error("There is still no browser. Install Chrome and set CHROME_PATH.");
}
