import { fromBase64 } from "../../core/base64";
import { embeddedIn, fileNameIn } from "../../core/file-names";
import { quote, Refusal } from "../../core/refusal";

export function bytesOf({ name, base64 }: { name: string; base64: string }) {
  try {
    return fromBase64(base64);
  } catch {
    throw new Refusal("unreadable-file", `The data URL of ${quote(name)} is not valid base 64.`);
  }
}

/** A script in a page can read only the files that its config holds. */
export function readEmbedded(given: string) {
  const embedded = embeddedIn(given);
  if (embedded) return { name: embedded.name, bytes: bytesOf(embedded) };
  const message = `A page cannot read the file ${quote(fileNameIn(given))}. Give its contents as "text" in place of "file", or use the config with the matrices that Share saves.`;
  throw new Refusal("missing-file", message);
}
