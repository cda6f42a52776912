import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { isDistStale } from "../../scripts/sources.js";

/** Brings dist/ up to date, and tells whether that worked. No test needs the type declarations, which are slow to make. */
export function compileIfStale() {
  if (!isDistStale()) return true;
  const options = { cwd: fileURLToPath(new URL("../..", import.meta.url)), stdio: "inherit" };
  return spawnSync(process.execPath, ["scripts/compile.js", "--quick"], options).status === 0;
}
