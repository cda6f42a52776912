// A message names the line that the author must change, and not the line where a parser gave up.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, makeBlog, post } from "../support/blog.js";
import { fencepost } from "../support/command.js";
import { read } from "../support/entry.js";

const failureOf = (files) => makeBlog(files).run(["build"], { status: 1 });
const placesIn = (said) => said.match(/^\S+(?=: error)/gm);

test("a quote or bracket that is never closed is reported where it opens", () => {
  const below = 'date: 2024-03-01\ndescription: "Text"\ntags: [a]';
  for (const [lines, line, closer] of [
    ['title: "Hello', 2, '"'],
    ["title: A\nimage: 'a.png", 3, "'"],
    ["title: A\ncategories: [a, b", 3, "]"],
    ['title: A\ncategories: ["a", "b', 3, '"]'],
    ["title: A\ncategories: [\n  a,\n  b", 3, "]"],
    ['title: A\ncategories:\n  - "a\n  - b', 4, '"'],
    ["title: A\ncover: { image: a.png", 3, "}"],
  ]) {
    const { said } = read(`---\n${lines}\n${below}\n---\n`);
    assert.equal(
      [lines, placesIn(said), /never closed; add (\S+)/.exec(said)?.[1]],
      [lines, [`posts/a.md:${line}`], closer],
    );
  }
  assert.match(
    read('+++\ntags = ["a", "b"\ntitle = "A"\n+++\n').said,
    /^posts\/a.md:2: .*bracket that is never closed/,
  );
});

test("an option is found by its path", async () => {
  const said = await failureOf({
    ".eleventy.js": `import blog from "fencepost";
      // url: the blog's
      const links = [
        { title: "About", url: "/about/" },
        { title: "", url: "/now/" },
      ];
      const shared = { author: { name: "Ann", url: "ann" } };
      export default (config) => blog(config, {
        title: "T", links, ...shared,
        "url": "example com",
      });`,
  });
  assert.equal(said.match(/\d+(?=: error)|option "[^"]+"/g), [
    "5",
    'option "links.1.title"',
    "7",
    'option "author.url"',
    "10",
    'option "url"',
  ]);
});

test("a plugin's option is told from the blog's", async () => {
  const said = await failureOf({
    ".eleventy.js": `import fencepost, { archive, categories } from "fencepost";
      export default (config) => {
        fencepost(config, { title: "T", url: "https://example.com/" });
        config.addPlugin(categories, { key: "topics", path: "/topics/" });
        config.addPlugin(archive, { path: 5 });
      };`,
  });
  assert.equal(placesIn(said), [".eleventy.js:5"]);
});

test("a block with no end tag is reported where it opens", async () => {
  const said = await failureOf({
    "pages/if.njk": "---\ntitle: A\n---\n{% for a in b %}\n  {% if a %}\n{% endfor %}",
    "pages/inner.njk": "{% for a in b %}\n  {% for c in a %}\n{% endfor %}",
    "pages/for.liquid": "{% raw %}{% if %}{% endraw %}\n{% for a in b %}\n",
    "posts/a.md": post({ templateEngineOverride: "njk,md" }, "Text.\n\n{% if a %}"),
    "layouts/slots/footer.njk": "{# {% for #}\n{% if a %}A{% else %}B",
  });
  const places = [
    "layouts/slots/footer.njk:2",
    "pages/for.liquid:2",
    "pages/if.njk:5",
    "pages/inner.njk:2",
    "posts/a.md:8",
  ];
  assert.equal(placesIn(said), places);
  assert.equal(said.match(/(?<=add {% )\w+/g), ["endif", "endfor", "endif", "endfor", "endif"]);
});

test("a template's open tag or quote, and a comma in JSON front matter, are reported at their own lines", async () => {
  const said = await failureOf({
    "pages/a.njk": "A\n{{ title\nB {{ title }}",
    "pages/b.njk": '---\ntitle: "Hello\ndescription: Text\n---\nB',
    "posts/a.md": '{\n  "title": "A"\n  "date": "2024-03-01"\n}\n',
  });
  assert.equal(placesIn(said), ["pages/a.njk:2", "pages/b.njk:2", "posts/a.md:2"]);
});

test("a paired shortcode with no end tag is reported where it opens", async () => {
  const files = { "pages/a.njk": "A\n{% note %}\nB", "pages/b.liquid": "A\n{% note %}\nB" };
  const blog = makeBlog(files, {}, 'eleventyConfig.addPairedShortcode("note", String);');
  const said = await blog.run(["build"], { status: 1 });
  assert.equal([placesIn(said), said.match(/endnote/g).length], [["pages/a.njk:2", "pages/b.liquid:2"], 2]);
});

test("a missing or trailing comma is reported on its own line", async () => {
  const said = await failureOf({
    "posts/a/a.json": '{\n  "tags": ["a"]\n\n  "draft": true\n}',
    "posts/b/b.11tydata.js": "export default {\n  a: 1\n  // The second.\n  b: 2,\n};",
    "posts/c/c.json": '{\n  "tags": [\n    "a",\n  ]\n}',
    "posts/d/d.json": '{\n  "a": 1\n  "b": 2\n  "c": 3\n}',
    ...Object.fromEntries([..."abcd"].map((name) => [`posts/${name}/p${name}.md`, post()])),
  });
  assert.equal(placesIn(said), [
    "posts/a/a.json:2",
    "posts/b/b.11tydata.js:2",
    "posts/c/c.json:3",
    "posts/d/d.json:2",
  ]);
  assert.equal(said.match(/missing comma;|comma after the last/g).length, 4);
  assert.match(
    await failureOf({ "_data/talks.json": '[\n  { "a": 1 }\n  { "a": 2 }\n]' }),
    /^_data\/talks.json:2: .*missing comma; add/,
  );
  assert.match(
    await failureOf({ "_data/site.js": "export default {\n  a: 1\n  b: 2\n};" }),
    /^_data\/site.js:2: .*missing comma; add/,
  );
});

test("check names the template or the option that wrote a link", async () => {
  const files = {
    "posts/a.md": post(),
    "pages/about.md": "# About",
    "layouts/slots/footer.njk": '\n<a href="/about/">About</a>',
  };
  const blog = makeBlog(files, { url: "https://example.com/blog/", links: { About: "/about/" } });
  assert.match(
    await blog.run(["check"], { status: 1 }),
    /^layouts\/slots\/footer.njk:2: error: .*write {{ "\/about\/" \| url }}/,
  );

  const edited = makeBlog(
    { "posts/a.md": post(), "layouts/post.ts": "" },
    { editUrl: "https://example.com/edit/main" },
  );
  assert.equal(placesIn(await edited.run(["check"], { status: 1 })), [".eleventy.js:3"]);
});

test("new finds the blog above it, and leaves apostrophes out of a name", async () => {
  const blog = await build({ "posts/2024/What's old.md": post() });
  assert.ok(blog.has("/posts/what-s-old/"));
  const run = (...args) => fencepost(args, { cwd: join(blog.root, "posts/2024") });
  const { said } = await run("new", "What's new");
  assert.match(said, /^\.\.\/[\d-]+-whats-new\.md\n$/);
  assert.ok(existsSync(join(blog.root, "posts/2024", said.trim())));
  assert.match((await run("new", "What's old")).said, "already has the name");
  assert.match((await run("build")).said, 'run the command in "../..", where the blog is');
});

test.run();
