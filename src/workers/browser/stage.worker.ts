import { expose } from "comlink";
import { stageEndpoint } from "../stage";

expose(stageEndpoint());
