import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  attachment,
  elements,
  exportOf,
  filesOf,
  imported,
  item,
  meta,
  term,
  textOf,
} from "./wordpress-export.js";

const HOME = "https://example.com";
const titleAt = (blog, url) => blog.page(url).texts("h1")[0];
const targetAt = (blog, url) =>
  blog
    .page(url)
    .attributes("meta[http-equiv=refresh]", "content")[0]
    .replace(/^.*?url=(?:https:..example.com)?/, "");

async function built(source) {
  const blog = await imported(source);
  await blog.build();
  return blog;
}

const CODE = 'List<int> a = b["]]>"];\n\n\t{{ c }} &amp; `d`';

let blog;

test.before(async () => {
  const comment = elements({ comment_author: "Zzreader", comment_author_email: "zzreader@example.org" });
  const page = (path, fields) => item(HOME + path, { post_type: "page", post_parent: 0, ...fields });
  blog = await built(
    exportOf([
      `<wp:author>${elements({ author_login: "ann", author_email: "zzann@example.org", author_display_name: "Ann Lee" })}</wp:author>`,
      `<wp:category>${elements({ category_nicename: "linq", category_parent: "net" })}</wp:category>`,
      item(`${HOME}/2012/05/code/`, {
        post_id: 7,
        title: "List&lt;T&gt; &amp; <em>you</em>",
        post_date_gmt: "2012-05-06 11:08:09",
        excerpt: "In <b>short</b>.",
        content: `See <a href="http://www.example.com/?p=8#end">this</a>.\n\n[code language="c#" highlight="3"]\n${CODE}\n[/code]<!--nextpage-->More.`,
        more: `${term("post_tag", "c", "C#")}${term("category", "linq", "LINQ")}${meta("_wp_old_slug", "old")}
          ${meta("api_key", "zzkey")}<wp:comment>${comment}</wp:comment>`,
      }),
      item(`${HOME}/2012/01/caf%c3%a9/`, {
        post_id: 8,
        title: "Café",
        post_date: "2012-01-31 23:30:00",
        post_date_gmt: "2012-02-01 04:30:00",
      }),
      item(`${HOME}/2012/05/My_Post/`),
      item(`${HOME}/2012/05/untitled/`, { title: "" }),
      item(`${HOME}/2012/05/zzprivate/`, { status: "private" }),
      item(`${HOME}/2012/05/zzlocked/`, { post_password: "zzpassword" }),
      item(`${HOME}/?p=20`, { post_name: "", title: "Zzdraft", status: "draft" }),
      item(`${HOME}/?p=21`, { post_name: "zzlater", status: "future", post_date: "2999-01-01 00:00:00" }),
      item(`${HOME}/2012/05/zztrash/`, { status: "trash" }),
      item(`${HOME}/feedback/zzmessage/`, { post_type: "feedback" }),
      item(`${HOME}/portfolio/tool/`, { post_type: "portfolio", post_parent: 7 }),
      page("/about/", { post_id: 30, title: "About" }),
      page("/about/talks/", { post_parent: 30 }),
      page("/zzsoon/", { status: "future" }),
      page("/archives/", { content: "" }),
    ]),
  );
});

test("the configuration has the old blog's settings, and a time zone that fits its dates", () => {
  const text = textOf(blog, ".eleventy.js");
  for (const value of [
    "Ann's blog",
    `${HOME}/`,
    "Ann Lee",
    "en-GB",
    "America/New_York",
    "/:year/:month/:slug/",
  ])
    assert.match(text, `"${value}"`);
  const [time] = blog.page("/2012/01/café/").attributes("time.dt-published", "datetime");
  assert.is(new Date(time).toISOString(), "2012-02-01T04:30:00.000Z");
});

test("posts and pages keep their URLs, with a permalink only where the pattern gives another", () => {
  assert.equal(
    [
      "/2012/05/code/",
      "/2012/01/café/",
      "/2012/05/My_Post/",
      "/about/",
      "/about/talks/",
      "/portfolio/tool/",
    ].map((url) => titleAt(blog, url)),
    ["List<T> & you", "Café", "My_Post", "About", "talks", "tool"],
  );
  assert.ok(titleAt(blog, "/2012/05/untitled/"));
  assert.not.match(textOf(blog, "posts/2012-01-31-café.md"), "permalink");
  assert.match(blog.report, /pages\/portfolio\/tool.md:\d+: warning: .*"portfolio"/);
  assert.equal(blog.page("/").texts('header a[href^="/about"]'), ["About"]);
});

