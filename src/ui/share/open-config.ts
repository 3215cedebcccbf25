import { isObject } from "../../core/json";
import { quote, Refusal, notLoaded } from "../../core/refusal";
import { configInText } from "../../studies/framework/config/config-file";
import { withFilesKept } from "../files/matrix-files";
import { openedLesson } from "../lessons/matrices";
import { openConfig } from "../state/actions";
import { goTo } from "../state/address";
import { pool } from "../state/workers";

/** Opens what a file holds. If it is refused, nothing on screen has changed. */
export async function openConfigText(text: string): Promise<void> {
  const given = await configInText(text);
  if (!isObject(given))
    throw new Refusal("invalid-value", `A config must be a JSON object, not ${quote(given)}.`);
  if (given.format === "stepscope-lesson") {
    const { packedAddress } = await import("../lessons/session").catch(notLoaded);
    return goTo(await packedAddress(await openedLesson(text)));
  }
  const config = await withFilesKept(given);
  const inspection = await pool.run((engine) => engine.inspect(config, false));
  // A config that only lacks its files is opened, and asks for them.
  if ("refusal" in inspection && inspection.refusal.code !== "missing-file") {
    const { code, message, line, row, column } = inspection.refusal;
    throw new Refusal(code, message, { line, row, column });
  }
  openConfig(config);
}
