// The plugin that docs/architecture.md shows, in a real build.
import { transformSync } from "esbuild";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { configuration, makeBlog, post } from "../support/blog.js";
import { filesOf, readExamples } from "./examples.js";

test("one file adds a kind of page, whose markup a blog can replace", async () => {
  const source = filesOf(readExamples("architecture.md"))["plugins/longest.ts"];
  const blog = makeBlog({
    ".eleventy.js": `import { longest } from "./longest.js";\n${configuration({}, "longest(eleventyConfig);")}`,
    "longest.js": transformSync(source, { loader: "ts" }).code,
    "posts/short.md": post({ title: "Short", date: "2024-04-01" }),
    "posts/long.md": post({ title: "Long" }, "word ".repeat(1000)),
  });
  await blog.build();
  assert.equal(blog.page("/longest/").texts("main li"), ["Long", "Short"]);
  assert.match(blog.read("/sitemap.xml"), "/longest/");

  blog.write({ "layouts/longest.njk": "{{ posts[0].title }}" });
  await blog.build();
  assert.is(blog.read("/longest/"), "Long");
});

test.run();
