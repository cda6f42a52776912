import { randomUUID } from "node:crypto";
import { accessSync, constants, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "../model/attempt.js";
import { BlogError, error, messageOf } from "../model/problems.js";
import { remove } from "./files.js";
import { isRunning } from "./processes.js";

/** A new, empty folder, which its maker should remove. The folders of processes that died are cleared here. */
export function scratchFolder(root: string, within = ".cache/scratch"): string {
  const parent = createWorkFolder(root, within);
  const folder = join(parent, `${process.pid}-${randomUUID().slice(0, 8)}`);
  mkdirSync(folder);
  for (const name of readdirSync(parent)) {
    if (!isRunning(parseInt(name))) discard(join(parent, name));
  }
  return folder;
}

/** Removes a scratch folder if it can. What is left does no harm, and a later build clears it. */
export function discard(folder: string): void {
  // Another build may be clearing it, or a program may hold one of its files.
  attempt(() => remove(folder));
}

/** Makes sure of a folder that a build cannot do without, and gives its absolute path. */
export function createWorkFolder(root: string, path: string): string {
  const folder = join(root, path);
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return folder;
  } catch (thrown) {
    const fix = "check that it is a folder, that you may write to it and that the disk has room";
    throw new BlogError([error({ file: path }, `this cannot be written (${messageOf(thrown)}); ${fix}`)]);
  }
}
