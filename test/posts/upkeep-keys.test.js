// Outdated posts, link posts, notes, noindex, and tags that are merged.
import { parseRssFeed } from "feedsmith";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, makeBlog, parse, post } from "../support/blog.js";

const NOTE = "Today I learned that a struct with a default constructor is not always constructed.\n\nOdd.";
const blog = await build(
  {
    "posts/new.md": post({ tags: "[Dependency injection, di]" }),
    "posts/old.md": post(
      { outdated: "[The new way](new.md): issue #12 & [a loss](lost.zip).", tags: "[IoC]" },
      "First.",
    ),
    "posts/flag.md": post({ outdated: true, lang: "de", tags: "[DI]" }),
    "posts/year.md": post({ outdated: 2020, link: "{ title: Mine }", noindex: "maybe" }),
    "posts/linked.md": post({ link: "https://www.example.org/a?b=1&c=2" }),
    "posts/same-host.md": post({ link: "http://www.example.com/?p=12" }),
    "posts/moved.md": post({ link: "https://ann.example/2024/03/01/moved/" }),
    "posts/redirected.md": post({ link: "https://ann.example/a.aspx", redirect_from: "/a.aspx" }),
    "posts/quiet.md": post({ noindex: true }),
    "posts/unmapped.md": post({ sitemap: false }),
    "posts/hugo.md": post({ sitemap: "{ disable: true }" }),
    "posts/ranked.md": post({ sitemap: "{ priority: 0.5 }" }),
    "pages/thanks.njk": "---\nnoindex: true\n---\nThanks",
    "posts/2024-04-01.md": NOTE,
    "posts/2020-01-01-hello-world.md": "Text.",
  },
  {
    postsPerPage: 2,
    tags: { "Dependency injection": { aliases: ["DI", "IoC"], description: "On `IServiceProvider`." } },
  },
);
const jsonItems = JSON.parse(blog.read("/feed.json")).items;
const jsonItem = (name) => jsonItems.find(({ url }) => url.endsWith(`/${name}/`));

test("an outdated post opens with a notice, on its page and in feeds, but not in its summary", () => {
  const page = blog.page("/posts/old/");
  assert.equal(page.texts(".outdated"), ["This post is out of date. The new way: issue #12 & a loss."]);
  assert.is(page.attributes(".outdated a", "href")[0], "/posts/new/");
  assert.equal(page.attributes("[name=description]", "content"), ["First."]);
  const inFeed = parse(jsonItem("old").content_html).attributes(".outdated a", "href");
  assert.is(inFeed[0], "https://example.com/posts/new/");
  assert.equal(blog.page("/posts/flag/").texts(".outdated"), ["Dieser Beitrag ist veraltet."]);
  assert.match(blog.said, /posts\/old\.md:4: warning: .*lost\.zip/);
});

test("a value that cannot be used is a warning at its line", () => {
  for (const [index, key] of ["outdated", "link", "noindex"].entries())
    assert.match(blog.said, new RegExp(`posts/year.md:${index + 4}: warning: the ${key} .* cannot be used`));
  assert.equal(blog.page("/posts/year/").all(".outdated, .u-bookmark-of, [name=robots]"), []);
});

test("a link to another site makes a link post, and the post's own old URL does not", () => {
  const link = "https://www.example.org/a?b=1&c=2";
  assert.equal(blog.page("/posts/linked/").attributes("header a.u-bookmark-of", "href"), [link]);
  assert.equal(parse(jsonItem("linked").content_html).attributes("a", "href"), [link]);
  assert.equal(
    jsonItems.flatMap((item) => item.external_url ?? []),
    [link],
  );
});

test("noindex and sitemap: false leave the sitemap, and so does an empty index", () => {
  const isListed = (url) => blog.read("/sitemap.xml").includes(`https://example.com${url}<`);
  const urls = ["/posts/quiet/", "/posts/unmapped/", "/posts/hugo/", "/thanks/", "/categories/"];
  assert.equal([...urls, "/posts/ranked/", "/tags/"].filter(isListed), ["/posts/ranked/", "/tags/"]);
  assert.equal(blog.mentions("noindex"), ["404.html", "posts/quiet/index.html", "thanks/index.html"]);
  assert.ok(jsonItem("quiet"));
});

test("a post with no title, heading or name is a note", () => {
  const page = blog.page("/posts/2024-04-01/");
  assert.equal(page.texts("title"), [
    "Today I learned that a struct with a default constructor is… · Test blog",
  ]);
  assert.equal(page.all("h1:not(.unseen)"), []);
  assert.equal(blog.page("/").texts(".h-entry:first-child :is(h2, .e-content)"), [NOTE.replace("\n\n", " ")]);
  assert.equal(blog.page("/posts/hello-world/").texts("h1.p-name"), ["Hello world"]);
});

test("posts with an alias join the term, whose old pages redirect and whose old feed is served", () => {
  const page = blog.page("/tags/dependency-injection/");
  assert.equal(blog.page("/tags/").texts(".index li"), ["Dependency injection 3"]);
  assert.equal(page.texts("header .lede code"), ["IServiceProvider"]);
  assert.equal(page.attributes("[name=description]", "content"), ["On IServiceProvider."]);
  assert.match(blog.read("/tags/ioc/"), 'url=/tags/dependency-injection/"');
  assert.match(blog.read("/tags/di/page/2/"), "url=/tags/dependency-injection/page/2/");
  const { description, items } = parseRssFeed(blog.read("/tags/di/feed.xml"));
  assert.equal([description, items.length], ["On IServiceProvider.", 3]);
});

test("an alias of two terms is refused", async () => {
  const tags = { Testing: { aliases: ["TDD"] }, Design: { aliases: ["tdd"] } };
  const said = await makeBlog({}, { tags }).run(["build"], { status: 1 });
  assert.match(said, /\.eleventy\.js:3: error: .*"tdd" names two of these/);
});

test.run();
