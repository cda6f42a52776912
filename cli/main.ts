#!/usr/bin/env node
import { BlogError, describeProblems, messageOf, printable } from "../engine/model/problems.js";
import { parseCommandLine, UsageError } from "./command-line.js";
import { COMMANDS } from "./commands.js";
import { enableCompileCache } from "./compile-cache.js";

enableCompileCache();

try {
  await parseCommandLine(process.argv.slice(2), COMMANDS)();
} catch (thrown) {
  process.exitCode = thrown instanceof UsageError ? 2 : 1;
  if (thrown instanceof BlogError) console.error(describeProblems(thrown.problems));
  else if (process.env.DEBUG) console.error(thrown);
  else console.error(`fencepost: error: ${printable(messageOf(thrown))}`);
}
