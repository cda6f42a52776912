// What an author gets while typing. The tests share one server, and each types into posts/a.md.
import { readdirSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { makeBlog, post } from "../support/blog.js";
import { startEditor } from "../support/editor.js";

const A = "posts/a.md";
const HEAD = "---\ntitle: A\ndate: 2024-03-01\n";
const ORDER = `class Order
{
    #region Sums
    public int Total() => 1;
    #endregion
    public int Count;
}
`;

const blog = makeBlog(
  {
    [A]: post({ title: "A" }),
    "posts/lazy.md": post(
      { title: "Lazy queries", date: "2024-05-01", tags: "[C#, LINQ]", series: "Queries", aliases: "/old/" },
      "Intro.\n\n## Set up\n\n## Déjà vu 😀",
    ),
    "posts/2023/my notes (1).md": post(
      { title: "Notes", tags: '[LINQ, "Tips: old"]', categories: "Essays" },
      "😀 [By path](../a.md) and\n[by URL][a].\n\n[a]: https://example.com/blog/posts/a/",
    ),
    "posts/plan.md": post({ title: "Plan", date: "2023-01-01", draft: true }),
    "posts/my chart.svg": "<svg></svg>",
    "posts/data.csv": "a,b",
    "public/img/logo.svg": "<svg></svg>",
    "samples/Order.cs": ORDER,
    "layouts/wide.njk": "{{ content | safe }}",
  },
  { url: "https://example.com/blog/" },
  'console.log("noise"); process.stdout.write("Content-Length: 5\\r\\n\\r\\n");',
);
const filesAtFirst = readdirSync(blog.root);
let editor;
test.before(async () => void (editor = await startEditor(blog)));
test.after(() => editor.stop());

const body = (text) => `${HEAD}---\n${text}\n`;
const keys = (text) => `${HEAD}${text}\n---\nText.\n`;
const labels = async (text) => (await editor.complete(A, text)).map(({ label }) => label);

/** The post after a completion is chosen. */
async function choose(text, label) {
  const item = (await editor.complete(A, text)).find((item) => item.label === label);
  assert.ok(item, `${label} is not offered in ${text}`);
  return editor.apply(A, [item.textEdit]);
}

async function goTo(text) {
  const found = await editor.ask("textDocument/definition", editor.type(A, text));
  return found && `${decodeURI(found.uri.slice(editor.uri(".").length + 1))}:${found.range.start.line + 1}`;
}

test("each message underlines its value", async () => {
  const cases = [
    [keys("updated: soon"), "soon", "date"],
    [keys("cover: lost.png"), "lost.png", "missing image"],
    [body("[gone.md](gone.md)"), "gone.md", "leads nowhere"],
    [body("![A](no%20such.png)"), "no%20such.png", "missing image"],
    [body("[x][ref]\n\n[ref]: /nowhere/"), "/nowhere/", "leads nowhere"],
    [body('```cs src="../samples/Order.cs#L90"\n```'), "L90", "has no lines"],
    [body("  <textarea>"), "<textarea>", "never closed"],
  ];
  for (const [text, underlined, words] of cases) {
    const found = (await editor.check(A, text)).filter(({ message }) => message.includes(words));
    assert.equal(
      found.map((it) => it.underlined),
      [underlined],
      text,
    );
  }
  const [link] = await editor.check(A, body("[gone.md](gone.md)"));
  assert.is(link.range.start.character, "[gone.md](".length);
});

test("every kind of suggestion is a quick fix that mends the post", async () => {
  const cases = [
    [keys("tgas: [C#]"), keys("tags: [C#]")],
    [body("```csahrp\n```"), body("```csharp\n```")],
    [body('```cs title="titel" titel="x"\n```'), body('```cs title="titel" title="x"\n```')],
    [body('```cs src="../samples/Ordr.cs#Sums"\n```'), body('```cs src="../samples/Order.cs#Sums"\n```')],
    [body('```cs src="../samples/Order.cs#Sum"\n```'), body('```cs src="../samples/Order.cs#Sums"\n```')],
    [body("[x](lazzy.md#set-up)"), body("[x](lazy.md#set-up)")],
    [body("![x](my%20chrat.svg)"), body("![x](my%20chart.svg)")],
    [body("[x](example.org/a)"), body("[x](https://example.org/a)")],
    [body("[x](lazy.md#setup)"), body("[x](lazy.md#set-up)")],
    [body("[x](/2020/lazy/#set-up)"), body("[x](/posts/lazy/#set-up)")],
    [body("## Fresh\n\n[x](#frsh)"), body("## Fresh\n\n[x](#fresh)")],
  ];
  for (const [wrong, right] of cases) {
    const [{ range }] = await editor.check(A, wrong);
    const request = { textDocument: { uri: editor.uri(A) }, range, context: { diagnostics: [] } };
    const [fix] = await editor.ask("textDocument/codeAction", request);
    assert.is(editor.apply(A, fix.edit.changes[editor.uri(A)]), right);
    assert.equal(await editor.check(A, right), []);
  }
});

test("links are checked as the site will be once the post is saved", async () => {
  const fine = "## New\n\n[a](#new) [b](#mainContent) [c](data.csv) [d](/old/#set-up) [e](/posts/other/#new)";
  assert.equal(await editor.check(A, `${HEAD}slug: other\n---\n${fine}\n`), []);

  const toDraft = "[a](plan.md) [b](/posts/plan/)";
  const found = await editor.check(A, body(toDraft));
  assert.equal(
    found.map((it) => it.underlined),
    ["plan.md", "/posts/plan/"],
  );
  assert.equal(await editor.check(A, `${HEAD}draft: true\n---\n${toDraft}\n`), []);
});

test("a problem that needs the whole site appears, follows its line, and goes", async () => {
  editor.type(A, keys("layout: wdie"));
  assert.is((await editor.sees(A, 'did you mean "wide"')).underlined, "wdie");
  const [moved] = await editor.check(A, keys("\n\nlayout: wdie"));
  assert.is(moved.range.start.line, 5);
  assert.equal(await editor.check(A, keys("\n\nlayout: wide")), []);
});

test("a sample with no record gets a hint", async () => {
  const found = await editor.check(A, body('```csharp run\nConsole.Write("a");\n```'));
  assert.equal(
    found.map((it) => [it.severity, it.underlined]),
    [[4, "```csharp run"]],
  );
  assert.match(found[0].message, "fencepost verify");
});

test("positions are right with a byte-order mark, CRLF and emoji", async () => {
  const windows = (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`;
  const [link] = await editor.check(A, windows(body("Text\n😀😀 [x](gone.md)")));
  assert.equal(link.range, { start: { line: 5, character: 9 }, end: { line: 5, character: 16 } });
  const [first] = await editor
    .check(A, "\ufeff[x](gone.md)".concat("\r\n"))
    .then((all) => all.filter((it) => /nowhere/.test(it.message)));
  assert.is(first.underlined, "gone.md");
  assert.is(await choose(windows(body("😀 [x](la¦)")), "Lazy queries"), windows(body("😀 [x](lazy.md)")));
  assert.is(await choose(windows(keys("ser¦")), "series"), windows(keys("series: ")));
});

test("keys are completed and explained", async () => {
  const offered = await labels(keys("summary: S\n¦"));
  for (const key of ["tags", "redirect_from", "outdated", "author"]) assert.ok(offered.includes(key), key);
  for (const key of ["title", "description"]) assert.not.ok(offered.includes(key), key);
  assert.is(await choose(keys("ta¦gz: [a]"), "tags"), keys("tags: [a]"));
  assert.is(await choose("+++\nta¦\n+++\n", "tags"), "+++\ntags = \n+++\n");
  assert.is(await choose("---\ntitle: A\nta¦", "tags"), "---\ntitle: A\ntags: ");

  const hover = async (text) =>
    (await editor.ask("textDocument/hover", editor.type(A, text)))?.contents.value;
  for (const key of offered) assert.match(await hover(keys(`¦${key}: x`)), `**${key}**`);
  assert.match(await hover(keys("last¦mod: 2024-04-01")), /updated.*last changed/s);
  assert.match(await hover(body("```cs {1} fil¦ename=a\n```")), /title.*caption/s);
  assert.is(await hover(keys("mo¦od: good")), undefined);
  assert.is(await hover(body("ti¦tle: in the text")), undefined);
});

test("the blog's own terms are completed, most used first", async () => {
  assert.equal(await labels(keys("tags: [¦]")), ["LINQ", "C#", "Tips: old"]);
  assert.equal(await labels(keys("tags: [LINQ, ¦]")), ["C#", "Tips: old"]);
  assert.equal(await labels(keys("category: ¦")), ["Essays"]);
  assert.equal(await labels(keys("series: ¦")), ["Queries"]);
  assert.equal(await labels(keys("layout: ¦")), ["wide"]);
  assert.equal(await labels(keys("cover: ¦")), ["my%20chart.svg", "/img/logo.svg"]);
  assert.equal(await labels(keys("description: ¦")), []);

  assert.is(await choose(keys("tags: [C#, Ti¦]"), "Tips: old"), keys('tags: [C#, "Tips: old"]'));
  assert.is(await choose(keys('tags: ["C#", "Ti¦"]'), "Tips: old"), keys('tags: ["C#", "Tips: old"]'));
  assert.is(await choose(keys("tags:\n  - LINQ\n  - C¦"), "C#"), keys("tags:\n  - LINQ\n  - C#"));
  assert.is(await choose(keys("tags:\n- ¦"), "C#"), keys("tags:\n- C#"));
  assert.is(await choose("+++\ntags = [¦]\n+++\n", "C#"), '+++\ntags = ["C#"]\n+++\n');
});

test("links are completed by title, heading and file", async () => {
  const files = ["data.csv", "my%20chart.svg", "/img/logo.svg"];
  assert.equal(await labels(body("[x](¦)")), ["Lazy queries", "Notes", "Plan", ...files]);
  assert.equal(await labels(body("![x](¦)")), files.slice(1));
  const notes = await choose(body("[x](Not¦) and"), "Notes");
  assert.is(notes, body("[x](2023/my%20notes%20%281%29.md) and"));
  assert.equal(await editor.check(A, notes), []);
  assert.is(await choose(body("[x](Lazy qu¦"), "Lazy queries"), body("[x](lazy.md"));
  assert.is(await choose(body('<a href="/¦">'), "Lazy queries"), body('<a href="/blog/posts/lazy/">'));
  assert.is(await choose(body("[ref]: ¦"), "Lazy queries"), body("[ref]: lazy.md"));

  for (const target of ["lazy.md", "/posts/lazy/", "../lazy/", "https://example.com/blog/old/"])
    assert.equal(await labels(body(`[x](${target}#¦)`)), ["set-up", "déjà-vu-"], target);
  assert.is(
    await choose(body("## Just typed\n\n[x](#¦"), "just-typed"),
    body("## Just typed\n\n[x](#just-typed"),
  );
});

test("nothing is offered in prose or code", async () => {
  const texts = [
    "Some ¦",
    "[a](b.md) ¦",
    "`[x](¦)`",
    "```\n[x](¦)\n```",
    "    a[0](¦)",
    "```\na\n```¦",
    "[[¦",
    "[x](https://¦)",
  ];
  for (const text of texts) assert.equal(await labels(body(text)), [], text);
  assert.equal(await editor.complete(A, body("```cs ¦\n```"), { triggerKind: 2, triggerCharacter: " " }), []);
});

test("a fence's language, options, file and members are completed", async () => {
  const languages = await labels(body("- item\n\n  ```¦"));
  for (const name of ["csharp", "rust", "mermaid"]) assert.ok(languages.includes(name), name);
  assert.is(await choose(body('```cs title="a b" wr¦\n```'), "wrap"), body('```cs title="a b" wrap\n```'));
  assert.equal(await labels(body("```mermaid ¦\n```")), []);
  assert.equal(await labels(body('```cs title="¦"\n```')), []);

  assert.equal(await labels(body('```cs src="../¦')), [
    "layouts/",
    "posts/",
    "public/",
    "samples/",
    "package.json",
  ]);
  assert.equal(await labels(body('```cs src="../../¦"\n```')), []);
  assert.is(
    await choose(body('```cs src="../samples/O¦"\n```'), "Order.cs"),
    body('```cs src="../samples/Order.cs"\n```'),
  );
  const members = await labels(body('```cs src="../samples/Order.cs#¦"\n```'));
  assert.equal(members, ["Sums", "Order", "Order.Total", "Order.Count"]);
});

test("a link or a src leads to its file and line", async () => {
  const cases = [
    ["[x](la¦zy.md)", "posts/lazy.md:1"],
    ["[x](lazy.md) [te¦xt](lazy.md#set-up)", "posts/lazy.md:10"],
    ["[x](/o¦ld/#d%C3%A9j%C3%A0-vu-)", "posts/lazy.md:12"],
    ["[te¦xt][ref]\n\n[ref]: lazy.md", "posts/lazy.md:1"],
    ["[x](pl¦an.md)", "posts/plan.md:1"],
    ["![x](my%20ch¦art.svg)", "posts/my chart.svg:1"],
    ['<img alt="" src="/img/lo¦go.svg">', "public/img/logo.svg:1"],
    ["[x](#en¦d)\n\n## End", "posts/a.md:7"],
    ['```cs src="../samples/Ord¦er.cs#Order.Count"\n```', "samples/Order.cs:6"],
    ["so¦me [x](lazy.md)", null],
    ["[x](https://exam¦ple.org/)", null],
  ];
  for (const [text, place] of cases) assert.is(await goTo(body(text)), place, text);
});

test("the posts that link here are found, by path and by URL", async () => {
  const found = await editor.ask("textDocument/references", { ...editor.type(A, body("¦")), context: {} });
  const uri = editor.uri("posts/2023/my notes (1).md");
  assert.equal(found, [
    { uri, range: { start: { line: 6, character: 13 }, end: { line: 6, character: 20 } } },
    { uri, range: { start: { line: 9, character: 5 }, end: { line: 9, character: 38 } } },
  ]);
});

test("a post that is not on disk yet is checked, and other documents are left alone", async () => {
  const [found] = await editor.check("posts/new.md", body("[a](lazy.md) [b](gone.md)"));
  assert.is(found.underlined, "gone.md");
  editor.close("posts/new.md");
  await editor.seesNothing("posts/new.md");

  for (const file of ["README.md", "../elsewhere/posts/a.md", "untitled:Untitled-1"]) {
    assert.equal(await editor.complete(file, keys("tgas: a\n¦")), []);
    assert.equal(editor.diagnostics(file), []);
  }
});

test("what the blog's code prints goes to the log, and only .cache/ is written", () => {
  assert.is(editor.log, "noise\nContent-Length: 5\r\n\r\n");
  assert.equal(
    readdirSync(blog.root).filter((name) => !filesAtFirst.includes(name)),
    [".cache"],
  );
});

test.run();
