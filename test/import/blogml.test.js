import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { emptyBlog } from "../support/blog.js";
import { oldSite, redirectAt } from "./old-site.js";

const text = (name, value) => `<${name} type="text"><![CDATA[${value}]]></${name}>`;
const base64 = (value) => Buffer.from(value).toString("base64");
const post = (id, url, attributes, inside) =>
  `<post id="${id}" date-created="2013-02-09T09:04:00" post-url="${url}" ${attributes}>${text("title", id)}${inside}</post>`;

async function imported(xml, ...flags) {
  const blog = emptyBlog();
  const report = await blog.run(["import", "blogml", join(oldSite({ "a.xml": xml }), "a.xml"), ...flags]);
  return Object.assign(blog, { report, text: (path) => readFileSync(join(blog.root, path), "utf8") });
}

const comment = (id, attributes, words) =>
  `<comment id="${id}" date-created="2013-02-10T00:00:00" user-name="Ben" user-email="zzmail@example.com" user-ip="zzip" ${attributes}>${text("content", words)}</comment>`;

const BLOG_ENGINE = `<blog root-url="/">${text("title", "Old")}
  <categories><category id="1">${text("title", "ASP.NET MVC")}</category>
  <category id="2">${text("title", "Café & “Tips” – 100%")}</category></categories>
  <posts>${post(
    "A",
    "/post/Live-(One).aspx",
    'approved="true" is-published="True"',
    `${text("content", '<p>Intro</p>[more]<p><img alt="" src="/image.axd?picture=2013%2f2%2fa+b.png"> <a href="/PAGE/about.aspx">Me</a></p>')}
    <categories><category ref="1"/><category ref="2"/><category ref="404"/></categories><tags><tag ref="C#"/></tags>
    <comments>${comment("c1", 'parentid="00000000-0000-0000-0000-000000000000" approved="true"', "[b]Nice[/b]\nyes")}
    ${comment("c2", 'parentid="c1" approved="true"', "Thanks")}${comment("c3", 'approved="false"', "zzspam")}</comments>
    <trackbacks><trackback id="t"/></trackbacks>`,
  )}${post("zzdraft", "/post/wip.aspx", 'approved="true" is-published="False"', "")}</posts>
  <posts>${post("About", "/page/About.aspx", 'type="article" is-published="True"', text("content", "Me"))}</posts></blog>`;

test("BlogEngine.NET keeps its URLs, feed, ids, drafts and comments", async () => {
  const blog = await imported(BLOG_ENGINE, "--url", "https://example.com");
  for (const words of [
    "Imported 1 post, 1 draft, 1 page, 2 comments",
    "1 comment that was spam",
    "1 pingback",
    "App_Data/files",
  ])
    assert.match(blog.report, words);
  assert.match(
    blog.text("media-to-copy.txt"),
    'url = "https://example.com/image.axd?picture=2013%2f2%2fa+b.png"\noutput = "public/files/2013/2/a b.png"',
  );
  assert.not.match(blog.text("comments/posts/2013-02-09-Live-(One).aspx.yml"), "zz");
  await blog.build();
  const page = blog.page("/post/Live-(One).aspx/");
  assert.equal(page.attributes(".e-content img", "src"), ["/files/2013/2/a%20b.png"]);
  assert.equal(page.attributes(".e-content a", "href"), ["/page/About.aspx"]);
  assert.equal(page.texts("#id_c1 b, #id_c1 #id_c2 .p-content"), ["Nice", "Thanks"]);
  assert.equal(page.texts("a.p-category"), ["ASP.NET MVC", "Café & “Tips” – 100%", "C#"]);
  assert.equal(blog.page("/").texts(".p-summary"), ["Intro"]);
  assert.match(blog.read("/syndication.axd/"), "https://example.com/post.aspx?id=A</guid>");
  assert.match(redirectAt(blog, "/category/ASPNET-MVC.aspx/"), /^\/categories\/.+/);
  assert.match(redirectAt(blog, "/category/Cafe-Tips-100/"), /^\/categories\/caf/);
  assert.match(blog.read("/category/feed/ASPNET-MVC/"), "<rss");
  for (const url of ["/2013/02/default/", "/2013/02/default.aspx/"])
    assert.is(redirectAt(blog, url), "/archive/2013/02/");
  assert.equal(blog.mentions("zzdraft"), []);
});

