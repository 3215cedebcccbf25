import { embeddedIn, fileNameIn, filesIn, hashIn, hashOf, mapFiles } from "../../core/file-names";
import { getPath, isObject, withPath, type JsonObject } from "../../core/json";
import { LIMITS, requireMatrixBytes } from "../../core/limits";
import { quote, Refusal } from "../../core/refusal";
import type { Spec } from "../../core/registry";
import { bytesOf } from "../../workers/browser/embedded-files";
import { keepFile } from "../../workers/browser/kept-files";
import { choose, enterStudy } from "../state/actions";
import { isInView } from "../state/embedding";
import { useStore } from "../state/store";
import { pool } from "../state/workers";

const TRIPLET =
  /^[\s([]*(\d+(\.0+|\.\d+e\+\d+)?[\s,;)\]=]+){2}(-> *)?[-+]?[\d.]+(,\d+)?(e[-+]?\d+)?\s*$/i;

/** Whether a file is for this module and no other: by its first bytes, or too large for any other. */
export async function isMatrixFile(file: File): Promise<boolean> {
  const start = new Uint8Array(await file.slice(0, 2000).arrayBuffer());
  const text = String.fromCharCode(...start).replaceAll("\0", "");
  if (/^(\x1f\x8b|PK|\x93NUMPY|MATLAB \d)|%MatrixMarket/i.test(text)) return true; // oxlint-disable-line no-control-regex
  // A tableau with three columns has fewer rows than this.
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim());
  const triplets = lines.filter((line) => TRIPLET.test(line)).length;
  if (triplets >= Math.max(6, lines.length - 5)) return true;
  const isSource = /\.(json|jl|py|m|[ch](pp|xx)?|cc|f\d*|tex|rs|go|java|[jt]s)$/i.test(file.name);
  return /\.mtx$/i.test(file.name) || (file.size > LIMITS.textBytes && !isSource);
}

/** Keeps a file in the browser, and gives its name in a config. */
export async function keep(file: File): Promise<string> {
  requireMatrixBytes(file.size, `The file ${quote(file.name)}`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  // A copy, since the file on the disk may change.
  const [hash, blob] = [hashOf(bytes), new Blob([bytes])];
  if (isInView) pool.files.set(hash, blob);
  else if (!(await keepFile(hash, blob))) {
    pool.files.set(hash, blob);
    const message = `This browser would not store ${quote(file.name)}. It can be used now, but is gone after a reload.`;
    useStore.setState({ alert: { code: "not-stored", message } });
  }
  return `${file.name}#${hash}`;
}

/** A longer text is kept as a file: it would slow its box down, and fill the link. */
export const MOST_TYPED = 100_000;

const MASS_NAME = /mass|(^|[^a-z])m([^a-z]|$)|^bcsstm/i;

async function specOf(names: string[]): Promise<Spec> {
  if (names.length > 2)
    throw new Refusal(
      "invalid-value",
      `These are ${names.length} files. Give one matrix, or one and its mass matrix.`,
    );
  const looks = await Promise.all(
    names.map((file) => pool.run((engine) => engine.lookOf({ file }))),
  );
  const score = (k: number) =>
    2 * Number(MASS_NAME.test(fileNameIn(names[k]).replace(/\.\w+$/, ""))) + looks[k].likeMass;
  const main = names.length === 2 && score(0) > score(1) ? 1 : 0;
  return {
    id: "matrix",
    file: names[main],
    stiffness: looks[main].isStiffness,
    ...(names.length === 2 && { mass: { file: names[1 - main] } }),
  };
}

/** The entry `matrix` for one file or two. Their names and entries tell which is the mass matrix. */
export const matrixFromFiles = async (files: File[]) => specOf(await Promise.all(files.map(keep)));

/** Files that the draft asks for are only put in place. `path` is that of a box that took them. */
export async function takeMatrixFiles(files: File[], path?: string): Promise<void> {
  const names = await Promise.all(files.map(keep));
  const { draft, form, refusal } = useStore.getState();
  const twinOf = (wanted: string) =>
    names.find((name) => hashIn(name) === hashIn(wanted)) ??
    (hashIn(wanted) ? undefined : names.find((name) => fileNameIn(name) === fileNameIn(wanted)));
  const key = ["problem", "operator"].find((one) =>
    form?.controls.some((control) => control.path === one),
  );
  if (refusal?.code === "missing-file" && filesIn(draft).some(twinOf))
    return choose(mapFiles(draft, (wanted) => twinOf(wanted) ?? wanted));
  if (!key) return enterStudy("stability", { operator: await specOf(names) });
  const isOpen = getPath(draft, `${key}.id`) === "matrix";
  const own = isOpen && isObject(draft[key]) ? draft[key] : {};
  const isMass = path
    ? path.endsWith(".mass")
    : !!own.file && MASS_NAME.test(files[0].name.replace(/\.\w+$/, ""));
  if (names.length === 1 && isMass) return choose({ [`${key}.mass`]: { file: names[0] } });
  const kept = path ? { ...own, text: undefined } : {};
  choose({ [key]: { ...kept, ...(await specOf(names)) } });
}

/** Keeps the files and long texts that a config holds, and names them by their hashes. */
export async function withFilesKept(config: JsonObject): Promise<JsonObject> {
  const names = new Map<string, string>();
  for (const given of filesIn(config)) {
    const embedded = embeddedIn(given);
    if (!embedded) continue;
    names.set(given, await keep(new File([bytesOf(embedded)], embedded.name)));
  }
  let kept = mapFiles(config, (given) => names.get(given) ?? given);
  for (const path of ["operator", "problem"].flatMap((key) => [key, `${key}.mass`])) {
    const text = getPath(kept, `${path}.text`);
    const isMatrix = getPath(kept, path.replace(/(\.mass)?$/, ".id")) === "matrix";
    if (!isMatrix || typeof text !== "string" || text.length <= MOST_TYPED) continue;
    const file = await keep(new File([text], path.endsWith("mass") ? "mass.txt" : "matrix.txt"));
    kept = withPath(withPath(kept, `${path}.text`, undefined), `${path}.file`, file);
  }
  return kept;
}
