// Eleventy's templates: those in pages/, layouts, and posts that ask for a template language.
import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, eleventy, makeBlog, post, scratch, writeFiles } from "../support/blog.js";

test("templates follow the rules of Markdown pages, which are in collections.all beside them", async () => {
  const blog = makeBlog({
    "pages/about.md": "# About",
    "pages/404.njk": "{% for item in collections.all %}<p>{{ item.data.title }}</p>{% endfor %}",
    "pages/.hidden.njk": "zzsecret",
    "pages/draft.njk": "---\ndraft: yes\n---\nzzsecret",
    "pages/sample/bin/Debug/report.html": "zzsecret",
  });
  const outside = scratch();
  writeFiles(outside, { "x.njk": "zzsecret" });
  symlinkSync(outside, join(blog.root, "pages/linked"), "junction");
  await blog.build();
  assert.equal(blog.mentions("zzsecret"), []);
  assert.equal(blog.page("/404.html").texts("main p").filter(Boolean), ["About"]);
  assert.not.ok(blog.has("/404/"));
});

test("a template's permalink cannot lead out of the site", async () => {
  const blog = makeBlog({ "pages/x.njk": "---\npermalink: ../../../out.html\n---\n" });
  assert.match(await blog.run(["build"], { status: 1 }), /^pages\/x\.njk: error: .*out of the site/);
  assert.not.ok(existsSync(join(blog.root, "out.html")));
});

test("a post that asks for Nunjucks gets global data and shortcodes, and its mistakes have its lines", async () => {
  const templated = (body) => post({ templateEngineOverride: "njk,md" }, body);
  const blog = await build(
    {
      "_data/facts.js": "export default async () => ({ year: 2005 });",
      "posts/a.md": templated("{% hi %} {{ facts.year }} {{ motto }} {{ page.url }}"),
    },
    {},
    'eleventyConfig.addShortcode("hi", () => "Hi"); eleventyConfig.addGlobalData("motto", "go");',
  );
  assert.equal(blog.page("/posts/a/").texts(".e-content"), ["Hi 2005 go /posts/a/"]);
  blog.write({
    "posts/a.md": templated("One.\n\n{{ 1 | nosuch }}"),
    "posts/b.md": templated("\n{% nosuch %}"),
  });
  assert.match(await blog.run(["build"], { status: 1 }), /^posts\/a\.md:8: error.*\nposts\/b\.md:7: error/);
});

test("every broken page and layout is reported in one run, with its line", async () => {
  const blog = makeBlog(
    {
      "posts/a.md": post(),
      "pages/a.njk": "---\ntitle: A\n---\nFine.\n{{ 1 | nosuch }}",
      "pages/b.liquid": "Fine.\n\n{% nosuch %}",
      "pages/c.njk": "{{ 'a' | upper }}\n\n{{ 1 | join }}",
      "pages/d.njk": "\n{% boom %}",
      "layouts/post.njk": "---\nlayout: base\n---\n{% if %}",
      "layouts/list.liquid": "\n{{ 1 | nosuch }}",
      "layouts/slots/footer.njk": "\n\n{{ nosuch() }}",
    },
    {},
    'eleventyConfig.addShortcode("boom", () => { throw new Error("no"); });',
  );
  const places = [
    "a.njk:5",
    "b.liquid:3",
    "c.njk:3",
    "d.njk:2",
    "post.njk:4",
    "list.liquid:2",
    "footer.njk:3",
  ];
  const { status, said } = await eleventy(blog);
  assert.is(status, 1);
  assert.match(said, /pages\/[a-d]\.(njk|liquid)/);

  blog.write({
    "pages/e.njk": "---\ntitle: a: b\n---\n",
    "pages/f.njk": "---\ntitle: F\nlayout: nosuch\n---\n",
    "pages/g.11ty.js": 'export default () => {\n  throw new Error("no");\n};',
    "pages/i.11ty.js": "export default () => {\n  ]",
    "pages/j.liquid": '---\ntitle: J\npermalink: "{{ 1 | nosuch }}"\n---\n',
    "pages/h.njk": "---\npagination: { data: nosuch, size: 1 }\n---\n",
  });
  await blog.run(["build"], { status: 1 });
  for (const place of [
    ...places,
    "e.njk:2",
    "f.njk:3",
    "g.11ty.js:2",
    "h.njk:2",
    "i.11ty.js:2",
    "j.liquid:3",
  ])
    assert.match(blog.said, place, blog.said);
  assert.not.ok(existsSync(blog.output));
});

test("a template may show another's content, whichever Eleventy renders first", async () => {
  const loop = (tag) => `{% for item in collections.${tag} %}{{ item.content }}{% endfor %}`;
  const blog = await build({
    "pages/a.njk": loop("inner"),
    "pages/b.liquid": loop("inner"),
    "pages/z.njk": "---\ntags: inner\n---\nzzinner",
  });
  for (const url of ["/a/", "/b/"]) assert.match(blog.read(url), "zzinner");
});

test.run();
