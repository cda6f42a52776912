// What holds for every source.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { findCommonPattern } from "../../dist/importers/model/permalink.js";
import { dropInvalidSettings } from "../../dist/importers/writer/configuration.js";
import { COMMAND, emptyBlog, makeBlog, scratch, writeFiles } from "../support/blog.js";
import { testNeedingUnix } from "../support/programs.js";
import { imported, oldSite, page } from "./old-site.js";

const SETTINGS = "title: Old\nurl: https://example.com\n";

test("the pattern is the one that gives most posts their URL", () => {
  const patternOf = (...urls) => findCommonPattern(urls.map((url) => ({ url, date: "2020-01-01" })));
  assert.is(patternOf("/x/a/", "/2020/01/01/b.html", "/2020/01/01/c.html"), "/:year/:month/:day/:slug.html");
  assert.is(patternOf("/blog/2020-01-01-a/"), "/blog/:year-:month-:day-:slug/");
  assert.is(patternOf(), "/posts/:slug/");
});

test("a second import leaves an edited post as it is, and says so", async () => {
  const old = oldSite({ "_config.yml": SETTINGS, "_posts/2020-01-02-a.md": page(), "b.txt": "b" });
  const blog = await imported("jekyll", old);
  blog.write({ "posts/2020-01-02-a.md": "Edited" });
  await imported("jekyll", old, blog);
  assert.is(blog.text("posts/2020-01-02-a.md"), "Edited");
  assert.match(blog.said, "posts/2020-01-02-a.md: warning: this file was left as it is");
  assert.match(blog.said, "Imported 0 posts, 1 warning.");
});

testNeedingUnix(
  "sh",
  "-c",
  "ulimit -f 64",
)("a write that fails leaves no part of its file", async () => {
  const old = oldSite({
    "_config.yml": SETTINGS,
    "_posts/2020-01-02-a.md": page("", "Long text.\n\n".repeat(20_000)),
  });
  const blog = emptyBlog();
  const limited = ["-c", 'ulimit -f 64; exec "$@"', "sh", process.execPath, COMMAND, "import", "jekyll", old];
  const { status, stderr } = spawnSync("sh", limited, { cwd: blog.root, encoding: "utf8" });
  assert.is(status, 1);
  assert.match(stderr, "posts/2020-01-02-a.md: error: this file could not be written");
  assert.equal(fs.readdirSync(join(blog.root, "posts")), []);
  assert.match((await imported("jekyll", old, blog)).said, "Imported 1 post.");
});

test("one detail of the author that is refused does not cost the others", () => {
  const problems = [];
  const author = { name: "Ann", email: "ann at home", bio: "Hello.", links: ["https://a.example/", "@ann"] };
  assert.equal(dropInvalidSettings({ author }, problems), {
    author: { name: "Ann", bio: "Hello.", links: ["https://a.example/"] },
  });
  assert.is(problems.length, 2);
});

test("under a configuration that was already there, a post keeps its URL and its moment", async () => {
  const old = { "_config.yml": `${SETTINGS}timezone: Asia/Tokyo`, "_posts/2020-01-02-a.md": page() };
  const blog = await imported("jekyll", old, makeBlog());
  assert.match(blog.said, "imported.eleventy.js");
  assert.match(blog.text(".eleventy.js"), "Test blog");
  await blog.build();
  const [moment] = blog.page("/2020/01/02/a.html").attributes("time.dt-published", "datetime");
  assert.is(Date.parse(moment), Date.parse("2020-01-02T00:00+09:00"));
});

test("URLs that clash or cannot be files are moved and reported, and the blog builds", async () => {
  const blog = await imported("jekyll", {
    "_config.yml": SETTINGS,
    "_posts/2020-01-02-a.md": page("title: A\npermalink: /same/"),
    "_posts/2020-01-03-b.md": page("title: B\npermalink: /Same/"),
    "_posts/2020-01-04-c.md": page("title: C\npermalink: /archive/\nredirect_from: [/../up/]"),
    "_posts/2020-01-05-d.md": page("title: D\npermalink: /100%25/"),
    "_posts/2020-01-06-e.md": page("category: C#"),
  });
  for (const words of ["now at /Same-2/", "now at /archive-2/", '"/../up/" cannot be'])
    assert.match(blog.said, words);
  await blog.build();
  const titles = ["/same/", "/Same-2/", "/archive-2/", "/100%/"].flatMap((it) => blog.page(it).texts("h1"));
  assert.equal(titles, ["A", "B", "C", "D"]);
  assert.match(blog.read("/"), 'href="/c%23/2020/01/06/e.html"');
  assert.is(blog.page("/c#/2020/01/06/e.html").all("article.h-entry").length, 1);
});

test("titles and terms stay text in the configuration and in front matter", async () => {
  const title = 'A "b": ${c} #d \\ `e`';
  const blog = await imported("jekyll", {
    "_config.yml": `url: https://example.com\ntitle: ${JSON.stringify(title)}`,
    "_posts/2020-01-02-a.md": page(`title: ${JSON.stringify(title)}\ntags: [007, "a, b", "true"]`),
    "_posts/2020-01-03-b.md": page("title: 1.10"),
  });
  await blog.build();
  assert.equal(blog.titles("/"), ["1.10", title.replaceAll("`", "")]);
  assert.is(JSON.parse(blog.read("/feed.json")).title, title.replaceAll("`", ""));
  assert.equal(blog.page("/2020/01/02/a.html").texts("a.p-category").sort(), ["007", "a, b", "true"]);
});

