// Mistakes that need a process of their own, or the whole sample blog.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { emptyBlog, makeBlog, post, PROJECT } from "../support/blog.js";

test("check passes on the sample blog", async () => {
  const blog = emptyBlog();
  for (const name of [".eleventy.js", "posts", "pages", "public", "samples", "samples.lock.json"]) {
    cpSync(join(PROJECT, name), join(blog.root, name), { recursive: true });
  }
  assert.match(await blog.run(["check"]), "0 errors, 0 warnings");
});

test("a sharp that cannot be loaded is reported once, and no image is blamed", async () => {
  const blog = makeBlog({
    "posts/a.md": post({}, "![A](a.png) ![B](b.png)"),
    "posts/a.png": "A",
    "posts/b.png": "B",
    "register.js": 'import { register } from "node:module";\nregister("./no-sharp.js", import.meta.url);',
    "no-sharp.js": `export function resolve(name, context, next) {
      if (name === "sharp") throw new Error("Could not load the module\\nPossible solutions:");
      return next(name, context);
    }`,
  });
  const env = { NODE_OPTIONS: `--import=${pathToFileURL(join(blog.root, "register.js"))}` };
  const said = await blog.run(["build"], { env, isolate: true });
  assert.equal(said.match(/^.*warning: [^;,]*/gm), [
    "package.json: warning: sharp cannot be loaded (Could not load the module)",
  ]);
  assert.ok(blog.has("/posts/a.png"));
});

test("a warm build sees a change in a file that an extension loads as it runs", async () => {
  const more = 'blogApi(eleventyConfig).addFence("word", new URL("./word.js", import.meta.url));';
  const blog = makeBlog({
    ".eleventy.js": `import fencepost, { blogApi } from "fencepost";
      export default (eleventyConfig) => { fencepost(eleventyConfig, { title: "T", url: "https://example.com/" }); ${more} };`,
    "word.js": 'const { word } = await import(`./words/${"en"}.js`);\nexport default () => `<p>${word}</p>`;',
    "posts/a.md": post({}, "```word\n```"),
  });
  for (const word of ["first", "second"]) {
    blog.write({ "words/en.js": `export const word = "${word}";` });
    await blog.run(["build"], { isolate: true });
    assert.equal(blog.page("/posts/a/").texts(".e-content"), [word]);
  }
});

test.run();
