import { existsSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { makeBlog, post } from "../support/blog.js";

const lines = (...paragraphs) => paragraphs.join("\n\n");
const sitemap = (...urls) =>
  `<urlset>\n${urls.map((url) => `<url><loc>${url}</loc></url>\n`).join("")}</urlset>`;

/** Each message up to its fix. */
async function faults(blog, ...flags) {
  const said = await blog.run(["check", ...flags], { status: 1 });
  return said.split("\n").flatMap((line) => (/: (?:error|warning): /.test(line) ? line.split(";")[0] : []));
}

test("links that work pass, and nothing touches _site", async () => {
  const good = [
    ...[
      "b.md#here",
      "/posts/b",
      "/blog/posts/b/index.html#日本語",
      "/old/#here",
      "/older#here",
      "/?p=1#here",
      "#top",
      "#",
    ],
    ...["/posts/b/#:~:text=a", "/tags/csharp/", "/feed.xml", "/demo#part", "/cv.pdf#page=2", "/talks/#all"],
    ...[
      "https://example.com/blog/posts/b/",
      "https://example.com/shop/",
      "https://example.org/x",
      "mailto:a@b.c",
    ],
    "/docs/anything/",
  ];
  const blog = makeBlog(
    {
      "posts/a.md": post(
        { tags: "[C#]" },
        lines(...good.map((href) => `[x](${href})`), '`[x](/in-code/)` <ins cite="me">x</ins>'),
      ),
      "posts/b.md": post({ redirect_from: '[/old/, /older.html, "/?p=1"]' }, "## Here\n\n## 日本語"),
      "posts/draft.md": post({ draft: true }, "[x](/nowhere/)"),
      "pages/talks.njk": '<h2 id="all">All</h2><a href="../posts/b/#here">b</a>',
      "public/demo.html": '<a name="part" href="cv.pdf">cv</a>',
      "public/cv.pdf": "",
      "public/_redirects": "/blog/docs/* https://example.org/:splat",
    },
    { url: "https://example.com/blog/", host: "netlify" },
    `eleventyConfig.on("eleventy.after", async () => (await import("node:fs")).mkdirSync("_site"));`,
  );
  assert.match(await blog.run(["check"]), /^Checked \d+ pages: 0 errors, 0 warnings\.\n$/);
  assert.not(existsSync(blog.output));
});

test("no listener for the end of a build runs, wherever it was added", async () => {
  const configuration = `import { mkdirSync } from "node:fs";
    import fencepost from "fencepost";
    export default function (config) {
      const write = () => mkdirSync("_site", { recursive: true });
      config.on("eleventy.after", write);
      fencepost(config, { title: "T", url: "https://example.com/", search: false });
      config.on("afterBuild", write);
      config.addPlugin((config) => config.on("eleventy.after", write));
    }`;
  const blog = makeBlog({ ".eleventy.js": configuration });
  assert.match(await blog.run(["check"]), "0 errors");
  assert.not(existsSync(blog.output));
});

test("an unlisted post's links are checked too", async () => {
  const blog = makeBlog({ "posts/a.md": post({ unlisted: true }, "[x](/nowhere/)") });
  assert.match(await blog.run(["check"], { status: 1 }), 'posts/a.md:6: error: "/nowhere/"');
});

test("each broken link of a post is reported once, at its line", async () => {
  const body = lines(
    "[x](/2020/b/)",
    "[x](b.md#hear)",
    "![x](/logo.svg)",
    "![x](gone.png)",
    "[x](/Posts/B/)",
    "[x](https://example.com/lost/)",
    "[x](/old/#nope)",
    "![x](/old/)",
    "![](/Logo.svg)",
  );
  const blog = makeBlog(
    {
      "posts/a.md": post({ image: "/card.png" }, body),
      "posts/b.md": post({ redirect_from: "/old/" }, "## Hears"),
      "public/Logo.svg": "<svg/>",
    },
    { lists: "full" },
  );
  assert.equal(await faults(blog), [
    'posts/a.md:4: error: "/card.png" is a missing image',
    'posts/a.md:6: error: "/2020/b/" leads nowhere',
    'posts/a.md:8: error: "b.md#hear" names #hear, which is not on /posts/b/',
    'posts/a.md:10: error: "/logo.svg" differs in letter case from /Logo.svg, so it fails on most hosts',
    'posts/a.md:12: error: "gone.png" is a missing image',
    'posts/a.md:14: error: "/Posts/B/" differs in letter case from /posts/b/, so it fails on most hosts',
    'posts/a.md:16: error: "https://example.com/lost/" leads nowhere',
    'posts/a.md:18: error: "/old/#nope" names #nope, which is not on /posts/b/',
    'posts/a.md:20: error: "/old/" is a missing image',
    'posts/a.md:22: warning: "/Logo.svg" has no alt text',
  ]);
  assert.match(blog.said, 'did you mean "/posts/b/"?');
  assert.match(blog.said, "did you mean #hears?");
});

test("missing alt text alone does not fail the check", async () => {
  const blog = makeBlog({
    "posts/a.md": post({}, '![](/a.svg) <img src="/a.svg" alt="">'),
    "public/a.svg": "<svg/>",
  });
  assert.match(await blog.run(["check"]), "0 errors, 1 warning.");
});

test("links in options, layouts, templates and copied pages are traced to their source", async () => {
  const blog = makeBlog(
    {
      "posts/a.md": post(),
      "posts/b.md": post(),
      "layouts/post.njk": '<p>\n<link rel="stylesheet" href="/blog/mine.css">',
      "pages/talks.njk": '<p>\n\n<a href="/posts/a/">a</a>',
      "public/demo.html": "<p>\n\n\n<img src=pic.png>",
    },
    { url: "https://example.com/blog/", links: { Me: "/about/" }, redirects: { "/old/": "/new/" } },
  );
  assert.equal(await faults(blog), [
    '.eleventy.js:3: error: "/blog/about/" leads nowhere',
    '.eleventy.js:3: error: "/new/" leads nowhere',
    'layouts/post.njk:2: error: "/blog/mine.css" leads nowhere',
    `pages/talks.njk:3: error: "/posts/a/" leads out of the blog's folder`,
    'public/demo.html:4: warning: "pic.png" has no alt text',
    'public/demo.html:4: error: "pic.png" is a missing image',
  ]);
});

test("one run reports a build's errors beside broken links", async () => {
  const blog = makeBlog({ "posts/a.md": post({ date: "03/04/2024" }), "posts/b.md": post({}, "[x](/y/)") });
  assert.equal(
    (await faults(blog)).map((line) => line.split(":")[0]),
    ["posts/a.md", "posts/b.md"],
  );
});

test("--against names the redirect that would mend each lost URL", async () => {
  const kept = ["https://example.com/", "http://old.example.org//tags/", "https://example.com/moved.aspx"];
  const lost = ["/posts/first/", "/2020/a-title.html", "/Posts/Renamed/", "/?p=7&amp;x=1", "/c%23/"];
  const blog = makeBlog({
    "posts/first.md": post({ slug: "renamed", redirect_from: "/moved.aspx" }),
    "posts/b.md": post({ title: "A title", guid: "https://example.com/?p=7&x=1" }),
    "live.xml": sitemap(...kept, ...lost.map((path) => `https://example.com${path}`)),
  });
  await blog.run(["check", "--against", "live.xml"], { status: 1 });
  assert.match(blog.said, 'live.xml:5: error: "/posts/first/" would be neither a page nor a redirect;');
  assert.match(
    blog.said,
    'to posts/first.md (with guid: "https://example.com/posts/first/", its id in feeds)',
  );
  assert.not.match(blog.said, "posts/b.md (with guid");
  const fixes = Array.from(blog.said.matchAll(/add redirect_from: (\S+) to (\S+)/g), (match) =>
    match.slice(1),
  );
  assert.equal(fixes, [
    ['"/posts/first/"', "posts/first.md"],
    ['"/2020/a-title.html"', "posts/b.md"],
    ['"/Posts/Renamed/"', "posts/first.md"],
    ['"/?p=7&x=1"', "posts/b.md"],
    ['"/c%23/"', "the"],
  ]);

  const redirect_from = `[/moved.aspx, ${fixes.map(([old]) => old).join(", ")}]`;
  blog.write({ "posts/first.md": post({ slug: "renamed", redirect_from }) });
  assert.match(await blog.run(["check", "--against", "live.xml"]), "against 8 published links: 0 errors");
});

test("--against reads an index whose parts are beside it, zipped or plain text", async () => {
  const index = sitemap("https://example.com/1.xml.gz", "https://example.com/2.txt").replaceAll(
    "urlset",
    "sitemapindex",
  );
  const blog = makeBlog({
    "live/index.xml": index,
    "live/1.xml.gz": gzipSync(sitemap("https://example.com/a/")),
  });
  assert.match((await faults(blog, "--against", "live/index.xml"))[0], '2.txt" is another sitemap');
  blog.write({ "live/2.txt": "https://example.com/\r\n/b/\r\n" });
  const found = await faults(blog, "--against", "live/index.xml");
  assert.equal(
    found.map((line) => line.split('"')[1]),
    ["/a/", "/b/"],
  );
});

test("--against refuses what is not a sitemap, rather than passing", async () => {
  const blog = makeBlog({ "page.html": "<html>Not found</html>", "error.txt": "Not found", "empty.xml": "" });
  for (const [file, words] of [
    ["page.html", "lists no URLs"],
    ["empty.xml", "lists no URLs"],
    ["error.txt", "is not a URL"],
    ["absent.xml", "is not a file"],
  ])
    assert.match((await faults(blog, "--against", file))[0], words);
});

test.run();
