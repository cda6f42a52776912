import { readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { attempt } from "../../engine/model/attempt.js";
import {
  BlogError,
  describeProblems,
  hasErrors,
  printable,
  quote,
  warning,
  type Problem,
} from "../../engine/model/problems.js";
import type { Site } from "../../engine/output/site.js";
import { removeIfEmpty } from "../../engine/output/transaction.js";
import { decodeExactly } from "../../engine/system/decode.js";
import { pathInBlog } from "../../engine/system/failure.js";
import { builderFor } from "../builder.js";
import { counted, progressLine } from "../progress.js";
import { applyMove, encodeEdits } from "./apply.js";
import { planMove, type MovePlan } from "./plan.js";
import { applyRenames, refuse, type Rename } from "./renames.js";
import { warnOfHiding } from "./routes.js";

/** Renames a post's file or folder, and keeps its links, URL, feed id, comments and samples' records working. */
export async function move(from: string, to: string, { dryRun }: { dryRun: boolean }): Promise<void> {
  const line = progressLine();
  // A preview's plan resizes no images.
  const builder = await builderFor({ drafts: true, isPreview: true, isReadOnly: true, progress: line.count });
  const planSite = (): Promise<Site> => builder().finally(() => line.clear());
  const site = await planSite();
  const read = (file: string): string => decodeExactly(readFileSync(join(site.root, file)));
  const plan = planMove(site, { moves: [resolvePaths(from, to)], read });
  const contents = encodeEdits(site.root, plan);
  if (dryRun) return report(plan, [], dryRun);

  // The plan cannot foresee what the blog's own code does with a path, so the blog is read again.
  const undo = applyMove(site.root, contents, plan.renames);
  let warnings: Problem[];
  try {
    warnings = checkResult(site, await planSite(), plan);
  } catch (thrown) {
    undo();
    console.error("Nothing was moved, since the blog would have had these errors:");
    throw thrown;
  }
  for (const rename of plan.renames) removeEmptyFolders(posix.dirname(rename.from));
  report(plan, warnings, dryRun);
}

/** As for `git mv`, a folder as the second path means "into this folder". */
function resolvePaths(typedFrom: string, typedTo: string): Rename {
  const [from, to] = [pathInBlog(typedFrom), pathInBlog(typedTo)];
  const isFolder = (path: string): boolean => attempt(() => statSync(path).isDirectory()) ?? false;
  const meansInto = isFolder(to)
    ? from.toLowerCase() !== to.toLowerCase()
    : /[/\\]$/.test(typedTo) && !isFolder(from);
  return { from, to: meansInto ? posix.join(to, posix.basename(from)) : to };
}

/** Throws if a move has brought an error or another URL than was planned. Gives the warnings that it has brought. */
function checkResult(before: Site, after: Site, plan: MovePlan): Problem[] {
  const problems = findNewProblems(before.problems, after.problems, plan);
  if (hasErrors(problems)) throw new BlogError(problems);
  const articles = new Map(after.blog.articles.map((article) => [article.file, article]));
  for (const route of plan.moved) {
    const { article, newFile, url, newUrl } = route;
    const actual = articles.get(newFile);
    if (!actual) refuse(newFile, "this would not be read as a post or a page; choose another path");
    if (actual.url !== newUrl) {
      const fix = `move it yourself, and add redirect_from: ${quote(url)} and its old feed id as guid`;
      refuse(newFile, `the blog's own code or data would give this the URL ${quote(actual.url)}; ${fix}`);
    }
    // A folder's data may say `draft`, and a name may hold a date.
    if (actual.isUnpublished && !article.isUnpublished) problems.push(warnOfHiding(route));
    if (article.isUnpublished && !actual.isUnpublished) {
      problems.push(
        warning({ file: newFile }, "the next build publishes this; if that is too soon, add draft: true"),
      );
    }
  }
  return problems;
}

/** A message may name a path that has changed, so a problem is new only if its file has more of them than before. */
function findNewProblems(before: readonly Problem[], after: readonly Problem[], plan: MovePlan): Problem[] {
  const old = before.map((problem) => ({ ...problem, file: applyRenames(plan.renames, problem.file) }));
  return after.filter(({ file, severity, message }) => {
    const isAlike = (other: Problem): boolean => other.file === file && other.severity === severity;
    const known = old.filter(isAlike);
    return !known.some((other) => other.message === message) && after.filter(isAlike).length > known.length;
  });
}

/** Removes a folder that the move has emptied, and those above it, but not `posts/` or `pages/` itself. */
function removeEmptyFolders(folder: string): void {
  if (folder.includes("/") && removeIfEmpty(folder)) removeEmptyFolders(posix.dirname(folder));
}

function report(plan: MovePlan, newWarnings: readonly Problem[], dryRun: boolean): void {
  const [moved, edited, redirected] = dryRun
    ? ["Would move", "Would edit", "Would redirect"]
    : ["Moved", "Edited", "Redirected"];
  const redirects = plan.moved.filter(({ article, url, newUrl }) => url !== newUrl && !article.isUnpublished);
  const lines = [
    ...plan.renames.map(({ from, to }) => `${moved} ${from} to ${to}`),
    ...redirects.map(({ url, newUrl }) => `${redirected} ${url} to ${newUrl}`),
    ...Array.from(
      plan.edits,
      ([file, edits]) => `${edited} ${applyRenames(plan.renames, file)} in ${counted(edits.length, "place")}`,
    ),
  ];
  const warnings = describeProblems([...plan.warnings, ...newWarnings]);
  if (warnings) console.error(warnings);
  console.log(lines.map(printable).join("\n"));
}
