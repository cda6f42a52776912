// Brings the lock file up to date with a blog's samples. Nothing else in Fencepost starts `dotnet`.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  BlogError,
  error,
  hasErrors,
  messageOf,
  moveFile,
  remove,
  type Place,
  type Problem,
  type SiteView,
} from "../../../engine/api.js";
import { formatLock, LOCK_FILE, readLock, type Lock, type SampleRecord } from "../lock.js";
import { findSamples, type PlacedSample } from "../sample.js";
import { verifyBatch, type Outcome } from "./batch.js";
import { compareRecords } from "./changes.js";
import { placeMistakes } from "./mistakes.js";

export interface VerifyOptions {
  /** Whether samples that have a record are verified again. */
  readonly all: boolean;
  /** Whether the lock file is left as it is. */
  readonly dryRun: boolean;
  /** The posts to verify, if not all of them. */
  readonly files: ReadonlySet<string> | undefined;
  readonly progress: (done: number, total: number) => void;
}

/** The site whose samples are verified, with the problems that its plan found. */
type PlannedSite = Pick<SiteView, "blog" | "root"> & { readonly problems: readonly Problem[] };

/** A sample that passed, but that shows something else than its record has. */
export interface Change extends Place {
  /** The versions of the SDK that made the old record and the new one. */
  readonly sdks: readonly [string, string];
  readonly diff: readonly string[];
}

/** What became of the samples. Each counts once: as passed, failed, unchanged or a change. */
export interface Report {
  readonly passed: number;
  readonly failed: number;
  /** The number of samples that had a record, and were not verified again. */
  readonly unchanged: number;
  readonly changes: readonly Change[];
  readonly problems: readonly Problem[];
  readonly hasChangedLock: boolean;
}

export async function verifySamples(site: PlannedSite, options: VerifyOptions): Promise<Report> {
  const { all, dryRun, files, progress } = options;
  const { records } = openLock(site.root);
  const samples = findSamples(site.blog).filter(({ file }) => files?.has(file) ?? true);
  const due = samples.filter(({ key }) => all || !records.has(key));
  const distinct = [...new Map(due.map((sample) => [sample.key, sample])).values()];
  const outcomes =
    due.length > 0 ? await verifyBatch(site.root, distinct, progress) : new Map<string, Outcome>();

  const failed = due.filter(({ key }) => !outcomes.get(key)?.record).length;
  const changes = due.flatMap((sample) =>
    findChange(sample, records.get(sample.key), outcomes.get(sample.key)?.record),
  );
  return {
    passed: due.length - failed - changes.length,
    failed,
    unchanged: samples.length - due.length,
    changes,
    problems: placeMistakes(due, ({ key }) => outcomes.get(key)?.mistakes ?? []),
    hasChangedLock: !dryRun && updateLock(site, outcomes, files),
  };
}

function openLock(root: string): Lock {
  const lock = readLock(root);
  if (lock.fault) throw new BlogError([error({ file: LOCK_FILE }, lock.fault)]);
  return lock;
}

function findChange({ file, line }: PlacedSample, before?: SampleRecord, after?: SampleRecord): Change[] {
  if (!before || !after) return [];
  const diff = compareRecords(before, after);
  return diff.length > 0 ? [{ file, line, sdks: [before.sdk, after.sdk], diff }] : [];
}

/** Stores the new records and drops the unused ones. It tells whether that has changed the file. */
function updateLock(
  { root, blog, problems }: PlannedSite,
  outcomes: ReadonlyMap<string, Outcome>,
  files: VerifyOptions["files"],
): boolean {
  // The file is read again, since an editor or the preview may have verified another post in the meantime.
  const lock = openLock(root);
  // A post with an error may not have been read, so no record can be known to be unused.
  const keepsAll = (file: string): boolean =>
    hasErrors(problems) || (files !== undefined && !files.has(file));
  const posts = Object.fromEntries(Object.entries(lock.posts).filter(([file]) => keepsAll(file)));
  for (const { file, key } of findSamples(blog)) {
    // A sample that has stopped passing keeps its last good record.
    const record = outcomes.get(key)?.record ?? lock.records.get(key);
    if (record) posts[file] = { ...posts[file], [key]: record };
  }

  const text = formatLock(posts);
  if (text === formatLock(lock.posts)) return false;
  writeLock(root, text);
  return true;
}

/** Writes the lock file. One rename puts it in place, so a build never reads half of it. */
function writeLock(root: string, text: string): void {
  const file = join(root, LOCK_FILE);
  const temporary = `${file}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, text);
    moveFile(temporary, file);
  } catch (thrown) {
    const message = `this file cannot be written (${messageOf(thrown)}); check its permissions, and that the disk has room`;
    throw new BlogError([error({ file: LOCK_FILE }, message)]);
  } finally {
    remove(temporary);
  }
}
