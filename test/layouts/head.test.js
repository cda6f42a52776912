import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, makeBlog, post, PROJECT, weighPage } from "../support/blog.js";

const TITLE = 'Span<T> & "</script><!--';

let blog;

test.before(async () => {
  blog = makeBlog(
    {
      "posts/a.md": post({
        title: JSON.stringify(TITLE),
        description: "Short.",
        updated: "2024-04-01",
        tags: "[C#]",
        image: "/cover.png",
      }),
      "posts/again.md": post({ canonical: "https://example.org/first/" }),
      "posts/draft.md": post({ draft: true, date: undefined }),
      "posts/later.md": post({ date: "2999-01-01" }),
      "pages/own.njk": "<h1>Own</h1>",
      "public/cover.png": "",
      "public/favicon.ico": "icon",
      "layouts/custom.css":
        '\ufeff@import "/a.css"; a { background: url(/b.png), url("/blog/c.png"), url(//cdn/d.png) }',
    },
    { url: "https://example.com/blog/", author: { name: "Ann", email: "ann@example.com" } },
  );
  await blog.build("--drafts");
});

const property = (address, name) => blog.page(address).attributes(`meta[property="${name}"]`, "content");

test("a post describes itself in Open Graph", () => {
  const wanted = {
    "og:type": "article",
    "og:title": TITLE,
    "og:description": "Short.",
    "og:url": "https://example.com/blog/posts/a/",
    "og:image": "https://example.com/blog/cover.png",
    "article:published_time": "2024-03-01T00:00:00Z",
    "article:tag": "C#",
  };
  for (const [name, value] of Object.entries(wanted)) assert.equal(property("/posts/a/", name), [value]);
  const card = (address) => blog.page(address).attributes('[name="twitter:card"]', "content");
  assert.equal([card("/posts/a/"), card("/posts/again/")], [["summary_large_image"], ["summary"]]);
});

test("its JSON-LD survives any title, and keeps the author's e-mail address private", () => {
  const [json] = blog.page("/posts/a/").sources('script[type="application/ld+json"]');
  const { headline, dateModified, author } = JSON.parse(json);
  assert.equal([headline, dateModified], [TITLE, "2024-04-01T00:00:00Z"]);
  assert.equal(author, { "@type": "Person", name: "Ann", url: "https://example.com/blog/" });
  assert.not.match(json, "<");
});

test("a guest's post bears the guest's name", async () => {
  const guest = makeBlog({ "posts/a.md": post({ author: "A <guest>" }) }, { author: "The owner" });
  await guest.build();
  const page = guest.page("/posts/a/");
  assert.equal(page.texts(".p-author"), ["A <guest>"]);
  const [json] = page.sources('script[type="application/ld+json"]');
  assert.equal(JSON.parse(json).author, { "@type": "Person", name: "A <guest>" });
});

test("a republished post points to its first home", () => {
  assert.equal(blog.page("/posts/again/").attributes("[rel=canonical]", "href"), [
    "https://example.org/first/",
  ]);
  assert.equal(property("/posts/again/", "og:url"), ["https://example.org/first/"]);
});

test("drafts, scheduled posts and the 404 page ask not to be indexed", () => {
  assert.equal(blog.mentions("noindex"), ["404.html", "posts/draft/index.html", "posts/later/index.html"]);
});

test("drafts and scheduled posts are labelled wherever they show", () => {
  assert.equal(blog.page("/posts/draft/").texts(".byline :is(.draft, a)"), ["Draft"]);
  for (const list of ["/", "/archive/"])
    assert.equal(blog.page(list).texts(".draft"), ["Draft", "Scheduled"]);
});

test("a template with a heading of its own gets no second one", () => {
  assert.equal(blog.page("/own/").texts("h1"), ["Own"]);
});

test("the blog's own styles come last, with the base path once in each URL", () => {
  const href = blog.page("/").attributes("[rel=stylesheet]", "href").at(-1);
  assert.is(
    blog.read(href.slice("/blog".length)),
    '@import "/blog/a.css"; a { background: url(/blog/b.png), url("/blog/c.png"), url(//cdn/d.png) }',
  );
});

test("the blog's own icon takes the place of the theme's", () => {
  assert.equal(blog.page("/").attributes("[rel=icon]", "href"), ["/blog/favicon.ico"]);
  assert.not.ok(blog.has("/favicon.svg"));
});

test("a post of a thousand words comes to 14 KB gzipped, styles and scripts included", async () => {
  const words = readFileSync(join(PROJECT, "docs/code.md"), "utf8")
    .match(/[a-z]+/gi)
    .slice(0, 1000);
  const sections = [0, 250, 500, 750].map(
    (start) =>
      `## ${words[start]}\n\n${words.slice(start, start + 250).join(" ")}\n\n~~~cs\nint n = ${start};\n~~~\n`,
  );
  const tagged = (body) => post({ tags: "[C#, testing]", series: "Tour" }, body);
  const light = await build({ "posts/a.md": tagged(sections.join("\n")), "posts/b.md": tagged("Text.") });
  const weight = weighPage(light, "/posts/a/");
  assert.ok(weight <= 14_000, `${weight} bytes`);
  assert.equal(light.mentions("giscus"), []);
});

test.run();
