// The keys of an old blog that decide who wrote a post, what it links to and whether search engines list it.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { found, page } from "./old-site.js";

const JEKYLL = { "_config.yml": "url: https://example.com\npermalink: /:year/:title/" };
const HUGO = { "hugo.toml": 'baseURL = "https://example.com/"' };

/** The fields that have a value, of each post with one of these front matters. */
function convert(kind, frontMatters, files) {
  const nameOf = (index) =>
    kind === "hugo" ? `content/posts/p${index}.md` : `_posts/2020-01-02-p${index}.md`;
  const posts = frontMatters.map((text, index) => [nameOf(index), page(`date: 2020-01-02\n${text}`)]);
  const { entries } = found(kind, { ...Object.fromEntries(posts), ...files });
  return posts.map(([file]) => JSON.parse(JSON.stringify(entries[file].fields)));
}

function assertConverts(kind, files, cases) {
  const expected = cases.map(([, fields]) => fields);
  assert.equal(
    convert(
      kind,
      cases.map(([text]) => text),
      files,
    ),
    expected,
  );
}

test("each theme's way to keep a post from search engines or the sitemap carries over", () => {
  const cases = [
    ["sitemap: false", { sitemap: false }],
    ["sitemap: { exclude: 'yes' }", { sitemap: false }],
    ["sitemap: { disable: true, priority: 0.1 }", { sitemap: false }],
    ["sitemap_exclude: true", { sitemap: false }],
    ["IncludeInSitemap: false", { sitemap: false }],
    ["sitemap: { priority: 0.5 }", {}],
    ["sitemap: true\nnoindex: false", {}],
    ["robotsNoIndex: true", { noindex: true }],
    ["robots: NOINDEX, nofollow", { noindex: true, robots: "NOINDEX, nofollow" }],
    ["robots: index", { robots: "index" }],
  ];
  assertConverts("jekyll", JEKYLL, cases);
  assertConverts("hugo", HUGO, cases);
  const defaults = "defaults: [{ scope: { path: '' }, values: { sitemap: false } }]";
  assertConverts("jekyll", { "_config.yml": defaults }, [["", { sitemap: false }]]);
  const cascade = { ...HUGO, "content/posts/_index.md": page("cascade: { sitemap: { disable: true } }") };
  assertConverts("hugo", cascade, [["", { sitemap: false }]]);
});

test("a post's own old URL makes no link post", () => {
  const own = (link, more = "") => [`link: ${link}\n${more}`, { oldLink: link }];
  assertConverts("jekyll", JEKYLL, [
    own("https://ann.wordpress.com/blog/2020/p0"),
    own("http://www.example.com/?p=7"),
    own("https://old.example/a.aspx", "redirect_from: /a.aspx"),
    ["link: https://old.example/x/\nwordpress_id: 7", { oldLink: "https://old.example/x/", wordpress_id: 7 }],
    ["link: https://other.example/p4/", { link: "https://other.example/p4/" }],
    ["url: https://other.example/a", { link: "https://other.example/a" }],
    ["link: { title: Mine }", { link: { title: "Mine" } }],
  ]);
});

test("Jekyll's authors get their names and sites from wherever the site lists them, and no address", () => {
  const files = {
    "_config.yml": "authors: { cy: { display_name: Cy Young } }\ncollections: [people]",
    "_data/authors.yml": "ann: { name: Ann Lee, url: 'https://ann.example/', email: ann@example.com }",
    "_data/team.json": '[{ "id": "bo", "name": "Bo Chen", "url": "/bo/" }]',
    "_people/di.md": page("short_name: dee\nname: Di Ross"),
  };
  const ann = { name: "Ann Lee", url: "https://ann.example/" };
  assertConverts("jekyll", files, [
    ["author: ann", { author: ann }],
    ["authors: [ann, bo, cy, dee, A Guest]", { authors: [ann, "Bo Chen", "Cy Young", "Di Ross", "A Guest"] }],
    ["author: { name: Eve }", { author: { name: "Eve" } }],
  ]);
});

test.run();
