import { spawnSync } from "node:child_process";
import { beforeAll, expect, test } from "vitest";
import { CLI } from "../support/cli";
import { PAST_LIMITS } from "../support/past-limits.js";

let answers, status;
beforeAll(() => {
  const child = spawnSync(process.execPath, ["--max-old-space-size=512", CLI, "run", "-"], {
    input: PAST_LIMITS.map(({ line }) => line).join("\n"),
    encoding: "utf8",
    timeout: 100_000,
  });
  [answers, status] = [child.stdout.trim().split("\n"), child.status];
});

test.each(PAST_LIMITS.map((past, k) => ({ ...past, k })))(
  "under a heap of 512 MB, the limit on $name is named",
  ({ limit, k }) => {
    const { error } = JSON.parse(answers[k]);
    expect(error?.message).toMatch(limit);
    expect(["limit", "out-of-range", "invalid-value"]).toContain(error.code);
    expect(status).toBe(2);
  },
);
