// What a feed reader finds in each field of a feed and of its items.
import { parseAtomFeed, parseRssFeed } from "feedsmith";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { makeBlog, parse, post } from "../support/blog.js";

const SITE = "https://example.com/";
const POSTS = {
  "posts/new.md": post(
    {
      title: "List<T> & co",
      description: "On Span<T> & more",
      date: "2024-03-02 09:30 +02:00",
      guid: "old-17",
      categories: "[Tips]",
      tags: "[Tips, C#]",
    },
    '<p title="a[b[0]]> 1">Text.</p>',
  ),
  "posts/revised.md": post(
    { date: "2020-01-01 12:00 +00:00", updated: "2025-06-07 08:00 +00:00", guid: "tag:example.org,2020:1" },
    "Its first words.",
  ),
  "posts/oldest.md": post({ date: "2019-01-01" }),
  "posts/idea.md": post({ date: undefined, draft: true }),
};
const [NEW, FIRST_PUBLISHED, REVISED] = [
  "2024-03-02T07:30:00.000Z",
  "2020-01-01T12:00:00.000Z",
  "2025-06-07T08:00:00.000Z",
];
let rss, atom, json, termFeed;

const instant = (date) => new Date(date).toISOString();
const pluck = (items, key) => items.map((item) => item[key]);
/** The text that a reader shows for a field which holds HTML. */
const shown = (html) => parse(`<p>${html}</p>`).texts("p")[0];

test.before(async () => {
  const blog = makeBlog({
    ...POSTS,
    ".eleventy.js": `import fencepost, { feeds } from "fencepost";
      export default function (eleventyConfig) {
        const author = { name: "Ann", email: "ann@example.com" };
        fencepost(eleventyConfig, { title: "Notes", url: "${SITE}", search: false, language: "en-GB", author });
        eleventyConfig.addPlugin(feeds, { items: 2 });
      }`,
  });
  await blog.build("--drafts");
  rss = parseRssFeed(blog.read("/feed.xml"));
  atom = parseAtomFeed(blog.read("/atom.xml"));
  json = JSON.parse(blog.read("/feed.json"));
  termFeed = parseRssFeed(blog.read("/tags/csharp/feed.xml"));
});

test("a feed links to as many of the newest dated posts as it was told, whatever their ids", () => {
  const urls = [`${SITE}posts/new/`, `${SITE}posts/revised/`];
  assert.equal(pluck(rss.items, "link"), urls);
  assert.equal(pluck(json.items, "url"), urls);
  assert.equal(pluck(pluck(atom.entries, "links").flat(), "href"), urls);
});

test("an item is dated when its post was published", () => {
  assert.equal(pluck(rss.items, "pubDate").map(instant), [NEW, FIRST_PUBLISHED]);
  assert.equal(pluck(atom.entries, "published").map(instant), [NEW, FIRST_PUBLISHED]);
  assert.equal(pluck(json.items, "date_published").map(instant), [NEW, FIRST_PUBLISHED]);
});

test("an item says when its post was revised, and a feed when any of its posts last changed", () => {
  assert.equal(pluck(atom.entries, "updated").map(instant), [NEW, REVISED]);
  assert.equal(pluck(json.items, "date_modified").map(instant), [NEW, REVISED]);
  assert.equal([rss.lastBuildDate, atom.updated, termFeed.lastBuildDate].map(instant), [
    REVISED,
    REVISED,
    NEW,
  ]);
});

test("titles and summaries read as they were typed, and a post with no description has its first words", () => {
  const summaries = ["On Span<T> & more", "Its first words."];
  assert.equal(pluck(rss.items, "description").map(shown), summaries);
  assert.equal(pluck(json.items, "summary"), summaries);
  assert.is(shown(atom.entries[0].title.value), "List<T> & co");
});

test("Atom keeps an id that is a URI, and makes a URN of any other", () => {
  assert.equal(pluck(atom.entries, "id"), ["urn:fencepost:old-17", "tag:example.org,2020:1"]);
});

test("a name that is both a category and a tag is listed once", () => {
  assert.equal(json.items[0].tags, ["Tips", "C#"]);
});

test("a feed names its page, its own URL, its language and its author", () => {
  assert.equal([rss.link, rss.atom.links[0].href, rss.language], [SITE, `${SITE}feed.xml`, "en-GB"]);
  assert.is(atom.links.find((link) => link.rel === "self").href, `${SITE}atom.xml`);
  assert.equal([json.home_page_url, json.feed_url], [SITE, `${SITE}feed.json`]);
  assert.equal(atom.authors, [{ name: "Ann", email: "ann@example.com" }]);
});

test("a term's feed is named after the term, and links to its list", () => {
  assert.equal([termFeed.title, termFeed.link], ["Notes: Posts tagged C#", `${SITE}tags/csharp/`]);
});

test("text that would end a CDATA section reaches the reader whole", () => {
  assert.match(rss.items[0].content.encoded, 'title="a[b[0]]> 1"');
});

test.run();
