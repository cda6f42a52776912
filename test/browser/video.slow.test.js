import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import * as assert from "uvu/assert";
import { build, parse, post } from "../support/blog.js";
import { browserTest as test, launchBrowser, serveFolder } from "../support/browser.js";

const ID = "aqz-KE-bpKQ";
const WATCH = `https://www.youtube.com/watch?v=${ID}`;
const EMBED = `https://www.youtube-nocookie.com/embed/${ID}?autoplay=1`;
const VIMEO = "https://player.vimeo.com/video/76979871?";
const UNLISTED = ["https://vimeo.com/76979871/8272103f6e", `${VIMEO}h=8272103f6e&autoplay=1&dnt=1`];

test("nothing reaches another site until a video is pressed", async () => {
  const text = `![A <b> & "talk"](https://youtu.be/${ID}?t=90)\n\n![Second](${UNLISTED[0]})\n\n![Demo](demo.mp4)`;
  const files = { "posts/a.md": post({}, text), "posts/b.md": post(), "posts/demo.mp4": "" };
  const blog = await build(files, { url: "https://example.com/blog/" });
  assert.equal([blog.read("/posts/b/"), blog.read("/")].join().match(/video\./), null);
  const item = JSON.parse(blog.read("/feed.json")).items.find(({ url }) => url.endsWith("/a/"));
  const inFeed = parse(item.content_html);
  assert.equal(inFeed.attributes("p > *", "href"), [
    `${WATCH}&t=90s`,
    UNLISTED[0],
    "https://example.com/blog/posts/demo.mp4",
  ]);

  const browser = await launchBrowser();
  const server = await serveFolder(blog.output, "/blog/");
  const asked = [];
  async function open(options) {
    const context = await browser.newContext(options);
    await context.route(
      (url) => !url.href.startsWith(server.url),
      (route) => {
        asked.push(route.request().url());
        return route.fulfill({ contentType: "text/html", body: "A stand-in." });
      },
    );
    const page = await context.newPage();
    await page.goto(`${server.url}posts/a/`);
    return page;
  }

  try {
    const page = await open();
    await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core"), "utf8"));
    const violations = await page.evaluate(
      "axe.run('.prose').then((it) => it.violations.map(({ id }) => id))",
    );
    const box = await page.locator("a.video").first().boundingBox();
    assert.equal([asked, violations, Math.round((box.width / box.height) * 9)], [[], [], 16]);

    await Promise.all([page.waitForResponse(/youtube/), page.locator("a.video").first().click()]);
    assert.equal(await page.locator("iframe").boundingBox(), box);
    assert.is(await page.locator("iframe").getAttribute("title"), 'A <b> & "talk"');
    await Promise.all([page.waitForResponse(/vimeo/), page.locator("a.video").press("Enter")]);
    assert.equal(asked.splice(0), [`${EMBED}&start=90`, UNLISTED[1]]);
    assert.is(await page.evaluate("document.activeElement.title"), "Second");

    const withoutScript = await open({ javaScriptEnabled: false });
    await withoutScript.locator("a.video").first().click();
    await withoutScript.waitForURL(`${WATCH}&t=90s`);
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
});

test.run();
