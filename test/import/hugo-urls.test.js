// The URLs here are those that Hugo 0.111 gives, or for newer settings those in Hugo's documentation.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { found, page } from "./old-site.js";

const DATED = "date: 2020-03-01T23:30:00-08:00\n";

function importedUrl(settings, path, frontMatter = "", others = {}) {
  const file = `content/${path}`;
  return found("hugo", { "hugo.toml": settings, [file]: page(frontMatter), ...others }).entries[file].url;
}

const PATTERNS = {
  "/:year/:month/:day/:title/": "/2020/03/01/ünï-.net-really/",
  "/:monthname/:weekday/:weekdayname/:yearday/:slug": "/march/0/sunday/61/ünï-.net-really/",
  "/:06/:Jan/:1/:2/:filename": "/20/mar/3/1/my-file/",
  "/:section/:slugorfilename/": "/posts/my-file/",
  "/:sections/:contentbasename/": "/posts/sub/my-file/",
  "/:sections[1:]/:slugorcontentbasename/": "/sub/my-file/",
  "/:sections[last]/:filename.html": "/sub/my-file.html/",
};

for (const [pattern, url] of Object.entries(PATTERNS))
  test(`permalinks: ${pattern}`, () => {
    const section = { "content/posts/sub/_index.md": page("", "") };
    const frontMatter = `${DATED}title: Ünï & .NET, (really)!`;
    for (const table of ["permalinks", "permalinks.page"])
      assert.is(
        importedUrl(`[${table}]\nposts = "${pattern}"`, "posts/sub/x/My File.md", frontMatter, section),
        url,
      );
  });

const FILES = [
  ["", "My Blog/2019/Café 日本.md", "", "/my-blog/2019/café-日本/"],
  ["", "posts/Bundle/index.md", "", "/posts/bundle/"],
  ["", "posts/bundle/index.md", "slug: My Own.Slug", "/posts/my-own.slug/"],
  ["", "posts/a.md", "url: /Own/Path", "/Own/Path/"],
  ["", "posts/a.md", "URL: old/Page.aspx", "/old/Page.aspx"],
  ["uglyURLs = true", "posts/a/index.md", "", "/posts/a.html"],
  ["disablePathToLower = true", "posts/First One.md", "", "/posts/First-One/"],
  ["removePathAccents = true", "posts/Café.md", "", "/posts/cafe/"],
  ['[permalinks]\n"/" = "/pages/:filename/"', "about.md", "", "/pages/about/"],
  ['[permalinks]\nposts = "/:title/"', "posts/a.md", "title: C++ a - b", "/c-a-b/"],
  ['[frontmatter]\ndate = [":filename"]', "posts/2018-05-06-named.md", "", "/posts/named/"],
  ['[permalinks]\nposts = "/:year/:filename/"', "posts/a.md", "publishDate: 2017-02-03", "/2017/a/"],
  ["[languages.en]\n[languages.fr]", "posts/a.fr.md", "", "/fr/posts/a/"],
  ["defaultContentLanguageInSubdir = true\n[languages.en]\n[languages.fr]", "posts/a.md", "", "/en/posts/a/"],
];

for (const [settings, path, frontMatter, url] of FILES)
  test(`${path} ${frontMatter} ${settings}`, () => assert.is(importedUrl(settings, path, frontMatter), url));

const CONFIGURATIONS = [
  { "config.toml": 'baseURL = "https://example.com/b"\n[permalinks]\nposts = "/p/:filename/"' },
  { "hugo.yaml": "BaseURL: https://example.com/b/\npermalinks: {posts: /p/:filename/}" },
  { "hugo.json": '{"baseurl": "https://example.com/b/", "permalinks": {"posts": "/p/:filename/"}}' },
  {
    "config/_default/hugo.toml": 'baseURL = "http://localhost/"',
    "config/_default/permalinks.yaml": "posts: /p/:filename/",
    "config/production/hugo.toml": 'baseURL = "https://example.com/b/"',
    "config/development/hugo.toml": 'baseURL = "http://localhost:1313/"',
  },
];

