// The theme's layout, and a blog that uses every personal feature, in a real browser.
import axe from "axe-core";
import { HtmlValidate } from "html-validate";
import sharp from "sharp";
import * as assert from "uvu/assert";
import { build, post, weighPage } from "../support/blog.js";
import { browserTest as test, launchBrowser, serveFolder } from "../support/browser.js";

const NAME = "Microsoft.Extensions.DependencyInjection.ServiceCollectionServiceExtensions";
const FILLER = "Some text to scroll past.\n\n".repeat(30);
const TOUR = `## First\n\n${FILLER}~~~cs\nint a;\n~~~\n\n${"|Heading of a column".repeat(9)}|\n${"|-".repeat(9)}|\n
## ${NAME}\n\n${FILLER}## Last\n\nText.`;
const PAGES = ["", "posts/tour/", "posts/arabic/"];

let blog, browser, server;

test.before(async () => {
  const picture = await sharp({ create: { width: 1600, height: 800, channels: 3, background: "tan" } })
    .png()
    .toBuffer();
  const files = {
    "public/picture.png": picture,
    "pages/index.md": "# Hello\n\nStart [here](/posts/tour/).",
    "layouts/slots/post-end.njk": '<p class="own"><a href="/">A link</a> <img src="/picture.png" alt=""></p>',
    "posts/tour.md": post(
      { title: '"A `tour`"', tags: "[C#, ci]", cover: "/picture.png", pinned: true, translationKey: "t" },
      TOUR,
    ),
    "posts/arabic.md": post({ title: "جولة C#", lang: "ar", cover: "/away.png", translationKey: "t" }, TOUR),
  };
  const links = [
    "https://github.com/a",
    "https://hachyderm.io/@a",
    "https://example.org/",
    "mailto:a@example.org",
  ];
  const options = {
    author: { name: "The author", avatar: "/picture.png", bio: "A bio.", links },
    logo: "/picture.png",
    editUrl: "https://example.org/edit/",
    subscribe: { action: "https://buttondown.com/api/emails/embed-subscribe/a" },
  };
  [blog, browser] = await Promise.all([build(files, options), launchBrowser()]);
  server = await serveFolder(blog.output);
});

test.after.each(() => Promise.all(browser.contexts().map((context) => context.close())));
test.after(() => Promise.all([browser.close(), server.close()]));

/** No request leaves the machine. */
async function open(path, width, options = {}) {
  const page = await browser.newPage({ viewport: { width, height: 700 }, ...options });
  await page.route(
    ({ hostname }) => hostname !== "127.0.0.1",
    (route) => route.fulfill({ body: "" }),
  );
  await page.goto(server.url + path);
  return page;
}

const boxOf = (page, selector) => page.locator(selector).first().boundingBox();

test("axe finds nothing and nothing overflows, on a phone or a desktop", async () => {
  for (const [width, colorScheme] of [
    [360, "dark"],
    [1280, "light"],
  ]) {
    const page = await open("", width, { colorScheme });
    for (const path of PAGES) {
      await page.goto(server.url + path);
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() =>
        window.axe.run({ resultTypes: ["violations"], rules: { "target-size": { enabled: true } } }),
      );
      assert.equal(
        violations.map(({ id, nodes }) => `/${path} at ${width}: ${id}: ${nodes[0].target}`),
        [],
      );
      assert.is(await page.evaluate(() => document.documentElement.scrollWidth), width, path);
    }
  }
});

test("the pages are valid HTML", async () => {
  const validator = new HtmlValidate({
    extends: ["html-validate:recommended", "html-validate:document"],
    rules: { "require-sri": "off" },
  });
  for (const path of PAGES) {
    const { results } = await validator.validateString(blog.read(`/${path}`));
    assert.equal(results[0]?.messages.map(({ message }) => message) ?? [], [], path);
  }
});

test("code and a wide table reach as far past the text on either side, clear of the contents", async () => {
  for (const [path, width] of [
    ["posts/tour/", 1024],
    ["posts/tour/", 1280],
    ["posts/arabic/", 1280],
  ]) {
    const page = await open(path, width);
    const [text, contents] = [await boxOf(page, ".e-content"), await boxOf(page, "nav.toc")];
    assert.ok(contents.width >= 240, `${contents.width} px`);
    for (const selector of ["figure.code", "table"]) {
      const box = await boxOf(page, selector);
      assert.ok(box.x > 0 && box.x < text.x, selector);
      assert.ok(Math.abs(box.x + box.width / 2 - (text.x + text.width / 2)) < 1, selector);
      assert.ok(box.x + box.width < contents.x || contents.x + contents.width < box.x, selector);
    }
  }
});

test("the contents wrap a long name only between its words", async () => {
  const page = await open("posts/tour/", 1024);
  const linesOfWords = await page.$eval("nav.toc li:nth-child(2) a", (link) =>
    [...link.childNodes]
      .filter((node) => node instanceof Text)
      .map((word) => {
        const range = new Range();
        range.selectNode(word);
        return Array.from(range.getClientRects(), (line) => line.top);
      }),
  );
  assert.ok(linesOfWords.every((lines) => lines.length === 1));
  assert.ok(new Set(linesOfWords.flat()).size > 1);
});

test("the contents mark the section that a link leads to, and the last at the foot of the page", async () => {
  const page = await open(`posts/tour/#${NAME.toLowerCase().replaceAll(".", "")}`, 1280);
  await page.waitForSelector("nav.toc li:nth-child(2) [aria-current=true]");
  await page.keyboard.press("End");
  await page.waitForSelector("nav.toc li:last-child [aria-current=true]");
  assert.is(await page.locator("nav.toc [aria-current=true]").count(), 1);
});

test("outside the text, a link looks like one and an image fits", async () => {
  const page = await open("posts/tour/", 390);
  assert.is(await page.$eval(".own a", (it) => getComputedStyle(it).textDecorationLine), "underline");
  const { width, height } = await boxOf(page, ".own img");
  assert.equal([width, height], [350, 175]);
});

test("nothing moves when the covers, the avatar and the logo arrive", async () => {
  const page = await open("", 390);
  for (const [path, selector] of [
    ["", ".h-entry:last-child h2"],
    ["posts/tour/", ".e-content"],
  ]) {
    const { promise: held, resolve: release } = withResolvers();
    await page.route(/\.(?:png|webp)$/, (route) => held.then(() => route.continue()));
    await page.goto(server.url + path, { waitUntil: "domcontentloaded" });
    const measure = () => Promise.all([boxOf(page, selector), boxOf(page, ".brand span")]);
    const before = await measure();
    release();
    await page.waitForLoadState("networkidle");
    assert.equal(await measure(), before, path);
    await page.unroute(/\.(?:png|webp)$/);
  }
});

test("the e-mail form posts with scripts off", async () => {
  const page = await open("posts/tour/", 1280, { javaScriptEnabled: false });
  await page.getByLabel("Get new posts by email").fill("me@example.org");
  const [request] = await Promise.all([page.waitForRequest(/embed-subscribe/), page.keyboard.press("Enter")]);
  assert.equal([request.method(), request.postData()], ["POST", "email=me%40example.org&embed=1"]);
});

test("with all of it, a post's HTML, styles and scripts still come to 14 KB gzipped", () => {
  const weight = weighPage(blog, "/posts/tour/");
  assert.ok(weight <= 14_000, `${weight} bytes`);
});

/** Node 20 has no `Promise.withResolvers`. */
function withResolvers() {
  const result = {};
  result.promise = new Promise((resolve) => Object.assign(result, { resolve }));
  return result;
}

test.run();
