// What a stage worker needs to step time slices: methods and problems, but no study.
import "../analysis/in-full";
import "../methods/catalogue";
import { sweepParts } from "../methods/catalogue/deferred-corrections";
import { reader } from "../methods/input/pasted";
import * as read from "../methods/input/read";
import { putMatrix } from "../problems/input/matrix/store";
import { sliceWorker, type SliceWorker } from "../solvers/mgrit/slices";
import { parts } from "../splittings/sweep-parts";

reader.provide(read);
sweepParts.provide(parts);

export function sliceEndpoint(): SliceWorker {
  const { prepare, step } = sliceWorker();
  return {
    prepare(job) {
      for (const [hash, reading] of job.matrices ?? []) putMatrix(hash, reading);
      return prepare(job);
    },
    step,
  };
}
