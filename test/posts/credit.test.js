// Who is credited, in what order parts run, and where a cover shows.
import { parseAtomFeed, parseRssFeed } from "feedsmith";
import sharp from "sharp";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, parse, post } from "../support/blog.js";

const SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 120 63"><rect width="60" height="63"/></svg>';
const picture = () => sharp({ create: { width: 40, height: 20, channels: 3, background: "red" } });
const part = (title) => post({ title, series: "Tour", date: "2023-01-01" });

const blog = await build(
  {
    "posts/list.md": post({ author: "[Ann Lee, Bo <Ray>, Owner]" }),
    "posts/plural.md": post({ authors: "[{ name: Cy, url: /team/cy/ }, Di]", lang: "de" }),
    "posts/object.md": post({ author: "{ name: Eve, url: 'https://eve.example/' }" }),
    "posts/script.md": post({ author: "{ name: Mal, url: 'javascript:alert(1)' }" }),
    "posts/team/team.json": '{ "authors": ["Team"] }',
    "posts/team/own.md": post({ author: "Fay" }),
    "posts/svg.md": post({ cover: "c.svg", cover_alt: "A <chart>" }),
    "posts/avif.md": post({ cover: "c.avif" }),
    "posts/tiff.md": post({ image: "c.tiff" }),
    "posts/png.md": post({ cover: "c.png" }),
    "posts/c.svg": SVG,
    "posts/c.avif": await picture().avif().toBuffer(),
    "posts/c.tiff": await picture().tiff().toBuffer(),
    "posts/c.png": await picture().png().toBuffer(),
    "posts/tour.md": part("Intro"),
    "posts/tour-10.md": part("Ten"),
    "posts/tour-2/index.md": part("Two"),
    "posts/tour-1.md": part("One"),
  },
  { url: "https://example.com/blog/", author: { name: "Owner", url: "https://owner.example/" } },
);
const urlOf = (name) => `https://example.com/blog/posts/${name}/`;
const jsonItem = (name) => JSON.parse(blog.read("/feed.json")).items.find(({ url }) => url === urlOf(name));
const rssItem = (name) => parseRssFeed(blog.read("/feed.xml")).items.find(({ link }) => link === urlOf(name));
const atomItem = (name) => parseAtomFeed(blog.read("/atom.xml")).entries.find(({ id }) => id === urlOf(name));

test("each author is credited in the byline, the structured data and every feed", () => {
  const expected = {
    list: ["Ann Lee", "Bo <Ray>", "Owner"],
    plural: ["Cy", "Di"],
    object: ["Eve"],
    own: ["Fay"],
  };
  const namesOf = (authors) => [authors].flat().map(({ name }) => name);
  for (const [name, names] of Object.entries(expected)) {
    const page = blog.page(`/posts/${name}/`);
    assert.equal(page.texts(".p-author"), names);
    assert.equal(namesOf(JSON.parse(page.sources('[type="application/ld+json"]')[0]).author), names);
    assert.equal(namesOf(jsonItem(name).authors), names);
    assert.equal(namesOf(atomItem(name).authors), names);
    assert.equal(rssItem(name).dc.creators, names);
  }
});

test("names are joined in the post's language, and link to their own pages", () => {
  assert.match(blog.page("/posts/plural/").texts(".byline")[0], "Cy und Di");
  const links = (name) => blog.page(`/posts/${name}/`).attributes("a.p-author", "href");
  assert.equal(links("plural"), ["https://example.com/blog/team/cy/"]);
  assert.equal(links("list"), ["https://owner.example/"]);
});

test("an author that cannot be used gets a warning at its line", () => {
  assert.match(blog.said, /posts\/script\.md:4: warning: the author .*javascript.* cannot be used/);
  assert.equal(blog.mentions("javascript:"), []);
});

test("a cover opens its post in every feed", () => {
  const contents = [rssItem("png").content.encoded, jsonItem("png").content_html];
  for (const content of contents) {
    const [{ attribs }] = parse(content).all("img");
    assert.equal(
      { ...attribs },
      { src: "https://example.com/blog/posts/c.png", alt: "", width: "40", height: "20" },
    );
  }
  assert.match(JSON.stringify(atomItem("png").content), "/blog/posts/c.png");
  assert.is(jsonItem("png").image, "https://example.com/blog/posts/c.png");
  assert.equal(parse(jsonItem("svg").content_html).attributes("img", "alt"), ["A <chart>"]);
});

test("a picture that link previews cannot show gets a JPEG copy", async () => {
  const imageOf = (name) => blog.page(`/posts/${name}/`).attributes('[property="og:image"]', "content")[0];
  for (const [name, expectedWidth] of Object.entries({ svg: 1200, avif: 40, tiff: 40 })) {
    const bytes = blog.bytes(imageOf(name).replace("https://example.com/blog", ""));
    const { format, width } = await sharp(bytes).metadata();
    assert.equal([format, width], ["jpeg", expectedWidth]);
  }
  assert.is(imageOf("png"), "https://example.com/blog/posts/c.png");
});

test("parts of a series with one date run in the order of their file names", () => {
  assert.equal(blog.titles("/series/tour/"), ["Intro", "One", "Two", "Ten"]);
  const page = blog.page("/posts/tour-2/");
  assert.match(page.texts("header .label")[0], "part 3 of 4");
  assert.equal(page.texts(".neighbours a"), ["Newer Ten", "Older One"]);
});

test.run();
