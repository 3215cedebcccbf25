import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { engine } from "../engine";
import { exchangeBy } from "../stage";
import { nodeEndpoint } from "./endpoint";
import { SharedExchange } from "./shared-exchange";

exchangeBy(() => new SharedExchange());
expose(engine, nodeEndpoint(parentPort!));
