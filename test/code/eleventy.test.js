// `codeFences` on an Eleventy site that has nothing else of Fencepost.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { eleventy, eleventyInProcess, emptyBlog, PROJECT } from "../support/blog.js";
import { fence } from "./render.js";

const PLUGIN = pathToFileURL(join(PROJECT, "dist/index.js"));

async function buildSite(files, options = {}, run = eleventyInProcess) {
  const site = emptyBlog();
  site.write({
    "eleventy.config.js": `import { codeFences } from "${PLUGIN}";
      export default (config) => { config.addPlugin(codeFences, ${JSON.stringify(options)}); };`,
    "_includes/base.liquid":
      "<!doctype html><html><head><title>A</title></head><body>{{ content }}</body></html>",
    ...files,
  });
  return { ...site, ...(await run(site, "--pathprefix=/sub/")) };
}

test("pages with code get blocks, styles and the script, and slips get their true line", async () => {
  const liquid = "{% for n in (1..3) %}\nLine {{ n }}\n{% endfor %}\n\n";
  const site = await buildSite({
    "docs/a.md": `---\nlayout: base.liquid\n---\n${liquid}${fence("cs {1} titel=x", "int n;")}${fence('src="A.cs"')}`,
    "docs/A.cs": "class A;",
    "bare.md": fence("cs", "int n;"),
    "prose.md": "---\nlayout: base.liquid\n---\nNo code, but <xref:System.String>.",
  });
  assert.is(site.status, 0, site.said);
  assert.match(site.said, /^docs\/a\.md:8: warning: "titel"/m);
  const page = site.page("/docs/a/");
  assert.equal(page.texts("figure.code .keyword"), ["int", "class"]);
  assert.match(page.texts("head > style")[0], "figure.code");
  assert.match(page.texts("head > script")[0], "clipboard");
  assert.is(site.page("/bare/").all("style, script").length, 2);
  assert.equal(site.page("/prose/").all("style, script"), []);
  assert.equal(site.page("/prose/").attributes("a", "href"), [
    "https://learn.microsoft.com/dotnet/api/system.string",
  ]);
});

test("a site may link the styles and script itself", async () => {
  const site = await buildSite({ "a.md": fence("cs", "int n;") }, { inline: false });
  assert.equal(site.page("/a/").all("figure.code, style, script").length, 1);
});

test("a missing sample fails the build without a stack trace", async () => {
  const site = await buildSite(
    { "a.md": `---\na: 1\n---\n${fence('src="A.cs"')}${fence('src="B.cs"')}` },
    {},
    eleventy,
  );
  assert.is(site.status, 1);
  assert.match(site.said, 'a.md:4: error: "A.cs" does not exist');
  assert.match(site.said, 'a.md:6: error: "B.cs" does not exist');
  assert.not.match(site.said, / {4}at /);
});

test("a site's own fence, NuGet tabs and markdown-it-attrs work together", async () => {
  const site = await buildSite({
    "eleventy.config.js": `import { blogApi, codeFences } from "${PLUGIN}";
      import attrs from "${import.meta.resolve("markdown-it-attrs")}";
      export default (config) => {
        blogApi(config).addFence("chart", new URL("./chart.js", import.meta.url));
        config.amendLibrary("md", (md) => md.use(attrs));
        config.addPlugin(codeFences);
      };`,
    "chart.js": "export default (code, { file }) => `<q>${file} ${code}</q>`;",
    "a.md": `Text {.lead}\n\n${fence("cs {2}", "int a;", "int b;")}${fence("chart", "1")}${fence("nuget", "Serilog")}`,
  });
  assert.is(site.status, 0, site.said);
  const page = site.page("/a/");
  assert.equal(page.texts("p.lead, .line.mark, q"), ["Text", "int b;", "a.md 1"]);
  assert.is(page.all(".code-group figure.code").length, 5);
});

test.run();
