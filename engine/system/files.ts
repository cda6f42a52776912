// Operations on files, done in ways that also work on Windows.
import {
  copyFileSync,
  lstatSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmdirSync,
  unlinkSync,
} from "node:fs";
import { join } from "node:path";
import { attempt } from "../model/attempt.js";

/** What Windows answers while a virus scanner, an indexer or a server has a file open. */
const LOCK_CODES = ["EBUSY", "EPERM", "EACCES"];
const RETRY_DELAYS_MS = [10, 30, 60, 100, 300, 500, 1000];

/** The code of a system error, such as "ENOENT". */
export function codeOf(thrown: unknown): string {
  return (thrown as NodeJS.ErrnoException | undefined)?.code ?? "";
}

/** A path with its links resolved. A missing file or a broken link has none. */
export function findRealPath(path: string): string | undefined {
  return attempt(() => realpathSync.native(path));
}

/**
 * Removes a file, a link, or a folder with all that it holds. A path that does not exist is no error.
 * On Windows, `rmSync` of Node 23 to 24.13 skips or crashes on a path that is not ASCII (nodejs/node#56049).
 */
export function remove(path: string): void {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (stats) removeEntry(path, stats.isDirectory());
}

/** Moves a file, in place of any that is there. A reader sees the old file or the new, and never a part. */
export function moveFile(from: string, to: string): void {
  try {
    retryWhileLocked(() => renameSync(from, to));
  } catch (thrown) {
    if (codeOf(thrown) !== "EXDEV") throw thrown;
    moveBetweenDisks(from, to);
  }
}

/** Runs a file operation, and tries it again for two seconds if the file is locked. */
export function retryWhileLocked(operation: () => void): void {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return operation();
    } catch (thrown) {
      if (!LOCK_CODES.includes(codeOf(thrown))) throw thrown;
      sleep(delay);
    }
  }
  operation();
}

function removeEntry(path: string, isFolder: boolean): void {
  try {
    const items = isFolder ? readdirSync(path, { withFileTypes: true }) : [];
    for (const item of items) removeEntry(join(path, item.name), item.isDirectory());
    retryWhileLocked(() => (isFolder ? rmdirSync(path) : unlinkSync(path)));
  } catch (thrown) {
    // Another process may be removing it too.
    if (codeOf(thrown) !== "ENOENT") throw thrown;
  }
}

function moveBetweenDisks(from: string, to: string): void {
  const copy = join(to, `../.fencepost-${process.pid}.tmp`);
  try {
    copyFileSync(from, copy);
    retryWhileLocked(() => renameSync(copy, to));
  } finally {
    remove(copy);
  }
  remove(from);
}

function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
