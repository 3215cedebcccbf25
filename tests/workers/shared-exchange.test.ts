import { expect, test } from "vitest";
import { localChannel } from "../../src/solvers/blocks/exchange";
import { SharedExchange } from "../../src/workers/node/shared-exchange";

test("a worker that fails frees the thread of one that waits for it, and gives it no result", async () => {
  const [failing, waiting] = localChannel().map((channel, lane) => {
    const exchange = new SharedExchange();
    exchange.connect(1 - lane, channel);
    return exchange;
  });
  const layout = { lanes: 2, rows: 2, size: 3 };
  await Promise.all([
    failing.open({ ...layout, isFirst: true }),
    waiting.open({ ...layout, isFirst: false }),
  ]);
  failing.giveUp();
  const vectors = waiting.complete([new Float64Array(3), new Float64Array(3)], [1]);
  const squares = waiting.sendSquares([[1, [1, 1]]])();
  const nextTask = new Promise((done) => setTimeout(done, 0, "free"));
  expect(await Promise.race([vectors, squares, nextTask])).toBe("free");
});
