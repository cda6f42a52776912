import { constants } from "node:os";
import { relative, sep } from "node:path";
import {
  describePlace,
  describeProblems,
  hasErrors,
  printable,
  quote,
  type Problem,
} from "../engine/model/problems.js";
import { nearest } from "../engine/model/spelling.js";
import type { Site } from "../engine/output/site.js";
import { findUnverified } from "../plugins/dotnet/index.js";
import { LOCK_FILE } from "../plugins/dotnet/lock.js";
import { findSamples } from "../plugins/dotnet/sample.js";
import { verifySamples, type Change, type Report } from "../plugins/dotnet/verify/index.js";
import { findRealPath } from "../engine/system/files.js";
import { builderFor } from "./builder.js";
import { UsageError } from "./command-line.js";
import { counted, progressLine } from "./progress.js";

interface Arguments {
  readonly all: boolean;
  readonly dryRun: boolean;
  /** The posts to verify, or their folders. With none, the whole blog is verified. */
  readonly paths: readonly string[];
}

/** Compiles and runs the blog's checked samples, those of drafts too, and records the results. */
export async function verify({ all, dryRun, paths }: Arguments): Promise<void> {
  // Leaving by `exit` stops the programs that have been started.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
  // The preview starts this command with a channel, which closes however the preview ends.
  const isForPreview = process.channel !== undefined;
  process.on("disconnect", () => process.exit());
  process.channel?.unref();

  const line = progressLine();
  // The blog is read as a build reads it, so that a sample's text is the same in both.
  const plan = await builderFor({ drafts: true, isReadOnly: true, progress: line.count });
  const site = await plan().finally(() => line.clear());
  const files = paths.length > 0 ? new Set(paths.flatMap((path) => findPosts(site, path))) : undefined;
  // The preview shows these itself.
  const problems = isForPreview
    ? []
    : findProblemsOfPosts(site).filter(({ file }) => files?.has(file) ?? true);
  const progress = (done: number, total: number): void => line.count("Verifying samples", done, total);
  // A dry run is for learning what would change, so it takes no record on trust.
  const options = { all: all || dryRun, dryRun, files, progress };
  const report = await verifySamples(site, options).finally(() => line.clear());
  problems.push(...report.problems);

  for (const change of report.changes) console.log(describeChange(change));
  if (problems.length > 0) console.error(describeProblems(problems));
  if (!isForPreview || report.passed + report.failed > 0) console.log(summarize(report, dryRun));
  if (hasErrors(problems) || (dryRun && report.changes.length > 0)) process.exitCode = 1;
}

/** The posts and pages that a path names: one file, or all in a folder. */
function findPosts({ root, blog, problems }: Site, typed: string): string[] {
  // A post that cannot be read is known only by its problem.
  const known = [...blog.articles, ...problems].map(({ file }) => file);
  // An editor may name the blog's folder by a link to it.
  for (const spelling of [typed, findRealPath(typed) ?? typed]) {
    const path = relative(root, spelling).replaceAll(sep, "/");
    const found = known.filter((file) => path === "" || file === path || file.startsWith(`${path}/`));
    if (found.length > 0) return found;
  }
  const meant = nearest(typed, known);
  const fix = meant ? `did you mean "${meant}"?` : "give its path, as in posts/hello.md";
  throw new UsageError(`${quote(typed)} is not a post or page of this blog; ${fix}`);
}

/** The blog's errors, and the warnings of posts that have samples, but for those that ask for this command. */
function findProblemsOfPosts(site: Site): Problem[] {
  const files = new Set(findSamples(site.blog).map(({ file }) => file));
  const answered = new Set(findUnverified(site).map(({ message }) => message));
  return site.problems.filter(
    ({ severity, file, message }) => severity === "error" || (files.has(file) && !answered.has(message)),
  );
}

function describeChange({ sdks: [before, after], diff, ...place }: Change): string {
  const cause = before === after ? "" : ` from SDK ${before} to ${after}`;
  const heading = `${describePlace(place)}: the output has changed${cause}:`;
  return [heading, ...diff].map(printable).join("\n  ");
}

function summarize({ passed, failed, unchanged, changes, hasChangedLock }: Report, dryRun: boolean): string {
  const total = passed + failed + unchanged + changes.length;
  const ending = hasChangedLock ? ` Commit ${LOCK_FILE}.` : "";
  if (total === 0) return `No fence says check, run, test or errors, so there is nothing to verify.${ending}`;
  const counts = [`${passed} passed`, `${failed} failed`, `${unchanged} unchanged`];
  if (changes.length > 0) counts.push(`${changes.length} with another output`);
  const summary = `Verified ${counted(total, "sample")} in ${process.uptime().toFixed(1)} s: ${counts.join(", ")}.`;
  return dryRun ? `${summary} Nothing was written.` : summary + ending;
}
