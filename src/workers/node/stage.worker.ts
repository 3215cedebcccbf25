import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { stageEndpoint } from "../stage";
import { nodeEndpoint } from "./endpoint";
import { SharedExchange } from "./shared-exchange";

expose(
  stageEndpoint(() => new SharedExchange()),
  nodeEndpoint(parentPort!),
);
