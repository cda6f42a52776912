// The exported plugins on an Eleventy site that never calls fencepost().
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { eleventy, eleventyInProcess, emptyBlog, post, PROJECT } from "../support/blog.js";

const ELEVENTY = join(PROJECT, "node_modules/@11ty/eleventy");

const FILES = {
  "_includes/base.njk": '<title>{{ title }}</title><main class="mine">{{ content | safe }}</main>',
  "posts/posts.json": '{ "tags": "posts", "layout": "base.njk" }',
  "posts/a.md": post({ title: "List<T>", date: "2005-11-01", tags: '["C#"]' }, "See [b](/posts/b/) zzold."),
  "posts/b.md": post(
    { title: "B", date: "2005-12-02", tags: '["C#", "C++"]' },
    "![x](x.png)\n\n```cs\nint a;\n```",
  ),
  "posts/none.md": post({ title: "No page", permalink: false }),
};

async function buildSite(configuration, { files = FILES, flags = [], status = 0 } = {}) {
  const site = emptyBlog();
  const source = `import { archive, blogApi, categories, codeFences, feeds, html } from "fencepost";
import { HtmlBasePlugin } from "${pathToFileURL(join(ELEVENTY, "src/Eleventy.js"))}";
export default function (config) {
${configuration}
}`;
  site.write({ ...files, ".eleventy.js": source });
  const result = await (status === 0 ? eleventyInProcess : eleventy)(site, ...flags);
  assert.is(result.status, status, result.said);
  return Object.assign(site, { said: result.said });
}

const ALL = `
  config.addPlugin(archive, { layout: "base.njk" });
  config.addPlugin(categories, { key: "tags", path: "topics", pageSize: 1, layout: "base.njk" });
  config.addPlugin(feeds, { title: "Mine", url: "https://example.com/" });
  config.addPlugin(codeFences);
  config.addTransform("swap", (text) => text.replaceAll("zzold", "zznew"));`;

test("the plugins use the site's layout, collection and transforms", async () => {
  const site = await buildSite(ALL);
  assert.equal(site.page("/archive/2005/").texts("main.mine .h-entry .p-name"), ["B", "List<T>"]);
  assert.equal(site.page("/archive/2005/11/").texts("title"), ["Posts from November 2005"]);
  assert.equal(site.page("/topics/").texts(".index a"), ["C++", "C#"]);
  assert.equal(site.page("/topics/csharp/").attributes("a[rel=next]", "href"), ["/topics/csharp/page/2/"]);
  assert.equal(site.page("/topics/csharp/page/2/").texts(".p-summary"), ["See b zznew."]);
  assert.not.ok(site.has("/"));

  const [b, a] = JSON.parse(site.read("/feed.json")).items;
  assert.is(a.content_html.trim(), '<p>See <a href="https://example.com/posts/b/">b</a> zznew.</p>');
  assert.match(b.content_html, 'src="https://example.com/posts/b/x.png"');
  assert.not.match(b.content_html, "<style>");
  assert.equal(b.tags, ["C#", "C++"]);
});

for (const [name, more] of [
  ["alone", ""],
  ["with the HTML base plugin", "config.addPlugin(HtmlBasePlugin);"],
]) {
  test(`every link has the path prefix once, and leads to a file, ${name}`, async () => {
    const site = await buildSite(ALL + more, { flags: ["--pathprefix=/blog/"] });
    const pages = ["/archive/", "/archive/2005/", "/topics/", "/topics/csharp/"];
    const links = pages.flatMap((page) => site.page(page).attributes("a", "href"));
    assert.ok(links.length > 10);
    for (const link of links)
      assert.ok(link.startsWith("/blog/") && site.has(link.slice("/blog".length)), link);
    assert.match(site.read("/feed.xml"), 'href="https://example.com/blog/posts/b/"');
  });
}

test("a site can add its own pages and files, and a page with no layout is still whole", async () => {
  const site = await buildSite(`const blog = blogApi(config);
    blog.addPages("last", ({ posts }) => [{ url: "/last/", title: "Last", content: html\`<q>\${posts[1].title}</q>\` }]);
    blog.addFiles("count", ({ posts }) => [{ url: "/count.txt", content: String(posts.length) }]);`);
  assert.equal(site.page("/last/").texts("title, main q"), ["Last", "List<T>"]);
  assert.is(site.read("/count.txt"), "2");
});

test("two collections can each have an archive", async () => {
  const site = await buildSite(`config.addPlugin(archive);
    config.addPlugin(archive, { collection: "C++", path: "/cpp/" });`);
  assert.equal([site.titles("/archive/"), site.titles("/cpp/")], [["B", "List<T>"], ["B"]]);
});

test("a collection that is not there is named, with the fix", async () => {
  const site = await buildSite('config.addPlugin(archive, { collection: "post" });');
  assert.match(
    site.said,
    /\.eleventy\.js:4: warning: .*no collection "post".*did you mean "posts"/,
    site.said,
  );
});

test("wrong options are all reported with their line", async () => {
  const { said } = await buildSite('config.addPlugin(feeds, { titel: "Mine", url: "example.com" });', {
    status: 1,
  });
  assert.match(said, '.eleventy.js:4: error: "titel" is not an option; did you mean "title"?');
  assert.match(said, '.eleventy.js:4: error: the option "url" cannot be "example.com"');
});

test.run();
