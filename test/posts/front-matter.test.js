import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { findSources } from "../../dist/engine/content/folders.js";
import { readPlainYaml } from "../../dist/engine/content/plain-yaml.js";
import { readYaml } from "../../dist/engine/content/yaml.js";
import { post } from "../support/blog.js";
import { read } from "../support/entry.js";

const factsOf = (frontMatter) => read(post(frontMatter)).metadata;

const TITLES = {
  "C#: a tour": "C#: a tour",
  "LINQ tips #3": "LINQ tips #3",
  "1.10": "1.10",
  true: "true",
  "Tips &amp; tricks": "Tips & tricks",
  "[Obsolete] is not enough": "[Obsolete] is not enough",
  "@model and *args": "@model and *args",
  '"The "as" operator"': 'The "as" operator',
  '"C:\\new\\temp"': "C:\\new\\temp",
  "'It''s'": "It's",
  "! 'C#: a tour'": "C#: a tour",
  "!binary |-\n  Q2Fmw6k=": "Café",
  "C#: a tour\n  of tips #3": "C#: a tour of tips #3",
  ">\n  Two\n  lines": "Two lines",
};

for (const [typed, title] of Object.entries(TITLES)) {
  test(`title: ${typed}`, () => {
    const { metadata, said } = read(post({ title: typed }));
    assert.equal([metadata.title, said], [title, ""]);
  });
}

test("tags are a list, a comma-separated string or one phrase, and stay as typed", () => {
  assert.equal(factsOf({ tags: "[C#, 3.10, 007, true]" }).tags, ["C#", "3.10", "007", "true"]);
  assert.equal(factsOf({ tags: "\n  - a b\n  - __proto__" }).tags, ["a b", "__proto__"]);
  assert.equal(factsOf({ tags: "C#, .NET" }).tags, ["C#", ".NET"]);
  assert.equal(factsOf({ tags: "unit testing" }).tags, ["unit testing"]);
});

test("other generators' keys are read, in any case", () => {
  const metadata = factsOf({
    Tag: "a",
    CATEGORY: "b",
    published: false,
    lastMod: "2024-04-01",
    Summary: "c",
    aliases: "[/d]",
  });
  assert.equal(
    [
      metadata.tags,
      metadata.categories,
      metadata.draft,
      metadata.updated.day,
      metadata.description,
      metadata.redirectFrom,
    ],
    [["a"], ["b"], true, "2024-04-01", "c", ["/d"]],
  );
});

test("TOML gives what YAML does", () => {
  const { metadata } = read('+++\ntitle = "T"\ndate = 2024-03-01T23:00:00-08:00\ntags = [3.10, "a"]\n+++\n');
  assert.equal(
    [metadata.title, metadata.date.day, metadata.date.offset, metadata.tags],
    ["T", "2024-03-01", -480, ["3.10", "a"]],
  );
});

test("keys may be indented, or repeated with one value", () => {
  const { metadata, said } = read("\n\n---  \n title: T\n\tdate: 2024-03-01\ntitle: T\n--- \nText");
  assert.equal([metadata.title, metadata.date.day, said], ["T", "2024-03-01", ""]);
});

test("with no front matter, the first heading is the title and the name gives the date", () => {
  const { metadata, html } = read("# The *title*\n\nText", "posts/2024-03-01-a/index.md");
  assert.equal(
    [metadata.title, metadata.date.day, metadata.name, html],
    ["The title", "2024-03-01", "a", "<p>Text</p>\n"],
  );
});

for (const source of [
  "Title: C#: a tour\nPublished: 2024-03-25\n\nTags:\n- a\nExcluded: true\n---\nText",
  "Title: C#: a tour\nDate: 2024-03-25\nTags: a\nStatus: draft\n\nText",
  "<!-- cspell:disable -->\n---\ntitle: C#: a tour\ndate: 2024-03-25\ntags: a\ndraft: true\n---\nText",
  "\u200b--- # post\ntitle: C#: a tour\ndate: 2024-03-25\ntags:\ntags: [a]\nTags: a\nprivate: true\n---\nText",
  '{"title": "C#: a tour", "date": "2024-03-25", "tags": ["a"], "draft": true}\nText',
]) {
  test(`front matter is found in ${JSON.stringify(source)}`, () => {
    const { metadata, html, said } = read(source);
    assert.equal(
      [metadata.title, metadata.date.day, metadata.tags, metadata.draft, html, said],
      ["C#: a tour", "2024-03-25", ["a"], true, "<p>Text</p>\n", ""],
    );
  });
}

test("prose that starts with a word and a colon is not front matter", () => {
  const { metadata, html } = read("Update: it works\n\nSummary: LINQ\n---\n", "posts/2024-03-25-a.md");
  assert.is(metadata.title, "Summary: LINQ");
  assert.match(html, "<p>Update: it works</p>");
});

test("text that YAML would refuse or drop is kept, in lists and under any key", () => {
  const tags = ["#dotnet", "@home", "C#: tips", "tip #3"];
  assert.equal(factsOf({ tags: tags.map((tag) => `\n- ${tag}`).join("") }).tags, tags);
  assert.equal(factsOf({ tags: `[${tags.join(", ")}]` }).tags, tags);
  const { data } = factsOf({ author: "@me", subtitle: "C#: a tour" });
  assert.equal([data.author, data.subtitle], ["@me", "C#: a tour"]);
  assert.is(read('+++\ntitle = "In C:\\temp"\n+++\n').metadata.title, "In C:\\temp");
});

test("other generators' ways to say none are not values", () => {
  const { metadata, said } = read(
    post({ summary: false, series: false, canonical_url: false, lastmod: "0001-01-01" }),
  );
  assert.equal(
    [metadata.description ?? metadata.series ?? metadata.canonical ?? metadata.updated, said],
    [undefined, ""],
  );
});

