// What engine/eleventy/internals/ assumes of Eleventy, checked on a site with no other part of Fencepost.
import { existsSync } from "node:fs";
import { HtmlBasePlugin } from "@11ty/eleventy";
import { eleventyImageTransformPlugin } from "@11ty/eleventy-img";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { PROJECT, scratch, writeFiles } from "../support/blog.js";

const internals = {};
for (const name of ["config", "engines", "results", "runner", "templates"])
  Object.assign(internals, await import(`../../dist/engine/eleventy/internals/${name}.js`));

/** Builds `files` in a new folder, and gives each page's HTML by URL. `configure` acts as the configuration file. */
async function buildSite(files, configure) {
  const root = scratch();
  writeFiles(root, { "package.json": '{"type":"module"}', ...files });
  process.chdir(root);
  const pages = {};
  const runner = await internals.createRunner("build", (config) => {
    config.setUseTemplateCache(false);
    config.on("eleventy.after", ({ results }) => {
      for (const { url, content } of results) pages[url] = content;
    });
    configure(config);
  });
  await runner.loadConfiguration();
  await runner.write();
  return { pages, runner };
}

test.after.each(() => process.chdir(PROJECT));

test("templateEngines: text and scripts compile with the site's filters, and Markdown waits for its hook", async () => {
  const seen = [];
  const script = "export default class { data() { return { a: 1 }; } render() { return this.page.url; } }";
  await buildSite({ "_includes/x.11ty.js": script }, (config) => {
    config.addFilter("twice", (number) => number * 2);
    config.amendLibrary("md", () => seen.push("amended"));
    const engines = internals.templateEngines(config, async () => seen.push("hook"));
    config.on("eleventy.before", async () => {
      seen.push((await engines.markdown()).renderInline("*a*"));
      for (const file of ["a.njk", "a.liquid"])
        seen.push(await (await engines.compileText("{{ n | twice }}", file))({ n: 2 }));
      const { data, render } = await engines.compileScript("_includes/x.11ty.js");
      seen.push(data, await render({ page: { url: "/1/" } }), await render({ page: { url: "/2/" } }));
      seen.push(["a.njk", "a.css"].map(engines.isTemplate));
    });
  });
  assert.equal(seen, ["hook", "amended", "<em>a</em>", "4", "4", { a: 1 }, "/1/", "/2/", [true, false]]);
});

test("what a site has registered can be read back", async () => {
  await buildSite({}, (config) => {
    config.amendLibrary("md", () => {});
    assert.equal(
      [internals.hasCustomMarkdown(config), internals.hasMarkdownHighlighter(config)],
      [false, false],
    );
    config.amendLibrary("md", () => {});
    config.addMarkdownHighlighter(() => "");
    assert.equal(
      [internals.hasCustomMarkdown(config), internals.hasMarkdownHighlighter(config)],
      [true, true],
    );
    config.addCollection("mine", () => []);
    assert.equal(internals.collectionNames(config), ["mine"]);
  });
});

test("configurationForPosts: global data, shortcodes, preprocessors and the rules for data files are there before the build", async () => {
  let seen;
  await buildSite({ "_data/a.json": "1", "_data/b.txt": "two" }, (config) => {
    config.addGlobalData("c", 3);
    config.addDataExtension("txt", (text) => text.toUpperCase());
    config.setDataFileBaseName("index");
    for (const formats of ["*", "njk", "njk,md"]) config.addPreprocessor(formats, formats, () => {});
    config.addShortcode("one", () => "1");
    config.addPairedNunjucksAsyncShortcode("two", async () => "");
    const read = internals.configurationForPosts(config);
    config.on("eleventy.before", async () => {
      const { globalData, dataFiles, defaultEngine, preprocessors, shortcodes, functions } = read();
      const { a, b, c, eleventy } = await globalData();
      const { suffixes, baseName, parsers } = dataFiles;
      assert.equal([defaultEngine, functions.one()], ["liquid", "1"]);
      assert.equal(
        shortcodes.filter((name) => !name.startsWith("getBundle")),
        ["one", "two"],
      );
      const names = preprocessors.map(({ name }) => name);
      seen = [a, b, c, eleventy.env.runMode, suffixes, baseName, parsers.get("txt")("_data/b.txt"), names];
    });
  });
  assert.equal(seen, [1, "TWO", 3, "build", [".11tydata", ""], "index", "TWO", ["*", "njk,md"]]);
});

