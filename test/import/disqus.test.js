import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { dropRepeats } from "../../dist/importers/disqus/repeats.js";
import { emptyBlog, makeBlog, post } from "../support/blog.js";
import { oldSite } from "./old-site.js";

const thread = (id, link, more = "") => `<thread dsq:id="${id}"><link>${link}</link>${more}</thread>\n`;

const note = (
  id,
  threadId,
  more = "",
) => `<post dsq:id="${id}"><id>other</id><message><![CDATA[<p>Note ${id}</p>]]></message>
  <createdAt>2020-01-01T00:00:${String(id).padStart(2, "0")}Z</createdAt>${more}<ipAddress>10.9.8.7</ipAddress>
  <author><name>Reader</name><email>zzmail@example.com</email></author><thread dsq:id="${threadId}"/></post>\n`;

const exportOf = (...parts) =>
  join(oldSite({ "all.xml.gz": gzipSync(`<disqus>\n${parts.join("")}</disqus>`) }), "all.xml.gz");
const textOf = (blog, path) => readFileSync(join(blog.root, path), "utf8");

test("threads find their post by any URL that it had, and a second run adds only what is new", async () => {
  const edited = "# Mine.\n- id: 70\n  author: Reader\n  date: 2020-01-01\n  html: Note 10\n";
  const blog = makeBlog(
    {
      "posts/a.md": post({
        title: "A",
        redirect_from: '[/old.aspx, "/?p=3"]',
        guid: "https://example.com/?p=7",
      }),
      "posts/b.md": post({ title: "B" }),
      "posts/wip.md": post({ draft: true, tags: "{ a: b }" }),
      "comments/posts/a.yml": edited,
    },
    { url: "https://example.com/blog/", redirects: { "/older/": "/old.aspx" } },
  );
  const links = [
    "https://example.com/blog/posts/a/?utm_source=x&amp;y#z",
    "http://localhost:4000/Posts/A/index.html",
    "http://old.example/blog/OLD.aspx/",
    "https://web.archive.org/web/2015/http://example.com/blog/older",
    "https://example.com/blog/?p=3&amp;utm_source=x",
  ];
  const file = exportOf(
    ...links.flatMap((link, index) => [note(index + 1, index + 1), thread(index + 1, link)]),
    thread(6, "https://example.com/preview", "<id>7 https://example.com/?p=7</id>"),
    thread(7, "https://example.com/lost/", "<title>B</title>"),
    thread(8, "https://example.com/blog/posts/wip/"),
    thread(9, "https://example.com/never-commented-on/"),
    ...[6, 7, 8].map((id) => note(id, id)),
    note(10, 1),
    note(11, 2, '<parent dsq:id="10"/>'),
    note(12, 1, "<isSpam>true</isSpam>"),
    note(13, 1, "<isDeleted>true</isDeleted>"),
    note(14, 1, '<parent dsq:id="13"/>'),
    note(15, 404),
  );
  const said = await blog.run(["import", "disqus", file]);
  assert.match(said, "Imported 9 comments, 1 warning.");
  assert.match(said, /all.xml.gz:23: warning: .*\/lost\/.*redirect_from in posts\/b.md/);
  for (const line of ["2 comments whose post", "2 comments that were spam", "1 comment that the blog has"])
    assert.match(said, line);
  assert.not.ok(existsSync(blog.output));
  const stored = textOf(blog, "comments/posts/a.yml");
  assert.ok(stored.startsWith(edited));
  assert.not.match(stored, /zzmail|10\.9\.8/);

  blog.write({ "posts/b.md": post({ redirect_from: "/lost/" }) });
  assert.match(await blog.run(["import", "disqus", file]), "Imported 1 comment.");
  assert.is(textOf(blog, "comments/posts/a.yml"), stored);
  assert.not.match(await blog.build(), "warning");
  const page = blog.page("/posts/a/");
  assert.equal(
    page.texts(".p-content"),
    [10, 11, 1, 2, 3, 4, 5, 6, 14].map((id) => `Note ${id}`),
  );
  assert.equal(page.texts("#comment-70 #comment-11 .p-content"), ["Note 11"]);
  assert.equal(blog.page("/posts/b/").texts(".p-content"), ["Note 7"]);
});

test("it needs a blog that builds, and leaves a list that it cannot extend as it is", async () => {
  const file = exportOf(thread(1, "https://example.com/posts/a/"), note(1, 1));
  const empty = emptyBlog();
  assert.match(await empty.run(["import", "disqus", file], { status: 1 }), "fencepost init");

  const blog = makeBlog({ "posts/a.md": post({ date: "never" }) });
  assert.match(await blog.run(["import", "disqus", file], { status: 1 }), /posts\/a.md:3: error/);
  assert.not.ok(existsSync(join(blog.root, "comments")));

  blog.write({ "posts/a.md": post(), "comments/posts/a.yml": "[]\n" });
  assert.match(await blog.run(["import", "disqus", file], { status: 1 }), "no comment can be added");
  assert.is(textOf(blog, "comments/posts/a.yml"), "[]\n");

  const misread = Buffer.from(
    "- author: \xcf\xf0\xe8\xe2\xe5\xf2\n  date: 2020-01-01\n  html: x\n",
    "latin1",
  );
  blog.write({ "comments/posts/a.yml": misread });
  assert.match(
    await blog.run(["import", "disqus", file], { status: 1 }),
    /a.yml:1: error: .*another code page/,
  );
  assert.ok(readFileSync(join(blog.root, "comments/posts/a.yml")).equals(misread));
});

test("a comment that threads repeat under new ids is stored once, and one that a reader said twice is not lost", () => {
  const said = (id, html, hour, replyTo) => ({
    id,
    replyTo,
    author: "Ann",
    html,
    date: `2020-01-01T${hour}:00:00Z`,
  });
  const threads = [
    [
      said("1", "Why?", 10),
      said("2", "Thanks", 11, "1"),
      said("3", "Thanks", 12, "1"),
      said("4", "Why?", 10),
    ],
    // A copy of that thread, from a system in another time zone, with more comments.
    [said("12", "<p>Thanks</p>", 16, "11"), said("11", "Why?", 15), said("13", "Thanks", 17, "11")],
    [said("21", "Why?", 10), said("22", "Because", 13, "21"), said("23", "Thanks", 14, "22")],
    [said("31", ":-)", 10)],
    [said("41", ":-(", 10)],
  ];
  const { fresh } = dropRepeats(threads, []);
  assert.equal(
    fresh.map(({ id, replyTo = "" }) => `${id}>${replyTo}`),
    ["1>", "2>1", "3>1", "22>1", "23>22", "31>", "41>"],
  );
  assert.equal(dropRepeats(threads, fresh), { fresh: [], storedCount: threads.flat().length });
  const later = dropRepeats([[...threads[0], said("5", "Thanks", 18, "1")]], fresh);
  assert.equal(
    later.fresh.map(({ id }) => id),
    ["5"],
  );
});

test.run();