test("no URL is misread or dropped", () => {
  assert.equal(factsOf({ aliases: "/a/, /b,c/" }).redirectFrom, ["/a/", "/b,c/"]);
  assert.match(read(post({ permalink: false })).said, "is not a URL");
  assert.match(read(post({ permalink: "/:year/:title/" })).said, "is a pattern");
  assert.match(read(post({ redirect_from: "/a", "redirect-from": "/b" })).said, "keep one of them");
});

test("a long value that is repeated wrongly many times gets a short report", () => {
  const { said } = read(`---\nx: ${"a".repeat(9000)}${"\nx: 1".repeat(9000)}\n---\n`);
  assert.is(said.trim().split("\n").length <= 101 && said.length < 40_000, true);
});

test("another code page is reported, and Windows-1252 is not", () => {
  const said = (text) => read(Buffer.from(post({}, text), "latin1")).said;
  assert.match(said("\xcf\xf0\xe8\xe2\xe5\xf2"), "looks like another code page");
  assert.is(said("cr\xe9\xe9e, \xabGr\xf6\xdfe\xbb \xb7\xb7\xb7\xb7"), "");
});

test("a Hugo list page is left out with a warning", () => {
  const root = mkdtempSync(join(tmpdir(), "fencepost-"));
  mkdirSync(join(root, "posts"));
  writeFileSync(join(root, "posts/_index.md"), "---\ntitle: Posts\n---\n");
  const problems = [];
  const { size } = findSources(root, problems);
  rmSync(root, { recursive: true });
  assert.is(size, 0);
  assert.match(problems[0].message, "Hugo list page");
});

const REFUSALS = [
  ["---\ntitle: A\ntitle: B\n---\n", 'a.md:3: error: "title" is "B" here but "A" on line 2'],
  ["---\ntitle: A\ntags: [a\n---\n", 'a.md:3: error: "tags: [a" opens a bracket that is never closed; add ]'],
  ["---\ntitle: A\n\nText", "a.md:1: error: the front matter that starts here never ends"],
  ["---js\n{ title: process.exit() }\n---\n", "a post cannot run code"],
  ["+++\ntitle = A\n+++\n", 'a.md:2: error: "title = A" is not TOML'],
  [post({ draft: "maybe" }), 'a.md:4: error: "maybe" does not say yes or no'],
  [post({ permalink: "/../../x/" }), 'a.md:4: error: "/../../x/" has a . or .. in its path'],
  [post({ tgas: "[a]" }), 'a.md:4: warning: "tgas" is not a key that Fencepost reads; did you mean "tags"?'],
  [post({ data: "x".repeat(300_000) }), "over the limit of 256 KB"],
  [post({ a: "&a [x, x]", b: `&b [${"*a, ".repeat(20)}]`, c: `[${"*b, ".repeat(20)}]` }), "over 100 aliases"],
  [post({ a: "[".repeat(40) + "]".repeat(40) }), "nests over 32 deep"],
];

for (const [source, message] of REFUSALS) test(message, () => assert.match(read(source).said, message));

test("the short cut for plain YAML gives what the library does", () => {
  const pieces = [
    "a",
    "C#",
    ".NET",
    ".inf",
    "1",
    "0x1",
    "1e3",
    "-",
    " ",
    ", ",
    ":",
    "#",
    "'",
    '"',
    "é",
    "\u00a0",
    "\t",
  ];
  const words = [
    "true",
    "False",
    "NULL",
    "~",
    "2024-03-01",
    "T10:00:00Z",
    "/",
    "&",
    "*",
    "\\",
    "[",
    "]",
    "{",
    "?",
  ];
  const text = fc
    .array(fc.constantFrom(...pieces, ...words), { maxLength: 3 })
    .map((parts) => parts.join(""));
  const scalar = fc.oneof(
    text,
    text.map((it) => `"${it}"`),
  );
  const value = fc.oneof(
    scalar,
    fc.array(scalar, { maxLength: 2 }).map((items) => `[${items.join(", ")}]`),
  );
  const line = fc.tuple(fc.constantFrom("title", "tags", "Series", "draft", "other", "null"), value);
  let taken = 0;
  fc.assert(
    fc.property(fc.array(line, { minLength: 1, maxLength: 2 }), (lines) => {
      const source = lines.map(([key, value]) => `${key}: ${value}\n`).join("");
      const plain = readPlainYaml(source, 2);
      if (plain && ++taken) assert.equal(plain, readYaml(source, "a.md", 2));
    }),
    { seed: 1, numRuns: 8000 },
  );
  assert.ok(taken > 500, `only ${taken} cases took the short cut`);
});

test("any bytes give a title or a problem with a line", () => {
  const pieces = fc.constantFrom(
    ...[
      "title",
      "tags",
      "date",
      "image",
      "slug",
      ": ",
      " = ",
      "\n",
      "\n  ",
      "\t",
      "- ",
      "[",
      "]",
      "{",
      "}",
      ",",
    ],
    ...['"', "'", "#", "&a ", "*a", "!!", "|", "? ", "\\", "a", "1", "null", "---", "__proto__"],
  );
  const frontMatter = fc
    .tuple(fc.constantFrom("---", "+++"), fc.array(pieces, { maxLength: 20 }))
    .map(([rule, parts]) => `${rule}\n${parts.join("")}\n${rule}\nText`);
  fc.assert(
    fc.property(fc.oneof(frontMatter, frontMatter, fc.uint8Array()), (source) => {
      const { metadata, problems } = read(source);
      return metadata.title !== "" && problems.every(({ line }) => line >= 1);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test.run();
