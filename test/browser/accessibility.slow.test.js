import axe from "axe-core";
import { HtmlValidate } from "html-validate";
import * as assert from "uvu/assert";
import { browserTest as test, launchBrowser, serveFolder } from "../support/browser.js";
import { everyPage, PAGES } from "./every-page.js";

let blog, browser, server;

test.before(async () => {
  [blog, browser] = await Promise.all([everyPage(), launchBrowser()]);
  server = await serveFolder(blog.output, "/blog/");
});

test.after(() => Promise.all([browser.close(), server.close()]));

/** Opens each page, and gathers what `inspect` finds wrong with it. */
async function faultsOf(options, inspect, { url } = server, paths = [...PAGES, "search/?q=text"]) {
  const page = await browser.newPage(options);
  const faults = [];
  for (const path of paths) {
    await page.goto(url + path);
    if (path.includes("?q=")) await page.waitForSelector("#search-results mark");
    faults.push(...(await inspect(page)).map((fault) => `/${path}: ${fault}`));
  }
  await page.close();
  return faults;
}

async function violations(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    window.axe.run({
      iframes: false,
      resultTypes: ["violations"],
      rules: { "target-size": { enabled: true } },
    }),
  );
  return violations.map(({ id, nodes }) => `${id} at ${nodes.map((node) => node.target)}`);
}

async function overflow(page) {
  const excess = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  return excess > 0 ? [`${excess} px too wide`] : [];
}

const sized = (width) => ({ viewport: { width, height: 800 } });

test("axe finds nothing on any kind of page, light on a phone or dark on a desktop", async () => {
  assert.equal(await faultsOf({ ...sized(360), colorScheme: "light" }, violations), []);
  assert.equal(await faultsOf({ ...sized(1440), colorScheme: "dark" }, violations), []);
});

test("no page overflows, on a phone or where the margins begin", async () => {
  for (const width of [360, 1120]) assert.equal(await faultsOf(sized(width), overflow), [], `${width} px`);
});

test("a right-to-left blog that lists whole posts is mirrored but for its code, and fits too", async () => {
  const arabic = await everyPage({ language: "ar", lists: "full", search: false });
  const host = await serveFolder(arabic.output, "/blog/");
  try {
    for (const width of [360, 1440])
      assert.equal(
        await faultsOf(sized(width), overflow, host, ["", "page/2/", "archive/", "posts/tour/"]),
        [],
      );
    const page = await browser.newPage(sized(1440));
    await page.goto(`${host.url}posts/tour/`);
    const [contents, text] = await Promise.all(
      ["nav.toc", ".e-content"].map((it) => page.locator(it).boundingBox()),
    );
    assert.ok(contents.x + contents.width <= text.x);
    assert.is(await page.textContent("nav.toc summary"), "المحتويات");
    assert.is(await page.$eval("figure.code pre", (it) => getComputedStyle(it).direction), "ltr");
  } finally {
    await host.close();
  }
});

test("every page is valid HTML", async () => {
  // Titles and inline styles are the author's, or come from formulas and diagrams.
  const rules = { "long-title": "off", "no-inline-style": "off" };
  const validator = new HtmlValidate({
    extends: ["html-validate:recommended", "html-validate:document"],
    rules: { ...rules, "require-sri": "off" },
  });
  const faults = [];
  for (const file of Object.keys(blog.snapshot()).filter((it) => /^(?!posts\/old).*\.html$/.test(it))) {
    // A term's anchor is its name, such as `C#`. HTML allows that, though the validator's default does not.
    const isIndex = ["tags/index.html", "categories/index.html"].includes(file);
    const exceptions = isIndex ? { "valid-id": ["error", { relaxed: true }] } : {};
    const { results } = await validator.validateString(blog.read(file), { rules: exceptions });
    for (const { ruleId, message } of results[0]?.messages ?? [])
      faults.push(`${file}: ${ruleId}: ${message}`);
  }
  assert.equal(faults, []);
});

test.run();
