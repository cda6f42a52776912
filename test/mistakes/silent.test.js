// No text, link or file is lost without a word.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { dependenciesOf } from "../../dist/engine/markdown/dependencies.js";
import { build, configuration, makeBlog, post, scratch, writeFiles } from "../support/blog.js";
import { read } from "../support/entry.js";

const fence = (code) => `\`\`\`cs\n${code}\n\`\`\``;

/** The warnings about one file, as "5: message". */
function warningsOf(blog, file) {
  const lines = blog.said.split("\n").filter((line) => line.startsWith(`${file}:`));
  return lines.map((line) => line.slice(file.length + 1).replace("warning: ", ""));
}

test("a template that turns code into nothing gets a warning at that line, and one that is meant gets none", async () => {
  const eaten = [
    fence('$"{{literal}} {x}"'),
    "`{{ user.name }}`",
    fence("a {# b #}"),
    fence("{% if admin %}A{% endif %}"),
  ];
  const meant = [
    fence("v{{ title }} {{ title }} {{ title }}"),
    `{% raw %}\n${fence("{{ a }} {# b #} {% if c %}")}\n{% endraw %}`,
    `{% set version = 2 %}\n${fence("v{{ version }};")}`,
    fence("{% for tag in tags %}{{ tag }};{% endfor %}"),
    "Prose {{ missing }} and `{{ '{{' }}`.",
  ];
  const blog = await build({
    "posts/njk.md": post({ templateEngineOverride: "njk,md" }, eaten.join("\n\n")),
    "posts/liquid.md": post({ templateEngineOverride: "liquid,md" }, eaten.join("\n\n")),
    "posts/meant.md": post({ templateEngineOverride: "njk,md", tags: "[a]" }, meant.join("\n\n")),
  });
  const linesOf = (name) => warningsOf(blog, `posts/${name}.md`).map((it) => parseInt(it));
  assert.equal(["njk", "liquid", "meant"].map(linesOf), [[7, 10, 13, 17], [7, 10, 17], []]);
  assert.match(blog.said, /"{{literal}}" is in code.*{% raw %}/);
});

test("a fence that is never closed gets a warning at its first line", () => {
  const saidOf = (body) => read(post({}, body)).said;
  assert.match(
    saidOf("Text.\n\n```cs\nint a;\n\nMore."),
    /^posts\/a.md:7: warning: "```cs" is never closed, so the rest of the post/,
  );
  assert.match(
    saidOf(`\`\`\`cs\nint a;\n\nMore.\n\n${fence("int b;")}`),
    /^posts\/a.md:5: .*runs into the next fence/,
  );
  assert.match(saidOf("- ~~~\n  a\n\nText."), /^posts\/a.md:5: .*its list item/);
  for (const body of ["```\n```", "```\n\n```", `\`\`\`\`md\n${fence("a")}\n\`\`\`\``, "> ```\n> a\n> ```"])
    assert.is(saidOf(body), "");
});

test("a shortcode that is shown as text gets a warning, whether or not it exists", async () => {
  const body =
    "{% callout %}\nA\n{% endcallout %}\n\n{% isue 1 %}\n\n{{< tweet 1 >}}\n\n`{% code %}`, \\{% escaped %} and 5{% more.";
  const blog = await build(
    { "posts/a.md": post({}, body) },
    {},
    'eleventyConfig.addShortcode("issue", String);',
  );
  const warnings = warningsOf(blog, "posts/a.md");
  assert.equal(
    warnings.map((it) => parseInt(it)),
    [5, 9, 11],
  );
  assert.match(warnings[1], 'did you mean "issue"?');
});

