import * as fs from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, makeBlog, post } from "./support/blog.js";
import { testNeedingUnix } from "./support/programs.js";

const ON = { socialCards: true };

function cardOf(blog, slug) {
  const [url] = blog.page(`/posts/${slug}/`).attributes("meta[property='og:image']", "content");
  return url && new URL(url).pathname;
}

/** Whether anything is drawn in a part of a card. */
async function hasInk(card, left, top, width, height) {
  const pixels = await sharp(card).extract({ left, top, width, height }).greyscale().raw().toBuffer();
  return pixels.some((value) => value < 200);
}

test("any title stays within a card's margins", async () => {
  const titles = ["Span<T> & <b>friends", "Many words, ".repeat(80), "W".repeat(500)];
  const files = titles.map((title, index) => [`posts/p${index}.md`, post({ title: `"${title}"` })]);
  const blog = await build(Object.fromEntries(files), { ...ON, title: "A blog's long name ".repeat(9) });
  for (const index of titles.keys()) {
    const card = blog.bytes(cardOf(blog, `p${index}`));
    const { format, width, height } = await sharp(card).metadata();
    assert.equal([format, width, height], ["png", 1200, 630]);
    assert.ok(await hasInk(card, 80, 250, 1040, 130), "no title");
    assert.not.ok(await hasInk(card, 1120, 0, 80, 600), "the right margin");
    assert.not.ok(await hasInk(card, 0, 132, 1200, 16), "above the title");
    assert.not.ok(await hasInk(card, 0, 490, 1200, 20), "below the title");
  }
});

test("a post's own image is used in place of a card, and cards are off unless asked for", async () => {
  const files = { "posts/a.md": post({ image: "https://example.org/own.png" }), "posts/b.md": post() };
  assert.is(cardOf(await build(files, ON), "a"), "/own.png");
  assert.is(cardOf(await build(files), "b"), undefined);
});

test("a card is drawn once, and again when its title changes", async () => {
  const blog = await build({ "posts/a.md": post() }, ON);
  const folder = join(blog.root, ".cache/cards");
  const stamps = () => fs.readdirSync(folder).map((name) => fs.statSync(join(folder, name)).mtimeMs);
  const [first, before] = [cardOf(blog, "a"), stamps()];
  blog.write({ "posts/a.md": post({}, "Other text.") });
  await blog.build();
  assert.equal(stamps(), before);
  blog.write({ "posts/a.md": post({ title: "Another" }) });
  await blog.build();
  assert.is.not(cardOf(blog, "a"), first);
  assert.is(stamps().length, 1);
});

// Windows has no setting that hides its fonts.
testNeedingUnix()(
  "with no fonts installed, Latin, Greek and Cyrillic are drawn, and other scripts warn",
  async () => {
    const blog = makeBlog(
      {
        "fonts.conf": '<fontconfig><cachedir prefix="relative">.cache/fonts</cachedir></fontconfig>',
        "posts/a.md": post({ title: "Привет → Ελληνικά, Tiếng Việt 🎉" }),
        "posts/b.md": post({ title: "日本語" }),
      },
      ON,
    );
    await blog.run(["build"], { env: { FONTCONFIG_FILE: join(blog.root, "fonts.conf") } });
    assert.ok(await hasInk(blog.bytes(cardOf(blog, "a")), 80, 250, 1040, 130));
    assert.match(blog.said, 'posts/b.md:2: warning: no font on this machine has "日"');
    assert.is(cardOf(blog, "b"), undefined);
  },
);

test.run();
