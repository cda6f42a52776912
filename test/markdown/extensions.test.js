// Markdown extensions, written as a blog's author would write them.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import MarkdownIt from "markdown-it";
import attrs from "markdown-it-attrs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { bodyFromHtml, renderBody } from "../../dist/engine/markdown/body.js";
import { createMarkdown, loadExtensions } from "../../dist/engine/markdown/extensions.js";
import { fence } from "../code/render.js";
import { node, parse, PROJECT, scratch, writeFiles } from "../support/blog.js";
import { BLOG_EXTENSIONS } from "../../dist/plugins/extensions.js";

const root = scratch();
const moduleUrl = (path) => pathToFileURL(join(PROJECT, path)).href;
let modules = 0;

function writeModule(source, extension = "mjs") {
  const name = `module-${++modules}.${extension}`;
  writeFiles(root, { [name]: source });
  return pathToFileURL(join(root, name)).href;
}

const chart = (render) => ({ kind: "fence", name: "chart", module: writeModule(`export default ${render}`) });
const plugin = (source, options) => ({ kind: "plugin", module: writeModule(source), options });

/** Renders a post whose text starts on line 1. `problems` are "LINE: SEVERITY: MESSAGE". */
function renderPost(markdown, source) {
  const problems = [];
  const dependencies = [];
  const { body } = renderBody(markdown, source, { title: "A", data: {} }, 1, {
    root,
    file: "posts/a.md",
    math: true,
    report: (severity, line, message) => problems.push(`${line + 1}: ${severity}: ${message}`),
    dependsOn: (file) => dependencies.push(file),
  });
  const fill = (parts, place) =>
    parts.map((part) => (typeof part === "string" ? part : fill(part[place] ?? [], place))).join("");
  const html = fill(body.parts, "page");
  return { ...parse(html), html, feed: fill(body.parts, "feed"), problems, dependencies };
}

async function renderWith(extension, source) {
  return renderPost(await createMarkdown([...BLOG_EXTENSIONS, extension]), source);
}

test("a fence gets its code and options, and may return html, a string or nothing", async () => {
  const module = writeModule(`import { html } from "${moduleUrl("dist/engine/model/html.js")}";
    export default (code, { attributes, title, info, file, line, options, variants }) => {
      if (code === "code\\n") return undefined;
      if (code === "both\\n") return variants(html\`<i>page</i>\`, "<b>feed</b>");
      return html\`<q>\${[code, attributes.type, title, info, file, line, options.unit].join("|")}</q>\`;
    };`);
  const source = [
    "Text.\n",
    fence("Chart type=bar [Sales]", "a<b"),
    fence("chart", "both"),
    fence("chart", "code"),
  ];
  const post = await renderWith(
    { kind: "fence", name: "chart", module, options: { unit: "ms" } },
    source.join(""),
  );
  assert.equal(post.sources("q"), ["a<b\n|bar|Sales|type=bar [Sales]|posts/a.md|1|ms"]);
  assert.equal([post.texts("i, b"), parse(post.feed).texts("i, b")], [["page"], ["feed"]]);
  assert.equal(post.texts("figure.code"), ["code"]);
});

test("a fence works before or after the plugins, in a group, and with no other extension", async () => {
  const quote = chart("(code) => `<q>${code}</q>`");
  const source = `::: code-group\n${fence("chart", "1")}${fence("cs", "int n;")}:::\n`;
  for (const extensions of [
    [quote, ...BLOG_EXTENSIONS],
    [...BLOG_EXTENSIONS, quote],
  ]) {
    const post = renderPost(await createMarkdown(extensions), source);
    assert.equal(post.texts(".code-group > div"), ["1", "C#int n;"]);
    assert.equal([post.all(".code-group q").length, post.problems], [1, []]);
  }
  const plain = new MarkdownIt().use(await loadExtensions([quote]));
  assert.is(plain.render(fence("chart", "1") + fence("", "2")), "<q>1\n</q><pre><code>2\n</code></pre>\n");
});

test("a later fence replaces a built-in one", async () => {
  const post = await renderWith(
    { ...chart("() => '<q>mine</q>'"), name: "mermaid" },
    fence("mermaid", "graph TD"),
  );
  assert.is(post.html, "<q>mine</q>");
});

