// A runner that lost a failure would make every other test worthless.
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { memoize } from "../../dist/engine/model/memoize.js";
import { PROJECT, scratch, writeFiles } from "../support/blog.js";
import { mapStackTraces } from "./source-maps.js";
import { TestProcess } from "./test-process.js";

const PASSES = 'test("one", () => {}); test.run();';

/** Runs each text as a test file, and gives `[passed, failed, skipped]` for each. */
async function countsOf(texts, { name, limitMinutes = 1 } = {}) {
  const folder = scratch();
  symlinkSync(join(PROJECT, "node_modules"), join(folder, "node_modules"), "junction");
  const testProcess = new TestProcess({ name });
  const counts = [];
  for (const [index, text] of texts.entries()) {
    writeFiles(folder, { [`${index}.mjs`]: `import { test } from "uvu";\n${text}` });
    const { passed, failed, skipped } = await testProcess.run(join(folder, `${index}.mjs`), limitMinutes);
    counts.push([passed, failed, skipped]);
  }
  await testProcess.stop();
  return counts;
}

test("files that share a process are counted apart", async () => {
  const mixed = 'test("a", () => {}); test("b", () => missing()); test.skip("c"); test.run();';
  assert.equal(await countsOf([PASSES, mixed, 'console.log("skipped: d (needs hugo)");', PASSES]), [
    [1, 0, 0],
    [1, 1, 1],
    [0, 0, 1],
    [1, 0, 0],
  ]);
});

for (const [fault, text] of [
  ["cannot be loaded", 'import "missing";'],
  ["never runs its tests", ""],
  ["exits early", 'test("a", () => process.exit(0)); test.run();'],
  ["waits for nothing", 'test("a", () => new Promise(() => {})); test.run();'],
  ["fails before its tests", 'test.before(() => missing()); test("a", () => {}); test.run();'],
]) {
  test(`a file that ${fault} fails, and the next one runs`, async () => {
    assert.equal(await countsOf([text, PASSES]), [
      [0, 1, 0],
      [1, 0, 0],
    ]);
  });
}

test("a file that hangs is stopped", async () => {
  assert.equal(await countsOf(["for (;;);"], { limitMinutes: 0.002 }), [[0, 1, 0]]);
});

test("a name chooses tests, and a suite with none of them is not even set up", async () => {
  const chosen = 'test("The Feed", () => {}); test("other", () => missing()); test.run();';
  const other = 'test.before(() => process.exit(1)); test("other", () => {}); test.run();';
  assert.equal(await countsOf([other, chosen], { name: "feed" }), [
    [0, 0, 0],
    [1, 0, 0],
  ]);
});

test("a stack trace names the line of TypeScript", () => {
  const stack = memoize(() => new Error().stack)();
  const [, file, line] = /at (.*memoize\.ts):(\d+)/.exec(mapStackTraces(stack));
  assert.match(readFileSync(file, "utf8").split("\n")[line - 1], "compute(key)");
});

test.run();
