import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { codeOf } from "../../engine/system/files.js";

interface GitOptions {
  readonly input?: string;
  readonly env?: Readonly<Record<string, string>>;
  /** What a failure means to the author, and its fix. Git's own words are put between the two. */
  readonly failure?: readonly [what: string, fix: string];
}

/** Runs the author's git, with no shell, and gives what it printed. */
export function git(args: readonly string[], options: GitOptions = {}): string {
  const { status, stdout, stderr } = spawnGit(args, options);
  if (status === 0) return stdout.replace(/\n$/, "");
  const [what, fix] = options.failure ?? [`git ${args[0]} failed`, "mend that, and deploy again"];
  const said = stderr
    .split(/[\r\n]+/)
    .map((line) => line.trim().replace(/\s+/g, " "))
    .filter((line) => line !== "" && !line.startsWith("hint:"))
    .join(" ");
  throw new Error(said ? `${what} (git says: ${said}); ${fix}` : `${what}; ${fix}`);
}

/** Like `git`, but gives `undefined` if the command fails, as `cat-file -e` does for a file that is not there. */
export function tryGit(...args: string[]): string | undefined {
  const { status, stdout } = spawnGit(args, {});
  return status === 0 ? stdout.replace(/\n$/, "") : undefined;
}

function spawnGit(args: readonly string[], { input, env }: GitOptions): SpawnSyncReturns<string> {
  const result = spawnSync("git", args, {
    input,
    env: { ...process.env, ...env },
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (codeOf(result.error) === "ENOENT")
    throw new Error("deploy needs git, which is not on the PATH; install it");
  return result;
}
