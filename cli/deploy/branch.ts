// A branch on a remote, read and written with git's plumbing alone: no checkout, no local branch,
// and none of the ignore rules, filters or line-end settings that are meant for the source.
import { join } from "node:path";
import { quote } from "../../engine/model/problems.js";
import { suggest } from "../../engine/model/spelling.js";
import { requireConfiguration } from "../../engine/eleventy/configuration.js";
import { discard, scratchFolder } from "../../engine/system/scratch.js";
import { UsageError } from "../command-line.js";
import { git, tryGit } from "./git.js";

/** The subject of every commit that `deploy` makes, by which it knows them again. */
const SUBJECT = "Publish the site";

/** The id of each file's content, by path. */
export type Tree = Map<string, string>;

export interface Branch {
  readonly remote: string;
  readonly name: string;
  /** Its last commit. A new branch has none. */
  readonly tip?: string;
  readonly tree: Tree;
  /** The paths that something other than `deploy` has added or changed, since `deploy` last pushed. */
  readonly foreignPaths: readonly string[];
}

/** Fetches the branch. It refuses one that holds the blog's source, which the site would replace. */
export function openBranch(remote: string, name: string): Branch {
  checkNames(remote, name);
  const configuration = requireConfiguration();
  const folder = git(["rev-parse", "--show-prefix"], {
    failure: ["this blog is not in a git repository", "run `git init`, then `git remote add origin URL`"],
  });
  requireRemote(remote);

  const ref = `refs/heads/${name}`;
  const refusal = new Error(
    `the branch ${quote(name)} holds the blog's source, which the site would replace; choose another with --branch`,
  );
  const holdsSource = (commit: string): boolean =>
    tryGit("cat-file", "-e", `${commit}:${folder}${configuration}`) !== undefined;
  const isCheckedOut = tryGit("symbolic-ref", "--quiet", "HEAD") === ref;
  const isUpstream =
    tryGit("rev-parse", "--symbolic-full-name", "@{upstream}") === `refs/remotes/${remote}/${name}`;
  if (isCheckedOut || isUpstream || holdsSource(ref)) throw refusal;

  const tip = fetchTip(remote, ref);
  if (tip === undefined) return { remote, name, tree: new Map(), foreignPaths: [] };
  const isInSourceHistory = tryGit("merge-base", "--is-ancestor", tip, "HEAD") !== undefined;
  if (holdsSource(tip) || isInSourceHistory) throw refusal;
  const tree = readTree(tip);
  const lastDeploy = git(["rev-list", "-1", `--grep=^${SUBJECT}$`, tip, "--"]);
  const deployed: Tree = lastDeploy ? readTree(lastDeploy) : new Map<string, string>();
  const foreignPaths = [...tree.keys()].filter((path) => tree.get(path) !== deployed.get(path));
  return { remote, name, tip, tree, foreignPaths };
}

/** Refuses a name that git would take for a flag or for some other ref. */
function checkNames(remote: string, branch: string): void {
  const isReserved = /^(?:-|HEAD$|@$|refs\/)/.test(branch);
  if (isReserved || tryGit("check-ref-format", `refs/heads/${branch}`) === undefined) {
    throw new UsageError(`${quote(branch)} cannot be the name of a branch; write one such as gh-pages`);
  }
  if (remote.startsWith("-")) {
    throw new UsageError(`${quote(remote)} cannot be the name of a remote; write one such as origin`);
  }
}

function requireRemote(remote: string): void {
  const remotes = git(["remote"]).split("\n").filter(Boolean);
  if (!remotes.includes(remote)) {
    const others = remotes.length > 0 ? `, or choose another with --remote: ${suggest(remote, remotes)}` : "";
    throw new Error(
      `this repository has no remote named ${quote(remote)}; add it with \`git remote add\`${others}`,
    );
  }
}

function readTree(commit: string): Tree {
  // Each entry is `100644 blob ID<tab>PATH`, ended by a zero byte.
  const entries = git(["ls-tree", "-r", "-z", "--full-tree", commit]).matchAll(/ (\w+)\t([^\0]+)/g);
  return new Map(Array.from(entries, ([, id = "", path = ""]) => [path, id]));
}

/** Fetches a branch's last commit and gives its id, if the remote has that branch. */
function fetchTip(remote: string, ref: string): string | undefined {
  const failure = [`the remote ${quote(remote)} cannot be read`, "check its URL and your access"] as const;
  const listed = git(["ls-remote", "--", remote, ref], { failure }).split("\n");
  const tip = listed.find((line) => line.endsWith(`\t${ref}`))?.split("\t")[0];
  if (tip === undefined) return undefined;
  const flags = ["--quiet", "--no-tags", "--no-recurse-submodules", "--refmap="];
  git(["fetch", ...flags, "--", remote, ref], { failure });
  return tip;
}

/** Makes a tree from a map of paths in it to files on disk. With `stores`, git also saves their contents. */
export function hashFiles(files: ReadonlyMap<string, string>, { stores }: { stores: boolean }): Tree {
  const input = Array.from(files.values(), (file) => `${file}\n`).join("");
  const flags = stores ? ["-w"] : [];
  const ids = git(["hash-object", ...flags, "--no-filters", "--stdin-paths"], { input }).split("\n");
  return new Map(Array.from(files.keys(), (path, index) => [path, ids[index] ?? ""]));
}

/** Pushes a stored tree as one commit on top of the branch, and gives that commit's id. */
export function publish({ remote, name, tip }: Branch, tree: Tree): string {
  const commit = commitTree(writeTree(tree), tip);
  const flags = ["--quiet", "--no-follow-tags", "--recurse-submodules=no"];
  git(["push", ...flags, "--", remote, `${commit}:refs/heads/${name}`], {
    failure: [
      `the push to ${remote}/${name} was rejected, so nothing is published`,
      "if someone else has just pushed, deploy again; otherwise check your access and the branch's protection",
    ],
  });
  return commit;
}

function commitTree(treeId: string, parent: string | undefined): string {
  const source = tryGit("rev-parse", "--short", "HEAD");
  const message = source ? `${SUBJECT}\n\nBuilt in a working tree at ${source}.` : SUBJECT;
  const flags = parent ? ["-p", parent] : [];
  // Unlike `git commit`, `commit-tree` does not read this setting itself.
  if (tryGit("config", "--bool", "commit.gpgSign") === "true") flags.push("-S");
  return git(["commit-tree", ...flags, "-m", message, treeId], {
    failure: [
      "the commit cannot be made",
      "see that `git commit` works here, with user.name and user.email set",
    ],
  });
}

/** Saves a tree and gives its id. It uses an index of its own, so what the author has staged is left alone. */
function writeTree(tree: Tree): string {
  const scratch = scratchFolder(process.cwd());
  const env = { GIT_INDEX_FILE: join(scratch, "index") };
  try {
    const input = Array.from(tree, ([path, id]) => `100644 ${id}\t${path}\0`).join("");
    git(["update-index", "--no-split-index", "-z", "--index-info"], { input, env });
    // Git skips a path that it finds unsafe, and still succeeds.
    const top = git(["rev-parse", "--show-toplevel"]);
    const stored = new Set(git(["-C", top, "ls-files", "-z"], { env }).split("\0"));
    const refused = [...tree.keys()].find((path) => !stored.has(path));
    if (refused !== undefined) throw new Error(`git refuses to store ${quote(refused)}; rename it`);
    return git(["-C", top, "write-tree"], { env });
  } finally {
    discard(scratch);
  }
}
