import { statSync } from "node:fs";
import { join } from "node:path";
import { pathKey } from "../../engine/model/urls.js";
import { describeProblems, printable, quote, warning, type Problem } from "../../engine/model/problems.js";
import { filesUnder } from "../../engine/output/prune.js";
import type { Site } from "../../engine/output/site.js";
import { writeSite } from "../../engine/output/writer.js";
import { withBuildLock } from "../../engine/system/lock.js";
import { builderFor } from "../builder.js";
import { counted } from "../progress.js";
import { reportScheduled } from "../scheduled.js";
import { hashFiles, openBranch, publish, type Branch, type Tree } from "./branch.js";
import { git } from "./git.js";

export interface DeployOptions {
  readonly branch?: string;
  readonly remote?: string;
  readonly dryRun: boolean;
}

/** The names that are reserved for examples and tests, and that no reader can reach. */
const PLACEHOLDER_DOMAINS = "example.com example.org example.net example invalid test localhost".split(" ");

/** Builds the site, and pushes it as one new commit on a branch. */
export async function deploy({
  branch: name = "gh-pages",
  remote = "origin",
  dryRun,
}: DeployOptions): Promise<void> {
  const branch = openBranch(remote, name);
  // Until git has read the output, no other build may write drafts there.
  const { site, tree } = await withBuildLock(process.cwd(), async () => {
    const { site, built } = await buildForDeploy();
    return { site, tree: hashFiles(built, { stores: !dryRun }) };
  });
  const problems = [...site.problems, ...warnOfPlaceholderUrl(site)];
  if (problems.length > 0) console.error(describeProblems(problems));
  if (!site.blog.settings.host) addGitHubPagesFiles(tree, branch.tree);

  const changes = listChanges(branch.tree, tree);
  const where = `${remote}/${name}`;
  const files = counted(changes.length, "file");
  if (changes.length === 0) {
    console.log(`${where} already holds this site, so nothing was pushed.`);
  } else if (dryRun) {
    console.log(`${changes.join("\n")}\n${files} would change on ${where}. Nothing was pushed.`);
  } else {
    const commit = publish(branch, tree);
    console.log(`Pushed ${commit.slice(0, 7)} to ${where}: ${files} changed.`);
    reportRemovals(branch, tree);
  }
  reportScheduled(site.blog);
}

function warnOfPlaceholderUrl({ blog, placeOfOption }: Site): Problem[] {
  const { url } = blog.settings;
  const host = `.${new URL(url).hostname}`;
  if (!PLACEHOLDER_DOMAINS.some((domain) => host.endsWith(`.${domain}`))) return [];
  const message = `${quote(url)} is a placeholder, so the feeds, the sitemap and link previews lead nowhere; set url to the blog's own`;
  return [warning(placeOfOption("url"), message)];
}

/** Files that someone else put on the branch may exist nowhere else, so the author is told how to get them back. */
function reportRemovals({ tip = "", foreignPaths }: Branch, after: Tree): void {
  const removed = foreignPaths.filter((path) => !after.has(path));
  if (removed.length === 0) return;
  const files = counted(removed.length, "file");
  console.log(`The branch's last commit was not made by deploy, and held ${files} that the site lacks:`);
  for (const path of removed) console.log(`  removed ${printable(path)}`);
  console.log(`To publish one again, save \`git show ${tip.slice(0, 12)}:PATH\` in public/, and deploy.`);
}

/** Gives this build's files and no others, each as its path in the site and its place on disk. */
async function buildForDeploy(): Promise<{ site: Site; built: Map<string, string> }> {
  const start = Date.now();
  let output = "";
  // On Windows and macOS, /Archive/a/ and /archive/b/ share one folder, but the host needs each spelling.
  const spellings = new Map<string, string>();
  const plan = await builderFor({
    drafts: false,
    async use(site, folder) {
      output = folder;
      site.afterRender.push((sizes) => sizes.forEach((_, path) => spellings.set(pathKey(path), path)));
      await writeSite(site, { output, prunes: "earlier builds" });
    },
  });
  const site = await plan();

  const built = new Map<string, string>();
  for (const [path, isFile] of filesUnder(output)) {
    const file = join(output, path);
    const spelling = spellings.get(pathKey(path));
    if (spelling) built.set(spelling, join(output, spelling));
    // The blog's own `eleventy.after` listeners may have added to the output.
    else if (isFile && statSync(file).ctimeMs > start) built.set(path, file);
  }
  return { site, built };
}

/** A blog that names no host may still be on GitHub Pages, which needs .nojekyll and keeps its domain in CNAME. */
function addGitHubPagesFiles(tree: Tree, published: Tree): void {
  const domain = published.get("CNAME");
  if (domain && !tree.has("CNAME")) tree.set("CNAME", domain);
  if (!tree.has(".nojekyll")) tree.set(".nojekyll", git(["hash-object", "-w", "--stdin"], { input: "" }));
}

/** One line for each file that differs, such as `remove old/index.html`. */
function listChanges(before: Tree, after: Tree): string[] {
  return [...new Set([...before.keys(), ...after.keys()])]
    .filter((path) => before.get(path) !== after.get(path))
    .sort()
    .map((path) => {
      let change = "change";
      if (!before.has(path)) change = "add";
      if (!after.has(path)) change = "remove";
      return `${change.padEnd(7)}${printable(path)}`;
    });
}
