// node scripts/add-link-fixture.js NAME CONFIG [NAME CONFIG …] keeps a link in tests/fixtures/links/,
// with the config that it must always give. CONFIG is JSON, or a link. It needs a build.
import { existsSync, writeFileSync } from "node:fs";
import { fromLink, toLink } from "../dist/node/index.js";

const args = process.argv.slice(2);
if (args.length === 0 || args.length % 2 === 1) throw new Error("Give pairs of NAME and CONFIG.");

while (args.length > 0) {
  const [name, given] = args.splice(0, 2);
  if (!/^[a-z\d-]+$/.test(name))
    throw new Error(`Name it with a-z, digits and "-", not "${name}".`);
  const file = new URL(`../tests/fixtures/links/${name}.json`, import.meta.url);
  if (existsSync(file)) throw new Error(`"${name}" exists, and a fixture is never replaced.`);
  const link = given.trim().startsWith("{")
    ? await toLink(JSON.parse(given))
    : given.slice(given.indexOf("#"));
  writeFileSync(file, `${JSON.stringify({ link, config: await fromLink(link) }, null, 2)}\n`);
  console.log(`Added tests/fixtures/links/${name}.json`);
}
