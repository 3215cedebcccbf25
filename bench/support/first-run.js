// `node first-run.js process|worker CONFIG` prints the seconds of a first run, and the wait for it.
const [where, text] = process.argv.slice(2);
const built = (file) => new URL(`../../dist/node/${file}`, import.meta.url);

const inProcess = async (config) => (await import(built("index.js"))).run(config);

/** The library keeps a brief run on its own thread. The page hands every run to an engine worker. */
async function inWorker(config) {
  const { Worker } = await import("node:worker_threads");
  const { transfer, wrap } = await import("comlink/dist/esm/comlink.mjs");
  const { default: endpointOf } = await import("comlink/dist/esm/node-adapter.mjs");
  const engine = wrap(endpointOf(new Worker(built("engine-worker.js"))));
  const { port2 } = new MessageChannel();
  return engine.evaluate(config, transfer(port2, [port2]));
}

const started = performance.now();
const { figures } = await (where === "worker" ? inWorker : inProcess)(JSON.parse(text));
const wait = (performance.now() - started) / 1000;
process.stdout.write(JSON.stringify({ seconds: figures.seconds, wait }), () => process.exit());