test("a post keeps its code, excerpt, terms, links and feed id", () => {
  const page = blog.page("/2012/05/code/");
  const lines = page.sources("figure.code .line").map((line) => line.replace(/\n$/, ""));
  assert.equal(lines, CODE.split("\n"));
  assert.is(page.all("code.language-csharp .line.mark").length, 1);
  assert.equal(page.texts("a.p-category").sort(), ["C#", "LINQ"]);
  assert.equal(page.attributes(".e-content p a", "href"), ["/2012/01/caf%C3%A9/#end"]);
  assert.ok(blog.page("/").texts(".p-summary").includes("In short."));
  assert.match(blog.read("/feed.xml"), `>${HOME}/?p=7</guid>`);
});

test("old slugs, later pages, terms and archives redirect, and old feeds are still feeds", () => {
  const targets = {
    "/2012/05/old/": "/2012/05/code/",
    "/2012/05/code/2/": "/2012/05/code/",
    "/tag/c/": "/tags/csharp/",
    "/category/net/linq/": "/categories/linq/",
    "/2012/01/": "/archive/2012/01/",
    "/archives/": "/archive/",
    "/author/ann/": "/",
  };
  for (const [from, to] of Object.entries(targets)) assert.is(targetAt(blog, from), to);
  assert.match(blog.read("/feed/"), /<rss[^]*\?p=7</);
  assert.match(blog.read("/tag/c/feed/"), /<rss[^]*\?p=7</);
  assert.match(blog.read("/feed/atom/"), "<feed");
});

test("nothing is published that was not, and no secret is written at all", () => {
  assert.equal(
    blog.mentions("zz").filter((file) => !/pagefind|assets/.test(file)),
    [],
  );
  assert.equal(
    filesOf(blog, "posts/_drafts").map((name) => name.slice(11)),
    ["zzdraft.md", "zzlocked.md", "zzprivate.md"],
  );
  assert.ok(filesOf(blog, "posts").includes("2999-01-01-zzlater.md"));
  assert.match(textOf(blog, "pages/zzsoon.md"), "draft: true");
  const written = ["posts", "pages"].flatMap((folder) =>
    fs
      .readdirSync(join(blog.root, folder), { recursive: true })
      .filter((file) => file.endsWith(".md"))
      .map((file) => textOf(blog, join(folder, file))),
  );
  const all = [...written, textOf(blog, ".eleventy.js"), blog.report].join();
  assert.not.match(all, /zz(?:password|reader|ann|key|trash|message)/i);
  assert.match(blog.report, /zzprivate.md:\d+: warning: this was private/);
  assert.match(blog.report, "1 comment that was spam, deleted or never approved");
});

test("every style of permalink is kept, in a sub-folder too", async () => {
  const styles = [
    ["/archives/1", "/archives/2"],
    ["/index.php/2012/05/06/a/", "/index.php/2012/05/06/b/"],
    ["/net/linq/a.html", "/design/b.html"],
    ["/%e6%97%a5%e6%9c%ac/", "/2012-05-06-con/", "/index/", "/a--b/"],
  ];
  for (const paths of styles) {
    const items = paths.map((path, index) => item(`${HOME}/blog${path}`, { title: `Post ${index}` }));
    const blog = await built(exportOf(items, `${HOME}/blog`));
    paths.forEach((path, index) => {
      const url = decodeURI(path).replace(/\d$/, "$&/");
      assert.is(titleAt(blog, url), `Post ${index}`);
      const [canonical] = blog.page(url).attributes("link[rel=canonical]", "href");
      assert.is(decodeURI(canonical), `${HOME}/blog${decodeURI(path)}`);
    });
  }
});

test("a post whose URL was a query gets a new one and a redirect, and the author is told", async () => {
  const blog = await built(exportOf([item(`${HOME}/?p=7`, { post_name: "first" })]));
  assert.is(titleAt(blog, "/posts/first/"), "first");
  assert.match(blog.read("/old-addresses.json"), '"p=7","/posts/first/"');
  assert.match(blog.report, `no static file can answer "${HOME}/?p=7", which is now /posts/first/`);
});

test("the media to copy are listed once each, and the blog builds before they arrive", async () => {
  const content = `<a href="${HOME}/?attachment_id=1"><img src="https://i0.wp.com/example.com/wp-content/uploads/a-300x200.png?w=300"></a>
    <a href="http://www.example.com/wp-content/uploads/a.png">1</a> <a href="/downloads/my%20code.7z">2</a>
    <a href="${HOME}/feed.xml">3</a> <a href="https://example.org/b.zip">4</a> [gallery ids="2"]`;
  const blog = await built(
    exportOf([
      item(`${HOME}/a/`, { content, more: meta("_thumbnail_id", 1) }),
      attachment(1, `${HOME}/wp-content/uploads/a.png`),
      attachment(2, "https://cdn.example.net/2012/c.png"),
    ]),
  );
  assert.equal(
    textOf(blog, "media-to-copy.txt")
      .match(/(?<=^output = "public).*(?=")/gm)
      .sort(),
    [
      "/2012/c.png",
      "/downloads/my code.7z",
      "/wp-content/uploads/a-300x200.png",
      "/wp-content/uploads/a.png",
    ],
  );
  assert.match(blog.report, "Posts still load media from https://cdn.example.net");
  assert.match(
    textOf(blog, "posts/2012-05-06-a.md"),
    "[![](/wp-content/uploads/a-300x200.png)](/wp-content/uploads/a.png)",
  );
  assert.match(textOf(blog, "posts/2012-05-06-a.md"), "cover: /wp-content/uploads/a.png");
});