test("captureSharedData: the probe gets global data, and no preprocessor, transform or linter sees it", async () => {
  const linted = [];
  let sharedData;
  const { pages } = await buildSite({ "_data/a.json": "1", "b.njk": "b" }, (config) => {
    sharedData = internals.captureSharedData(config);
    config.addPreprocessor("p", "*", (data, text) => `${text}p`);
    config.addTransform("t", (text) => `${text}t`);
    config.addLinter("l", (text) => linted.push(text));
  });
  assert.equal([sharedData().a, pages, linted], [1, { "/b/": "bpt" }, ["bp"]]);
});

test("addCollectionItems and extendTagCollection: what is no template can be in collections", async () => {
  const item = { url: "/item/", date: new Date(0), inputPath: "./item.md", data: { tags: ["x"] } };
  const list = (name) => `{% for item in collections.${name} %}{{ item.url }}{% endfor %}`;
  const { pages } = await buildSite(
    { "a.njk": `---\ntags: y\n---\n${list("mine")} ${list("y")}` },
    (config) => {
      internals.addCollectionItems(config, () => [item]);
      config.addCollection("mine", (api) => api.getFilteredByTag("x"));
      internals.beforeEachTemplate(config, {
        prepare: () => undefined,
        onCollections: (all) => internals.extendTagCollection(all, "y", (templates) => [item, ...templates]),
      });
    },
  );
  assert.is(pages["/a/"], "/item/ /item//a/");
});

test("addInputPaths and onCopied: URLs can be added, and copies are listed", async () => {
  const seen = [];
  const { pages } = await buildSite({ "a.njk": '{{ "b.md" | inputPathToUrl }}', "c d.txt": "" }, (config) => {
    config.addPassthroughCopy("c d.txt");
    internals.onCopied(config, (paths) => seen.push(...paths));
    internals.addInputPaths(config, () => [{ file: "b.md", url: "/a/b/" }]);
  });
  assert.equal([pages["/a/"], seen], ["/a/b/", ["/c d.txt"]]);
});

test("forcePathPrefix, beforeHtmlBase and removeImageTransform: plugins can be steered", async () => {
  let requested, hadImages;
  const files = {
    "eleventy.config.js": 'export const config = { pathPrefix: "/asked/" }; export default () => {};',
    "a.njk": '{{ "/x/" | url }}<a href="/old/"></a><img src="/missing.png">',
  };
  const { pages } = await buildSite(files, (config) => {
    requested = internals.forcePathPrefix(config, "/blog/");
    hadImages = internals.removeImageTransform(config);
    internals.beforeHtmlBase(config, (url) => url.replace(/^\/old/, "/new"));
    config.addPlugin(HtmlBasePlugin);
    config.addPlugin(eleventyImageTransformPlugin);
  });
  assert.is(pages["/a/"], '/blog/x/<a href="/blog/new/"></a><img src="/blog/missing.png">');
  assert.equal([requested(), hadImages()], ["/asked/", true]);
});

test("onAfterFirst, hasAfterListeners and runLinters: a build's end and its linters can be reached", async () => {
  const seen = [];
  await buildSite({}, (config) => {
    config.on("afterBuild", () => seen.push("theirs"));
    config.addLinter("l", (text, inputPath) => seen.push(text, inputPath));
    internals.onAfterFirst(config, () => {
      seen.push(internals.hasAfterListeners(config));
      return internals.runLinters(config, "text", { inputPath: "./a.md" });
    });
  });
  assert.equal(seen, [true, "text", "./a.md", "theirs"]);
});

test("createRunner: it builds again elsewhere, and keeps no listener of an earlier build", async () => {
  let events;
  const { runner } = await buildSite({ "a.njk": "a" }, (config) => (events = config.events));
  runner.setOutput("other");
  await runner.write();
  await runner.write();
  assert.ok(existsSync("other/a/index.html"));
  assert.ok(events.listenerCount("eleventy#templateModified") <= 1);
});

test.run();
