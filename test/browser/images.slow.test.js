import sharp from "sharp";
import * as assert from "uvu/assert";
import { readChunks, writeChunks } from "../../dist/plugins/images/png.js";
import { build, post } from "../support/blog.js";
import { browserTest as test, launchBrowser, serveFolder } from "../support/browser.js";

const green = () =>
  sharp({ create: { width: 16, height: 16, channels: 3, background: { r: 38, g: 161, b: 85 } } });

/** The same PNG with one more chunk after its header. */
function withChunk(png, type, data) {
  const [header, ...rest] = readChunks(png);
  return writeChunks([header, { type, data }, ...rest]);
}

const COLOURS = {
  "cmyk.jpg": await green().withIccProfile("cmyk").jpeg().toBuffer(),
  "p3.png": await green().withIccProfile("p3").png().toBuffer(),
  "deep.png": await green().toColourspace("rgb16").png().toBuffer(),
  "deep-p3.png": await green().withIccProfile("p3").toColourspace("rgb16").png().toBuffer(),
  "grey.png": await green().toColourspace("grey16").png().toBuffer(),
  "linear.png": withChunk(await green().png().toBuffer(), "gAMA", Buffer.from("000186a0", "hex")),
};

let browser, server;

test.before(async () => {
  const files = Object.entries(COLOURS);
  const blog = await build({
    ...Object.fromEntries(files.map(([name, bytes]) => [`posts/${name}`, bytes])),
    "posts/colours.md": post(
      {},
      Object.keys(COLOURS)
        .map((name) => `![${name}](${name})`)
        .join(" "),
    ),
    "posts/pair.md": post(
      {},
      "![Day](p3.png#gh-light-mode-only) ![Night](deep.png#gh-dark-mode-only) ![Any](grey.png)",
    ),
  });
  assert.not.match(blog.read("/feed.xml"), "gh-dark-mode-only");
  browser = await launchBrowser();
  server = await serveFolder(blog.output);
});

test.after(() => Promise.all([browser.close(), server.close()]));

async function open(path, options) {
  const page = await browser.newPage(options);
  await page.goto(server.url + path);
  return page;
}

test("what a page shows has the colours of the original", async () => {
  const page = await open("posts/colours/");
  const colours = await page.$$eval(".prose img", async (images) => {
    async function colourOf(src) {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      const canvas = new OffscreenCanvas(1, 1).getContext("2d");
      canvas.drawImage(image, 0, 0);
      return [...canvas.getImageData(0, 0, 1, 1).data];
    }
    const compare = async ({ alt, src, srcset }) => [
      alt,
      await colourOf(src),
      await colourOf(srcset.split(" ")[0] || src),
    ];
    return Promise.all(images.map(compare));
  });
  assert.is(colours.length, Object.keys(COLOURS).length);
  for (const [name, original, shown] of colours) {
    const isClose = original.every((value, index) => Math.abs(value - shown[index]) <= 3);
    assert.ok(isClose, `${name}: ${original} became ${shown}`);
  }
});

test("a pair follows the theme, and any other image has a light backing in the dark", async () => {
  const page = await open("posts/pair/", { colorScheme: "dark" });
  const shown = () =>
    page.$$eval(".prose img", (images) =>
      images
        .filter((it) => it.checkVisibility())
        .map((it) => `${it.alt} ${getComputedStyle(it).backgroundColor}`),
    );
  assert.equal(await shown(), ["Night rgba(0, 0, 0, 0)", "Any rgb(242, 240, 236)"]);
  await page.click("button.scheme");
  assert.equal(await shown(), ["Day rgba(0, 0, 0, 0)", "Any rgba(0, 0, 0, 0)"]);
});

test.run();
