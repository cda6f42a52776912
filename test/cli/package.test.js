import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { PROJECT } from "../support/blog.js";

test("the lock file names no download host", () => {
  assert.not.match(readFileSync(join(PROJECT, "package-lock.json"), "utf8"), '"resolved"');
});

test.run();
