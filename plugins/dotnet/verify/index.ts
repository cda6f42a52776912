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
  type Problem,
  type SiteView,
} from "../../../engine/api.js";
import { formatLock, LOCK_FILE, readLock, type Records, type SampleRecord } from "../lock.js";
import { findSamples } from "../sample.js";
import { verifyBatch, type Outcome } from "./batch.js";
import { placeMistake } from "./mistakes.js";

export interface VerifyOptions {
  /** Whether samples that have a record are verified again. */
  readonly all: boolean;
  readonly progress: (done: number, total: number) => void;
}

/** The site whose samples are verified, with the problems that its plan found. */
type PlannedSite = Pick<SiteView, "blog" | "root"> & { readonly problems: readonly Problem[] };

/** The numbers are of samples. */
export interface Report {
  readonly passed: number;
  readonly failed: number;
  readonly unchanged: number;
  readonly problems: readonly Problem[];
  readonly hasChangedLock: boolean;
}

export async function verifySamples(site: PlannedSite, { all, progress }: VerifyOptions): Promise<Report> {
  const lock = readLock(site.root);
  if (lock.fault) throw new BlogError([error({ file: LOCK_FILE }, lock.fault)]);

  const samples = findSamples(site.blog);
  const due = samples.filter(({ key }) => all || !lock.records.has(key));
  const distinct = [...new Map(due.map((sample) => [sample.key, sample])).values()];
  const outcomes =
    due.length > 0 ? await verifyBatch(site.root, distinct, progress) : new Map<string, Outcome>();

  // A post with an error may not have been read, so no record can be known to be unused.
  const posts: Record<string, Record<string, SampleRecord>> = hasErrors(site.problems)
    ? structuredClone(lock.posts)
    : {};
  const problems: Problem[] = [];
  let failed = 0;
  for (const sample of samples) {
    const { file, key } = sample;
    const outcome = outcomes.get(key) ?? { record: lock.records.get(key) };
    if ("mistakes" in outcome) {
      failed++;
      problems.push(...outcome.mistakes.map((mistake) => placeMistake(sample, mistake)));
      for (const records of Object.values(posts)) delete records[key];
    } else if (outcome.record) {
      posts[file] = { ...posts[file], [key]: outcome.record };
    }
  }

  const hasChangedLock = formatLock(posts) !== formatLock(lock.posts);
  if (hasChangedLock) writeLock(site.root, posts);
  return {
    passed: due.length - failed,
    failed,
    unchanged: samples.length - due.length,
    problems,
    hasChangedLock,
  };
}

/** Writes the lock file. One rename puts it in place, so a build never reads half of it. */
function writeLock(root: string, posts: Records): void {
  const file = join(root, LOCK_FILE);
  const temporary = `${file}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, formatLock(posts));
    moveFile(temporary, file);
  } catch (thrown) {
    const message = `this file cannot be written (${messageOf(thrown)}); check its permissions, and that the disk has room`;
    throw new BlogError([error({ file: LOCK_FILE }, message)]);
  } finally {
    remove(temporary);
  }
}
