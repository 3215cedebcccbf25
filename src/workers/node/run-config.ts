import type { Study } from "../../studies/framework/study";
import { readBriefRun } from "../../studies/run/adaptive/brief";
import type { Progress } from "../host";
import { runOn } from "../library/functions";
import { Pool } from "../pool";
import { fileReader } from "./local-files";
import { spawnInNode } from "./spawn";

/** An idle worker does not keep the process alive, so the pool needs no closing. */
export const nodePool = new Pool(spawnInNode(import.meta.url), 2);

/** Without long work, the calling thread is quicker. */
const isLocal = ({ solve }: Study) => !solve;

/** The paths of matrix files are relative to `folder`. */
export const runConfig = (
  given: unknown,
  onProgress?: (progress: Progress) => void,
  folder?: string,
) =>
  runOn(
    { pool: nodePool, readFile: fileReader(folder), isLocal, readIfBrief: readBriefRun },
    given,
    onProgress,
  );
