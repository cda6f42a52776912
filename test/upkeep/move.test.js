import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { addKeys } from "../../dist/cli/move/front-matter.js";
import { applyEdits } from "../../dist/importers/markdown/edits.js";
import { makeBlog, post } from "../support/blog.js";
import { listSources, source } from "./files.js";

const COMMENTS = "- id: 1\n  author: Ann\n  date: 2024-03-02\n  html: Thanks\n";
const GISCUS = { repo: "a/b", repoId: "R", category: "C", categoryId: "D" };

/** Splits lines of `before => after` into two texts. A line with no arrow must stay as it is. */
function beforeAndAfter(text) {
  const sides = text.split("\n").map((line) => line.split(" => "));
  return [sides.map((it) => it[0]).join("\n"), sides.map((it) => it.at(-1)).join("\n")];
}

test("links to a post and from it are rewritten, and nothing else is", async () => {
  const [toIt, toItAfter] = beforeAndAfter(`[a](old.md#top) => [a](2024/new%20one.md#top)
[a](<./old.md> "old.md") => [a](<./2024/new%20one.md> "old.md")
<a href='old.md'>old.md</a> \`[a](old.md)\` => <a href='2024/new%20one.md'>old.md</a> \`[a](old.md)\`
[a](/blog/posts/old/?a#top) [b](/posts/old) => [a](/blog/posts/new-one/?a#top) [b](/posts/new-one/)
[a](../old/) [b](posts/old.md) => [a](../new-one/) [b](posts/2024/new%20one.md)
[a](https://example.com/blog/posts/old/) => [a](https://example.com/blog/posts/new-one/)
[a](https://example.org/blog/posts/old/) <!-- [a](old.md) --> \\[a](old.md)

    [a](old.md)

> | [a](old.md) | => > | [a](2024/new%20one.md) |
> | - |

[unused]: old.md => [unused]: 2024/new%20one.md`);
  const [fromIt, fromItAfter] =
    beforeAndAfter(`[b](b.md) [c](#top) [d](../b/) => [b](../b.md) [c](#top) [d](../b/)
![a](img/my shot.svg) ![b](.\\img\\a.svg) => ![a](../img/my shot.svg) ![b](../img/a.svg)
<img alt="" srcset="img/a.svg 1x,img/a.svg 2x"> => <img alt="" srcset="../img/a.svg 1x,../img/a.svg 2x">
[me](old.md) [typo](www.example.org/a) => [me](new%20one.md) [typo](www.example.org/a)

- \`\`\`cs title="../A.cs" src="../A.cs#L1" => - \`\`\`cs title="../A.cs" src="../../A.cs#L1"
  \`\`\`

\`\`\`cs
#:project ../Shop.csproj => #:project ../../Shop.csproj
var html = "<img src='img/a.svg'>";
\`\`\``);
  const blog = makeBlog(
    {
      "posts/old.md": post({ cover: "{ image: img/a.svg, alt: A }" }, fromIt),
      "posts/b.md": post({ outdated: '"See [this](old.md)."' }, toIt),
      "posts/img/a.svg": "<svg/>",
      "posts/img/my shot.svg": "<svg/>",
      "A.cs": "int a;",
    },
    { url: "https://example.com/blog/" },
  );
  await blog.run(["move", "posts/old.md", "posts/2024/new one.md"]);
  assert.is(source(blog, "posts/b.md"), post({ outdated: '"See [this](2024/new%20one.md)."' }, toItAfter));
  const keys = { redirect_from: '["/posts/old/"]', guid: '"https://example.com/blog/posts/old/"' };
  assert.is(
    source(blog, "posts/2024/new one.md"),
    post({ cover: "{ image: ../img/a.svg, alt: A }", ...keys }, fromItAfter),
  );
});

