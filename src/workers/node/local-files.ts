import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { embeddedIn, fileNameIn, hashIn } from "../../core/file-names";
import { requireMatrixBytes } from "../../core/limits";
import { quote, Refusal } from "../../core/refusal";
import { linkOf, withFilesRead, type ReadFile } from "../library/config-files";

function bytesAt(path: string, folder: string) {
  const unreadable = (cause: string) =>
    new Refusal("unreadable-file", `Cannot read ${quote(path)}: ${cause}.`);
  try {
    const found = statSync(resolve(folder, path));
    if (!found.isFile()) throw unreadable("it is not a file");
    requireMatrixBytes(found.size, `The file ${quote(path)}`);
    return readFileSync(resolve(folder, path));
  } catch (thrown) {
    if (thrown instanceof Refusal) throw thrown;
    const { code } = thrown as { code?: string };
    throw unreadable(code === "ENOENT" ? `there is no such file in ${resolve(folder)}` : `${code}`);
  }
}

function fileAt(given: string, folder: string) {
  if (hashIn(given) !== undefined) {
    const message = `The matrix ${quote(fileNameIn(given))} is named as in a link, and a link never reads a file. Give its path as "file" in a config, or use the file that Share saves.`;
    throw new Refusal("missing-file", message);
  }
  const embedded = embeddedIn(given);
  const bytes = embedded ? Buffer.from(embedded.base64, "base64") : bytesAt(given, folder);
  return { name: embedded?.name ?? given, bytes };
}

/** Paths are relative to `folder`. */
export function fileReader(folder = "."): ReadFile {
  return (given) => fileAt(given, folder);
}

export const readFiles = <T>(raw: T, folder?: string) => withFilesRead(raw, fileReader(folder));

export const linkTo = (raw: unknown, folder?: string) => linkOf(raw, fileReader(folder));