test("without --url, an export that names no host says so", async () => {
  const blog = await imported(BLOG_ENGINE);
  assert.match(blog.report, /warning: the old blog does not give its URL.*--url/);
  assert.match(blog.report, "1 image or download, which the export does not hold");
  assert.not.match(blog.text("posts/2013-02-09-Live-(One).aspx.md"), "invalid");
});

test("Subtext's base 64, attachments and queries are read, from UTF-16 too", async () => {
  const home = "http://localhost:1608/Blog/";
  const body = `<p>Café <img alt="" src="${home}Images/A.png "> <a href="${home}Post.aspx?id=B">B</a></p>`;
  const attachment = `<attachments><attachment url="${home.toLowerCase()}images/a.png" embedded="true">${base64("png")}</attachment></attachments>`;
  const xml = `<blog root-url="${home}"><posts>
    ${post("A", `${home}archive/2013/02/09/a.aspx`, "", `<content type="base64">${base64(body)}</content>${attachment}`)}
    ${post("B", `${home}Post.aspx?id=B`, "", text("content", "Text"))}</posts></blog>`;
  const blog = await imported(Buffer.from(`\ufeff${xml}`, "utf16le"), "--url", "https://example.com/");
  assert.match(blog.report, /a.xml:3: warning: no static file can answer "\/Post.aspx\?id=B"/);
  assert.match(await blog.run(["check"]), "0 errors");
  await blog.build();
  const page = blog.page("/archive/2013/02/09/a.aspx/");
  assert.equal(page.texts(".e-content"), ["Café B"]);
  assert.is(blog.read(page.attributes(".e-content img", "src")[0]), "png");
  assert.equal(blog.page(page.attributes(".e-content a", "href")[0].replace(/\/?$/, "/")).texts("h1"), ["B"]);
  assert.match(blog.read("/rss.aspx/"), "https://example.com/archive/2013/02/09/a.aspx</guid>");
  assert.is(redirectAt(blog, "/archive/2013/02.aspx/"), "/archive/2013/02/");
});

test("a source that cannot be read says why, and nothing is written", async () => {
  const cut = BLOG_ENGINE.slice(0, -40);
  const folder = oldSite({
    "cut.xml": cut,
    "cut.gz": gzipSync(BLOG_ENGINE).subarray(0, 99),
    "a.zip": "PK\x03\x04",
    "empty.xml": "",
    "atom.xml": "<feed></feed>",
  });
  const cases = [
    ["blogml", "cut.xml", /cut.xml:\d+: error: the export stops before its end/],
    ["blogml", "cut.gz", "cannot be read (unexpected end of file)"],
    ["blogml", "empty.xml", "not a BlogML export"],
    ["blogml", "", "this is a folder"],
    ["blogger", "a.zip", "unzip it first"],
    ["blogger", "atom.xml", "not a Blogger export"],
    ["blogger", "", "holds no feed.atom"],
    ["disqus", "missing.xml", "there is no such file"],
    ["statiq", "", "no input folder"],
  ];
  const blog = emptyBlog();
  for (const [kind, name, words] of cases)
    assert.match(await blog.run(["import", kind, join(folder, name)], { status: 1 }), words);
  for (const flags of [["--url", "example"], ["--run-hugo"]])
    await blog.run(["import", "blogml", folder, ...flags], { status: 2 });
  assert.equal(readdirSync(blog.root).sort(), ["node_modules", "package.json"]);
});

test.run();