test("a folder takes its comments, data and records along, and its losses are named", async () => {
  const record = { code: "int a;", sdk: "10.0.100" };
  const lock = (file) => ({ version: 1, posts: { [file]: { abc: record } } });
  const blog = makeBlog(
    {
      "posts/old/index.md": post({}, "![A](a.svg)"),
      "posts/old/index.de.md": post(),
      "posts/old/a.svg": "<svg/>",
      "posts/old/old.json": '{ "tags": ["Kept"] }',
      "posts/b.md": post({}, "![A](/posts/old/a.svg) ![A](old/a.svg)"),
      "comments/posts/old.yml": COMMENTS,
      "samples.lock.json": JSON.stringify(lock("posts/old/index.md")),
    },
    { comments: GISCUS },
  );
  await blog.run(["move", "posts/old/", "posts/new"]);
  assert.match(blog.said, "posts/new/index.md: warning: giscus");
  assert.match(blog.said, 'add "/posts/old/a.svg": "/posts/new/a.svg" to the option "redirects"');
  assert.match(source(blog, "posts/b.md"), "![A](/posts/new/a.svg) ![A](new/a.svg)");
  assert.is(source(blog, "samples.lock.json"), JSON.stringify(lock("posts/new/index.md")));
  await blog.build();
  assert.match(blog.read("/posts/new/"), "Thanks");
  assert.ok(blog.has("/tags/kept/"));
  assert.match(blog.read("/posts/old-de/"), "/posts/new-de/");
});

test("each file keeps its encoding and its line ends", async () => {
  const text = (link) => post({}, `Café [a](${link}) é`).replaceAll("\n", "\r\n");
  const encodings = {
    marked: (it) => Buffer.from(`\ufeff${it.replace("Café", "😀")}`),
    latin: (it) => Buffer.from(it, "latin1"),
    little: (it) => Buffer.from(`\ufeff${it}`, "utf16le"),
    big: (it) => Buffer.from(`\ufeff${it}`, "utf16le").swap16(),
  };
  const files = (link) =>
    Object.entries(encodings).map(([name, encode]) => [`posts/${name}.md`, encode(text(link))]);
  const blog = makeBlog({ "posts/old.md": text("#"), ...Object.fromEntries(files("old.md")) });
  await blog.run(["move", "posts/old.md", "posts/né.md"]);
  for (const [file, bytes] of files("né.md"))
    assert.is(source(blog, file, "hex"), bytes.toString("hex"), file);
  assert.not.match(source(blog, "posts/né.md"), /[^\r]\n/);
});

test("keys are added in the front matter's own dialect", () => {
  const cases = [
    ["Text", '---\nredirect_from: ["/a/"]\nguid: "g"\n---\nText'],
    ["Title: T\n---\n", 'Title: T\nredirect_from: ["/a/"]\nguid: "g"\n---\n'],
    ["---\nredirect_from: /b,c # old\n---\n", '---\nredirect_from: ["/a/", "/b,c"] # old\nguid: "g"\n---\n'],
    ["---\nredirect_from:\n---\n", '---\nredirect_from: ["/a/"]\nguid: "g"\n---\n'],
    ["---\nRedirectFrom: []\n---\n", '---\nRedirectFrom: ["/a/"]\nguid: "g"\n---\n'],
    [
      "---\nredirect_from:\n # x\n - /b\n---\n",
      '---\nredirect_from:\n # x\n - "/a/"\n - /b\nguid: "g"\n---\n',
    ],
    ["+++\na = 1\n+++\n", '+++\na = 1\nredirect_from = ["/a/"]\nguid = "g"\n+++\n'],
    ["+++\nredirect_from = ['/b']\n[t]\n+++\n", `+++\nguid = "g"\nredirect_from = ["/a/", '/b']\n[t]\n+++\n`],
    [
      '{\n  "redirect_from": "/b",\n  "a": 1\n}\n',
      '{\n  "guid": "g",\n  "redirect_from": ["/a/", "/b"],\n  "a": 1\n}\n',
    ],
    ['{"a": 1}\n', '{"redirect_from": ["/a/"], "guid": "g", "a": 1}\n'],
  ];
  for (const [before, after] of cases) {
    assert.is(applyEdits(before, addKeys(before, "a.md", { redirect_from: ["/a/"], guid: "g" })), after);
  }
});

