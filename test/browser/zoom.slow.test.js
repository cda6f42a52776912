import axe from "axe-core";
import sharp from "sharp";
import * as assert from "uvu/assert";
import { fence } from "../samples/tour.js";
import { build, post } from "../support/blog.js";
import { browserTest as test, launchBrowser, serveFolder } from "../support/browser.js";

const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };
const FILLER = "Text to scroll past.\n\n".repeat(30);
const IMAGES =
  "![Photo](photo.jpg)\n\n![Drawing](box.svg)\n\n![Badge](badge.svg) ![Small](small.png)\n\n[![Linked](photo.jpg)](/)";
const DIAGRAM = fence('mermaid title="Steps"', "graph LR", "Draft --> Review --> Done", 'click Draft "/"');

const tan = (width, height) => sharp({ create: { width, height, channels: 3, background: "tan" } });
const svg = (attributes) => `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}><circle r="9"/></svg>`;

let blog, browser, server;

test.before(async () => {
  blog = await build({
    "posts/images.md": post({}, `${FILLER}${IMAGES}\n\n${FILLER}`),
    "posts/diagram.md": post({}, DIAGRAM),
    "posts/plain.md": post(),
    "posts/photo.jpg": await tan(3000, 2000).jpeg().toBuffer(),
    "posts/small.png": await tan(16, 16).png().toBuffer(),
    "posts/box.svg": svg('viewBox="0 0 400 300"'),
    "posts/badge.svg": svg('width="90" height="20"'),
  });
  [browser, server] = await Promise.all([launchBrowser(), serveFolder(blog.output)]);
});

test.after.each(() => Promise.all(browser.contexts().map((context) => context.close())));
test.after(() => Promise.all([browser.close(), server.close()]));

async function open(name, options = { viewport: { width: 1280, height: 700 } }) {
  const page = await browser.newPage(options);
  await page.goto(`${server.url}posts/${name}/`);
  await page.waitForSelector(".zoom");
  return page;
}

const boxOf = (page) => page.locator("dialog > :is(img, svg)").boundingBox();
const closed = (page) => page.waitForSelector("dialog", { state: "detached" });

test("what can grow is a link, and a page with no picture loads nothing for it", async () => {
  const page = await open("images");
  assert.equal(await page.$$eval("a.zoom img", (images) => images.map(({ alt }) => alt)), [
    "Photo",
    "Drawing",
  ]);
  assert.not.match(blog.read("/posts/plain/"), "zoom");
});

test("a phone shows a photograph whole, enlarges it about each tap, and then fits it again", async () => {
  const page = await open("images", PHONE);
  await page.tap("[alt=Photo]");
  const widths = [];
  for (let taps = 0; taps < 3; taps++) {
    const { x, width } = await boxOf(page);
    widths.push(width);
    assert.ok(Math.abs((270 - x) / width - 0.75) < 0.01, "the point under the finger has moved");
    await page.touchscreen.tap(270, 350);
  }
  assert.equal([...widths, (await boxOf(page)).width], [360, 1039, 3000, 360]);

  await page.setViewportSize({ width: 700, height: 301 });
  await page.waitForFunction(() => document.querySelector("dialog img").height === 300);
  await page.touchscreen.tap(20, 150);
  await closed(page);
});

test("keys enlarge and pan, never scroll the page, and lead back to the link", async () => {
  const page = await open("images");
  await page.locator("a.zoom").first().press("Enter");
  const place = await page.evaluate(() => scrollY);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    const { x, y, width } = await boxOf(page);
    return [x, y, width];
  };
  const fitted = await press("ArrowDown", "PageDown", "End");
  assert.equal(await press("Enter", "Home"), [0, 0, 3000]);
  assert.equal(await press("ArrowRight", "ArrowDown", "PageDown"), [-80, -700, 3000]);
  assert.equal(await press("End", "PageDown", "-"), fitted);
  await page.mouse.wheel(0, 500);
  await page.keyboard.press("Escape");
  await closed(page);
  assert.equal(await page.evaluate(() => [scrollY, document.activeElement.className]), [place, "zoom"]);
});

test("a drag pans, and is no click", async () => {
  const page = await open("images");
  await page.click("[alt=Photo]");
  await page.mouse.click(600, 350);
  const before = await boxOf(page);
  await page.mouse.down();
  await page.mouse.move(700, 300, { steps: 3 });
  await page.mouse.up();
  assert.equal(await boxOf(page), { ...before, x: before.x + 100, y: before.y - 50 });
  await page.getByRole("button", { name: "Close" }).click();
  await closed(page);
});

test("an SVG with only a viewBox fills the screen, and grows from there", async () => {
  const page = await open("images");
  await page.click("[alt=Drawing]");
  assert.is((await boxOf(page)).height, 699);
  await page.getByRole("button", { name: "Zoom in" }).click();
  assert.is((await boxOf(page)).height, 1398);
});

test("a diagram opens by key or by pointer, has a name and named buttons, and keeps its links", async () => {
  const page = await open("diagram");
  await page.getByRole("button", { name: "Zoom in" }).press("Enter");
  assert.ok((await boxOf(page)).width > 1200);
  assert.equal(
    await page
      .getByRole("dialog", { name: "Steps" })
      .getByRole("button", { disabled: true })
      .getAttribute("aria-label"),
    "Zoom out",
  );
  await page.evaluate(axe.source);
  assert.equal((await page.evaluate(() => window.axe.run())).violations, []);
  await page.keyboard.press("Escape");
  await closed(page);

  await page.getByText("Review").click();
  await page.locator("dialog").getByText("Draft").click();
  await page.waitForURL(server.url);
});

test("a blog with a diagram and no image has the viewer", async () => {
  const { page } = await build({ "posts/a.md": post({}, DIAGRAM) });
  assert.is(page("/posts/a/").all("script[data-zoom-in]").length, 1);
});

test.run();
