import { fileNameIn, filesIn, hashIn, hashOf, mapFiles, withoutHash } from "../../core/file-names";
import { readMatrixFile } from "../../problems/input/matrix/read-file";
import { putMatrix, withMatrices } from "../../problems/input/matrix/store";
import { readConfig } from "../../studies/framework/config/config";
import { encodeLink } from "../../studies/framework/config/links";

/** The matrix file that a config names in this way. It refuses those that it cannot read. */
export type ReadFile = (given: string) => { name: string; bytes: Uint8Array<ArrayBuffer> };

function fileOf(given: string, read: ReadFile) {
  const { name, bytes } = read(given);
  const hash = hashOf(bytes);
  return { name: `${name}#${hash}`, hash, bytes };
}

/** A config with its files named by their content, so that no cache outlives a change to one. */
export function withFilesRead<T>(raw: T, read: ReadFile) {
  const found = new Map(filesIn(raw).map((given) => [given, fileOf(given, read)]));
  const names = [...found.values()].map(({ name }) => name);
  const files = new Map([...found.values()].map(({ hash, bytes }) => [hash, bytes]));
  return {
    config: found.size > 0 ? mapFiles(raw, (given) => found.get(given)!.name) : raw,
    /**
     * For other threads, and only then: Node detaches a buffer to make a blob, and from then on V8
     * checks every access to a typed array on this thread, which slows a sparse product by 40%.
     */
    blobs: () => new Map([...files].map(([hash, bytes]) => [hash, new Blob([bytes])])),
    /** Puts the paths back into a result. */
    restored: <R>(result: R) => (files.size > 0 ? mapFiles(result, withoutHash) : result),
    /** Does work on this thread that needs their matrices. */
    using: <R>(work: () => R | Promise<R>) => withMatrices(names, (hash) => files.get(hash), work),
  };
}

/** The same for a caller that cannot wait. */
export const withFilesReadNow = <T>(raw: T, read: ReadFile) =>
  mapFiles(raw, (given) => {
    const { name, hash, bytes } = fileOf(given, read);
    putMatrix(hash, readMatrixFile(bytes));
    return name;
  });

/** The link to a config. It names each file by its hash, and tells nothing of its folder. */
export async function linkOf(raw: unknown, read: ReadFile): Promise<string> {
  // A config that came from a link has no files to read.
  if (filesIn(raw).every((name) => hashIn(name) !== undefined))
    return encodeLink(readConfig(raw).config);
  const { config, using } = withFilesRead(raw, read);
  const full = await using(() => readConfig(config).config);
  return encodeLink(mapFiles(full, (name) => `${fileNameIn(name)}#${hashIn(name)}`));
}
