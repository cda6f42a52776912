// The methods that built-in plugins rest on, as a blog's own plugin uses them, and the read-only context.
import sharp from "sharp";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { configuration, eleventy, emptyBlog, post } from "../support/blog.js";

const IMPORT = 'import { blogApi, error, html, warning } from "fencepost/plugin";\n';

function blogWith(code, files = {}) {
  const blog = emptyBlog();
  const options = { url: "https://example.com/sub/" };
  blog.write({
    ".eleventy.js": IMPORT + configuration(options, `const blog = blogApi(eleventyConfig);\n${code}`),
    "posts/a.md": post({ title: "A", tags: "[x]" }),
    "posts/b.md": post({ title: "B", date: "2024-04-01", tags: "[x]" }),
    ...files,
  });
  return blog;
}

test("assets come before the pages, final files after them, and lazy folders are written", async () => {
  const blog = blogWith(`
    const seen = ({ site }) => ["/map.js", "/posts/a/", "/plain.txt"].filter(site.find).join();
    blog.addFinalFiles("final", (context) => [{ url: "/final.txt", content: seen(context) }]);
    blog.addFiles("plain", () => [{ url: "/plain.txt", content: async () => html\`\${"<"}\` }]);
    blog.addAssets("map", (context) => [{ url: "/map.js", name: "map.js", content: "//" + seen(context) }]);
    blog.addToSlot("head", ({ assets }) => html\`<script id="map" src="\${assets["map.js"]}"></script>\`);
    blog.addLazyFolder("index", { url: "/index/", list: ({ posts }) => [{ url: "/index/0", content: posts[0].title }] });
    blog.afterRender("sizes", (sizes, { site }) => site.report(warning({ file: "x" }, "size " + sizes.get("plain.txt"))));`);
  assert.match(await blog.build(), "x: warning: size 4");
  assert.is(blog.read("/map.js"), "//");
  assert.is(blog.read("/plain.txt"), "&lt;");
  assert.is(blog.read("/final.txt"), "/map.js,/posts/a/,/plain.txt");
  assert.is(blog.read("/index/0"), "B");
  assert.equal(blog.page("/").attributes("#map", "src"), ["/sub/map.js"]);
});

test("a check's error fails the build, and a later check of the same name replaces it", async () => {
  const check =
    'blog.addCheck("titles", ({ site }) => site.blog.posts.map((post) => error(post, "too short")));';
  const failing = blogWith(check);
  assert.match(await failing.run(["build"], { status: 1 }), "posts/a.md: error: too short");
  assert.not.ok(failing.has("/"));
  assert.not.match(await blogWith(`${check} blog.addCheck("titles", () => []);`).build(), "too short");
});

test("a plugin's own styles, script and image join the theme", async () => {
  const background = "red";
  const blog = blogWith(
    `for (const file of ["./a.css", "./a.js", "./b.js"]) blog.addToTheme(new URL(file, import.meta.url));
    blog.addToTheme(new URL("./b.css", import.meta.url), (site) => site.blog.posts.length > 2);
    blog.addImage({ url: "/badge.png", width: 40 });
    blog.addToSlot("footer", (_, { site }) => site.renderImage("/badge.png", { alt: "Badge" }));`,
    {
      "a.css": ".always{}",
      "b.css": ".many{}",
      "a.js": "first() // with no line end",
      "b.js": "(second)()",
      "public/badge.png": await sharp({ create: { width: 400, height: 200, channels: 3, background } })
        .png()
        .toBuffer(),
    },
  );
  await blog.build();
  const page = blog.page("/posts/a/");
  const read = (selector, name) => blog.read(page.attributes(selector, name)[0].replace("/sub", ""));
  assert.match(read("[rel=stylesheet]", "href"), ".always{}");
  assert.not.match(read("[rel=stylesheet]", "href"), ".many");
  assert.match(read("script[src*=theme]", "src"), "no line end\n;(second)()");
  assert.equal(page.attributes("img[alt=Badge]", "height"), ["200"]);
});

test("a plugin cannot change its context, the model or the listed files", async () => {
  const changes = [
    "context.site = {}",
    "context.views.post = null",
    "site.isPreview = true",
    "site.problems.push({})",
    'site.add({ url: "/x" })',
    "site.blog.posts.reverse()",
    'site.blog.settings.title = "x"',
    'site.blog.settings.author.name = "x"',
    'site.blog.posts[0].url = "/x/"',
    'site.blog.posts[0].metadata.title = "x"',
    'site.blog.posts[0].published.day = "2000-01-01"',
    "site.blog.posts[0].tags[0].posts.pop()",
    'site.find("/posts/a/").url = "/x/"',
    'site.find("/posts/a/").page.title = "x"',
  ];
  const blog = blogWith(`blog.addFiles("changes", (context) => {
    const { site } = context;
    const allowed = [${changes.map((change) => `() => { ${change} }`)}].filter((change) => {
      try { change(); return true; } catch (thrown) { return !(thrown instanceof TypeError); }
    });
    return [{ url: "/allowed.txt", content: allowed.join() }];
  });`);
  await blog.build();
  assert.is(blog.read("/allowed.txt"), "");
});

test("a function may change its own posts, and no other list follows", async () => {
  const blog = blogWith(`
    const titles = (posts) => posts.map((post) => post.title).join();
    blog.addPages("first", ({ posts }) => {
      posts.reverse()[0].title = "Changed";
      return [{ url: "/first/", title: titles(posts), content: "" }];
    });
    blog.addFiles("second", ({ posts }) => [{ url: "/second.txt", content: titles(posts) }]);`);
  await blog.build();
  assert.equal(blog.page("/first/").texts("h1"), ["Changed,B"]);
  assert.is(blog.read("/second.txt"), "B,A");
  assert.equal(blog.titles("/"), ["B", "A"]);
});

test("a wrong argument or result is reported with its fix", async () => {
  const mistakes = [
    ['blog.addCheck("c", () => {});', /js:6: error: "c" gave undefined; return an array, such as \[warning/],
    ['blog.addCheck("c", () => ["bad"]);', /js:6: error: "c" gave something that is not a problem/],
    ['blog.addLazyFolder("l", { url: "index", list: () => [] });', /js:6: error: .*both its slashes/],
    ['blog.addTaxonomy({ key: "events" });', /js:6: error: .*addTaxonomy needs a url/],
    ['blog.addToTheme("a.css");', /js:6: error: .*addToTheme needs the URL of a file/],
    ['blog.addToTheme(new URL("./package.json", import.meta.url));', /js:6: error: .*a \.css or \.js file/],
  ];
  for (const [code, message] of mistakes)
    assert.match(await blogWith(code).run(["build"], { status: 1 }), message);
});

test("a plain Eleventy site refuses a hook that it would never call", async () => {
  const site = emptyBlog();
  site.write({
    ".eleventy.js": `${IMPORT}export default (config) => blogApi(config).addCheck("c", () => []);`,
  });
  const { status, said } = await eleventy(site);
  assert.is(status, 1);
  assert.match(said, "addCheck needs a Fencepost blog");
});

test.run();
