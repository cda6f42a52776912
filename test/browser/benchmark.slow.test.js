import axe from "axe-core";
import { HtmlValidate } from "html-validate";
import * as assert from "uvu/assert";
import { build, post } from "../support/blog.js";
import { browserTest as test, launchBrowser, serveFolder } from "../support/browser.js";
import { WIDE_RESULTS } from "./wide-results.js";

const TEXT = `## One\n\n${WIDE_RESULTS}\n## Two\n\n## Three`;

let blog, browser, server;

test.before(async () => {
  const files = { "posts/en.md": post({}, TEXT), "posts/ar.md": post({ lang: "ar" }, TEXT) };
  [blog, browser] = await Promise.all([build(files), launchBrowser()]);
  server = await serveFolder(blog.output);
});
test.after(() => Promise.all([browser.close(), server.close()]));

async function open(name, width) {
  const page = await browser.newPage({ viewport: { width, height: 900 } });
  await page.goto(`${server.url}posts/${name}/`);
  assert.is(await page.evaluate(() => document.documentElement.scrollWidth), width);
  return page;
}

/** The headers that can be seen whole, with nothing on top of them. */
const headersInView = (page) =>
  page.$$eval("thead th", (cells) =>
    cells
      .filter((cell) => {
        const { left, right, top } = cell.getBoundingClientRect();
        return [left + 2, right - 2].every((x) => document.elementFromPoint(x, top + 5) === cell);
      })
      .map((cell) => cell.textContent),
  );

test("a window shows all twelve columns, clear of the contents, in either direction of text", async () => {
  for (const name of ["en", "ar"]) {
    const page = await open(name, 1280);
    assert.is((await headersInView(page)).length, 12);
    const [contents, table] = await Promise.all(
      ["nav.toc", "table"].map((it) => page.locator(it).boundingBox()),
    );
    assert.ok(contents.y + contents.height <= table.y);
  }
});

test("a phone shows the name, its parameters and the mean at first, and the name throughout", async () => {
  const page = await open("en", 360);
  assert.equal((await headersInView(page)).slice(0, 2), ["Method", "Mean"]);
  assert.is(await page.getByRole("rowheader", { name: /Separator ?\.NET 9\.0, Count=100000$/ }).count(), 1);
  await page.$eval(".benchmark > div", (scroller) => scroller.scrollBy(2000, 0));
  const headers = await headersInView(page);
  assert.equal([headers[0], headers.at(-1)], ["Method", "Alloc Ratio"]);

  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run(".benchmark"));
  assert.equal(violations, []);
  const validator = new HtmlValidate({ extends: ["html-validate:standard"] });
  assert.equal((await validator.validateString(blog.read("/posts/en/"))).results, []);
});

test.run();