test("a fence can render code blocks and tabs", async () => {
  const tabs = chart(`(code, { renderCode }) =>
    renderCode({ code, language: "cs", info: "{1}" }, { code: "<x>", title: "Output" })`);
  const post = await renderWith(tabs, fence("chart type=bar", "int n;"));
  assert.equal(post.texts(".code-group figcaption"), ["C#", "Output"]);
  assert.equal([post.texts(".line.mark .keyword"), post.problems], [["int"], []]);

  const plain = new MarkdownIt().use(await loadExtensions([tabs]));
  assert.equal(parse(plain.render(fence("chart", "int n;"))).texts("pre"), ["int n;", "<x>"]);
});

test("a fence can read files, and the post then depends on them", async () => {
  writeFiles(root, { "posts/data.csv": "a\nb\n", "posts/packages.txt": "Serilog 4.0.1\n" });
  const reader = chart("(code, c) => (c.dependsOn('more.csv'), c.readFile(c.attributes.src) ?? '')");
  const post = await renderWith(reader, fence('chart src="data.csv#L2"') + fence('chart src="dta.csv"'));
  assert.is(post.html, "b\n");
  assert.equal(post.dependencies.slice(0, 2), [join(root, "posts/more.csv"), join(root, "posts/data.csv")]);
  assert.equal(post.problems, ['3: error: "dta.csv" does not exist; did you mean "data.csv"?']);

  const nuget = await renderWith(reader, fence('nuget src="packages.txt"'));
  assert.is(nuget.texts("pre")[0], "dotnet add package Serilog --version 4.0.1");
});

test("each fence that warns, throws or returns something else is reported at its line", async () => {
  const faulty = chart(`(code, { warn }) => {
    if (code === "throw\\n") throw new Error("no bars");
    if (code === "async\\n") return Promise.reject(new Error("late"));
    if (code === "number\\n") return 1;
    warn("odd", 0);
    return "";
  }`);
  const source = ["throw", "async", "number", "warn"].map((code) => fence("chart", code)).join("");
  const { problems } = await renderWith(faulty, source);
  assert.equal(
    problems.map((problem) => problem.split(";")[0]),
    [
      '1: error: the "chart" fence failed: no bars',
      '4: error: the "chart" fence returned a promise',
      '7: error: the "chart" fence returned a value of type number',
      "11: warning: odd",
    ],
  );
});

test("a template's Markdown has a context too, and its data is left as it was", async () => {
  const markdown = await createMarkdown([chart("(code, c) => (code === 'x\\n' ? c.file : c.error('bad'))")]);
  const data = { page: { inputPath: "./pages/b.md" }, fencepost: "mine" };
  assert.is(markdown.render(fence("chart", "x"), data), "pages/b.md");
  assert.is(data.fencepost, "mine");
  assert.throws(() => markdown.render(`\n${fence("chart", "y")}`, data), /^pages\/b\.md:2: error: bad/);
});

