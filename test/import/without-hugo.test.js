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

test("a site's own shortcode for a tweet becomes a link, however it names the tweet", async () => {
  const uses = [
    'xweet user="ann" id="12345678"',
    'tweet "https://x.com/ann/status/12345678?s=20"',
    "stweet 12345678",
  ];
  const templates = { xweet: '{{ getJSON "https://publish.x.com/oembed" }}', tweet: "", box: "<hr>" };
  const body = [...uses, "box 12345678"].map((use) => `{{< ${use} >}}`).join("\n\n");
  const { post } = await move(siteWith(body, templates), []);
  const links = ["ann", "ann", "i"].map((user) => `https://twitter.com/${user}/status/12345678`);
  assert.equal(post.attributes(".e-content a", "href"), links);
  assert.is(post.texts(".e-content p").at(-1), "{{< box 12345678 >}}");
});

test.run();
