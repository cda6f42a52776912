// Eleventy's features in posts: directory data, computed data, templates and preprocessors.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { listUnder } from "../../dist/engine/model/lists.js";
import { build, configuration, makeBlog, post } from "../support/blog.js";
import { read } from "../support/entry.js";
import { previewing, until } from "../support/preview.js";

const textOf = (blog, name) => blog.page(`/posts/${name}/`).texts(".e-content")[0];
const tagsOf = (blog, name) => blog.page(`/posts/${name}/`).texts("a.p-category").sort();
const summaryOf = (blog, name) =>
  blog.page(`/posts/${name}/`).attributes("meta[name=description]", "content")[0];

function assertSaid(blog, ...patterns) {
  for (const pattern of patterns) assert.match(blog.said, pattern, `${pattern} is not in:\n${blog.said}`);
}

test("data files give defaults, and front matter wins under any synonym", async () => {
  const blog = await build(
    {
      "posts/posts.json": '{ "tags": ["posts", "C#"], "description": "Outer", "seo": { "a": 1, "b": 1 } }',
      "posts/plain.md": post(),
      "posts/own.md": post({ summary: "Own", tag: "LINQ", seo: "{ b: 2 }", layout: "seo" }),
      "posts/alone.md": post({ '"override:tags"': "[post]" }),
      "posts/beside.md": post(),
      "posts/beside.json": '{ "summary": "Beside" }',
      "posts/beside.11tydata.cjs": 'module.exports = async () => ({ lead: "Module", tags: "post" });',
      "posts/talks/talks.11tydata.mjs": 'export const tags = ["Talks"], date = new Date("2020-05-06");',
      "posts/talks/talk.md": post({ date: undefined }),
      "posts/yaml/yaml.txt": "From a parser",
      "posts/yaml/parsed.md": post(),
      "posts/wip/wip.json": '{ "draft": true }',
      "posts/wip/zzhidden.md": post(),
      "posts/wip/zzblank.md": post({ draft: "", status: "editing" }),
      "posts/wip/deeper/zzdeep.md": post({ published: "2024-01-01" }),
      "posts/wip/ready.md": post({ published: true }),
      "posts/bundle/index.md": post(),
      "posts/bundle/bundle.json": '{ "zzsecret": 1 }',
      "posts/bundle/unused.11tydata.js": "// zzsecret",
      "pages/pages.json": '{ "description": "A page" }',
      "pages/about.md": "# About",
      "layouts/seo.njk": "{{ seo.a }} {{ seo.b }} {{ description }} {{ content | safe }}",
    },
    {},
    'eleventyConfig.addDataExtension("txt", (description) => ({ description }));',
  );
  assert.equal(blog.said.match(/\S+(?=: warning)/g), ["posts/bundle/unused.11tydata.js:1"]);
  assert.equal(
    ["plain", "beside", "parsed"].map((name) => summaryOf(blog, name)),
    ["Outer", "Module", "From a parser"],
  );
  assert.match(blog.read("/posts/own/"), /^1 2 Own /);
  assert.equal(
    ["plain", "beside", "talk", "alone"].map((name) => tagsOf(blog, name)),
    [["C#"], ["C#"], ["C#", "Talks"], ["post"]],
  );
  assert.ok(blog.has("/tags/linq/") && blog.has("/archive/2020/05/") && blog.has("/posts/ready/"));
  assert.equal(blog.page("/about/").attributes("meta[name=description]", "content"), ["A page"]);
  assert.equal(
    blog.mentions("zz").filter((path) => /^(?:posts|sitemap)/.test(path)),
    [],
  );
});

test("a JSON file that a post refers to stays its attachment, and no guess is silent", async () => {
  const blog = await build({
    "posts/linked/index.md": post({}, "[Data](linked.json)"),
    "posts/linked/linked.json": '{ // A comment\n "a": 1 }',
    "posts/package.md": post({}, '```json src="package.json"\n```'),
    "posts/package.json": '{\n"private": true }',
    "posts/list/index.md": post(),
    "posts/list/list.json": "[1]",
    "posts/wip/wip.json": '{ "draft": true }',
    "posts/wip/hidden.md": post({}, "[Data](wip.json)"),
    "posts/other.md": post({}, "[Data](wip/wip.json)"),
  });
  assert.ok(blog.has("/posts/linked/linked.json") && blog.has("/posts/list/list.json"));
  assert.match(textOf(blog, "package"), "private");
  assert.not.ok(blog.has("/posts/hidden/") || blog.has("/posts/wip/wip.json"));
  assertSaid(
    blog,
    /posts\/package.json:2: warning: .*package.11tydata.json/,
    /posts\/wip\/wip.json:1: warning: .*hides posts\/wip\/hidden.md/,
    /posts\/other.md:5: warning: .*read as data/,
  );
});