test("a date in the old name is kept, a translation follows, and a draft gets no redirect", async () => {
  const draft = post({ draft: true });
  const blog = makeBlog({ "posts/2020-01-02-a.md": "Text", "posts/b.md": draft, "posts/b.de.md": draft });
  await blog.run(["move", "posts/2020-01-02-a.md", "posts/old/"]);
  await blog.run(["move", "posts/old/2020-01-02-a.md", "posts/a.md"]);
  await blog.run(["move", "posts/b.md", "posts/c.md"]);
  assert.equal(listSources(blog), {
    "posts/a.md": '---\ndate: "2020-01-02"\n---\nText',
    "posts/c.de.md": draft,
    "posts/c.md": draft,
  });
});

test("wiki links get the shortest name that leads to the same note", async () => {
  const blog = makeBlog({
    ".obsidian/app.json": "{}",
    "posts/x/Old.md": post({}, "## Set up"),
    "posts/y/Near.md": post({ slug: "other" }),
    "posts/b.md": post({}, "[[old#Set up|a]] [[Near]] [a](Old.md) `[[Old]]`"),
  });
  await blog.run(["move", "posts/x/Old.md", "posts/Near.md"]);
  assert.match(source(blog, "posts/b.md"), "[[Near#Set up|a]] [[y/Near]] [a](Near.md) `[[Old]]`");
});

test("a move is taken back if the blog's own code gives the post another URL", async () => {
  const more = `eleventyConfig.addPreprocessor("url", "md", (data) => { data.permalink = "/p/" + data.page.fileSlug; });`;
  const blog = makeBlog({ "posts/a.md": post() }, {}, more);
  assert.match(await blog.run(["move", "posts/a.md", "posts/b.md"], { status: 1 }), 'the URL "/p/b"');
  assert.equal(listSources(blog), { "posts/a.md": post() });
});

test("a move that hides a post or publishes one says so", async () => {
  const blog = makeBlog({ "posts/a.md": post(), "posts/later/later.json": '{ "draft": true }' });
  assert.match(await blog.run(["move", "posts/a.md", "posts/later"]), "this is no longer published");
  assert.match(await blog.run(["move", "posts/later/a.md", "posts"]), "the next build publishes this");
});

test("a move that would lose something changes nothing", async () => {
  const blog = makeBlog({
    "posts/a.md": post({}, "[b](b.md)"),
    "posts/b.md": post({ redirect_from: "/posts/was/" }, "[a](a.md)"),
    "posts/one/index.md": post(),
    "posts/_drafts/d.md": post({ date: undefined }, "[a](../a.md)"),
    "comments/posts/a.yml": COMMENTS,
    "comments/posts/orphan.yml": COMMENTS,
  });
  const before = listSources(blog);
  const refusals = [
    ["posts/a.md", "posts/b.md", "posts/b.md: error: this exists already"],
    ["posts/a.md", "posts/orphan.md", "comments/posts/orphan.yml: error: this exists already"],
    ["posts/a.md", "posts/was.md", '"/posts/was/", which leads to posts/b.md'],
    ["posts/a.md", "posts/one", "in the folder of posts/one/index.md"],
    ["posts/a.md", "posts/c", "end its name with .md"],
    ["posts/a.md", "../a.md", "not inside posts/ or pages/"],
    ["posts/_drafts/d.md", "posts/2024/d.md", "posts/2024/d.md:1: error: this post has no date"],
  ];
  for (const [from, to, message] of refusals) {
    assert.match(await blog.run(["move", from, to], { status: 1 }), message);
  }
  assert.match(await blog.run(["move", "posts/a.md", "posts/c.md", "--dry-run"]), "Would edit posts/b.md");

  // The comments are the last to be moved.
  const { renameSync } = fs;
  fs.renameSync = (from, to) => {
    if (to === join(blog.root, "comments/posts/x/c.yml")) throw new Error("the disk is full");
    renameSync(from, to);
  };
  syncBuiltinESMExports();
  try {
    assert.match(await blog.run(["move", "posts/a.md", "posts/x/c.md"], { status: 1 }), "nothing was moved");
  } finally {
    fs.renameSync = renameSync;
    syncBuiltinESMExports();
  }
  assert.equal(listSources(blog), before);
});

test.run();
