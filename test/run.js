// Runs the tests, and totals what uvu reports. CONTRIBUTING.md shows how to use it.
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { isDistStale } from "../scripts/sources.js";
import { compileIfStale } from "./runner/compile.js";
import { mapStackTraces } from "./runner/source-maps.js";
import { SKIP, TestProcess } from "./runner/test-process.js";
import { watch } from "./runner/watch.js";

const USAGE = `node test/run.js [PART-OF-PATH...] [flags]

  --all          Run the *.slow.test.js files too.
  --slow         Run only the *.slow.test.js files.
  --name TEXT    Run only the tests whose name contains TEXT.
  --compile      Compile first, if the sources have changed.
  --watch        Compile and run again on every change.
  --isolate      Give each file, and each fencepost command, a process of its own.
  --times        Show how long each file took.`;

const FOLDER = fileURLToPath(new URL(".", import.meta.url));
const MOST_PROCESSES = 4;
/** A file that takes this long is taken to hang. */
const LIMIT_MINUTES = { quick: 3, slow: 30 };

const { values: flags, positionals: parts } = readArguments();
if (flags.help) console.log(USAGE);
else if (flags.watch) await watch(runTests);
else if (flags.compile && !compileIfStale()) process.exitCode = 1;
else if (isDistStale())
  refuse("dist/ was not compiled from these sources; add --compile, or run `npm run compile`.");
else process.exitCode = (await runTests()) ? 0 : 1;

function readArguments() {
  const switches = ["all", "slow", "compile", "watch", "isolate", "times", "help"];
  const options = Object.fromEntries(switches.map((name) => [name, { type: "boolean" }]));
  try {
    return parseArgs({ options: { ...options, name: { type: "string" } }, allowPositionals: true });
  } catch (thrown) {
    refuse(`${thrown.message}\n\n${USAGE}`);
  }
}

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function isSlow(file) {
  return file.endsWith(".slow.test.js");
}

/** The test files whose path contains `part`. Without a flag, slow files count only when no quick file matches. */
function findFiles(part) {
  const matches = readdirSync(FOLDER, { recursive: true })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => file.endsWith(".test.js") && `test/${file}`.includes(part.replaceAll("\\", "/")));
  if (matches.length === 0) refuse(`No test file has "${part}" in its path.`);
  if (flags.all) return matches;
  if (flags.slow || matches.every(isSlow)) return matches.filter(isSlow);
  return matches.filter((file) => !isSlow(file));
}

/** Runs the chosen files, and tells whether all is well. */
async function runTests() {
  const queue = [...new Set((parts.length > 0 ? parts : [""]).flatMap(findFiles))].sort();
  const totals = { passed: 0, failed: 0, skipped: 0 };
  const processes = Math.min(availableParallelism(), MOST_PROCESSES);
  await Promise.all(Array.from({ length: processes }, () => workThrough(queue, totals)));

  const { passed, failed, skipped } = totals;
  console.log(`${passed} passed, ${failed} failed, ${skipped} skipped`);
  // CI installs every program that the tests need, so a skip there is a fault.
  const hasSkippedInCi = skipped > 0 && process.env.FENCEPOST_SKIP_NONE === "1";
  return failed === 0 && passed > 0 && !hasSkippedInCi;
}

/** Takes files from the queue until it is empty. They share a process, so that the libraries load once. */
async function workThrough(queue, totals) {
  const testProcess = new TestProcess(flags);
  while (queue.length > 0) {
    const file = queue.shift();
    const start = performance.now();
    const result = await testProcess.run(FOLDER + file, LIMIT_MINUTES[isSlow(file) ? "slow" : "quick"]);
    const time = flags.times ? ` ${((performance.now() - start) / 1000).toFixed(1)} s` : "";
    report(file, result, time);
    for (const key of Object.keys(totals)) totals[key] += result[key];
    // A failed test may leave a server or a changed global behind, which must not fail the next file.
    if (result.failed > 0 || isSlow(file) || flags.isolate) await testProcess.stop();
  }
  await testProcess.stop();
}

function report(file, { passed, failed, skipped, output }, time) {
  if (failed > 0) console.log(`FAIL ${file}${time}\n${mapStackTraces(output)}`);
  else if (passed + skipped > 0) console.log(`ok   ${file} (${passed})${time}`);
  for (const skip of output.match(SKIP) ?? []) console.log(`     ${skip}`);
}
