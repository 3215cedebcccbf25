import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { stageEndpoint } from "../stage";
import { nodeEndpoint } from "./endpoint";

expose(stageEndpoint(), nodeEndpoint(parentPort!));
