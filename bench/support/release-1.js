import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";

const COMMIT = "79c2068";
const ROOT = join(import.meta.dirname, "../..");

/**
 * The folder of release 1's site, which is built once from the project's history, with today's
 * packages. Undefined if this copy has no such history.
 */
export function siteOfRelease1() {
  const site = `.cache/site-${COMMIT}`;
  if (existsSync(join(ROOT, site))) return site;
  const archive = spawnSync("git", ["archive", COMMIT], { cwd: ROOT, maxBuffer: 2 ** 28 });
  if (archive.status !== 0) {
    console.log(
      `  Release 1 is left out: it is built from commit ${COMMIT}, which this copy lacks. Use a full git clone.`,
    );
    return undefined;
  }
  const cwd = join(ROOT, ".cache", `source-${COMMIT}`);
  mkdirSync(cwd, { recursive: true });
  try {
    execFileSync("tar", ["-x"], { cwd, input: archive.stdout });
    const vite = join(ROOT, "node_modules/vite/bin/vite.js");
    execFileSync(process.execPath, [vite, "build", "--logLevel", "error"], { cwd });
    renameSync(join(cwd, "dist/site"), join(ROOT, site));
  } finally {
    rmSync(cwd, { recursive: true });
  }
  return site;
}
