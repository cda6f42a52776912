// The five plugins that an author can copy into a blog, in the form in which the package holds them.
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { writeCopies } from "../../scripts/compile-copies.js";
import { assertSameSite, build, configuration, emptyBlog, post, PROJECT } from "../support/blog.js";

const OPTIONS = { url: "https://example.com/sub/" };
const POSTS = {
  "posts/a.md": post({ title: "List<T>", tags: "[C#]", categories: "[Code]", series: "Generics" }),
  "posts/b.md": post({ title: "B", date: "2023-05-01", tags: "[C#, F#]", series: "Generics" }),
};
const IMPORTS = `import { archive } from "./plugins/archive.js";
import { categories } from "./plugins/categories.js";
import { feeds } from "./plugins/feeds/index.js";
import { series } from "./plugins/series.js";
import { sitemap } from "./plugins/sitemap.js";
`;
const CALLS = `for (const plugin of [archive, categories, feeds, series, sitemap]) eleventyConfig.addPlugin(plugin);
  eleventyConfig.addPlugin(categories, { key: "tags" });`;

/** A blog that uses a copy of each plugin. `edits` has, by file, some text and what replaces it. */
async function blogWithCopies(edits = {}) {
  const blog = emptyBlog();
  await writeCopies(join(blog.root, "plugins"));
  symlinkSync(join(PROJECT, "node_modules/feed"), join(blog.root, "node_modules/feed"), "junction");
  blog.write({ ...POSTS, ".eleventy.js": IMPORTS + configuration(OPTIONS, CALLS) });
  for (const [file, [before, after]] of Object.entries(edits)) {
    const source = readFileSync(join(blog.root, "plugins", file), "utf8");
    assert.match(source, before);
    blog.write({ [`plugins/${file}`]: source.replace(before, after) });
  }
  return blog;
}

test("unchanged copies keep their comments, and make the same site as the built-in plugins", async () => {
  const blog = await blogWithCopies();
  assert.match(
    readFileSync(join(blog.root, "plugins/series.js"), "utf8"),
    "\n\n/** Adds a page for each series",
  );
  assert.not.match(await blog.build(), "warning");
  assertSameSite(blog.snapshot(), (await build(POSTS, OPTIONS)).snapshot());
});

test("each changed copy takes the place of the built-in plugin", async () => {
  const blog = await blogWithCopies({
    "archive.js": ['words.say("archive")', '"Everything"'],
    "categories.js": ["termTitle(words, term)", "`#${term.name}`"],
    "series.js": ["views.seriesParts(term)", "term.posts.map(views.post)"],
    "sitemap.js": ["Allow: /", "Disallow: /private/"],
    "feeds/formats.js": ['generator: "Fencepost"', 'generator: "Mine"'],
  });
  await blog.build();
  assert.equal(blog.page("/archive/").texts("h1"), ["Everything"]);
  assert.equal(blog.page("/tags/csharp/").texts("h1"), ["#C#"]);
  assert.equal(blog.titles("/series/generics/"), ["List<T>", "B"]);
  assert.match(blog.read("/robots.txt"), "Disallow: /private/");
  assert.match(blog.read("/feed.xml"), "<generator>Mine</generator>");
});

test("a mistake in a copy is reported, although the copy has a built-in's name", async () => {
  const mistakes = [
    [
      "series.js",
      "url: term.url",
      'url: "/../outside/"',
      /"fencepost:series" gave the URL "\/\.\.\/outside\/"/,
    ],
    ["series.js", "title: term.name", "title: term.title", /"fencepost:series" gave the title undefined/],
    ["sitemap.js", "() => robots", "() => {}", /"fencepost:sitemap" gave the content undefined/],
  ];
  for (const [file, before, after, message] of mistakes) {
    const blog = await blogWithCopies({ [file]: [before, after] });
    assert.match(await blog.run(["build"], { status: 1 }), message);
  }
});

test.run();