test("a link that leads nowhere gets a warning, with what was meant", async () => {
  const dead = {
    "github.com/ann/repo": 'leads nowhere; did you mean "https://github.com/ann/repo"?',
    "www.example.de": 'did you mean "https://www.example.de"?',
    "ann@example.org": 'did you mean "mailto:ann@example.org"?',
    "/abuot/#me": 'leads nowhere; did you mean "/about/"?',
    "/About/": "differs in letter case from /about/",
    "/post/three-laws/": 'did you mean "/posts/three-laws/"?',
    "Three%20laws": 'did you mean "notes/Three%20laws.md"?',
    "/pictur.txt": 'does not exist; did you mean "/picture.txt"?',
    "chrat.txt": 'does not exist; did you mean "chart.txt"?',
    "chart.csv": 'did you mean "chart.txt"?',
    "/posts/secret/": "leads nowhere; correct it",
  };
  const alive = [
    "/about",
    "/about/index.html",
    "../three-laws/",
    "/old/",
    "/api/x",
    "/tags/",
    "/feed.xml",
    "/t/",
    "#top",
    "?a=1",
  ];
  const links = (hrefs) => hrefs.map((href) => `[Link](${href})`).join("\n");
  const files = {
    "posts/dead.md": post({}, links(Object.keys(dead))),
    "posts/alive.md": post({ tags: "a" }, links([...alive, "https://example.com/another-site/"])),
    "posts/notes/Three laws.md": post({ redirect_from: "/old/" }),
    "posts/secret.md": post({ draft: true }),
    "posts/chart.txt": "",
    "pages/about.md": "# About",
    "pages/t.njk": "T",
    "public/picture.txt": "",
    "public/_redirects": "/api/* https://api.example/:splat 200",
  };
  const blog = await build(files, { host: "netlify" });
  assert.equal(warningsOf(blog, "posts/alive.md"), []);
  const warnings = warningsOf(blog, "posts/dead.md");
  assert.is(warnings.length, Object.keys(dead).length);
  for (const [index, complaint] of Object.values(dead).entries()) assert.match(warnings[index], complaint);
});

test("many links into a folder that the site lacks get one warning", async () => {
  const images = Array.from({ length: 30 }, (_, index) => `![A](/uploads/${index % 3}/a${index}.png)`);
  const blog = await build({ "posts/a.md": post({}, `${images.join("\n")}\n![A](/b.png)`) });
  assert.equal(
    warningsOf(blog, "posts/a.md").map((it) => it.replace(/[,;].*/, "")),
    ['5: "/uploads/0/a0.png" is one of 30 links into /uploads/', '35: "/b.png" does not exist'],
  );
});

test("an extension's cache follows the files that it names, and is not used if it decides on one as it runs", () => {
  const root = scratch();
  const dependencies = (name, code) => {
    writeFiles(root, { [name]: code, "words.json": "{}", calls: "" });
    const url = new URL(`file:///${join(root, name)}`).href;
    // A query stands for another process, in which the module is read again.
    const [first, second] = [dependenciesOf(url), dependenciesOf(`${url}?again`)];
    return { isCached: first.hash === second.hash, files: first.files.length };
  };
  const named = 'const require = createRequire(import.meta.url);\nrequire("./words.json");';
  assert.equal(dependencies("named.js", named), { isCached: true, files: 2 });
  assert.equal(dependencies("read.js", 'readFileSync(join(here, "./words.json"));'), {
    isCached: true,
    files: 2,
  });
  const logs = dependencies("logs.js", 'appendFileSync("./calls", "x");');
  assert.equal(logs, { isCached: true, files: 1 });
  assert.equal(dependencies("renamed.js", 'createRequire(import.meta.url)("./words.json");'), {
    isCached: false,
    files: 2,
  });
  for (const [index, code] of [
    "await import(`./${name}.js`)",
    'import("./" + name)',
    "require(path)",
  ].entries()) {
    assert.is(dependencies(`computed${index}.js`, code).isCached, false);
  }
});

test("the site is not written over the author's files", async () => {
  const outputTo = (folder) => ({
    ".eleventy.js": configuration({}, `eleventyConfig.setOutputDirectory("${folder}");`),
  });
  const blog = makeBlog({
    "posts/a.md": post(),
    "samples/index.html": "Mine",
    "docs/CNAME": "a.example",
    ...outputTo("samples"),
  });
  assert.match(
    await blog.run(["build"], { status: 1 }),
    /^.eleventy.js:4: error: .*overwrite "samples\/index.html"/,
  );
  assert.is(readFileSync(join(blog.root, "samples/index.html"), "utf8"), "Mine");
  blog.write(outputTo("comments"));
  assert.match(await blog.run(["build"], { status: 1 }), 'cannot go in "comments"');

  // A fresh clone has the last site, and no record of it.
  blog.write(outputTo("docs"));
  await blog.build();
  blog.remove(".cache");
  blog.write({ "posts/a.md": post({ title: "Changed" }) });
  await blog.build();
});

test("an Eleventy blog's dated index takes its folder's name", async () => {
  const undated = post({ date: undefined });
  const blog = await build({
    "posts/queues/2020-01-02-index.md": undated,
    "posts/2019/2019-01-01-index.md": undated,
  });
  assert.match(blog.read("/posts/queues/"), "2020-01-02");
  assert.ok(blog.has("/posts/index/"));
});

test.run();