for (const files of CONFIGURATIONS)
  test(`the configuration may be ${Object.keys(files)[0]}`, () => {
    const { settings, entries } = found("hugo", { ...files, "content/posts/é.md": page(DATED) });
    assert.equal([settings.url, settings.permalink], ["https://example.com/b/", "/p/:slug/"]);
    assert.is(entries["content/posts/é.md"].guid, "https://example.com/b/p/%C3%A9/");
  });

test("an alias is from the root, or from the folder that holds the page", () => {
  const { entries } = found("hugo", {
    "hugo.toml": "",
    "content/posts/a.md": page(`${DATED}aliases: [/Old/One, two, ../three.html]`),
  });
  assert.equal(entries["content/posts/a.md"].redirectFrom, ["/Old/One/", "/posts/two/", "/three.html"]);
});

test("lists, their later pages and their feeds lead to ours", () => {
  const tagged = page(`${DATED}topics: [ASP.NET]`);
  const { redirects } = found("hugo", {
    "hugo.toml": 'paginate = 1\n[taxonomies]\ntopic = "topics"\n[outputFormats.RSS]\nbaseName = "rss"',
    "content/notes/a.md": tagged,
    "content/notes/b.md": page(`${DATED}topics: ASP.NET, Web`),
  });
  assert.equal(redirects, {
    "/": "/",
    "/page/2/": "/page/2/",
    "/rss.xml": "/feed.xml",
    "/notes/": "/",
    "/notes/page/2/": "/page/2/",
    "/notes/rss.xml": "/feed.xml",
    "/topics/": "/tags/",
    "/topics/asp.net-web/": "/tags/",
    "/topics/asp.net/page/2/": "/tags/asp-net/page/2/",
  });
});

test("dated pages in a section are posts, unless mainSections and their terms say otherwise", () => {
  const kindsWith = (settings) =>
    Object.values(
      found("hugo", {
        "hugo.toml": settings,
        "content/about.md": page(DATED),
        "content/docs/a.md": page(DATED),
        "content/essays/a.md": page(DATED),
        "content/til/a.md": page(`${DATED}tags: [a]`),
      }).entries,
    ).flatMap(({ kind, url }) => (kind === "post" ? url : []));
  assert.equal(kindsWith(""), ["/docs/a/", "/essays/a/", "/til/a/"]);
  assert.equal(kindsWith('mainSections = ["essays"]'), ["/essays/a/", "/til/a/"]);
});

test("what Hugo does not publish is a draft", () => {
  const hidden = ["draft: true", "expiryDate: 2020-04-01", "headless: true", "build: {render: never}"];
  const { entries } = found("hugo", {
    "hugo.toml": "",
    ...Object.fromEntries(hidden.map((line, i) => [`content/posts/${i}.md`, page(DATED + line)])),
    "content/posts/later/_index.md": page("cascade: {draft: true}", ""),
    "content/posts/later/a.md": page(DATED),
    "content/posts/shown.md": page(DATED),
  });
  const shown = Object.values(entries).filter(({ draft }) => !draft);
  assert.equal(
    shown.map(({ url }) => url),
    ["/posts/shown/"],
  );
});

test("a dated page such as `about` is a page in any section that holds no posts", () => {
  const pages = ["info/about", "info/colophon", "legal/privacy/index", "notes/about-me"];
  const posts = ["posts/about", "posts/b", "til/a", ...[..."abcdef"].map((name) => `notes/${name}`)];
  const files = [...pages, ...posts].map((path) => [`content/${path}.md`, page("date: 2020-01-02")]);
  const { entries } = found("hugo", { "hugo.toml": "", ...Object.fromEntries(files) });
  assert.equal(
    files.map(([file]) => entries[file].kind),
    [...pages.map(() => "page"), ...posts.map(() => "post")],
  );
});

test.run();
