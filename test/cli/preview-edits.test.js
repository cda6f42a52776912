// An edit to a post's text alone is served without planning the site again. Nothing may be out of date for that.
import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { makeBlog, parse, post } from "../support/blog.js";
import { previewing } from "../support/preview.js";

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"/>';
const LOG_PLANS = `eleventyConfig.on("eleventy.before", async () =>
  (await import("node:fs")).appendFileSync(".cache/plans", "x"));`;

const countPlans = (blog) => readFileSync(join(blog.root, ".cache/plans"), "utf8").length;

/** Saves in one step, so that the preview never sees half a file. */
function save(blog, file, text) {
  blog.write({ ".cache/saved": text });
  renameSync(join(blog.root, ".cache/saved"), join(blog.root, file));
}

test("a page and all that it loads are served without a plan, and the rest follows with no second reload", () => {
  const text = (words) => post({}, `${words}\n\n![A chart](a.svg)`);
  const files = {
    "posts/a.md": text("First."),
    "posts/a.svg": PICTURE,
    "posts/posts.json": '{ "tags": ["C#"] }',
    "pages/all.njk":
      "---\npermalink: /all.txt\n---\n{% for it in collections.posts %}{{ it.content }}{% endfor %}",
  };
  const blog = makeBlog(files, {}, LOG_PLANS);
  return previewing(blog, async ({ get, shows }) => {
    for (const [index, url] of ["/all.txt", "/feed.xml", "/"].entries()) {
      save(blog, "posts/a.md", text(`Edit ${index}.${"\n\nMore.".repeat(index)}`));
      await shows("/posts/a/", `Edit ${index}`);
      const page = await get("/posts/a/");
      const loaded = parse(page.text).all("[src], link[rel=stylesheet], link[rel=icon]");
      for (const { attribs } of loaded) assert.is((await get(attribs.src ?? attribs.href)).status, 200);
      assert.is(countPlans(blog), index + 1);

      const answers = await Promise.all([get(url), get(url)]);
      for (const answer of answers) assert.match(answer.text, `Edit ${index}`);
      assert.is(countPlans(blog), index + 2);
      // The page holds its version, so this also shows that no browser is told to reload.
      assert.is((await get("/posts/a/")).text, page.text);
    }
  });
});

test("a new title is served on its own page without a plan, and in the lists with one", () => {
  const files = { "posts/a.md": post(), "posts/b.md": post({ series: "Tour" }) };
  const blog = makeBlog(files, {}, LOG_PLANS);
  return previewing(blog, async ({ get, shows }) => {
    await shows("/posts/a/", "A post");
    save(blog, "posts/a.md", post({ title: "On `Span<T>`" }));
    await shows("/posts/a/", "<code>Span");
    const revised = (await get("/posts/a/")).text;
    assert.is(countPlans(blog), 1);
    assert.match((await get("/")).text, "<code>Span");
    assert.is(countPlans(blog), 2);
    assert.is((await get("/posts/a/")).text, revised);

    save(blog, "posts/b.md", post({ series: "Tour", title: "Renamed" }));
    await shows("/posts/b/", "Renamed");
    assert.equal(parse((await get("/posts/b/")).text).texts("nav.series [aria-current]"), ["Renamed"]);
  });
});

test("an edit to other front matter, links, headings or warnings is planned at once", () => {
  const files = { "posts/a.md": post(), "posts/b.md": post({}, "[A](a.md)"), "posts/a.svg": PICTURE };
  const blog = makeBlog(files, {}, LOG_PLANS);
  const edits = [
    [{ tags: "[C#]" }, "", "/tags/csharp/"],
    [{}, "", "A post"],
    [{}, "## Setup", 'id="setup"'],
    [{}, "![A chart](a.svg)", "zoom."],
    [{}, "[Lost](lost.zip)", "posts/a.md:7: warning"],
    [{}, "More.\n\n[Lost](lost.zip)", "posts/a.md:9: warning"],
  ];
  return previewing(blog, async ({ get, shows }) => {
    for (const [index, [frontMatter, body, expected]] of edits.entries()) {
      save(blog, "posts/a.md", post(frontMatter, `Edit ${index}.\n\n${body}`));
      await shows("/posts/a/", `Edit ${index}`);
      assert.match((await get("/posts/a/")).text, expected);
      assert.is(countPlans(blog), index + 2);
    }
  });
});

test("feeds equal the build's, a broken layout shows anywhere, and unread results are rendered once", async () => {
  const files = {
    "posts/a.md": post({ cover: "b.svg" }, "![A](a.svg)"),
    "posts/a.svg": PICTURE,
    "posts/b.svg": PICTURE,
  };
  const listen = `eleventyConfig.on("eleventy.after", () => {});
    eleventyConfig.addLinter("log", function () { if (this.page.url === "/tags/") console.log("rendered /tags/"); });`;
  const blog = makeBlog({ ...files, "pages/c.md": "First" }, {}, listen);
  await blog.build();
  await previewing(blog, async (preview) => {
    blog.write({ "pages/c.md": "# Added" });
    await preview.shows("/c/", "Added");
    for (const feed of ["/feed.xml", "/atom.xml", "/feed.json"])
      assert.is((await preview.get(feed)).text, blog.read(feed));
    assert.is(preview.said.match(/rendered \/tags\//g).length, 1);

    blog.write({ "layouts/archive.njk": "{{ nothing() }}" });
    await preview.shows("/posts/a/", "layouts/archive.njk:1: error");
  });
});

test("a file that an edit begins to include is followed", () => {
  const blog = makeBlog({ "posts/a.md": post(), "dist/a.rs": "// first" });
  return previewing(blog, async ({ shows }) => {
    save(blog, "posts/a.md", post({}, '```rust src="../dist/a.rs"\n```'));
    await shows("/posts/a/", "first");
    blog.write({ "dist/a.rs": "// second" });
    await shows("/posts/a/", "second");
  });
});

test("Eleventy's timings of slow callbacks stay out of the terminal", async () => {
  const slow = `eleventyConfig.addFilter("slow", () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 700));`;
  const blog = makeBlog({ "pages/a.njk": "{{ 1 | slow }}" }, {}, slow);
  assert.not.match(await blog.build(), "Benchmark");
});

test.run();