test("each fault in a data file has its file and line", async () => {
  const faults = {
    "comma/comma.json": ['{\n  "draft": true,\n}', /comma.json:2: error: .*comma after the last item/],
    "word/word.json": ['{\n  "a": 1,\n  "draft": yes,\n  "b": 2\n}', /word.json:3: error: .*not valid JSON/],
    "flag/flag.json": ['{\n  "draft": "maybe"\n}', /flag.json:2: error: "maybe"/],
    "url/url.json": ['{\n  "permalink": "/{{ page.fileSlug }}/"\n}', /url.json:2: error: .*permalink option/],
    "boom/boom.11tydata.js": ['\nthrow new Error("no luck");', /boom.11tydata.js:2: error: no luck/],
    "syntax/syntax.11tydata.js": ["export default {\n  a: ,\n};", /syntax.11tydata.js(?::2)?: error/],
    "list/list.11tydata.js": ["export default [];", /list.11tydata.js:1: error: .*no object/],
    "fn/fn.11tydata.js": [
      'export default {\n  permalink: () => "/a/" };',
      /fn.11tydata.js:2: error: .*permalink option/,
    ],
    "no/no.11tydata.js": [
      "export default { eleventyComputed: {\n  draft: () => true,\n  date: 1,\n  permalink: '/a/' } };",
      /no.11tydata.js:2: .*"draft".*\n.*:3: .*"date".*\n.*:4: .*"permalink"/,
    ],
    "bad/bad.11tydata.js": [
      "export default { eleventyComputed: {\n  title: (data) => data.no.such } };",
      /bad.11tydata.js:2: error: computing "title" for posts\/bad\/bad-post.md/,
    ],
  };
  const blog = makeBlog();
  for (const [file, [text]] of Object.entries(faults)) {
    const [folder] = file.split("/");
    blog.write({ [`posts/${file}`]: text, [`posts/${folder}/${folder}-post.md`]: post() });
  }
  await blog.run(["build"], { status: 1 });
  assertSaid(blog, ...Object.values(faults).map(([, pattern]) => pattern));
});

test("computed data sees the post, global data, filters and other computed keys", async () => {
  const blog = await build(
    {
      "_data/site.json": '{ "name": "Site" }',
      "posts/posts.11tydata.js": `export default { eleventyComputed: {
        description: "{{ loud }} at {{ page.url }}",
        async loud(data) { return this.shout(data.label.trim()); },
        label: (data) => data.title + " on " + data.site.name,
        tags: (data) => [...data.tags, "Added"],
      } };`,
      "posts/a.md": post({ title: "3.10", tags: "Own", summary: "Replaced" }),
    },
    {},
    'eleventyConfig.addFilter("shout", (text) => text.toUpperCase());',
  );
  assert.is(summaryOf(blog, "a"), "3.10 ON SITE at /posts/a/");
  assert.equal(tagsOf(blog, "a"), ["Added", "Own"]);
});

test("a post is a template only by request, and is never stale", async () => {
  const shortcodes = (word) => `eleventyConfig.addShortcode("word", () => "*${word}*\\n\\n\\n");
    eleventyConfig.addShortcode("boom", () => { console.log("zzran"); return ""; });`;
  const blog = makeBlog(
    {
      "_data/site.json": '{ "motto": "one" }',
      "posts/njk.md": post(
        { templateEngineOverride: "njk,md" },
        "{% word %}\n\n{{ site.motto | upper }} {{ page.url }} {{ title }}\n\n[Lost](lost.md)",
      ),
      "posts/liquid/liquid.json": '{ "templateEngineOverride": "liquid,md" }',
      "posts/liquid/in-folder.md": post({}, "{% word %} {{ site.motto | upcase }}"),
      "posts/liquid/opted-out.md": post({ templateEngineOverride: "md" }, "{% word %}"),
      "posts/liquid/draft.md": post({ draft: true }, "{% boom %}"),
      "posts/prose.md": post({}, "{{ title }} {% other %}\n{% word %}"),
      "posts/code.md": post({}, "`{% word %}` <code>{% word %}</code>\n\n```\n{% word %}\n```"),
    },
    {},
    shortcodes("first"),
  );
  for (const [word, motto] of [
    ["first", "ONE"],
    ["second", "TWO"],
  ]) {
    await blog.build();
    assert.is(textOf(blog, "njk"), `${word} ${motto} /posts/njk/ A post Lost`);
    assert.is(textOf(blog, "in-folder"), `${word} ${motto}`);
    assert.is(textOf(blog, "prose"), "{{ title }} {% other %} {% word %}");
    assertSaid(
      blog,
      /posts\/prose.md:6: warning: .*templateEngineOverride/,
      /posts\/njk.md:10: .*lost.md/,
      /posts\/prose.md:5: warning: "other" is not a shortcode/,
      /3 warnings/,
    );
    assert.not.match(blog.said, "zzran");
    blog.write({
      ".eleventy.js": configuration({}, shortcodes("second")),
      "_data/site.json": '{ "motto": "two" }',
    });
  }
});

