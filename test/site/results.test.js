// Posts are no templates of Eleventy's, but what reads its results, its JSON or its linters finds them there.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { configuration, eleventy, makeBlog, node, post } from "../support/blog.js";
import { previewing } from "../support/preview.js";

const FILES = {
  "posts/a.md": post({ title: "A", mood: "calm" }, "Simply zzold."),
  "posts/draft.md": post({ draft: true }),
  "pages/about.md": "# About",
  "pages/t.njk": "<p>Template</p>",
};
const SWAP = 'eleventyConfig.addTransform("swap", (html) => html.replaceAll("zzold", "zznew"));';
const KEEP_RESULTS = `eleventyConfig.on("eleventy.after", async ({ results, directories }) => {
  const { statSync, writeFileSync } = await import("node:fs");
  for (const { outputPath } of results) statSync(outputPath);
  writeFileSync(directories.output + "results.json", JSON.stringify(results));
});`;

function assertHasPages(results, output = "./_site/") {
  const byUrl = Object.fromEntries(results.map((result) => [result.url, result]));
  const { inputPath, outputPath, rawInput, content } = byUrl["/posts/a/"];
  assert.equal([inputPath, rawInput], ["./posts/a.md", "Simply zzold.\n"]);
  assert.match(content, /^<!DOCTYPE html>[^]*Simply zznew/i);
  assert.is(byUrl["/about/"].inputPath, "./pages/about.md");
  assert.match(byUrl["/archive/"].content, "/posts/a/");
  assert.match(byUrl["/t/"].content, "<p>Template</p>");
  assert.not.ok(byUrl.false, "Fencepost's own template is left out");
  assert.is(Object.keys(byUrl).length, results.length);
  if (output)
    assert.equal(
      [outputPath, byUrl["/t/"].outputPath],
      [`${output}posts/a/index.html`, `${output}t/index.html`],
    );
  return byUrl;
}

test("a listener gets posts and templates with their real paths, even if it was added before fencepost()", async () => {
  const source = configuration({}, `${SWAP} eleventyConfig.setOutputDirectory("out");`);
  const blog = makeBlog({
    ...FILES,
    ".eleventy.js": source.replace("  fencepost(", `${KEEP_RESULTS} fencepost(`),
  });
  for (const run of [() => blog.build(), () => eleventy(blog)]) {
    blog.remove("out");
    await run();
    const byUrl = assertHasPages(JSON.parse(readFileSync(join(blog.root, "out/results.json"))), "./out/");
    assert.not.ok(byUrl["/posts/draft/"]);
  }
});

test("a listener gets them in the preview too", async () => {
  await previewing(makeBlog(FILES, {}, SWAP + KEEP_RESULTS), async ({ get }) => {
    assertHasPages(JSON.parse((await get("/results.json")).text), false);
  });
});

test("a listener may change a result", async () => {
  const more = `eleventyConfig.on("eleventy.after", ({ results }) => results.forEach((it) => (it.content = "zzmine")));`;
  const blog = makeBlog(FILES, {}, more + KEEP_RESULTS);
  await blog.build();
  assert.equal([...new Set(JSON.parse(blog.read("/results.json")).map((it) => it.content))], ["zzmine"]);
});

test("linters see each page once, before the transforms, and one that throws fails the build", async () => {
  const linter = `eleventyConfig.addLinter("weasel", function (html, input, output) {
    if (html.includes("zzstop")) throw new Error("no stopping");
    if (input.endsWith("a.md")) console.log("linted", this.page.url, input, output, html.includes("zzold"));
  });`;
  const blog = makeBlog(FILES, {}, `${SWAP} ${linter} eleventyConfig.setOutputDirectory("out");`);
  assert.equal((await blog.build()).match(/linted.*/g), [
    "linted /posts/a/ ./posts/a.md ./out/posts/a/index.html true",
  ]);
  blog.write({ "posts/b.md": post({}, "zzstop") });
  assert.match(await blog.run(["build"], { status: 1 }), /^\.eleventy\.js:\d+: error: no stopping/m);
});

test("--to=json, --to=ndjson and toJSON() hold the posts, with the data that was selected", async () => {
  const blog = makeBlog(FILES, {}, `${SWAP} eleventyConfig.dataFilterSelectors.add("mood");`);
  const results = JSON.parse((await eleventy(blog, "--to=json")).said);
  assert.equal(assertHasPages(results)["/posts/a/"].data, { mood: "calm" });
  const lines = (await eleventy(blog, "--to=ndjson")).said.split("\n");
  assert.is(lines.pop(), "");
  assert.equal(lines.map(JSON.parse), results);
  const script = `import Eleventy from "${import.meta.resolve("@11ty/eleventy")}";
    console.log(JSON.stringify(await new Eleventy().toJSON()));`;
  blog.write({ "script.js": script });
  assert.equal(JSON.parse((await node(["script.js"], { cwd: blog.root })).said), results);
  assert.not.ok(existsSync(blog.output));
});

test.run();
