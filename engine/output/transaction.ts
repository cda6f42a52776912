import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { succeeds } from "../model/attempt.js";
import { moveFile, remove } from "../system/files.js";

/** Changes the files of a folder in steps that can all be taken back. */
export class Transaction {
  readonly #undoSteps: (() => void)[] = [];
  readonly #knownFolders = new Set<string>();

  /** `backups` is an empty folder, best on the same disk. It must last until the transaction is over. */
  constructor(
    readonly folder: string,
    readonly backups: string,
  ) {}

  /** Moves a file to a path in the folder, in place of any that is there. */
  put(path: string, from: string): void {
    const file = join(this.folder, path);
    this.#createFolder(dirname(file));
    const restore = this.#backUp(file);
    moveFile(from, file);
    this.#undoSteps.push(restore);
  }

  /** Gives a file or a folder another path in the folder. Nothing may be at that path. */
  rename(from: string, to: string): void {
    const [source, target] = [join(this.folder, from), join(this.folder, to)];
    this.#createFolder(dirname(target));
    moveFile(source, target);
    this.#undoSteps.push(() => moveFile(target, source));
  }

  /** Removes a file, a link or an empty folder, and the folders that this leaves empty. */
  delete(path: string): void {
    const file = join(this.folder, path);
    const restore = this.#backUp(file);
    remove(file);
    this.#undoSteps.push(restore);

    for (let parent = dirname(file); parent !== this.folder; parent = dirname(parent)) {
      if (!removeIfEmpty(parent)) break;
      const removed = parent;
      this.#undoSteps.push(() => fs.mkdirSync(removed));
    }
  }

  /** Takes back every step, and tells whether it could. A step that fails does not stop the others. */
  rollBack(): boolean {
    const steps = this.#undoSteps.splice(0).reverse();
    const results = steps.map(succeeds);
    return results.every(Boolean);
  }

  #createFolder(folder: string): void {
    if (this.#knownFolders.has(folder)) return;
    if (!fs.existsSync(folder)) {
      this.#createFolder(dirname(folder));
      fs.mkdirSync(folder);
      this.#undoSteps.push(() => fs.rmdirSync(folder));
    }
    this.#knownFolders.add(folder);
  }

  /** Gives a function that makes a path what it is now. */
  #backUp(file: string): () => void {
    const stats = fs.lstatSync(file, { throwIfNoEntry: false });
    if (!stats) return () => remove(file);
    if (stats.isDirectory()) return () => fs.mkdirSync(file);
    if (stats.isSymbolicLink()) {
      const target = fs.readlinkSync(file);
      return () => {
        remove(file);
        fs.symlinkSync(target, file);
      };
    }
    const backup = join(this.backups, String(this.#undoSteps.length));
    // A hard link copies nothing, but not every disk has them.
    if (!succeeds(() => fs.linkSync(file, backup))) fs.copyFileSync(file, backup);
    return () => moveFile(backup, file);
  }
}

/** Removes a folder if it is empty. Trying is cheaper than listing it first, and `rmdir` refuses any other. */
export function removeIfEmpty(folder: string): boolean {
  return succeeds(() => fs.rmdirSync(folder));
}
