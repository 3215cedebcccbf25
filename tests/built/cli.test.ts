import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { expectClose } from "../support";
import { CLI, stepscope } from "../support/cli";

const ITERATION = {
  study: "iteration",
  method: { id: "radau-iia", s: 4 },
  splitting: { id: "crout" },
};

test("run answers each line, refusals included", () => {
  const input = [JSON.stringify(ITERATION), "", '{"study": }', '{"method":{"id":"rk4"}}'].join(
    "\r\n",
  );
  const { status, lines } = stepscope(["run", "-"], input);
  expect(status).toBe(2);
  expect(lines()).toMatchObject([
    { warnings: [] },
    { error: { code: "bad-json", line: 3 } },
    { figures: { rInfinity: "inf" } },
  ]);
});

test.each(["utf8", "utf16le"])(
  "run reads an indented config saved as %s with a byte-order mark",
  (encoding) => {
    const { status, lines } = stepscope(
      ["run", "-"],
      Buffer.from(`\uFEFF${JSON.stringify(ITERATION, null, 2)}`, encoding),
    );
    expect(status).toBe(0);
    expectClose(lines()[0].figures.rhoMax, 0.51, 0.005);
  },
);

test("run takes the link that link prints, and ends by itself after using workers", () => {
  const link = stepscope(
    ["link", "-"],
    '{"study":"run","problem":{"id":"heat-q1","n":6}}',
  ).stdout.trim();
  expect(link).toMatch(/^#v1=/);
  const { status, lines } = stepscope(["run", `https://example.org/${link}`]);
  expect([status, lines()[0].config.problem.n, lines()[0].figures.status]).toEqual([
    0,
    6,
    "finished",
  ]);
});

test("list names every id with its parameters", () => {
  const [{ splittings }] = stepscope(["list", "--json"]).lines();
  expect(splittings.find(({ id }) => id === "tq").parameters).toMatchObject([
    { name: "gamma", default: 0.875 },
  ]);
  expect(stepscope(["list"]).stdout).toContain("lobatto-iiic-star");
});

test("reproduce prints printed beside computed", () => {
  const { status, lines } = stepscope(["reproduce", "pilsrk.table1", "--json"]);
  expect(status).toBe(0);
  expect(lines()[1]).toMatchObject({
    id: "pilsrk.table1.l",
    printed: [0.18, 0.37, 0.51, 0.7, 0.86],
    agrees: true,
  });
});

test.each([
  [["rn"], /no command "rn"/],
  [["run"], /argument is missing/],
  [["run", "absent.json"], /no such file/],
  [["--port", "x"], /--port/],
  [["reproduce", "x"], /no paper/],
])("%j is bad input", (args, cause) => {
  const { status, stdout, stderr } = stepscope(args);
  expect([status, stdout + stderr]).toEqual([2, expect.stringMatching(cause)]);
});

test("with no command it serves the app and nothing beside it", async () => {
  const server = spawn(process.execPath, [CLI, "--port", "0"]);
  try {
    const [url] = /http:\S+/.exec(String(await once(server.stdout, "data")));
    expect(await (await fetch(url)).text()).toContain("<title>Stepscope");
    expect((await fetch(`${url}..%2Fnode%2Fcli.js`)).status).toBe(404);
  } finally {
    server.kill();
  }
});
