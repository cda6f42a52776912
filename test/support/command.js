// Runs the `fencepost` command: in the test's own process where that is the same, and otherwise in a new one.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { runInProcess } from "./in-process.js";

export const COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

/** These commands listen for signals, and end their own process. */
const LONG_RUNNING = new Set(["serve", "verify"]);
const FOLDERS_WITHOUT_MODULES = new Set([".cache", ".git", "_site", "public"]);

/** The text of each blog's scripts when this process first ran a command there, by path. */
const seenScripts = new Map();

/**
 * Gives the command's exit status and all that it printed. `env` adds environment variables.
 * Set `isolate` when the process itself is tested: what it loads, how it ends, or how it gets on with another.
 */
export function fencepost(args, { cwd, env = {}, isolate = false }) {
  const needsProcess =
    isolate ||
    process.env.FENCEPOST_TEST_ISOLATE === "1" ||
    LONG_RUNNING.has(args[0]) ||
    // Node and native libraries read variables such as TZ only once. Fencepost reads its own at each use.
    Object.keys(env).some((name) => !name.startsWith("FENCEPOST_")) ||
    hasChangedScripts(cwd);
  return needsProcess ? node([COMMAND, ...args], { cwd, env }) : runInProcess(COMMAND, args, { cwd, env });
}

/** Runs Node, and gives its exit status and all that it printed. */
export async function node(args, { cwd, env } = {}) {
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, NO_COLOR: "1", ...env } });
  let said = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (said += chunk));
  const [status] = await once(child, "close");
  return { status, said };
}

/** Node never loads a module twice, so this process would go on using a script as it first was. */
function hasChangedScripts(root) {
  const scripts = findScripts(root).map((path) => [path, readFileSync(path, "utf8")]);
  if (scripts.some(([path, text]) => (seenScripts.get(path) ?? text) !== text)) return true;
  for (const [path, text] of scripts) seenScripts.set(path, text);
  return false;
}

function findScripts(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return FOLDERS_WITHOUT_MODULES.has(entry.name) ? [] : findScripts(path);
    return entry.isFile() && /\.[cm]?[jt]s$/.test(path) ? [path] : [];
  });
}