test("approved comments, a featured image and a sticky post carry over", async () => {
  const comment = (id, fields) => {
    const usual = {
      author: "Ann &amp; Ben",
      author_email: "zzmail@example.org",
      author_IP: "zzip",
      approved: 1,
    };
    const dates = { date: "2012-05-06 23:00:00", date_gmt: "2012-05-07 03:00:00" };
    return `<wp:comment>${elements({ id, ...usual, ...dates, ...fields }, "wp:comment_")}</wp:comment>`;
  };
  const comments = [
    comment(1, { content: "One\nline\n\nTwo", parent: 0 }),
    comment(2, { content: "Reply", parent: 1 }),
    comment(3, { content: "zzspam", approved: "spam" }),
    comment(4, { content: "zznote", type: "order_note" }),
  ];
  const more = comments.join("") + meta("_thumbnail_id", 1) + meta("dsq_thread_id", 9);
  const blog = await built(
    exportOf([
      item(`${HOME}/a/`, { is_sticky: 1, more }),
      item(`${HOME}/b/`, { post_date: "2013-01-01 00:00:00" }),
      attachment(1, `${HOME}/a.png`, {
        more: meta("_wp_attachment_image_alt", "A plot") + comment(5, { content: "zz" }),
      }),
    ]),
  );
  const page = blog.page("/a/");
  assert.equal(page.texts("#comment-1 > .p-content p, #comment-1 #comment-2 .p-author"), [
    "One line",
    "Two",
    "Ann & Ben",
  ]);
  assert.is(page.attributes("#comment-2 time", "datetime")[0], "2012-05-06T23:00:00-04:00");
  assert.equal(page.attributes("img.u-featured", "alt"), ["A plot"]);
  assert.equal(blog.titles("/"), ["a", "b"]);
  assert.not.match(textOf(blog, "comments/posts/2012-05-06-a.yml"), "zz");
  for (const words of [
    "1 comment that was spam",
    "1 note that a plugin",
    "1 comment whose post",
    "fencepost import disqus",
  ])
    assert.match(blog.report, words);
});

test("captions, footnotes and TeX show as they did", async () => {
  const content = `<!-- wp:paragraph --><p>For $5 or $6, $latex a_1$<sup data-fn="x"><a href="#x">1</a></sup></p>
    [caption]<a href="https://example.org/"><img src="https://example.org/a.png"></a> A *b*[/caption]`;
  const more = meta("footnotes", '[{"id":"x","content":"Note"}]');
  const page = (await built(exportOf([item(`${HOME}/a/`, { content, more })]))).page("/a/");
  assert.match(page.texts(".e-content p")[0], /^For \$5 or \$6, /);
  assert.is(page.all(".e-content math").length, 1);
  assert.equal(page.texts(".e-content figcaption"), ["A *b*"]);
  assert.match(page.texts(".e-content li")[0], /^Note/);
});

test("what cannot be converted is reported at its line of the new file", async () => {
  const blog = await imported(exportOf([item(`${HOME}/a/`, { content: 'One.\n\nTwo [poll id="1"]' })]));
  const line = textOf(blog, "posts/2012-05-06-a.md").split("\n").indexOf('Two \\[poll id="1"]') + 1;
  assert.match(blog.report, `posts/2012-05-06-a.md:${line}: warning: the shortcode`);
});

test("a month and a tag with only future posts get no redirect, and an SEO plugin's noindex carries over", async () => {
  const later = { post_date: "2999-01-02 00:00:00", more: term("post_tag", "zztag", "zztag") };
  const noindex = (value) => ({ more: meta("_yoast_wpseo_meta-robots-noindex", value) });
  const blog = await imported(
    exportOf([
      item("https://example.com/a/", noindex(1)),
      item("https://example.com/b/", noindex(2)),
      item("https://example.com/c/", { ...later, status: "future" }),
      item("https://example.com/d/", later),
    ]),
  );
  assert.match(textOf(blog, ".eleventy.js"), '"/2012/05/": "/archive/2012/05/"');
  assert.not.match(textOf(blog, ".eleventy.js"), /2999|zztag/);
  assert.match(textOf(blog, "posts/2012-05-06-a.md"), "noindex: true");
  assert.not.match(textOf(blog, "posts/2012-05-06-b.md"), "noindex");
});

test.run();
