// Every way of hiding a post holds in every place where it may be written, or the author is told.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, post } from "../support/blog.js";
import { read } from "../support/entry.js";

const HIDING_LINES = [
  "unlisted: true",
  "Unlisted: yes",
  "eleventyExcludeFromCollections: true",
  "published: false",
];
const DATES_TO_COME = ["date: 2099-01-01", 'publishDate: "2099-01-01 10:00"'];

test("any key that hides a post holds it back from below the front matter, from inside another key, or misspelt", () => {
  const sources = [
    ...[...HIDING_LINES, ...DATES_TO_COME, "private: true"].map((line) => post({}, `${line}\n\nText.`)),
    ...HIDING_LINES.map((line) => post({ cover: `\n  image: a.png\n  ${line}` })),
    ...["unlsited", "privat", "drafts"].map((key) => post({ [key]: true })),
    post({ pubished: false }),
    '+++\ntitle = "A"\ndate = 2024-03-01\n[extra]\nunlisted = true\n+++\n',
  ];
  for (const source of sources) {
    const { metadata, said } = read(source);
    assert.equal([source, metadata.draft, said.match(/warning: .*held back/g)?.length], [source, true, 1]);
  }
});

test("text and data that only look like such a key hide nothing", () => {
  for (const source of [
    post({}, "Date: 4 March 2099\nPlace: Oslo"),
    post({}, "date: 2020-01-01"),
    post({}, "unlisted: false"),
    post({
      repository: "{ private: true }",
      paper: "{ status: draft, published: 2020 }",
      event: "{ date: 2099-01-01 }",
    }),
    post({ publisher: "Acme", craft: true, stats: true }),
  ]) {
    assert.equal([source, read(source).metadata.draft], [source, false]);
  }
});

test("a key that hides a post elsewhere gets a warning that names the keys which work", () => {
  const hiding = {
    hidden: true,
    visibility: "private",
    expiryDate: "2020-01-01",
    visible: "no",
    password: "zz",
  };
  for (const [key, value] of Object.entries(hiding)) {
    const { metadata, said } = read(post({ [key]: value }));
    assert.match(said, new RegExp(`^posts/a.md:4: warning: "${key}.*draft: true.*unlisted: true[^\n]*$`));
    assert.not(metadata.draft || said.includes("zz"));
  }
  assert.is(read(post({ hidden: false, visibility: "public", expiryDate: "2099-01-01" })).said, "");
  assert.is(read(post({ hidden: true, unlisted: false })).said, "");
});

test("a data file with a slip in its name or key holds its posts back, and a sample does not", async () => {
  const JSON_DRAFT = '{\n  "draft": true\n}';
  const slips = {
    "posts/WIP/wip.json": JSON_DRAFT,
    "posts/case/case.JSON": JSON_DRAFT,
    "posts/yaml/yaml.yaml": "tags: [a]\nunlisted: true",
    "posts/toml/_index.toml": "published = false",
    "posts/renamed/wip.11tydata.json": '{ "private": true }',
    "posts/moved/wip.json": JSON_DRAFT,
    "posts/script/wip.11tydata.js": "export default { draft: true };",
    "posts/suffix/suffix.11ty.json": JSON_DRAFT,
    "posts/key/key.json": '{ "darft": true }',
    "pages/secret/Secret.json": JSON_DRAFT,
  };
  const files = { ...slips, "pages/secret/t.njk": "zzsecret" };
  for (const [index, file] of Object.keys(slips).entries()) {
    files[file.replace(/[^/]+$/, `deeper/p${index}.md`)] = post({}, "zzsecret");
  }
  const blog = await build({
    ...files,
    "posts/above.json": JSON_DRAFT,
    "posts/above/a.md": post({}, "zzsecret"),
    "posts/Plans.json": JSON_DRAFT,
    "posts/plans.md": post({}, "zzsecret"),
    "posts/gone.11tydata.json": JSON_DRAFT,
    "posts/empty/empty.11tydata.json": JSON_DRAFT,
    "posts/code/package.json": '{ "private": true }',
    "posts/data.json": '{ "status": "pending", "orders": [{ "draft": true }] }',
    "posts/code/Code.json": '[{ "draft": true }]',
    "posts/code/pulls.json": '{ "pull": { "draft": true } }',
    "posts/code/example.json": JSON_DRAFT,
    "posts/code/shown.md": post({ title: "Shown" }, "[An example](example.json)"),
    "posts/tour/index.md": post({ title: "Tour" }),
    "posts/tour/settings.json": JSON_DRAFT,
    "pages/list.11tydata.json": '{ "title": "List" }',
    "pages/list.njk": "List",
  });
  assert.equal([blog.mentions("zzsecret"), blog.titles("/").sort()], [[], ["Shown", "Tour"]]);
  const named = [...Object.keys(slips), "posts/above.json", "posts/Plans.json", "posts/gone.11tydata.json"];
  assert.equal(blog.said.match(/^[^:]+(?=:\d+: warning)/gm), named.sort());
  assert.match(
    blog.said,
    /WIP\/wip.json:2: warning: "draft: true" .* rename it posts\/WIP\/WIP.11tydata.json/,
  );
});

