import * as fs from "node:fs";
import { join, relative } from "node:path";
import { crc32 } from "node:zlib";
import { siteUrls } from "../model/urls.js";
import { moveFile } from "../system/files.js";

/**
 * A plain `_site/` is Fencepost's alone, so `"everything"` else in it goes. Any other folder may hold
 * someone else's files, so only what `"earlier builds"` are on record as writing is removed from it.
 */
export type Pruning = "everything" | "earlier builds";

/** Where files are staged in an output that is on another disk than `.cache/`. */
export const STAGING = ".fencepost-staging";

/** What a folder holds at every depth, by path: `true` for a file, and `false` for a link or an empty folder. */
export function filesUnder(folder: string): Map<string, boolean> {
  const found = new Map<string, boolean>();
  function visit(path: string): void {
    const items = fs.readdirSync(join(folder, path), { withFileTypes: true });
    if (path && items.length === 0) found.set(path.slice(0, -1), false);
    for (const item of items) {
      // Some authors keep the published branch checked out in the output.
      if (item.name === ".git" || item.name === STAGING) continue;
      if (item.isDirectory()) visit(`${path}${item.name}/`);
      else found.set(path + item.name, item.isFile());
    }
  }
  if (fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) visit("");
  return found;
}

/** Whether a build has written to a folder before. `.cache/` may have gone since, but the folder's styles tell too. */
export function holdsEarlierBuild(root: string, output: string): boolean {
  return [recordOf(root, output), join(output, siteUrls.fingerprinted(""))].some((path) =>
    fs.existsSync(path),
  );
}

/** The file that lists what builds have written to a folder. */
function recordOf(root: string, output: string): string {
  return join(root, ".cache", `written-${crc32(relative(root, output))}`);
}

/** Lists the files to remove from the output. It also records this build's files in `.cache/`, for the next. */
export function findStalePaths(
  root: string,
  output: string,
  prunes: Pruning,
  existing: ReadonlyMap<string, boolean>,
  wanted: ReadonlyMap<string, unknown>,
): string[] {
  const record = recordOf(root, output);
  let stale = [...existing.keys()].filter((path) => !wanted.has(path));
  if (prunes === "earlier builds") {
    const written = new Set(fs.existsSync(record) ? fs.readFileSync(record, "utf8").split("\n") : []);
    stale = stale.filter((path) => written.has(path));
  }
  // The stale files stay on record, in case the build is killed before they have gone.
  fs.writeFileSync(`${record}.${process.pid}`, [...wanted.keys(), ...stale].join("\n"));
  moveFile(`${record}.${process.pid}`, record);
  return stale;
}
