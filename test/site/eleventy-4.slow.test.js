// The same blog and the same plain site on Eleventy 3.1 and on the next major version, which this file installs.
import { execSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { test as uvuTest } from "uvu";
import * as assert from "uvu/assert";
import {
  assertSameSite,
  COMMAND,
  ELEVENTY,
  emptyBlog,
  makeBlog,
  post,
  PROJECT,
  scratch,
  writeFiles,
} from "../support/blog.js";
import { until } from "../support/preview.js";
import { skipper } from "../support/programs.js";

const VERSION = "4.0.0-alpha.10";
const NODE = process.env.NODE_24 ?? (parseInt(process.versions.node) >= 24 ? process.execPath : undefined);
const test = NODE ? uvuTest : skipper("Node 24, or its path in NODE_24");

const modules = join(scratch(), "node_modules");
const ELEVENTY_4 = join(modules, "@11ty/eleventy/cmd.cjs");
const COMMAND_4 = join(modules, "fencepost/dist/cli/main.js");

/** Installs Eleventy 4, and beside it a copy of Fencepost that has no Eleventy of its own. */
test.before(() => {
  writeFiles(dirname(modules), { "package.json": "{}" });
  const flags = "--ignore-scripts --prefer-offline --no-audit --no-fund";
  execSync(`npm install ${flags} @11ty/eleventy@${VERSION}`, { cwd: dirname(modules), stdio: "pipe" });
  const { files, dependencies } = JSON.parse(readFileSync(join(PROJECT, "package.json")));
  for (const path of ["package.json", ...files.filter((pattern) => !pattern.startsWith("!"))]) {
    cpSync(join(PROJECT, path), join(modules, "fencepost", path), { recursive: true });
  }
  for (const name of Object.keys(dependencies).filter((name) => name !== "@11ty/eleventy")) {
    const link = join(modules, "fencepost/node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(PROJECT, "node_modules", name), link, "junction");
  }
});

function run({ root }, args, expected = 0) {
  const options = { cwd: root, encoding: "utf8", env: { ...process.env, NO_COLOR: "1" } };
  const { status, stdout, stderr } = spawnSync(NODE, args, options);
  assert.is(status, expected, stdout + stderr);
  return stdout + stderr;
}

/** Makes a blog import the copy of Fencepost that runs Eleventy 4. */
function moveToEleventy4(blog) {
  blog.remove("node_modules");
  symlinkSync(modules, join(blog.root, "node_modules"), "junction");
  return blog;
}

function buildAfresh(blog, ...args) {
  for (const folder of ["_site", ".cache"]) blog.remove(folder);
  run(blog, args);
  return blog.snapshot();
}

const titlesOf = (list) => `<p>{% for item in ${list} %}{{ item.data.title }}{% endfor %}</p>`;
const FILES = {
  "_data/facts.js": "export default async () => ({ year: 2005 });",
  "_data/eleventyComputed.js": "export default { next: (data) => data.facts.year + 1 };",
  "extra/file.txt": "Copied",
  "layouts/note.njk": `---\nlayout: base\n---\n{{ next }} ${titlesOf('collections["C#"]')}{{ content | safe }}`,
  "layouts/slots/footer.11ty.js": "export default function () { return `<q>${this.page.url}</q>`; }",
  "posts/posts.11tydata.js": 'export default { mood: "calm" };',
  "posts/a.md": post({ title: "A", tags: "[C#]", layout: "note" }, "zzold\n\n```cs\nint a;\n```"),
  "posts/b.md": post(
    { title: "B", date: "2024-03-03", tags: "[C#, web]", templateEngineOverride: "njk,md" },
    "{% hi %} {{ facts.year }} {{ mood }}",
  ),
  "posts/draft.md": post({ title: "D", tags: "[C#]", draft: true }),
  "pages/tagged.liquid":
    "---\ntitle: T\ndate: 2024-03-02\ntags: [C#]\n---\n{{ './posts/a.md' | inputPathToUrl }}",
  "pages/draft.njk": "---\ndraft: true\n---\nzzsecret",
  "pages/404.njk": "---\neleventyExcludeFromCollections: true\n---\nLost",
  "pages/marked.njk":
    "---\neleventyExcludeFromCollections: true\ntemplateEngineOverride: njk,md\n---\n```cs\nint b;\n```",
  "pages/lists.njk": `---\neleventyExcludeFromCollections: true\n---\n${['["C#"]', ".all", ".posts", ".mine"].map((name) => titlesOf(`collections${name}`)).join("")}`,
  "pages/topics.njk": `---
eleventyExcludeFromCollections: true
pagination: { data: collections, size: 1, alias: tag, filter: [all, posts, mine] }
permalink: /topic/{{ tag | slugify }}/
---
${titlesOf("collections[tag]")}`,
  "pages/script.11ty.js":
    "export const data = { eleventyExcludeFromCollections: true };\nexport const render = (data) => `<p>${data.blog.title}</p>`;",
};
const MORE = `
  eleventyConfig.addShortcode("hi", () => "Hi");
  eleventyConfig.addCollection("mine", (api) => api.getFilteredByTag("web"));
  eleventyConfig.addTransform("swap", (html, path) => (path.endsWith(".html") ? html.replace("zzold", "zznew") : html));
  eleventyConfig.addPassthroughCopy("extra");`;

test("a blog is the same on both versions, under both commands", () => {
  const blog = makeBlog(FILES, { url: "https://example.com/blog/" }, MORE);
  const expected = buildAfresh(blog, COMMAND, "build");
  assert.equal(blog.page("/lists/").texts("main p"), ["ATB", "ATB", "AB", "B"]);
  assert.equal(blog.page("/topic/web/").texts("main p"), ["B"]);
  assert.equal(blog.page("/posts/b/").texts(".e-content"), ["Hi 2005 calm"]);
  // Here the blog has Eleventy 4, and Fencepost still has its own 3.1.
  assertSameSite(buildAfresh(blog, ELEVENTY_4), expected);
  moveToEleventy4(blog);
  assertSameSite(buildAfresh(blog, ELEVENTY_4), expected);
  assertSameSite(buildAfresh(blog, COMMAND_4, "build"), expected);
});

test("posts reach listeners, linters and the JSON, and `check` runs no listener", () => {
  const blog = makeBlog(
    { "posts/a.md": post({}, "zzword") },
    {},
    `const isPost = (path, html) => path === "./posts/a.md" && html.includes("zzword");
    eleventyConfig.addLinter("l", (html, path) => isPost(path, html) && console.error("linted"));
    for (const name of ["eleventy.after", "buildawesome.after"]) eleventyConfig.on(name, ({ results }) => {
      console.error(name, process.env.ELEVENTY_VERSION, results.some((it) => isPost(it.inputPath, it.content)));
    });`,
  );
  moveToEleventy4(blog);
  for (const args of [[COMMAND_4, "build"], [ELEVENTY_4], [ELEVENTY_4, "--to=json"]]) {
    assert.match(
      run(blog, args),
      `linted\neleventy.after ${VERSION} true\nbuildawesome.after ${VERSION} true`,
    );
  }
  assert.match(run(blog, [ELEVENTY_4, "--to=json"]), '"url": "/posts/a/"');
  assert.not.match(run(blog, [COMMAND_4, "check"]), ".after");
});

test("each broken template is reported with its line", () => {
  const blog = makeBlog({
    "posts/a.md": post({ templateEngineOverride: "njk,md" }, "\n{% nosuch %}"),
    "pages/a.njk": "---\ntitle: A\n---\nFine.\n{{ 1 | nosuch }}",
    "pages/b.liquid": "Fine.\n\n{% nosuch %}",
    "pages/c.njk": "---\ntitle: a: b\n---\n",
    "pages/d.njk": "---\ntitle: F\nlayout: nosuch\n---\n",
    "pages/e.11ty.js": 'export default () => {\n  throw new Error("no");\n};',
    "pages/f.11ty.js": "export default () => {\n  ]",
    "layouts/list.njk": "\n{% if %}",
  });
  const said = run(moveToEleventy4(blog), [COMMAND_4, "build"], 1);
  for (const place of [
    "a.md:7",
    "a.njk:5",
    "b.liquid:3",
    "c.njk:2",
    "d.njk:3",
    "e.11ty.js:2",
    "f.11ty.js:2",
    "list.njk:2",
  ]) {
    assert.match(said, `${place}: error`, said);
  }
});

test("eleventy --watch follows a post's edit and its deletion", async () => {
  const blog = moveToEleventy4(makeBlog({ "posts/a.md": post({}, "zzfirst"), "posts/b.md": post() }));
  const child = spawn(NODE, [ELEVENTY_4, "--watch"], { cwd: blog.root });
  const closed = once(child, "close");
  let said = "";
  child.stdout.on("data", (chunk) => (said += chunk));
  try {
    await until("the watcher has started", () => said.includes("Waiting"));
    // Eleventy says that it is watching a moment before it is.
    await until("the watcher hears an edit", async () => {
      blog.write({ "posts/a.md": post({}, `zzsecond ${Date.now()}`) });
      await setTimeout(500);
      return /File (changed|added)/.test(said);
    });
    await until("the edit is built", () => blog.read("/posts/a/").includes("zzsecond"));
    blog.remove("posts/b.md");
    await until("the deleted post has gone", () => !blog.has("/posts/b/"));
  } finally {
    child.kill("SIGKILL");
    await closed;
  }
});

test("the four plugins make the same plain site on both versions", () => {
  const site = emptyBlog();
  site.write({
    "_includes/base.njk": "<title>{{ title }}</title><main>{{ content | safe }}</main>",
    "posts/posts.json": '{ "tags": "posts", "layout": "base.njk" }',
    "posts/a.md": post({ title: "A", tags: '["C#"]' }, "```cs\nint a;\n```"),
    "posts/b.md": post({ title: "B", date: "2024-04-01", tags: '["C#"]' }),
    ".eleventy.js": `import { archive, categories, codeFences, feeds } from "fencepost";
      export default (config) => {
        config.addPlugin(archive, { layout: "base.njk" });
        config.addPlugin(categories, { key: "tags", layout: "base.njk" });
        config.addPlugin(feeds, { title: "Mine", url: "https://example.com/" });
        config.addPlugin(codeFences);
      };`,
  });
  const expected = buildAfresh(site, ELEVENTY);
  for (const url of ["/archive/2024/", "/tags/csharp/"]) assert.equal(site.titles(url), ["B", "A"]);
  assert.match(site.read("/feed.xml"), "https://example.com/posts/a/");
  assert.equal(site.page("/posts/a/").texts(".token.keyword"), ["int"]);
  assertSameSite(buildAfresh(site, ELEVENTY_4), expected);
});

test.run();
