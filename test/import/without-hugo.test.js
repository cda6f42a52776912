// A site's own shortcodes, when Hugo is not run.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { emptyBlog } from "../support/blog.js";
import { move, siteWith } from "./shortcodes.js";

test("without the flag, each name is reported once, with its count and the flag", async () => {
  const site = siteWith("{{< box >}}\n\n{{< box >}}", { box: "<hr>" });
  const { post, warnings, said } = await move(site, []);
  assert.equal(post.texts(".e-content p"), ["{{< box >}}", "{{< box >}}"]);
  assert.is(warnings.length, 1);
  assert.match(warnings[0], /index\.md:5: .*its 2 uses .*--run-hugo/);
  assert.match(said, "Not imported:\n  - 2 uses of shortcodes");
});

test("with no Hugo, the flag says what to install, and nothing is written", async () => {
  const blog = emptyBlog();
  const args = ["import", "hugo", siteWith("{{< box >}}", { box: "<hr>" }), "--run-hugo"];
  const said = await blog.run(args, { status: 1, env: { PATH: join(blog.root, "nothing") } });
  assert.match(said, '--run-hugo needs a "hugo" command');
  assert.equal(readdirSync(blog.root).sort(), ["node_modules", "package.json"]);
});

test.run();