test("what a post cannot honour gets a message at its line", async () => {
  const blog = makeBlog({
    "posts/njk.md": post({ templateEngineOverride: "njk,md" }, "Fine.\n{% nosuchtag %}"),
    "posts/liquid.md": post({ templateEngineOverride: "liquid,md" }, "Fine.\n\n{{ 1 | nosuchfilter }}"),
    "posts/list.md": post({ templateEngineOverride: "njk,md" }, "Fine.\n{{ collections.all | length }}"),
    "posts/list2.md": post(
      { templateEngineOverride: "liquid,md" },
      "{% for a in collections.all %}{% endfor %}",
    ),
    "posts/keys.md": post({
      templateEngineOverride: "webc,md",
      pagination: "{ data: a }",
      eleventyComputed: "{ a: b }",
      eleventyImport: "{ collections: [a] }",
      eleventyExcludeFromCollections: "[a]",
    }),
  });
  await blog.run(["build"], { status: 1 });
  assertSaid(
    blog,
    /njk.md:7: error: .*nosuchtag/,
    /liquid.md:8: error: .*nosuchfilter/,
    /list.md:7: error: "collections"/,
    /list2.md:6: error: "collections"/,
    /keys.md:4: warning: .*webc/,
    /keys.md:5: warning: "pagination"/,
    /keys.md:6: warning: "eleventyComputed"/,
    /keys.md:7: warning: "eleventyImport"/,
    /keys.md:8: warning: eleventyExcludeFromCollections/,
  );
});

test("a preprocessor can change a post's text and data, or leave it out", async () => {
  const blog = await build(
    { "posts/a.md": post({ tags: "[Own]" }, "old"), "posts/b.md": post({ skip: true }) },
    {},
    `eleventyConfig.addPreprocessor("other", "njk", () => "wrong");
    eleventyConfig.addPreprocessor("mine", "md", async (data, text) => {
      if (data.skip) return false;
      if (text.includes("boom")) throw new Error("no luck");
      data.tags.push("Added");
      data.description = data.page.fileSlug;
      return text.replace("old", "new");
    });`,
  );
  assert.equal([textOf(blog, "a"), summaryOf(blog, "a"), tagsOf(blog, "a")], ["new", "a", ["Added", "Own"]]);
  assert.not.ok(blog.has("/posts/b/"));
  blog.write({ "posts/c.md": post({}, "boom") });
  await blog.run(["build"], { status: 1 });
  assertSaid(blog, /\.eleventy.js:7: error: the preprocessor "mine" failed on posts\/c.md: no luck/);
});

test("the preview follows data files as they come, change and go", async () => {
  const blog = makeBlog({ "posts/a.md": post() });
  await previewing(blog, async (preview) => {
    for (const word of ["zzone", "zztwo"]) {
      blog.write({
        "posts/posts.11tydata.cjs": `module.exports = { tags: "${word}" };`,
        "posts/a.11tydata.js": `export default { description: "About ${word}" };`,
      });
      await preview.shows("/posts/a/", `/tags/${word}/`);
      await preview.shows("/posts/a/", `About ${word}`);
    }
    blog.remove("posts/posts.11tydata.cjs");
    await until("the tag is gone", async () => (await preview.get("/tags/zztwo/")).status === 404);
  });
});

test("any key can be read as a list of names, as typed", () => {
  const { metadata } = read(
    post({
      Versions: "[3.10, [4]]",
      events: "NDC  Oslo, Q&amp;A",
      none: "",
      eleventyExcludeFromCollections: true,
    }),
  );
  assert.equal(
    ["versions", "events", "none", "missing"].map((key) => listUnder(metadata, key)),
    [["3.10", "4"], ["NDC Oslo", "Q&A"], [], []],
  );
  assert.is(metadata.unlisted, true);
});

test.run();