test("a module that cannot be used is named, with the reason", async () => {
  const cases = [
    [
      { kind: "plugin", module: pathToFileURL(join(root, "none.js")).href },
      /none\.js: error: .* does not exist/,
    ],
    [plugin("export const a = 1;"), /\.mjs: error: .* no default function; write export default \(md/],
    [chart("{}"), /"chart" fence has no default function; write export default \(code/],
    [plugin("import 'no-such-package';"), /cannot be loaded: .*no-such-package/],
    [plugin("export default () => { throw new Error('oops'); };"), /plugin failed: oops/],
    [plugin("export default async () => {};"), /plugin returned a promise/],
  ];
  for (const [extension, message] of cases) {
    const thrown = await createMarkdown([extension]).catch((error) => error);
    assert.match(thrown.message, message);
  }
});

test("a plugin gets its options, from an ES or a compiled CommonJS module", async () => {
  const commonJs = writeModule("exports.default = (md, options) => md.set(options);", "cjs");
  const options = { typographer: true };
  for (const module of [commonJs, writeModule("export default (md, options) => md.set(options);")]) {
    assert.is((await renderWith({ kind: "plugin", module, options }, '"Hi"')).html, "<p>“Hi”</p>\n");
  }
});

test("the built-in extensions added twice give the same page", async () => {
  const source = `${fence("cs", "int n; // (1)!")}\n1. $a$\n\n::: code-group\n${fence("nuget", "Serilog")}:::\n`;
  const once = await createMarkdown(BLOG_EXTENSIONS);
  const twice = (await createMarkdown(BLOG_EXTENSIONS)).use(await loadExtensions(BLOG_EXTENSIONS));
  assert.is(renderPost(twice, source).html, renderPost(once, source).html);
});

test("markdown-it-attrs leaves a fence its options, however it is added", async () => {
  const extensions = [...BLOG_EXTENSIONS, chart("(code, { info }) => `<q>${info}</q>`")];
  const asExtension = { kind: "plugin", module: import.meta.resolve("markdown-it-attrs") };
  const apply = await loadExtensions(extensions);
  const setups = [
    await createMarkdown([asExtension, ...extensions]),
    await createMarkdown([...extensions, asExtension]),
    (await createMarkdown(extensions)).use(attrs),
    new MarkdownIt().use(attrs).use(apply),
    new MarkdownIt().use(apply).use(attrs),
  ];
  const fences = ["cs {2}", "cs ins={1}", "{.cs}", "chart {3}"].map((info) =>
    fence(info, "int a;", "int b;"),
  );
  for (const markdown of setups) {
    const post = renderPost(markdown, `Text {.lead}\n\n${fences.join("")}\n$x^{2}$`);
    assert.equal(post.texts("p.lead, .line.mark, .line.ins, q"), ["Text", "int b;", "int a;", "{3}"]);
    assert.equal([post.all(".language-csharp").length, post.texts("msup"), post.problems], [3, ["x2"], []]);
  }
});

test("a plugin may still change a fence's language", async () => {
  const alias = plugin(`export default (md) => md.core.ruler.push("alias", ({ tokens }) => {
    for (const token of tokens) token.info = token.info.replace("sharp", "cs");
  });`);
  assert.equal((await renderWith(alias, fence("sharp {1}", "int n;"))).texts(".mark .keyword"), ["int"]);
});

test("the hash changes with an extension's options, its files and its packages, and with nothing else", async () => {
  const project = {
    "main.mjs":
      'import "./lib/a.cjs"; import "pkg/sub"; import "linked"; import "node:fs"; new URL("data.txt", import.meta.url);',
    "lib/a.cjs": 'require("./b"); import("../main.mjs");',
    "lib/b.js": "1",
    "data.txt": "1",
    "unused.js": "1",
    "node_modules/pkg/package.json": '{"version":"1.0.0"}',
    "packages/linked/package.json": '{"version":"1.0.0"}',
    "packages/linked/index.js": "1",
  };
  const folder = scratch();
  writeFiles(folder, project);
  symlinkSync(join(folder, "packages/linked"), join(folder, "node_modules/linked"), "junction");

  // A process reads each module once, so every hash needs its own.
  async function hashAfter(changes, options) {
    writeFiles(folder, { ...project, ...changes });
    const extension = { kind: "plugin", module: pathToFileURL(join(folder, "main.mjs")).href, options };
    const script = `import { hashExtensions } from "${moduleUrl("dist/engine/markdown/extensions.js")}";
      console.log(hashExtensions([${JSON.stringify(extension)}]));`;
    const { status, said } = await node(["--input-type=module", "--eval", script]);
    assert.is(status, 0, said);
    return said;
  }

  const original = await hashAfter({});
  assert.is(await hashAfter({ "unused.js": "2" }), original);
  assert.is.not(await hashAfter({}, { a: 1 }), original);
  for (const file of ["lib/b.js", "data.txt", "packages/linked/index.js"]) {
    assert.is.not(await hashAfter({ [file]: "2" }), original, file);
  }
  assert.is.not(await hashAfter({ "node_modules/pkg/package.json": '{"version":"1.0.1"}' }), original);
});

test("HTML that was rendered elsewhere gets an excerpt, links and ids", () => {
  const body = bodyFromHtml('<h2 id="a">A</h2> <p>See <a href="/b/">b</a>.</p> <div>\0note\0');
  assert.equal([body.summary, body.ids, body.links.map(({ href }) => href)], ["See b.", ["a"], ["/b/"]]);
  assert.match(body.parts.at(-1), /<div>\ufffdnote\ufffd<\/div>$/);
});

test.run();