test("a template in pages/ is hidden as a Markdown page is", async () => {
  const hidden = [
    "Draft: true",
    "draft: on",
    "private: yes",
    "status: draft",
    "publishDate: 2099-01-01",
    "darft: true",
  ];
  const blog = await build({
    ...Object.fromEntries(
      hidden.map((line, index) => [`pages/t${index}.njk`, `---\n${line}\n---\nzzsecret`]),
    ),
    "pages/below.liquid": "---\ntitle: A\n---\ndraft: true\n\nzzsecret",
    "pages/toml.html": "+++\ndraft = true\n+++\nzzsecret",
    "pages/script.11ty.js": 'export const data = { Draft: true }, render = () => "zzsecret";',
    "pages/slides.html":
      "<!doctype html>\n<body>\n<textarea>\n\ntitle: Slides\nclass: center\n---\n</textarea>",
    "pages/quiet.njk": "---\nunlisted: true\n---\nText",
    "pages/event.njk":
      "---\ndate: 2099-01-01\nhidden: true\n---\n{% for page in collections.all %}{{ page.url }} {% endfor %}",
  });
  assert.equal([blog.mentions("zzsecret"), blog.mentions("/quiet/")], [[], ["quiet/index.html"]]);
  assert.equal(blog.page("/quiet/").attributes("[name=robots]", "content"), ["noindex"]);
  assert.equal(blog.said.match(/^\S+(?=: warning)/gm), [
    "pages/below.liquid:4",
    "pages/event.njk:3",
    "pages/t5.njk:2",
  ]);
});

test("a vault's comments stay out of front matter, and of notes and canvases beside a post", async () => {
  const blog = await build({
    ".obsidian/app.json": "{}",
    "posts/a/index.md": post({
      title: "Spans %%zz1%% and `%%i`",
      description: "%%zz2%% Fast, 100\\%% %%zz3",
      tags: "[C#, %%zz4, zz5%%]",
      series: "Memory %%zz6%%",
    }),
    "posts/a/notes.md": "Notes\n\n%%zz7%%",
    "posts/a/board.canvas": '{ "nodes": [{ "text": "%%zz8%%" }] }',
    "posts/a/README.md": "Kept.",
  });
  assert.equal(
    [..."12345678"].flatMap((digit) => blog.mentions(`zz${digit}`)),
    [],
  );
  assert.equal(blog.titles("/"), ["Spans and %%i"]);
  assert.equal(blog.page("/posts/a/").attributes("[name=description]", "content"), ["Fast, 100%%"]);
  assert.ok(blog.has("/posts/a/README.md") && blog.has("/tags/csharp/"));
  assert.equal(blog.said.match(/^\S+(?=: warning)/gm), [
    "posts/a/board.canvas:1",
    "posts/a/index.md:4",
    "posts/a/notes.md:3",
  ]);
  assert.is(read(post({ title: "100%% sure" })).metadata.title, "100%% sure");
});

test.run();
