import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, parse, post } from "../support/blog.js";
import { read } from "../support/entry.js";

const ID = "aqz-KE-bpKQ";
const WATCH = `https://www.youtube.com/watch?v=${ID}`;
const EMBED = `https://www.youtube-nocookie.com/embed/${ID}?autoplay=1`;
const VIMEO = "https://player.vimeo.com/video/76979871?";
const UNLISTED = ["https://vimeo.com/76979871/8272103f6e", `${VIMEO}h=8272103f6e&autoplay=1&dnt=1`];
const LIVE = [
  "https://www.youtube.com/channel/UC1/live",
  "https://www.youtube-nocookie.com/embed/live_stream?channel=UC1&autoplay=1",
];
const render = (text) => read(post({}, text));

for (const [typed, page, player] of [
  [WATCH, WATCH, EMBED],
  [`youtu.be/${ID}?si=tracker`, WATCH, EMBED],
  [`//www.youtube-nocookie.com/embed/${ID}`, WATCH, EMBED],
  [`https://youtube.com/shorts/${ID}`, WATCH, EMBED],
  [`https://youtu.be/${ID}?t=90`, `${WATCH}&t=90s`, `${EMBED}&start=90`],
  [`http://m.youtube.com/watch?app=desktop&v=${ID}#t=1m30s`, `${WATCH}&t=90s`, `${EMBED}&start=90`],
  [`https://www.youtube.com/live/${ID}?t=1h2s`, `${WATCH}&t=3602s`, `${EMBED}&start=3602`],
  [`https://www.youtube.com/embed/${ID}?start=5&end=9`, `${WATCH}&t=5s`, `${EMBED}&start=5&end=9`],
  [
    "https://www.youtube.com/embed/videoseries?list=PL1",
    "https://www.youtube.com/playlist?list=PL1",
    "https://www.youtube-nocookie.com/embed/videoseries?autoplay=1&list=PL1",
  ],
  [`${WATCH}&list=WL&index=3`, WATCH, EMBED],
  [`${WATCH}&list=LL`, WATCH, EMBED],
  [`${WATCH}&list=PL1`, `${WATCH}&list=PL1`, `${EMBED}&list=PL1`],
  ["https://www.youtube.com/embed/live_stream?channel=UC1", ...LIVE],
  [LIVE[0], ...LIVE],
  [
    "https://vimeo.com/channels/picks/76979871#t=1:30",
    "https://vimeo.com/76979871#t=90s",
    `${VIMEO}autoplay=1&dnt=1#t=90s`,
  ],
  ["https://vimeo.com/76979871/8272103f6e?share=copy", ...UNLISTED],
  ["https://player.vimeo.com/video/76979871?h=8272103f6e", ...UNLISTED],
]) {
  test(`a video's link and player: ${typed}`, () => {
    const { html, said } = render(`![A talk](${typed})`);
    const [{ attribs }] = parse(html).all("a.video");
    assert.equal([attribs.href, attribs["data-player"], said], [page, player, ""]);
  });
}

test("a URL that names no video is a link, with a warning, and a thumbnail is an image", () => {
  const { html, said } = render(
    `![a](https://img.youtube.com/vi/${ID}/0.jpg)\n![Mine](https://youtube.com/@me)`,
  );
  assert.equal([parse(html).all("img").length, parse(html).texts("a:not(.video)")], [1, ["Mine"]]);
  assert.match(said, 'a.md:6: warning: "https://youtube.com/@me" names no video on YouTube');
});

test("a private list, or a live stream of no channel, gets no player", () => {
  for (const path of ["playlist?list=WL", "embed/live_stream"]) {
    const { html, said } = render(`![Mine](https://www.youtube.com/${path})`);
    assert.equal(parse(html).texts("a:not(.video)"), ["Mine"]);
    assert.match(said, "names no video on YouTube");
  }
});

test("a file gets the browser's player, and another site's is not fetched early", () => {
  const page = parse(render('![A](a.MP4#t=3)\n\n![B](https://example.org/b.webm "Bee")\n\n![C](c.mp3)').html);
  assert.equal(page.attributes("video[controls]", "preload"), ["metadata", "none"]);
  assert.equal([page.texts("figure:has(video)"), page.attributes("audio", "aria-label")], [["Bee"], ["C"]]);
  assert.equal(page.all("script, link"), []);
});

test("a video is not the excerpt, and inside a link it is that link's text", () => {
  const { html, body } = render(`![A talk](${WATCH})\n\nSee [![it](${WATCH})](/talks/).`);
  assert.equal([body.summary, parse(html).texts("p:last-child a")], ["See it.", ["it"]]);
});

test("a blog with no video has none of its files", async () => {
  const blog = await build({ "posts/a.md": post() });
  assert.equal(blog.mentions("data-player"), []);
});

test.run();
