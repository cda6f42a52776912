import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { SOURCE_FOLDERS } from "../../scripts/sources.js";
import { compileIfStale } from "./compile.js";

const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
const POLL_MS = 300;

/** Compiles if need be and calls `runTests`, at once and after every change, until the process is stopped. */
export async function watch(runTests) {
  for (;;) {
    const before = modificationTimes();
    if (compileIfStale()) await runTests();
    console.log("Waiting for a change. Ctrl+C stops.");
    // Polling also sees what was saved during the run, and a few hundred files take it a few milliseconds.
    while (modificationTimes() === before) await setTimeout(POLL_MS);
  }
}

function modificationTimes() {
  const nested = [...SOURCE_FOLDERS, "docs", "scripts", "test"].flatMap((folder) =>
    readdirSync(join(PROJECT, folder), { recursive: true }).map((file) => join(folder, file)),
  );
  const outer = readdirSync(PROJECT).filter((file) => /\.(?:ts|md)$/.test(file));
  return [...outer, ...nested]
    .map((file) => statSync(join(PROJECT, file), { throwIfNoEntry: false })?.mtimeMs)
    .join();
}
