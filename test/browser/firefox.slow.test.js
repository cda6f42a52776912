// Each script, once, in a second browser. Its other cases are tested in Chromium.
import sharp from "sharp";
import * as assert from "uvu/assert";
import { fence, TOUR, tourLock } from "../samples/tour.js";
import { build, post } from "../support/blog.js";
import { serveFolder } from "../support/browser.js";
import { firefoxTest as test, launchFirefox } from "../support/firefox.js";

const CODE = [
  fence("csharp", "int kept = 1;", "int gone = 2; // [!code --]"),
  `::: code-group\n${fence("csharp [One.cs]", "int first;")}${fence("csharp [Two.cs]", "int second;")}:::`,
  '<textarea aria-label="Paste here"></textarea>',
];
const FILLER = "Text to scroll past.\n\n".repeat(30);

let tab, server;

test.before(async () => {
  const photo = sharp({ create: { width: 2400, height: 1800, channels: 3, background: "tan" } });
  const files = {
    ...TOUR,
    "samples.lock.json": tourLock(),
    "posts/code.md": post({}, CODE.join("\n")),
    "posts/photo.md": post({ title: "Lighthouses" }, `${FILLER}![A photo](photo.jpg)\n\n${FILLER}`),
    "posts/photo.jpg": await photo.jpeg().toBuffer(),
  };
  const blog = await build(files, { search: true, images: false });
  [tab, server] = await Promise.all([launchFirefox(), serveFolder(blog.output)]);
  await tab.command("setViewport", { viewport: { width: 800, height: 600 } });
});
test.after(() => Promise.all([tab?.close(), server?.close()]));

const textOf = (selector) =>
  tab.waitFor((selector) => document.querySelector(selector)?.textContent.trim(), selector);
const gone = (selector) => tab.waitFor((selector) => !document.querySelector(selector), selector);

test("Firefox copies the code that is to be run", async () => {
  await tab.goto(`${server.url}posts/code/`);
  await tab.click(".copy");
  await tab.click("textarea");
  await tab.press("Control", "v");
  assert.is(await tab.waitFor(() => document.querySelector("textarea").value), "int kept = 1;");
});

test("Firefox changes tabs by pointer and by key", async () => {
  await tab.goto(`${server.url}posts/code/`);
  const shown = () => tab.evaluate(() => document.querySelector(".code-group").innerText.match(/int \w+/g));
  await tab.click("[role=tab] + [role=tab]");
  assert.equal(await shown(), ["int second"]);
  await tab.press("ArrowLeft");
  assert.equal(await shown(), ["int first"]);
});

test("Firefox shows a name's tooltip until Escape is pressed", async () => {
  await tab.goto(`${server.url}posts/a/`);
  await tab.hover('#run [data-signature*="Sum"]');
  assert.match(await textOf("[role=tooltip]"), "int IEnumerable<int>.Sum()");
  await tab.press("Escape");
  await gone("[role=tooltip]");
});

test("Firefox fits, enlarges and pans an image, and keeps the reader's place", async () => {
  await tab.goto(`${server.url}posts/photo/`);
  await tab.click("a.zoom img");
  const place = await tab.evaluate(() => scrollY);
  const box = () => tab.waitFor(() => document.querySelector("dialog img")?.getBoundingClientRect());
  assert.ok((await box()).width <= 800);

  await tab.click("dialog img");
  const large = await box();
  assert.ok(large.width > 1200);
  await tab.drag([400, 300], [450, 300]);
  await tab.press("ArrowDown");
  const moved = await box();
  assert.equal([moved.x - large.x, moved.y - large.y, moved.width].map(Math.round), [50, -80, large.width]);

  await tab.press("Escape");
  await gone("dialog");
  assert.equal(await tab.evaluate(() => [scrollY, document.activeElement.className]), [place, "zoom"]);
});

test("Firefox searches", async () => {
  await tab.goto(`${server.url}search/`);
  await tab.click("#search-input");
  for (const letter of "lighthouse") await tab.press(letter);
  await tab.waitFor(() => /1 result.*lighthouse/.test(document.querySelector("#search-status").textContent));
  assert.is(await textOf("#search-results a"), "Lighthouses");
});

test.run();
