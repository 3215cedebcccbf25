import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

const root = join(import.meta.dirname, "../..");
const read = (...path) => readFileSync(join(root, ...path), "utf8").replaceAll("\r\n", "\n");
const licences = { site: read("dist/site/licences.txt"), node: read("dist/node/licences.txt") };
const lacking = (build, names) => names.filter((name) => !licences[build].includes(`=\n${name} `));

test("the Node build names every package whose code it holds", () => {
  // It is not minified, and each module begins with its path.
  const names = readdirSync(join(root, "dist/node"))
    .filter((file) => file.endsWith(".js"))
    .flatMap(
      (file) =>
        read("dist/node", file).match(/(?<=^\/\/ \S*node_modules\/)(@[^/]+\/)?[^/]+/gm) ?? [],
    );
  expect(names).toContain("sirv");
  expect(lacking("node", [...new Set(names)])).toEqual([]);
});

test("the site names the parts of its service worker", () => {
  const parts = read("dist/site/sw.js").match(/workbox:[a-z-]+(?=:\d)/g);
  expect(
    lacking(
      "site",
      parts.map((part) => part.replace(":", "-")),
    ),
  ).toEqual([]);
});

test.each([
  ["site", "react-dom/LICENSE", "the page"],
  ["site", "plotly.js-basic-dist-min/LICENSE", "a late chunk"],
  ["site", "mathjs/LICENSE", "a worker"],
  ["site", "mathjs/NOTICE", "a worker"],
  ["site", "assemblyscript/NOTICE", "the kernel"],
  ["node", "assemblyscript/LICENSE", "the kernel"],
  ["site", "dejavu-fonts-ttf/LICENSE", "a font"],
  ["node", "dejavu-fonts-ttf/LICENSE", "a font"],
])("dist/%s has all of %s, for %s", (build, file) => {
  expect(licences[build]).toContain(read("node_modules", file).trim());
});

test("what a package leaves out is added, and tools that are not bundled are not named", () => {
  expect(licences.site).toContain("SIL OPEN FONT LICENSE");
  expect(licences.site).toContain("@plotly/d3, in plotly.js-basic-dist-min");
  expect(licences.node).toContain("Mozilla Public License Version 2.0");
  expect(licences.node).toContain("crates/tiny-skia/");
  expect(lacking("site", ["vitest", "sirv"])).toEqual(["vitest", "sirv"]);
  for (const text of Object.values(licences)) expect(text).toContain(read("LICENSE").trim());
});

test("each Rust crate that resvg names has a licence", () => {
  const crates = licences.node.match(/(?<=crates\.io\/crates\/)[\w-]+/g);
  const titles = licences.node.match(/(?<=^-{80}\n)[^.]*?,\sin\sresvg$/gm).join(" ");
  expect(crates.filter((name) => !titles.split(/[,\s]+/).includes(name))).toEqual([]);
});
