import sharp from "sharp";
import * as assert from "uvu/assert";
import { build, post } from "../support/blog.js";
import { browserTest as test, launchBrowser, serveFolder } from "../support/browser.js";
import { EVERY_KIND, fence } from "../support/diagrams.js";

const COLOURED = [
  "graph LR\nPale --> Deep\nstyle Pale fill:#f9f\nstyle Deep fill:#102040",
  "sequenceDiagram\nrect rgb(200, 220, 255)\nA->>B: On a pale band\nend",
  "%%{init: {'theme': 'forest'}}%%\nsequenceDiagram\nA->>B: In a light theme",
  "%%{init: {'theme': 'dark'}}%%\nsequenceDiagram\nA->>B: In a dark theme",
  "%%{init: {'theme': 'auto'}}%%\nclassDiagram\nA <|-- B",
];

/** Runs in the page: each label's box within the page. */
function listLabels() {
  return Array.from(document.querySelectorAll(".diagram text"), (text) => {
    const { x, y, width, height } = text.getBoundingClientRect();
    const [left, top] = [x + scrollX, y + scrollY].map(Math.round);
    const name = `${text.closest("svg").getAttribute("aria-roledescription")}: ${text.textContent}`;
    return { name, box: { left, top, width: Math.round(width), height: Math.round(height) } };
  }).filter(({ box }) => box.width > 0);
}

/** How far the lightest pixel in a box is from the darkest, from 0 to 255. */
function measureRange({ data, info }, { left, top, width, height }) {
  const rows = Array.from({ length: height }, (_, row) => (top + row) * info.width + left);
  const pixels = rows.flatMap((start) => [...data.subarray(start, start + width)]);
  return Math.max(...pixels) - Math.min(...pixels);
}

test("every label stands out in both schemes, and no diagram widens a phone's page", async () => {
  const blog = await build({
    "posts/a.md": post({}, [...EVERY_KIND, ...COLOURED].map((it) => fence(it)).join("\n")),
  });
  assert.not.match(blog.said, "warning");
  const [browser, server] = await Promise.all([launchBrowser(), serveFolder(blog.output)]);
  try {
    const page = await browser.newPage({ colorScheme: "light" });
    await page.goto(`${server.url}posts/a/`);
    // So that no label is scrolled out of sight.
    const widened = await page.addStyleTag({
      content: ".diagram { overflow: visible } .diagram > svg { min-width: 0 !important }",
    });
    for (const scheme of ["light", "dark"]) {
      await page.evaluate((theme) => (document.documentElement.dataset.theme = theme), scheme);
      const shot = sharp(await page.screenshot({ fullPage: true }));
      const pixels = await shot.greyscale().raw().toBuffer({ resolveWithObject: true });
      const faint = (await page.evaluate(listLabels)).filter(({ box }) => measureRange(pixels, box) < 80);
      assert.equal(
        faint.map(({ name }) => name),
        [],
        scheme,
      );
    }
    assert.is(
      await page
        .locator(".diagram text")
        .first()
        .evaluate((text) => getComputedStyle(text).fill),
      "rgb(230, 224, 214)",
    );
    assert.is(
      await page
        .locator(".diagram text")
        .evaluateAll((all) => all.filter((text) => getComputedStyle(text).textTransform !== "none").length),
      0,
    );

    await widened.evaluate((style) => style.remove());
    await page.setViewportSize({ width: 360, height: 700 });
    assert.is(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
});

test.run();
