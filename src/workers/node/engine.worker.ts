import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { engine } from "../engine";
import { nodeEndpoint } from "./endpoint";

expose(engine, nodeEndpoint(parentPort!));
