import { decodeText } from "../core/decode-text";
import { LIMITS } from "../core/limits";
import { quote, Refusal } from "../core/refusal";

export async function readFile(file: File): Promise<string> {
  if (file.size > LIMITS.textBytes) {
    throw new Refusal("limit", `The file ${quote(file.name)} is larger than the limit of 1 MB.`);
  }
  return decodeText(new Uint8Array(await file.arrayBuffer()));
}
