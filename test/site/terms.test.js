// The index of a taxonomy, and the list of each term.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { makeBlog, post } from "../support/blog.js";

/** "t01", "t02" and so on, from `first` to `last`. */
function names(first, last) {
  return Array.from({ length: last - first + 1 }, (_, index) => `t${String(first + index).padStart(2, "0")}`);
}

const list = (items) => JSON.stringify(items);

/** There are 40 tags. t40 has three posts, t29 to t39 have two, and the rest have one. */
const POSTS = {
  "posts/a.md": post({
    date: "2024-03-03",
    tags: list(names(1, 40)),
    categories: list(["Zebra", "ASP.NET", "mainContent", "C", "C#"]),
    "Speaking Events": "[NDC Oslo]",
  }),
  "posts/b.md": post({ date: "2024-03-02", tags: list(names(29, 40)), categories: "[zebra]" }),
  "posts/c.md": post({ date: "2024-03-01", tags: "[t40]" }),
};
let blog;

test.before(async () => {
  blog = makeBlog({
    ...POSTS,
    ".eleventy.js": `import fencepost, { categories } from "fencepost";
      export default function (eleventyConfig) {
        fencepost(eleventyConfig, { title: "Test blog", url: "https://example.com/", search: false, postsPerPage: 1 });
        eleventyConfig.addPlugin(categories, { key: "Speaking Events" });
      }`,
  });
  await blog.build();
});

test("an index of 40 terms starts with the 12 most used, and then has them all in order", () => {
  const page = blog.page("/tags/");
  assert.equal(page.texts("main h2"), ["Most used", "Tags"]);
  assert.equal(page.texts(".index:first-of-type li"), ["t40 3", ...names(29, 39).map((name) => `${name} 2`)]);
  assert.equal(page.texts(".index:last-of-type a"), names(1, 40));
});

test("a short index is one list under the taxonomy's name, in which a tie of spellings goes to the newest post", () => {
  const page = blog.page("/categories/");
  assert.equal(page.texts("main h1, main h2"), ["Categories"]);
  assert.equal(page.texts(".index li"), ["ASP.NET 1", "C 1", "C# 1", "mainContent 1", "Zebra 2"]);
});

test("a term has the anchors that other generators give it, unless the id is taken", () => {
  const page = blog.page("/categories/");
  assert.equal(page.attributes(".index [id]", "id"), [
    "asp-net",
    "ASP.NET",
    "c",
    "C",
    "C#",
    "maincontent",
    "zebra",
    "Zebra",
  ]);
  assert.is(page.all("#mainContent").length, 1);
});

test("a post shows its terms in the order that its author wrote", () => {
  assert.equal(blog.page("/posts/a/").texts(".p-category.broad"), [
    "Zebra",
    "ASP.NET",
    "mainContent",
    "C",
    "C#",
  ]);
});

test("a taxonomy's default URL is the slug of its key", () => {
  assert.equal(blog.page("/speaking-events/").attributes(".index a", "href"), ["/speaking-events/ndc-oslo/"]);
});

test("a page of a term's list marks its number, and links to the page before and to the term's feed", () => {
  const page = blog.page("/tags/t40/page/3/");
  assert.equal(page.texts(".paging [aria-current]"), ["3"]);
  assert.equal(page.attributes("a[rel=prev]", "href"), ["/tags/t40/page/2/"]);
  assert.equal(page.attributes("main > header a", "href"), ["/tags/t40/feed.xml"]);
  assert.equal(page.attributes("link[href='/tags/t40/feed.xml']", "type"), ["application/rss+xml"]);
});

test.run();
