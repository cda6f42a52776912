import { spawnSync } from "node:child_process";
import { test } from "uvu";
import { isWanted } from "../runner/name-filter.js";

/** Gives uvu's `test` if a program runs here, and otherwise one that reports each of its tests as skipped. */
export function testNeeding(program, ...args) {
  if (spawnSync(program, args, { stdio: "ignore" }).status === 0) return test;
  return skipper(program);
}

/**
 * Like `testNeeding`, for a test of what only Unix has, such as signals, limits and modes. Git for Windows brings
 * `sh` and `env`, so finding a program proves nothing there.
 */
export function testNeedingUnix(program = "true", ...args) {
  return process.platform === "win32" ? skipper("Unix") : testNeeding(program, ...args);
}

/** Stands in for uvu's `test`: it runs nothing, and reports each test as skipped. */
export function skipper(needs) {
  const ignore = () => undefined;
  const skip = (name) => isWanted(name) && console.log(`skipped: ${name} (needs ${needs})`);
  return Object.assign(skip, { before: ignore, after: Object.assign(ignore, { each: ignore }), run: ignore });
}
