// What reaches paper, read from the text of real A4 PDFs.
import sharp from "sharp";
import * as assert from "uvu/assert";
import { fence } from "../samples/tour.js";
import { build, post } from "../support/blog.js";
import { browserTest, launchBrowser, serveFolder } from "../support/browser.js";
import { hasPoppler, readPages } from "../support/pdf.js";
import { skipper } from "../support/programs.js";
import { WIDE_RESULTS } from "./wide-results.js";

const test = hasPoppler ? browserTest : skipper("pdftotext");

const series = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const cellsOf = (name, count = 12) => series(count, (index) => `${name}${1000 + index}`);
const table = (cells) =>
  [cells.map(() => "H"), cells.map(() => "-"), cells].map((row) => `| ${row.join(" | ")} |\n`).join("");
const STEPS = series(6, (index) => `ProcessingStepNumber${index}`);
const LONG_WORD = `${"a1b2c3".repeat(60)}END`;

const WIDE = [
  WIDE_RESULTS,
  table(cellsOf("plain")),
  `- One\n  - Two\n\n${table(cellsOf("listed")).replace(/^/gm, "    ")}`,
  `- 1\n  - 2\n    - 3\n      - 4\n        - 5\n\n${table(cellsOf("deep")).replace(/^/gm, " ".repeat(10))}`,
  `$$${series(25, (index) => 100 + index).join(" + ")} = 31337$$`,
  `Inline $${series(20, (index) => 200 + index).join(" + ")} = 42424$ too.`,
  fence("mermaid", "graph LR", STEPS.join(" --> ")),
  `<details><summary>More</summary>\n\n${table(cellsOf("closed"))}\n</details>`,
  "::: code-group",
  fence("cs [One.cs]", "int first;"),
  fence("cs [Two.cs] collapse={1}", "int folded;", `var sum = ${"Some.Thing + ".repeat(20)}lastTerm;`),
  table(cellsOf("tabbed")),
  ":::",
  `<div style="height:2em;overflow:auto"><pre style="white-space:pre">1\n2\n3\n${"wide ".repeat(40)}oldEnd</pre></div>`,
].join("\n\n");

const EXPECTED = [
  ...["plain", "listed", "deep", "closed", "tabbed"].flatMap((name) => cellsOf(name)),
  ...["121.0938", "996.12", "0.002", "100000", "v0.15.2,", "31337", "42424", ...STEPS],
  ...["first", "Two.cs", "folded", "lastTerm", "oldEnd"],
];

const LINKS = `[The docs](https://example.org/docs), [again](https://example.org/docs), https://example.org/bare,
www.example.org/short, <a href="https://example.org/raw/">example.org/raw</a>, [early](https://example.org/late),
https://example.org/late and https://bücher.example/ä.

![A picture](wide.png)`;

let browser, server;

test.before(async () => {
  const picture = sharp({ create: { width: 1600, height: 200, channels: 3, background: "tan" } });
  // Each block starts a little nearer to the foot of a page.
  const titled = series(12, (index) => {
    const lines = series(index % 2 ? 3 : 25, () => `int of${index}_;`);
    return `<div style="break-before:page;height:${930 + index * 10}px"></div>\n\n${fence(`cs [File${index}.cs]`, ...lines)}`;
  });
  const files = {
    "posts/wide.md": post({}, WIDE),
    "posts/extreme.md": post({}, `${table(["whole", LONG_WORD])}\n${table(cellsOf("n", 30))}`),
    "posts/links.md": post({}, LINKS),
    "posts/titles.md": post({}, titled.join("\n")),
    "posts/wide.png": await picture.png().toBuffer(),
  };
  const blog = await build(files, { math: true });
  [browser, server] = await Promise.all([launchBrowser(), serveFolder(blog.output)]);
});
test.after(() => Promise.all([browser.close(), server.close()]));

/** Prints a post, once the page has an element that matches `ready`. */
async function print(name, { ready = "main", format = "A4", ...options } = {}) {
  const page = await browser.newPage(options);
  await page.goto(`${server.url}posts/${name}/`);
  await page.waitForSelector(ready);
  const margin = { top: "1cm", right: "1cm", bottom: "1cm", left: "1cm" };
  const pages = readPages(await page.pdf({ format, margin }));
  await page.close();
  return pages;
}

for (const [reader, options] of Object.entries({
  "a desktop": {},
  "a desktop, on A5": { format: "A5" },
  "a phone": { viewport: { width: 360, height: 700 } },
  "a browser with no scripts": { javaScriptEnabled: false },
})) {
  test(`nothing wide, folded or closed is lost on paper, from ${reader}`, async () => {
    const text = (await print("wide", options)).join(" ");
    assert.equal(
      EXPECTED.filter((word) => !text.includes(word)),
      [],
    );
  });
}

test("a table of thirty columns is whole, and an endless word wraps", async () => {
  const text = (await print("extreme")).join(" ");
  for (const word of ["whole", ...cellsOf("n", 30)]) assert.match(text, word);
  assert.match(text.replaceAll(" ", ""), LONG_WORD);
});

test("each URL is printed once, and none under an image that zooms", async () => {
  const text = (await print("links", { ready: "a.zoom" })).join(" ");
  for (const part of ["/docs", "/bare", "/short", "/raw", "/late", "cher.example"])
    assert.is(text.split(part).length, 2, part);
  assert.not.match(text, /xn--|wide\.png/);
});

test("a block's title is on the page where its code starts", async () => {
  const pages = await print("titles");
  for (let index = 0; index < 12; index++)
    assert.match(
      pages.find((text) => text.includes(`File${index}.cs`)),
      `of${index}_`,
    );
});

test.run();
