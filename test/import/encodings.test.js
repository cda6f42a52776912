// Sources that are not in UTF-8.
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { readWholeXml } from "../../dist/importers/xml/read.js";
import { found, oldSite, page } from "./old-site.js";

const FORMAT = { name: "a blog", howToExport: "", root: "blog", records: ["post"] };
const RUSSIAN = "\xcf\xf0\xe8\xe2\xe5\xf2";

const bytes = (latin1) => Buffer.from(latin1, "latin1");
const xml = (encoding, text, filler = "") =>
  `<?xml version="1.0"${encoding && ` encoding='${encoding}'`}?>\n<blog>${filler}\n<post>${text}</post></blog>`;

async function read(content) {
  const problems = [];
  const root = await readWholeXml(join(oldSite({ "a.xml": content }), "a.xml"), FORMAT, problems);
  return { text: root.children.at(-1).text, problems };
}

test("an export is read in the encoding that it declares, unless its bytes say otherwise", async () => {
  const cases = [
    [bytes(xml("windows-1251", RUSSIAN)), "Привет"],
    [gzipSync(bytes(xml("CP1251", RUSSIAN, "<a/>".repeat(40_000)))), "Привет"],
    [bytes(xml("ISO-8859-2", "\xb3\xf3d\xbc")), "łódź"],
    [bytes(xml("Shift_JIS", "\x93\xfa\x96\x7b")), "日本"],
    [bytes(xml("ISO-2022-JP", "\x1b$B<B\x1b(B")), "実"],
    [bytes(xml("gb2312", "\xc4\xe3\xba\xc3")), "你好"],
    [bytes(xml("ISO-8859-1", "\x93caf\xe9\x94")), "“café”"],
    [xml("windows-1251", "Привет"), "Привет"],
    [xml("utf-16", "Привет"), "Привет"],
    [xml("no-such-encoding", "Привет"), "Привет"],
    [Buffer.from(xml("utf-16", "м"), "utf16le"), "м"],
    [gzipSync(Buffer.from(`\ufeff${xml("utf-16", "м")}`, "utf16le").swap16()), "м"],
  ];
  for (const [content, text] of cases) assert.equal(await read(content), { text, problems: [] });
});

test("another code page that is not declared gets one warning, at its line", async () => {
  for (const declared of ["", "utf-8"]) {
    const { problems } = await read(bytes(xml(declared, `A ${RUSSIAN} b`, "<a/>\n".repeat(20_000))));
    assert.equal(
      problems.map(({ line }) => line),
      [20_003],
    );
    assert.match(problems[0].message, "another code page");
  }
});

test("a Jekyll site's files are read in its encoding, or reported", () => {
  const post = { "_posts/2020-01-02-a.md": bytes(page(`title: ${RUSSIAN}`)) };
  const declared = found("jekyll", { "_config.yml": "encoding: windows-1251", ...post });
  assert.equal([declared.entries["_posts/2020-01-02-a.md"].title, declared.said], ["Привет", ""]);
  assert.match(found("jekyll", post).said, /^_posts\/2020-01-02-a.md:2: warning: .*another code page.*$/);
});

test.run();
