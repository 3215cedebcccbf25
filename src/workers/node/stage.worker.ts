import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { exchangeBy, stageEndpoint } from "../stage";
import { nodeEndpoint } from "./endpoint";
import { SharedExchange } from "./shared-exchange";

exchangeBy(() => new SharedExchange());
expose(stageEndpoint(), nodeEndpoint(parentPort!));
