// Every study, and all other code that is `Late`. The site's worker imports this dynamically.
import { stability } from "./stability/in-full";
import { sweepParts } from "../methods/catalogue/deferred-corrections";
import { reader } from "../methods/input/pasted";
import * as read from "../methods/input/read";
import * as operators from "../problems/operators";
import { parts } from "../splittings/sweep-parts";
import * as details from "./common/key-details";
import { systems } from "./common/operator";
import { diagnose } from "./diagnose";
import { factorization } from "./factorization";
import { fieldOfValues } from "./field-of-values";
import { sweeps } from "./framework/config/config";
import { keyDetails } from "./framework/form/form";
import { runOfCase } from "./framework/form/running";
import { overlay } from "./framework/picture/overlay";
import { overlaying } from "./framework/picture/picture";
import { registerStudies, studies, studyFor } from "./framework/registry";
import { runButtons } from "./framework/report";
import type { StudyBody } from "./framework/study";
import { isTimed, sweepCount, sweepSeconds } from "./framework/sweep/points";
import { readSweep } from "./framework/sweep/reading";
import type { StudyId } from "./headings";
import { imex } from "./imex";
import { iteration } from "./iteration";
import { parareal } from "./parareal";
import { predictor } from "./predictor";
import { run } from "./run";
import { vonNeumann } from "./von-neumann";

reader.provide(read);
sweepParts.provide(parts);
systems.provide(operators);
keyDetails.provide(details);
runButtons.provide(runOfCase);
sweeps.provide({ readSweep, sweepCount, sweepSeconds, isTimed });
overlaying.provide(overlay);
registerStudies({
  stability,
  imex,
  iteration,
  "field-of-values": fieldOfValues,
  factorization,
  predictor,
  parareal,
  run,
  diagnose,
  "von-neumann": vonNeumann,
} satisfies Record<StudyId, StudyBody>);

export { studies, studyFor };
