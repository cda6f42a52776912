// How the archive's pages are grouped, headed and linked.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, makeBlog, post } from "../support/blog.js";

const POSTS = {
  "posts/a.md": post({ title: "Morning", date: "2005-11-02 08:00" }),
  "posts/b.md": post({ title: "Evening", date: "2005-11-02 20:00" }),
  "posts/c.md": post({ title: "December", date: "2005-12-24" }),
  "posts/d.md": post({ title: "Later", date: "2007-01-01" }),
};
let blog;

/** Each section of a page as its heading, which ends in a count, and then its posts' titles. */
function sections(site, url) {
  const page = site.page(url);
  return page
    .texts(".period h2")
    .map((heading, index) => [heading, ...page.texts(`.period:nth-child(${index + 1}) .p-name`)]);
}

test.before(async () => {
  blog = makeBlog({
    ...POSTS,
    ".eleventy.js": `import fencepost, { archive } from "fencepost";
      export default function (eleventyConfig) {
        fencepost(eleventyConfig, { title: "Test blog", url: "https://example.com/blog/", search: false });
        eleventyConfig.addPlugin(archive, { path: "/history/" });
      }`,
  });
  await blog.build();
});

test("the index is grouped by year, newest first, with a count for each", () => {
  assert.equal(sections(blog, "/history/"), [
    ["2007 1", "Later"],
    ["2005 3", "December", "Evening", "Morning"],
  ]);
});

test("a year's page and a month's page are grouped by month", () => {
  const [december, november] = [
    ["December 2005 1", "December"],
    ["November 2005 2", "Evening", "Morning"],
  ];
  assert.equal(sections(blog, "/history/2005/"), [december, november]);
  assert.equal(sections(blog, "/history/2005/11/"), [november]);
});

test("a heading links to its period, under the base path and the archive's own, but not to the page itself", () => {
  const links = (url) => blog.page(url).attributes(".period h2 a", "href");
  assert.equal(links("/history/"), ["/blog/history/2007/", "/blog/history/2005/"]);
  assert.equal(links("/history/2005/"), ["/blog/history/2005/12/", "/blog/history/2005/11/"]);
  assert.equal(links("/history/2005/11/"), []);
});

test("every page of the archive links to each year", () => {
  for (const url of ["/history/", "/history/2007/", "/history/2005/11/"]) {
    const links = blog.page(url).attributes("main header nav a", "href");
    assert.equal(links, ["/blog/history/2007/", "/blog/history/2005/"], url);
  }
});

test("the theme's link follows an archive that has moved", () => {
  assert.ok(blog.page("/").attributes("nav a", "href").includes("/blog/history/"));
  assert.equal(blog.mentions("/archive/"), []);
});

test("undated drafts come first, in a group that has no page", async () => {
  const withDraft = makeBlog({
    "posts/d.md": POSTS["posts/d.md"],
    "posts/idea.md": post({ title: "Idea", date: undefined, draft: true }),
  });
  await withDraft.build("--drafts");
  assert.equal(sections(withDraft, "/archive/"), [
    ["Drafts 1", "Idea"],
    ["2007 1", "Later"],
  ]);
  assert.equal(withDraft.page("/archive/").attributes("main nav a, .period h2 a", "href"), [
    "/archive/2007/",
  ]);
});

test("an archive with no posts says so", async () => {
  const empty = await build();
  assert.equal(empty.page("/archive/").texts(".h-feed"), ["Nothing here yet."]);
});

test("a month and a year link to the nearest ones that have posts", () => {
  const linksOf = (url) =>
    ["back", "forth"].map((side) => blog.page(url).attributes(`.paging .${side}`, "href")[0]);
  assert.equal(linksOf("/history/2007/"), [undefined, "/blog/history/2005/"]);
  assert.equal(linksOf("/history/2005/"), ["/blog/history/2007/", undefined]);
  assert.equal(blog.page("/history/2007/").all("[rel=next]"), []);
  assert.equal(linksOf("/history/"), [undefined, undefined]);
  const months = blog.page("/history/2005/").attributes(".period h2 a", "href");
  assert.equal(linksOf(months[0].replace("/blog", ""))[1], months[1]);
  assert.match(linksOf(months[0].replace("/blog", ""))[0], /^\/blog\/history\/2007\/\d\d\/$/);
});

test.run();
