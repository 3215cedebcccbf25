import { describe, expect, test } from "vitest";
import { papers } from "../../src/gallery";
import { reproduce } from "../../src/gallery/reproduce";
import { localServices } from "../../src/studies/results";

describe.each(papers)("$id", ({ entries }) => {
  test.each(entries.filter(({ slow }) => !slow))(
    "$id agrees with the paper, unless it says why not",
    async (entry) => {
      const { agrees, computed } = await reproduce(entry, localServices);
      expect(agrees, JSON.stringify(computed)).toBe(!entry.differs);
    },
  );
});

test("a wrong printed value is noticed", async () => {
  const entry = { ...papers[0].entries[0], printed: [0.26, 0.4, 0.53, 0.72, 0.9] };
  const { cells } = await reproduce(entry, localServices);
  expect(cells.filter((cell) => !cell.agrees)).toMatchObject([{ config: { method: { s: 4 } } }]);
});