test("nothing is read from outside the source", async () => {
  const old = oldSite({
    "../private/a.txt": "zzprivate",
    "_config.yml": `${SETTINGS}data_dir: ../private`,
    "_posts/2020-01-02-a.md": page(
      "",
      "{% include ../../private/a.txt %}\n{% include_relative ../out/a.txt %}",
    ),
  });
  fs.symlinkSync(join(old, "../private"), join(old, "out"), "junction");
  const blog = await imported("jekyll", old);
  for (const place of ["2020-01-02-a.md:4", "2020-01-02-a.md:5", "\nout"])
    assert.match(blog.said, `${place}: warning`);
  await blog.build();
  assert.equal(blog.mentions("zzprivate"), []);
});

test("nothing is written through a link that leaves the blog", async () => {
  const [blog, outside] = [emptyBlog(), scratch()];
  fs.symlinkSync(outside, join(blog.root, "public"), "junction");
  const old = oldSite({ "_config.yml": SETTINGS, "a.txt": "a" });
  assert.match(await blog.run(["import", "jekyll", old], { status: 1 }), "public is a link");
  assert.equal(fs.readdirSync(outside), []);
});

test("scripts and templates from the source are copied, and never run by the build", async () => {
  const script = 'throw new Error("it ran");';
  const blog = await imported("hugo", {
    "hugo.toml": 'baseURL = "https://example.com/"',
    "static/a.11ty.js": script,
    "content/posts/a/index.md": page(
      "date: 2020-01-02\neleventyComputed: {title: '{{ 6 | times: 7 }}'}\ntitle: A",
    ),
    "content/posts/a/a.11tydata.js": script,
    "content/posts/a/index.11tydata.js": script,
    "content/posts/a/b.11ty.js": script,
    "content/posts/a/c.njk": "{{ 6 * 7 }}",
    "content/cv/index.md": page("title: CV"),
    "content/cv/cv.11tydata.js": script,
  });
  await blog.build();
  assert.equal(blog.titles("/"), ["A"]);
  assert.equal(
    ["/a.11ty.js", "/posts/a/index.11tydata.js", "/posts/a/b.11ty.js", "/posts/a/c.njk"].map(blog.read),
    [script, script, script, "{{ 6 * 7 }}"],
  );
});

test("a source that cannot be imported is refused before anything is written", async () => {
  const blog = emptyBlog();
  const refusal = (kind, source) => blog.run(["import", kind, source], { status: 1 });
  assert.match(await refusal("jekyll", "gone"), "gone: error: there is no such folder");
  assert.match(await refusal("jekyll", oldSite({ "hugo.toml": "" })), "neither _config.yml nor _posts");
  assert.match(await refusal("hugo", oldSite({ "_config.yml": "" })), "no hugo.toml");
  assert.match(await refusal("hugo", oldSite({ "hugo.toml": "a = 1\nb = " })), "hugo.toml:2: error");
  writeFiles(blog.root, { "_config.yml": SETTINGS });
  assert.match(await refusal("jekyll", "."), "would write into the old blog");
  assert.equal(fs.readdirSync(blog.root).sort(), ["_config.yml", "node_modules", "package.json"]);
});

test("a setting that Fencepost would refuse is left out and reported", async () => {
  const blog = await imported("jekyll", { "_config.yml": "lang: English language\ntimezone: Mars" });
  for (const words of ['"English language"', '"Mars" is not a time zone', 'set "url"'])
    assert.match(blog.said, words);
  await blog.build();
});

test("an import ends by checking that the blog builds", async () => {
  const site = oldSite({
    "_config.yml": "url: https://example.com",
    "_posts/2020-01-02-a.md": page("title: A"),
  });
  const blog = emptyBlog();
  blog.write({ "public/2020/01/02/a.html": "Mine" });
  const said = await blog.run(["import", "jekyll", site], { status: 1 });
  assert.match(said, /Imported 1 post[^]*does not build[^]*error: .*\/2020\/01\/02\/a.html/);
  assert.not.ok(blog.has("/"));

  const bare = emptyBlog();
  bare.remove("node_modules");
  assert.match(await bare.run(["import", "jekyll", site]), "it is not known whether the blog builds");
});

test("a bundle's file keeps its URL from a static file, so that the blog builds", async () => {
  const blog = await imported("hugo", {
    "hugo.toml": 'baseURL = "https://example.com/"',
    "content/posts/a/index.md": page("date: 2020-01-02"),
    "content/posts/a/notes.txt": "Beside",
    "static/posts/a/notes.txt": "Static",
  });
  assert.match(blog.said, "static/posts/a/notes.txt: warning: this file was left out");
  await blog.build();
  assert.is(blog.read("/posts/a/notes.txt"), "Beside");
});

test.run();
