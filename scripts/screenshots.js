// node scripts/screenshots.js NAME CONFIG [NAME CONFIG …] writes screenshots/NAME-{desktop,phone}.png
// from the built site. CONFIG is JSON, or a fragment such as "#/papers".
import { toLink } from "../dist/node/index.js";
import { launchBrowser } from "./browser.js";
import { axesDrawn, hostSite, settled } from "./site.js";

const SIZES = { desktop: { width: 1440, height: 900 }, phone: { width: 390, height: 844 } };

const [site, browser] = await Promise.all([hostSite(), launchBrowser()]);
for (const args = process.argv.slice(2); args.length > 1;) {
  const [name, config] = args.splice(0, 2);
  const link = config.startsWith("#") ? config : await toLink(JSON.parse(config));
  for (const [device, viewport] of Object.entries(SIZES)) {
    const page = await browser.newPage({ viewport, serviceWorkers: "block" });
    page.on("pageerror", (error) => console.error(`${name}: ${error.message}`));
    await page.goto(site.url + link);
    await settled(page);
    await axesDrawn(page);
    await page.screenshot({ path: `screenshots/${name}-${device}.png`, fullPage: true });
    await page.close();
  }
}
await browser.close();
site.close();
