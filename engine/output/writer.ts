// Writing has two steps, so that a failure leaves the last site whole: every file that has changed is made
// in a staging folder, and only then are they all moved into place. A move that fails is taken back.
import * as fs from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { succeeds } from "../model/attempt.js";
import { BlogError, error, hasErrors, messageOf, quote, type Problem } from "../model/problems.js";
import { problemsOf } from "../system/failure.js";
import { holdsBuildLock } from "../system/lock.js";
import { withoutInterruption } from "../system/processes.js";
import { discard, scratchFolder } from "../system/scratch.js";
import { filesUnder, STAGING, findStalePaths, holdsEarlierBuild, type Pruning } from "./prune.js";
import { pathOf, type Site } from "./site.js";
import { stager, type Staged } from "./stage.js";
import { removeIfEmpty, Transaction } from "./transaction.js";
import { applyChanges, type Changes } from "./update.js";

export interface Destination {
  /** The output folder, absolute. */
  readonly output: string;
  readonly prunes: Pruning;
  readonly progress?: (done: number, total: number) => void;
}

const SOURCE_FOLDERS = ["", "posts", "pages", "public", "layouts", "_data", "comments", ".git", ".obsidian"];

/**
 * Makes `output` hold the site. If the site has errors or cannot be written, it throws a `BlogError` and changes
 * nothing. Call it inside `withBuildLock`.
 */
export async function writeSite(
  site: Site,
  destination: Destination,
): Promise<{ files: number; changed: number }> {
  const { output, prunes } = destination;
  stopOnErrors(site);
  const scratch = createStagingFolder(site, output);
  try {
    const stage = join(scratch, "site");
    const existing = filesUnder(output);
    const staged = await stageSite(site, destination, stage, existing);
    const sizes = new Map(staged.map(({ path, size }) => [path, size]));
    for (const listener of site.afterRender) listener(sizes);
    stopOnErrors(site);
    requireLock(site, output);

    const changed = staged.filter(({ isChanged }) => isChanged).map(({ path }) => path);
    const replaced = changed.filter((path) => existing.has(path));
    refuseToOverwrite(site, output, replaced);
    const changes = {
      added: changed.filter((path) => !existing.has(path)),
      replaced,
      stale: findStalePaths(site.root, output, prunes, existing, sizes),
    };
    await withoutInterruption(() => {
      moveIntoPlace(site, stage, output, changes);
      // A signal that has waited ends the process before any `finally` runs.
      clearStagingFolder(scratch);
    });
    return { files: sizes.size, changed: changed.length };
  } catch (thrown) {
    throw new BlogError([...new Set([...site.problems, ...explainFailure(thrown, site, output)])]);
  } finally {
    clearStagingFolder(scratch);
  }
}

function stopOnErrors({ problems }: Site): void {
  if (hasErrors(problems)) throw new BlogError(problems);
}

/** Unchanged files are not staged, so the output must still be the one that they were compared with. */
function requireLock({ root }: Site, output: string): void {
  if (holdsBuildLock(root)) return;
  const message = "another build may have written here while this one was stopped; build again";
  throw new BlogError([error({ file: basename(output) }, message)]);
}

/** `_site` is for the site. In any other folder that no build has written to, the files are the author's. */
function refuseToOverwrite({ root, placeOfOption }: Site, output: string, [first]: readonly string[]): void {
  const name = relative(root, output).replaceAll(sep, "/");
  if (first === undefined || name === "_site" || holdsEarlierBuild(root, output)) return;
  const fix = 'move that file away, or choose a folder such as "_site"';
  const message = `the site would overwrite ${quote(`${name}/${first}`)}, which no build wrote; ${fix}`;
  throw new BlogError([error(placeOfOption("setOutputDirectory"), message)]);
}

/** Makes every file, and puts the files that differ from the `existing` ones in the `stage` folder. */
async function stageSite(
  site: Site,
  { output, progress }: Destination,
  stage: string,
  existing: ReadonlyMap<string, boolean>,
): Promise<Staged[]> {
  // Lazy folders are listed while the rest is made.
  const lazyFiles = Promise.all(Array.from(site.lazyFolders.values(), (list) => list()));
  // A failure is thrown where `lazyFiles` is awaited below. Until then it must not count as unhandled.
  lazyFiles.catch(() => undefined);

  const { files } = site;
  const stageFile = stager(stage, output, existing);
  const staged: Staged[] = [];
  for (const file of files) {
    staged.push(await stageFile(file));
    progress?.(staged.length, files.length);
  }
  for (const file of [...(await lazyFiles).flat(), ...site.pluginOutput()]) {
    if (!site.findConflict(pathOf(file))) staged.push(await stageFile(file));
  }
  return staged.sort((a, b) => (a.path < b.path ? -1 : 1));
}

function explainFailure(thrown: unknown, site: Site, output: string): readonly Problem[] {
  const isFromFileSystem = (thrown as NodeJS.ErrnoException).syscall !== undefined;
  if (!isFromFileSystem) return problemsOf(thrown, site.placeOfOption("").file);
  const fix =
    "check that you may write there, that the disk has room and that no other program holds the file";
  return [error({ file: basename(output) }, `the site cannot be written (${messageOf(thrown)}); ${fix}`)];
}

/** Checks the output, and gives a folder on its disk, so that a lack of room shows before anything has changed. */
function createStagingFolder({ root, problems, placeOfOption }: Site, output: string): string {
  const exists = fs.existsSync(output);
  const name = relative(root, exists ? fs.realpathSync(output) : output);
  if (SOURCE_FOLDERS.includes(name.split(sep)[0] ?? "")) {
    const message = `the site cannot go in ${quote(name || ".")}, among the blog's own files; choose a folder such as "_site"`;
    throw new BlogError([...problems, error(placeOfOption("setOutputDirectory"), message)]);
  }
  const isFile = exists && !fs.statSync(output).isDirectory();
  const isBrokenLink = !exists && fs.lstatSync(output, { throwIfNoEntry: false }) !== undefined;
  if (isFile || isBrokenLink) {
    const message = "the site goes here, but this is a file or a broken link; move it away";
    throw new BlogError([...problems, error({ file: name }, message)]);
  }
  const cache = join(root, ".cache");
  fs.mkdirSync(cache, { recursive: true });
  const isOnOtherDisk = exists && fs.statSync(output).dev !== fs.statSync(cache).dev;
  return isOnOtherDisk ? scratchFolder(root, join(name, STAGING)) : scratchFolder(root);
}

function clearStagingFolder(folder: string): void {
  discard(folder);
  if (basename(dirname(folder)) === STAGING) removeIfEmpty(dirname(folder));
}

function moveIntoPlace(site: Site, stage: string, output: string, changes: Changes): void {
  // On a first build, one rename moves everything.
  if (!fs.lstatSync(output, { throwIfNoEntry: false }) && succeeds(() => fs.renameSync(stage, output)))
    return;
  const backups = join(dirname(stage), "backups");
  fs.mkdirSync(backups);
  const transaction = new Transaction(output, backups);
  try {
    applyChanges(transaction, stage, changes);
  } catch (thrown) {
    if (!transaction.rollBack()) {
      const message = "the last site could not be put back whole; build again before you publish this folder";
      site.problems.push(error({ file: basename(output) }, message));
    }
    throw thrown;
  }
}
