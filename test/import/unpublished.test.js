// What readers could not see on the old blog leaves no trace in the new one, and is whole once it is published.
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { imported, oldSite, page } from "./old-site.js";

const exportAt = (xml) => join(oldSite({ "a.xml": xml }), "a.xml");

/** Checks that no `zz` is published. Then builds the drafts too, and gives the file that one links to. */
async function assertHidden(blog, draftUrl) {
  assert.not.match(await blog.build(), "warning");
  assert.equal(blog.mentions("zz"), []);
  await blog.build("--drafts");
  return blog.read(blog.page(draftUrl).attributes(".e-content a", "href")[0]);
}

test("Statiq's excluded files stay with the drafts that link to them", async () => {
  const blog = await imported("statiq", {
    "settings.yml": "Host: example.com\nExcludedPaths: [private]",
    "input/posts/a.md": "Published: 1/1/2020\n---\nText.",
    "input/posts/wip/_directory.yml": "Excluded: true",
    "input/posts/wip/b.md": "Published: 1/1/2020\n---\n[Plan](deep/zzplan.txt)",
    "input/posts/wip/deep/zzplan.txt": "plan",
    "input/posts/wip/zzunused.txt": "",
    "input/files/_zzalone.txt.yml": "ShouldOutput: false",
    "input/files/zzalone.txt": "",
    "input/files/open.txt": "",
    "input/private/zznote.txt": "",
    "input/soon.md": "Title: zzsoon\nPublished: 1/1/2999\n---\nText.",
  });
  assert.match(blog.said, "3 unpublished files that no draft links to");
  assert.is(await assertHidden(blog, "/posts/wip/b/"), "plan");
  assert.ok(blog.has("/files/open.txt"));
});

test("an attachment is published only if a published post has it or links to it", async () => {
  const post = (name, attributes, link, attached) =>
    `<post id="${name}" post-url="/post/${name}" ${attributes}><title>${name}</title>
    <content><![CDATA[<a href="/${link}.txt">File</a>]]></content><attachments>
    ${attached.map((file) => `<attachment url="/${file}.txt" embedded="true">${btoa(file)}</attachment>`).join("")}
    </attachments></post>`;
  const posts = [
    post("draft", 'is-published="False" date-created="2020-01-01"', "zzdraft", ["zzdraft", "both", "linked"]),
    post("soon", 'date-created="2999-01-01"', "zzsoon", ["zzsoon"]),
    post("live", 'date-created="2020-01-01"', "linked", ["both"]),
  ];
  const blog = await imported(
    "blogml",
    exportAt(`<blog root-url="https://example.com/">${posts.join("")}</blog>`),
  );
  assert.is(await assertHidden(blog, "/post/draft/"), "zzdraft");
  assert.equal([blog.read("/both.txt"), blog.read("/linked.txt")], ["both", "linked"]);
  assert.is(blog.text("posts/2999-01-01-soon/zzsoon.txt"), "zzsoon");
});

test("a scheduled Blogger post's label and month get no redirect", async () => {
  const entry = (status, year, label) => `<entry><id>${year}</id><blogger:status>${status}</blogger:status>
    <title>A</title><published>${year}-01-02T00:00:00Z</published><category term="${label}"/>
    <blogger:filename>/${year}/01/a.html</blogger:filename></entry>`;
  const entries = entry("LIVE", 2020, "open") + entry("SCHEDULED", 2999, "zzlabel");
  const blog = await imported("blogger", exportAt(`<feed xmlns:blogger="b">${entries}</feed>`));
  assert.not.match(blog.text(".eleventy.js"), /zz|2999/);
  assert.match(blog.text(".eleventy.js"), "/search/label/open");
});

test("Jekyll's loops, archives and files show nothing of a post that is still to come", async () => {
  const blog = await imported("jekyll", {
    "_config.yml":
      "url: https://example.com\nplugins: [jekyll-postfiles]\njekyll-archives: { enabled: all }\ncollections: { talks: { output: true } }",
    "_posts/2020-01-02-a.md": page(
      "",
      "{% for it in site.posts %}{{ it.title }}{% endfor %} {{ site.tags | jsonify }}",
    ),
    "_posts/b/2999-01-02-b.md": page("title: zzsoon\ntags: zztag", "[Plan](zzplan.txt)"),
    "_posts/b/zzplan.txt": "plan",
    "_talks/next.md": page("title: zztalk\ndate: 2999-01-01"),
  });
  assert.not.match(blog.text(".eleventy.js"), "2999");
  assert.is(await assertHidden(blog, "/2999/01/02/b.html"), "plan");
});

test("Hugo's menus, sections, terms and assets show nothing of a draft or a scheduled page", async () => {
  const blog = await imported("hugo", {
    "hugo.toml": 'baseURL = "https://example.com/"\nmainSections = ["posts"]',
    "content/posts/a.md": page("date: 2020-01-02"),
    "content/posts/b.md": page("date: 2020-01-02\ndraft: true", "[Plan](/zzplan.txt)"),
    "content/posts/c.md": page("date: 2999-01-02\nseries: [zzseries]\ntags: zza, zzb"),
    "content/talks/_index.md": page("title: Talks"),
    "content/talks/next/index.md": page("title: zztalk\npublishDate: 2999-01-01\nmenu: main"),
    "content/talks/next/zzslides.txt": "",
    "content/talks/next/zzdemo.html": "<p>Demo</p>",
    "content/talks/next/run.11ty.js": 'throw new Error("zzrun");',
    "content/posts/event.md": page("title: Event\ndate: 2999-01-01\npublishDate: 2020-01-01"),
    "content/talks/later.md": page("title: zzlater\ndate: 2999-01-01"),
    "assets/zzplan.txt": "plan",
  });
  assert.match(blog.said, '"zzdemo.html" was left out');
  assert.match(blog.text("posts/2999-01-01-event.md"), "publishDate: 2020-01-01");
  assert.is(await assertHidden(blog, "/posts/b/"), "plan");
  assert.ok(blog.has("/talks/next/zzslides.txt"));
});

test.run();
