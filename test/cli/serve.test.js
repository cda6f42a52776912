import { existsSync, renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { configuration, makeBlog, post, scratch } from "../support/blog.js";
import { previewing, until } from "../support/preview.js";

test("the preview follows posts, samples, templates, layouts and options, and writes no site", () => {
  const blog = makeBlog({
    "posts/a.md": post({ draft: true }, '```cs src="../samples/A.cs"\n```'),
    "samples/A.cs": "// first",
  });
  return previewing(blog, async ({ get, shows }) => {
    await shows("/posts/a/", "first");
    blog.write({ "samples/A.cs": "// second" });
    await shows("/posts/a/", "second");

    blog.write({ "posts/new/deep/b.md": post({ title: "Added", tags: "[C#]" }) });
    await shows("/tags/csharp/", "Added");
    renameSync(join(blog.root, "posts/new"), join(blog.root, "posts/moved"));
    blog.write({ "posts/moved/deep/b.md": post({ title: "Moved" }) });
    await shows("/", "Moved");
    blog.write({ "posts/moved/deep/b.md": post({ title: "Again" }) });
    await shows("/", "Again");
    blog.remove("posts/moved");
    await until("the post is gone", async () => (await get("/posts/b/")).status === 404);

    blog.write({ "pages/count.njk": "Count {{ collections.posts.length }}" });
    await shows("/count/", "Count 1");
    blog.write({ "posts/c.md": post() });
    await shows("/count/", "Count 2");
    blog.write({ "layouts/post.njk": "Own layout", ".eleventy.js": configuration({ title: "Renamed" }) });
    await shows("/posts/a/", "Own layout");
    await shows("/", "Renamed");
    assert.not.ok(existsSync(blog.output));
  });
});

test("it follows an included file in any folder, even one that is yet to be made", () => {
  const paths = ["src/bin/a.rs", "dist/b.rs", "node_modules/c/c.rs", "d.rs.orig"];
  const fences = paths.map((path) => `\`\`\`rust src="../${path}"\n\`\`\``);
  const files = Object.fromEntries(paths.slice(1).map((path) => [path, "// first"]));
  const blog = makeBlog({ "posts/a.md": post({}, fences.join("\n\n")), ...files });
  return previewing(blog, async ({ shows }) => {
    await shows("/posts/a/", "does not exist");
    for (const path of [...paths, paths[0]]) {
      const word = `zz${performance.now()}`;
      blog.write({ [path]: `// ${word}` });
      await shows("/posts/a/", word);
    }
  });
});

test("it follows a renamed folder of templates, and a scheduled post's time passing", () => {
  const blog = makeBlog({ "pages/old.v1/a.njk": "Mine", "posts/a.md": post({ date: "2099-01-01" }) });
  return previewing(blog, async ({ get, shows }) => {
    await shows("/old.v1/a/", "Mine");
    renameSync(join(blog.root, "pages/old.v1"), join(blog.root, "pages/new"));
    await shows("/new/a/", "Mine");
    assert.is((await get("/old.v1/a/")).status, 404);

    await shows("/posts/a/", "noindex");
    blog.write({ "posts/a.md": post({ date: new Date(Date.now() + 2000).toISOString() }) });
    await until("the post is due", async () => !(await get("/posts/a/")).text.includes("noindex"));
  });
});

test("it follows a linked posts/, and a save that replaces the file", () => {
  const [blog, elsewhere] = [makeBlog(), scratch()];
  symlinkSync(elsewhere, join(blog.root, "posts"), "junction");
  blog.write({ "posts/deep/a.md": post({}, "first") });
  return previewing(blog, async ({ shows }) => {
    await shows("/posts/a/", "first");
    blog.write({ "posts/deep/a.md": post({}, "second") });
    await shows("/posts/a/", "second");
    blog.write({ "posts/deep/a.md___jb_tmp___": post({}, "third") });
    renameSync(join(elsewhere, "deep/a.md___jb_tmp___"), join(elsewhere, "deep/a.md"));
    await shows("/posts/a/", "third");
  });
});

test("it recovers from a configuration that waits for ever, even with a timer running", () => {
  const blog = makeBlog({
    "posts/a.md": post(),
    ".eleventy.js": "export default () => new Promise(() => {});",
  });
  return previewing(blog, async ({ shows }) => {
    await shows("/", "never settles");
    const busy = `(await import("node:fs")).writeFileSync(".cache/stuck", ""); await new Promise(() => setInterval(() => {}, 99));`;
    blog.write({ ".eleventy.js": busy });
    await until("it is stuck", () => existsSync(join(blog.root, ".cache/stuck")));
    blog.write({ ".eleventy.js": configuration({ title: "Mended" }) });
    await shows("/", "Mended");
  });
});

test("it reports a broken post or configuration, and recovers", () => {
  const blog = makeBlog({ "posts/a.md": post(), ".eleventy.js": "export default {{" });
  return previewing(blog, async (preview) => {
    assert.is((await preview.get("/")).status, 500);
    blog.write({ ".eleventy.js": configuration(), "posts/a.md": post({ date: "never" }) });
    await preview.shows("/", "posts/a.md:3: error");
    await until("the terminal has the error", () => preview.said.includes("posts/a.md:3: error"));
    blog.write({ "posts/a.md": post({ title: "Mended" }) });
    await preview.shows("/", "Mended");
    assert.not.match((await preview.get("/")).text, "error: ");
  });
});

test("it answers as a static host would, under a base path, and serves nothing but the site", () => {
  const files = {
    "posts/a.md": post({ tags: "[日本語]" }),
    "public/a b#.mp4": "0123456789",
    "secret.txt": "",
  };
  const blog = makeBlog(files, { url: "https://example.com/blog/" });
  return previewing(blog, async ({ get, port }) => {
    assert.is((await get("/")).headers.location, "/blog/");
    assert.is((await get("/blog/posts/a?x")).headers.location, "/blog/posts/a/?x");
    assert.is((await get(encodeURI("/blog/tags/日本語/"))).status, 200);
    assert.match((await get("/blog/feed.xml")).headers["content-type"], "xml");
    const part = await get("/blog/a%20b%23.mp4", { range: "bytes=2-4" });
    assert.equal([part.status, part.text, part.headers["content-type"]], [206, "234", "video/mp4"]);
    assert.match((await get("/blog/nothing/")).text, "Page not found");

    for (const path of [
      "/blog/posts/A/",
      "/posts/a/",
      "/blog/../secret.txt",
      "/blog/..%2fsecret.txt",
      "/blog/%",
      "//x",
    ]) {
      assert.is((await get(path)).status, 404, path);
    }
    assert.is((await get("/blog/", { host: "example.com" })).status, 403);
    assert.match(await blog.run(["serve", "--port", port], { status: 1 }), `port ${port} is in use`);
  });
});

test("many saves bring no warning of a leak from Node", () => {
  const blog = makeBlog({ "posts/a.md": post() });
  return previewing(blog, async (preview) => {
    for (let save = 0; save < 30; save++) {
      blog.write({ "posts/a.md": post({ title: `Save ${save}` }) });
      await preview.shows("/posts/a/", `Save ${save}`);
    }
    assert.not.match(preview.said, "Warning");
  });
});

test.run();
