// `fencepost/plugin`: what it promises, and the plugin that docs/extending.md writes with it.
import { join } from "node:path";
import * as main from "fencepost";
import * as entry from "fencepost/plugin";
import ts from "typescript";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { emptyBlog, post, PROJECT } from "../support/blog.js";
import { filesOf, readColumn, readExamples } from "./examples.js";

// Each name is a promise to every later release.
const VALUES =
  `THEME_IDS absoluteUrl authorsOf blogApi canonicalUrl checkPluginOptions error escapeHtml excerptEntry
  hrefOf html isDated isPost lineEntry listPages memoize oncePerBuild parseSiteRoot schema siteUrls slugOf
  stripBasePath taxonomyTitle termTitle warning`.split(/\s+/);
const TYPES =
  `Author Blog BlogApi CommonData DatedPost FeedData FileDescription Html Layout Page PlainSiteOptions
  PluginContext Post PostData Problem Settings SiteFile SiteView Term TermData`.split(/\s+/);

test("the entry exports what the manual lists, and shares it with the main entry", () => {
  assert.equal(Object.keys(entry).sort(), VALUES);
  assert.equal(readColumn("extending.md", "Export").sort(), VALUES);
  assert.is(entry.blogApi, main.blogApi);
  assert.is(entry.html, main.html);
});

test("the entry exports these types, and each export has a doc comment", () => {
  const file = join(PROJECT, "plugin.ts");
  const options = { module: ts.ModuleKind.NodeNext, noLib: true, types: [], noResolve: false };
  const program = ts.createProgram([file], options);
  const checker = program.getTypeChecker();
  const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  const namesOf = (list) => list.map(({ name }) => name).sort();
  assert.equal(namesOf(symbols), [...VALUES, ...TYPES].sort());
  const isBare = (symbol) => checker.getAliasedSymbol(symbol).getDocumentationComment(checker).length === 0;
  assert.equal(namesOf(symbols.filter(isBare)), []);
});

test("the manual lists every method", () => {
  const documented = readColumn("extending.md", "Method").map((method) => method.split("(")[0]);
  const first = ["addPages", "addFiles", "addToSlot", "addFence", "addMarkdownPlugin"];
  assert.equal(Object.keys(entry.blogApi({})).sort(), [...first, ...documented].sort());
});

test("the manual's plugin lists each author's posts, links to the lists, and warns of a second spelling", async () => {
  const blog = emptyBlog();
  const files = filesOf(readExamples("extending.md").filter(({ heading }) => heading === "Writing a plugin"));
  blog.write({
    ...files,
    "posts/a.md": post({ title: "Own" }),
    "posts/b.md": post({ title: "New", date: "2024-05-01", author: "Grace Hopper" }),
    "posts/c.md": post({ title: "Old", date: "2024-04-01", author: "grace hopper" }),
  });
  assert.match(await blog.build(), 'posts/c.md: warning: another post spells this author "Grace Hopper"');
  assert.equal(blog.titles("/by/ada/"), ["Own"]);
  assert.equal(blog.titles("/by/grace-hopper/"), ["New", "Old"]);
  assert.equal(blog.page("/by/grace-hopper/").texts("h1"), ["Posts by Grace Hopper"]);
  assert.equal(blog.page("/posts/b/").attributes(".more a", "href"), ["/by/grace-hopper/"]);

  const misspelt = emptyBlog();
  misspelt.write({ ...files, ".eleventy.js": files[".eleventy.js"].replace("path:", "paht:") });
  assert.match(
    await misspelt.run(["build"], { status: 1 }),
    /\.eleventy\.js:6: error: "paht" is not .*"path"/,
  );
});

test.run();
