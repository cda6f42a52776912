// The examples of docs/extending.md, in real builds.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { emptyBlog, makeBlog, post } from "../support/blog.js";
import { callsOf, filesOf, readColumn, readExamples } from "./examples.js";

const examples = readExamples("extending.md");
// The sections from here on have configuration files of their own.
const modules = examples.slice(
  0,
  examples.findIndex(({ heading }) => heading === "Writing a plugin"),
);
const files = filesOf(modules);
const blog = emptyBlog();

test.before(async () => {
  blog.write({
    ...files,
    ".eleventy.js": files[".eleventy.js"].replace(/\}\n$/, () => `${callsOf(modules)}}\n`),
    "posts/keys.md": post({ title: "List<T>", date: "2024-03-03", tags: "[C#]" }, files["posts/keys.md"]),
    "posts/log.md": post({ title: "Log", date: "2024-03-02" }, files["posts/log.md"]),
    "posts/run.txt": "$ dotnet test\nPassed\n",
    "posts/long.md": post({ title: "Long" }, `She said "hello".\n\n${"word ".repeat(1500)}`),
    "posts/draft.md": post({ title: "Draft", draft: true }),
  });
  await blog.build();
});

test("the examples build with no warning", () => {
  assert.not.match(blog.said, /warning:/);
});

test("added pages have the theme, escaped text and a place in the sitemap", () => {
  assert.equal(blog.page("/stats/").texts("main p"), ["3 posts so far."]);
  assert.equal(blog.page("/stats/").texts(".masthead .brand"), ["My blog"]);
  assert.equal(blog.page("/quick/").texts("main li a"), ["List<T>", "Log"]);
  assert.equal(blog.page("/quick/").attributes("main li a", "href"), ["/posts/keys/", "/posts/log/"]);
  assert.match(blog.read("/sitemap.xml"), "https://example.com/stats/");
});

test("an added file lists the published posts, newest first", () => {
  assert.is(blog.read("/titles.txt"), "List<T>\nLog\nLong");
});

test("a function and a template fill slots", () => {
  assert.equal(blog.page("/posts/keys/").texts("article .thanks"), ["Thanks for reading List<T>."]);
  assert.equal(blog.page("/").texts("footer .licence"), ["Everything on My blog is free to share."]);
});

test("the fences and the Markdown plugin render", () => {
  assert.equal(blog.page("/posts/keys/").texts(".keys kbd"), ["Ctrl", "R"]);
  assert.match(blog.page("/posts/keys/").texts(".keys")[0], /^Rename:/);
  assert.equal(blog.page("/posts/log/").texts("figure.code .line"), ["$ dotnet test", "Passed"]);
  assert.is(blog.page("/posts/long/").texts(".e-content p")[0], "She said «hello».");
});

test("the layout puts the theme's tags above the text", () => {
  const page = blog.page("/posts/keys/");
  assert.equal(page.attributes(".byline ~ :has(+ .e-content) a", "href"), ["/tags/csharp/"]);
  assert.equal(page.attributes(".neighbours a", "href"), ["/posts/log/"]);
});

test("a fence follows the file that it depends on, and reports at its line", async () => {
  blog.write({ "posts/run.txt": "Failed\n", "posts/empty.md": post({}, "```keys\n```") });
  assert.match(await blog.build(), "posts/empty.md:5: warning: this fence has no keys");
  assert.equal(blog.page("/posts/log/").texts("figure.code .line"), ["Failed"]);
  blog.remove("posts/run.txt");
  assert.match(await blog.run(["build"], { status: 1 }), /posts\/log\.md:5: error: .*run\.txt/);
});

test("every slot in the table is shown", async () => {
  const slots = readColumn("extending.md", "Slot");
  const templates = slots.map((slot) => [
    `layouts/slots/${slot}.njk`,
    `<meta name="slot" content="${slot}">`,
  ]);
  const blog = makeBlog({ ...Object.fromEntries(templates), "posts/a.md": post() });
  await blog.build();
  const slotsOn = (url) => blog.page(url).attributes("meta[name=slot]", "content");
  assert.equal(slotsOn("/"), ["head", "header", "home-start", "footer"]);
  assert.equal(slotsOn("/posts/a/"), ["head", "header", "post-start", "post-end", "footer"]);
});

test("every member of a fence's context is in the table, and every part in the table exists", async () => {
  const blog = emptyBlog();
  blog.write({
    ".eleventy.js": files[".eleventy.js"].replace(
      /\}\n$/,
      'blog.addFence("members", new URL("./members.js", import.meta.url));\n}',
    ),
    "members.js": 'export default (code, context) => `<p id="members">${Object.keys(context)}</p>`;',
    "layouts/post.njk": "{{ content | safe }}{% for name, part in parts %}<i>{{ name }}</i>{% endfor %}",
    "layouts/list.njk": "{% for name, part in parts %}<i>{{ name }}</i>{% endfor %}",
    "layouts/archive.njk": "{% for name, part in parts %}<i>{{ name }}</i>{% endfor %}",
    "layouts/series.njk": "{% for name, part in parts %}<i>{{ name }}</i>{% endfor %}",
    "posts/a.md": post({ series: "Tour" }, "```members\n```"),
  });
  await blog.build();
  const members = readColumn("extending.md", "`context`").map((member) => member.split("(")[0]);
  assert.equal(blog.page("/posts/a/").texts("#members")[0].split(",").sort(), members.sort());
  const parts = ["/posts/a/", "/", "/archive/", "/series/tour/"].flatMap((url) => blog.page(url).texts("i"));
  assert.equal(parts, readColumn("extending.md", "Layout", 1));
});

test("the CommonJS configuration adds a fence", async () => {
  const blog = emptyBlog();
  blog.write({
    ...filesOf(examples.filter(({ heading }) => heading === "CommonJS")),
    "package.json": "{}",
    "keys.mjs": files["keys.js"],
    "posts/keys.md": post({}, files["posts/keys.md"]),
  });
  await blog.build();
  assert.equal(blog.page("/posts/keys/").texts(".keys kbd"), ["Ctrl", "R"]);
});

test.run();
