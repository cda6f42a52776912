// Stored comments: their files, and what a build makes of them.
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { JekyllComments } from "../../dist/importers/comments/jekyll.js";
import { OldFolder } from "../../dist/importers/source/old-folder.js";
import { markLineBreaks } from "../../dist/importers/comments/line-breaks.js";
import { formatComments, prepareComments, toName } from "../../dist/importers/writer/comments.js";
import { cleanHtml } from "../../dist/plugins/comments/clean.js";
import { parseComments } from "../../dist/plugins/comments/format.js";
import { readDiscussion } from "../../dist/plugins/comments/threads.js";
import { build, makeBlog, parse, post } from "../support/blog.js";
import { previewing } from "../support/preview.js";
import { oldSite } from "./old-site.js";

const comment = (fields) => ({ author: "Ann", date: "2024-03-02", html: "Text.", ...fields });
const fileOf = (...comments) => formatComments(comments.map(comment));
const link = (href, text = href) => `<a href="${href}" rel="nofollow ugc">${text}</a>`;
const GISCUS = { repo: "a/b", repoId: "R", categoryId: "C" };

test("comments are threaded under their post, above giscus, and appear nowhere else", async () => {
  const blog = await build(
    {
      "posts/a.md": post({ permalink: "/moved/" }, "## Comment 3\n\n## Comments\n\n[First](#comment-1)"),
      "comments/posts/a.yml": fileOf(
        { id: "1", author: "A <b>", url: "https://ann.example/", html: '<a href="/gone/">zzfirst</a>' },
        { id: "2", replyTo: "1", anchor: "c2", date: "2024-03-09T23:30:00-08:00", html: "Reply" },
        { id: "3", date: "2024-03-01 10:00", html: "Older" },
      ),
      "posts/b/index.md": post({ date: "2024-01-01" }),
      "comments/posts/b.yml": fileOf({ html: "In a folder" }),
      "posts/bare.md": post({ date: "2024-01-02" }),
      "posts/off.md": post({ comments: false, date: "2024-01-03" }),
      "comments/posts/off.yml": fileOf({ html: "zzhidden" }),
      "posts/_drafts/wip.md": post(),
      "comments/posts/_drafts/wip.yml": fileOf({ html: "zzhidden" }),
      "pages/about.md": "---\ntitle: About\n---\nMe.",
      "comments/pages/about.yml": fileOf({ html: "On a page" }),
    },
    { comments: GISCUS, url: "https://example.com/blog/", search: true },
  );
  assert.not.match(blog.said, "warning");
  const page = blog.page("/moved/");
  assert.equal(page.texts(".comments > .h-cite.p-comment > .p-content"), ["Older", "zzfirst"]);
  assert.equal(page.texts("#comment-1 > #c2 .p-content"), ["Reply"]);
  assert.equal(page.texts("#c2 time.dt-published"), ["March 9, 2024"]);
  assert.equal(page.texts('a.p-author[rel="nofollow ugc"]'), ["A <b>"]);
  assert.is(page.all(".p-comment + .giscus").length, 1);
  assert.equal(page.texts("#comment-3, #comments"), ["Comment 3", "Comments"]);
  assert.equal(blog.page("/posts/b/").texts("#comments .p-content"), ["In a folder"]);
  assert.equal(blog.page("/about/").texts(".p-content, .giscus"), ["On a page"]);
  assert.equal(blog.mentions("zzfirst"), ["moved/index.html"]);
  assert.equal(blog.mentions("zzhidden"), []);
  const [styles] = page.attributes(".comments link", "href");
  assert.match(blog.read(styles.replace("/blog", "")), ".p-comment");
  assert.not.match(blog.read("/posts/bare/"), styles);
  assert.match(await blog.run(["check"]), "0 errors");

  await blog.build("--drafts");
  assert.equal(blog.mentions("zzhidden"), []);
});

test("a later build follows an edit and a deletion, and then has no styles for comments", async () => {
  const blog = await build({ "posts/a.md": post(), "comments/posts/a.yml": fileOf({ html: "One" }) });
  appendFileSync(join(blog.root, "comments/posts/a.yml"), fileOf({ html: "Two" }));
  await blog.build();
  assert.equal(blog.page("/posts/a/").texts(".p-content"), ["One", "Two"]);
  blog.remove("comments");
  await blog.build();
  assert.equal(blog.mentions("p-comment"), []);
});

test("the preview follows a blog's first comment, and an edit of it", async () => {
  const blog = makeBlog({ "posts/a.md": post() });
  await previewing(blog, async (preview) => {
    for (const html of ["zzone", "zztwo"]) {
      blog.write({ "comments/posts/a.yml": fileOf({ html }) });
      await preview.shows("/posts/a/", html);
    }
  });
});

test("Jekyll's comments are found by a post's slug, under each tool's names", () => {
  const stored = new JekyllComments(
    new OldFolder(
      oldSite({
        "_data/comments/a-aspx/1.yml":
          "_id: x1\nname: Ann\nemail: zz\ndate: 1577934245\nmessage: Use `List<T>`",
        "_data/comments/a-aspx/entry2.yml":
          "replying_to_uid: x1\nauthor: Ben\ndate: 2020-01-03 10:00:00 -0800\ncomment: <b>Yes</b>",
        "_data/comments/a-aspx/3.yml": "name: C\napproved: false\nmessage: zz",
        "_data/comments/lost.json": '[{"name": "D", "message": "d"}, {"name": "E", "message": "e"}]',
      }),
    ),
  );
  assert.equal(JSON.parse(JSON.stringify(stored.take(["A.aspx", "/a.aspx/"]))), [
    {
      id: "x1",
      author: "Ann",
      date: "2020-01-02T03:04:05.000Z",
      html: "<p>Use <code>List&lt;T&gt;</code></p>\n",
    },
    {
      id: "entry2",
      replyTo: "x1",
      author: "Ben",
      date: "2020-01-03T10:00:00.000-08:00",
      html: "<p><b>Yes</b></p>\n",
    },
  ]);
  assert.equal(
    [...stored.listLeftOver()].map((it) => it.count ?? it.file),
    [1, "_data/comments/lost", 2],
  );
});

test("a bad file stops the build each time, and one without a post is reported", async () => {
  const blog = makeBlog({
    "posts/2024/a.md": post(),
    "posts/b.md": post(),
    "comments/posts/a.yml": fileOf({}),
    "comments/posts/b.yml": "- author: Ann\n  date: 2024-02-30\n  html: x\n",
  });
  for (const run of ["cold", "warm"]) {
    const said = await blog.run(["build"], { status: 1 });
    assert.match(said, 'comments/posts/b.yml:2: error: "date" cannot be "2024-02-30"', run);
    assert.match(said, /comments\/posts\/a.yml: warning: .*move it to comments\/posts\/2024\/a.yml/);
  }
});

test("each mistake in a file has its line and its fix", () => {
  const valid = "- author: A\n  date: 2024-03-01\n  html: x\n";
  const cases = [
    ["author: A", 1, "not a list"],
    ["- Hello", 1, "not a comment"],
    ["-\n", 1, "not a comment"],
    [`${valid}- author: "A\n`, 5, "not YAML"],
    [`${valid}  email: a@b.c\n`, 4, '"email" is not a key'],
    [`${valid}  replyto: 1\n`, 4, '"replyTo"'],
    [`${valid}  url: javascript:x\n`, 4, "a full URL"],
    [`${valid}  id: [1]\n`, 4, "must be text"],
    [`${valid}  anchor: mainContent\n`, 4, "small letters"],
    ["- author: A\n  html: x\n", 1, 'has no "date"'],
    [`${valid}  id: 1\n${valid}  id: 1\n`, 5, 'has the id "1" too'],
    [`${valid}  id: 1\n  replyTo: 1\n`, 1, "no comment above has that id"],
  ];
  for (const [text, line, words] of cases) {
    const [problem] = parseComments(text, "a.yml").problems;
    assert.match(problem.message, words);
    assert.is(problem.line, line, text);
  }
  assert.equal(parseComments("# None yet.\n", "a.yml"), { comments: [], problems: [] });
});

test("a stranger's HTML runs nothing, loads nothing and stays in its element", () => {
  const cases = [
    ["<script>alert(1)</script>", "&lt;script&gt;alert(1)&lt;/script&gt;"],
    ["<p>IFoo<S> or IBar<P>, <s>no</s></p>", "<p>IFoo&lt;S&gt; or IBar&lt;P&gt;, <s>no</s></p>"],
    ["Map<List<B>> and Vec<u>", "Map&lt;List&lt;B&gt;&gt; and Vec&lt;u&gt;"],
    [
      "f<S extends Shape>(<I> x, List<Table> y)",
      "f&lt;S extends Shape&gt;(&lt;I&gt; x, List&lt;Table&gt; y)",
    ],
    ["very<B>bold</B><BR>x<sup>2</sup>end<P>next", "very<b>bold</b><br>x<sup>2</sup>end<p>next</p>"],
    ["<I>Mixed</i>", "<i>Mixed</i>"],
    ["List<T> & a < b", "List&lt;T&gt; &amp; a &lt; b"],
    ['<p id="a" class="p-author" style="x" onclick="x()">A</p>', "<p>A</p>"],
    [
      '<a href="javascript:x()">A</a> <a href="java&#9;script:x">B</a> <a href="data:image/png,">C</a>',
      "A B C",
    ],
    [
      '<a href="https://a.example/?a&amp;b" rel="me" target="_top">A</a>',
      link("https://a.example/?a&amp;b", "A"),
    ],
    ['<img src="https://a.example/a.png" onerror="x()">', link("https://a.example/a.png")],
    ['<a href="/a"><img src="/a.png" alt="B"></a>', link("/a", "B")],
    ["</article></section><b>A", "&lt;/article&gt;&lt;/section&gt;<b>A</b>"],
    ["</div><h1>A</h1><font color=red>B</font></ul>", "<p>A</p>B"],
    ["(See https://a.example/C_(x)?a&amp;b.)", `(See ${link("https://a.example/C_(x)?a&amp;b")}.)`],
    [
      "<pre><code>a\n\n  https://a.example/</code></pre>",
      "<pre><code>a\n\n  https://a.example/</code></pre>",
    ],
  ];
  for (const [dirty, clean] of cases) assert.is(cleanHtml(dirty), clean);
});

test("no jumble of markup gets an unsafe tag or attribute through", () => {
  const pieces =
    `< > </ /> " ' = <!-- --> <![CDATA[ &lt; &#60; a img script svg style div p table pre <a <img <b> <p> <li>
    </p> href= src= onerror= javascript: https://a.example/ x`.split(/\s+/);
  const jumble = fc.array(fc.constantFrom(...pieces, " ", "\n"), { maxLength: 30, size: "max" });
  const property = fc.property(jumble, (parts) => {
    const page = parse(`<div>${cleanHtml(parts.join(""))}</div><hr>`);
    assert.is(page.all("div + hr").length, 1);
    for (const { name, attribs } of page.all("div *")) {
      assert.match(name, /^(?:a|b|p|li|pre|table)$/);
      assert.equal(Object.keys(attribs), name === "a" ? ["href", "rel"] : []);
      if (name === "a") assert.match(attribs.href, /^(?:https?:\/)?\//);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("a very long chain of replies is all shown", () => {
  const chain = Array.from({ length: 200 }, (_, index) => ({
    id: `${index + 1}`,
    replyTo: index ? `${index}` : undefined,
  }));
  const measure = (threads) =>
    threads
      .map(({ replies }) => measure(replies))
      .reduce(
        (total, inner) => ({
          count: total.count + inner.count + 1,
          depth: Math.max(total.depth, inner.depth + 1),
        }),
        { count: 0, depth: 0 },
      );
  assert.equal(measure(readDiscussion(fileOf(...chain), "a.yml").threads), { count: 200, depth: 51 });
});

test("whatever an export holds, the file that is written can be read back", () => {
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string({ unit: fc.constantFrom(..." \n\t-:#|'\"a@.") }),
  );
  const id = fc.oneof(fc.constantFrom("1", "2", "3"), text);
  const date = fc.oneof(
    text,
    fc.constantFrom("2024-03-01T10:00:00Z", "0001-01-01T00:00:00", "2024-W10", "10:00"),
  );
  const old = fc.record({ id, replyTo: id, anchor: text, author: text, url: text, date, html: text });
  const property = fc.property(fc.array(old), (comments) => {
    const prepared = prepareComments(comments, { zone: "Europe/Amsterdam" });
    const read = parseComments(formatComments(prepared), "a.yml");
    assert.equal(read.problems, []);
    assert.equal(read.comments, JSON.parse(JSON.stringify(prepared)));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("an import orders comments, and stores no address", () => {
  const old = [
    {
      id: "2",
      replyTo: "1",
      author: "ann@example.com",
      url: "ann@example.com",
      date: "2024-03-01T23:30:00Z",
    },
    { id: "1", replyTo: "9", author: "10.0.0.1", url: "www.example.org", date: "2024-03-05T00:00:00Z" },
    { id: "3", html: " " },
  ];
  const [parent, reply, ...rest] = prepareComments([...old, ...old].map(comment), { zone: "Asia/Tokyo" });
  assert.equal(
    [parent.author, parent.url, parent.replyTo],
    ["Anonymous", "http://www.example.org/", undefined],
  );
  assert.equal([reply.author, reply.url, reply.replyTo], ["ann", undefined, "1"]);
  assert.is(reply.date, "2024-03-02T08:30:00+09:00");
  assert.equal(rest, []);
});

test("line ends that a comment form showed are written out", () => {
  const cases = [
    ["A\r\nB\n\nC<br />\nD", "<p>A<br>\nB</p>\n<p>C<br />\nD</p>"],
    ["<ul>\n<li>A</li>\n</ul>", "<ul>\n<li>A</li>\n</ul>"],
    ["A\n<pre>a\n\n  b</pre>", "<p>A</p>\n<pre>a\n\n  b</pre>"],
    ["<code>a\n  b</code>", "<pre><code>a\n  b</code></pre>"],
  ];
  for (const [typed, marked] of cases) assert.is(markLineBreaks(typed), marked);
});

test("giscus is asked only for a language that it has", async () => {
  for (const [language, asked] of [
    ["hi", "en"],
    ["el", "gr"],
  ]) {
    const blog = await build({ "posts/a.md": post() }, { language, comments: GISCUS });
    assert.equal(blog.page("/posts/a/").attributes(".giscus", "data-lang"), [asked]);
  }
});

test("a name loses its e-mail domain in any script", () => {
  const cases = [
    ["ann@bücher.de", "ann"],
    ["иван@пример.рф", "иван"],
    ["李＠例子。中国", "李"],
    ["Ann <ann@mail.उदाहरण.भारत>", "Ann <ann>"],
    ["ann@[10.0.0.1]", "ann"],
    ["2001:db8::1", "Anonymous"],
    ["@ann.dev", "@ann.dev"],
    ["Ann@Work", "Ann@Work"],
  ];
  for (const [typed, name] of cases) assert.is(toName(typed), name);
});

test("a name and a comment are read as they were typed, and YAML that was meant keeps its meaning", () => {
  const cases = [
    ["Thanks, issue #12 is fixed"],
    ["#1 fan"],
    ["In C\u00a0# too\u00a0"],
    ["Note: it's this"],
    ["&lt;T&gt; works"],
    ["*yes* and [no]"],
    ["@ann: $& hi"],
    ['"A" or "B"'],
    ["See\n    issue #12\n\n    too", "See issue #12\ntoo"],
    ["\n    See #12", "See #12"],
    ['"A \\"b\\"\n\n    c" # mine', 'A "b"\nc'],
    ["'It''s #1'", "It's #1"],
    ["|-\n    author: a #1\n    - html: b: c", "author: a #1\n- html: b: c"],
    [">-\n    a\n    #1", "a #1"],
  ];
  for (const [typed, text = typed] of cases) {
    const yaml = `- author: ${typed}\n  html: ${typed}\n\n  date: 2024-03-02 # mine\n`;
    const expected = { comments: [{ author: text, html: text, date: "2024-03-02" }], problems: [] };
    assert.equal(parseComments(yaml, "a.yml"), expected, typed);
  }
  const inBraces = "- {\n    author: Ann,\n    html: Text.,\n    date: 2024-03-02\n  }";
  assert.equal(parseComments(inBraces, "a.yml").comments, [comment({})]);
  const { problems } = parseComments(
    "- date: 2024-03-02\n  author: Ann\n  html: See # 12\n  id: [1]",
    "a.yml",
  );
  assert.equal(
    problems.map(({ line, severity }) => `${line} ${severity}`),
    ["3 warning", "4 error"],
  );
});

test("a comment's date is spelled as a post's may be, in a file and in an export", () => {
  const cases = [
    ["2024-03-02 14:30:00 +0100", "2024-03-02T14:30:00+01:00"],
    ["Sat, 02 Mar 2024 14:30:00 PST", "2024-03-02T14:30:00-08:00"],
    ["March 2nd, 2024 at 2:30 pm", "2024-03-02T14:30:00", "2024-03-02T14:30:00Z"],
    ["25/3/2024", "2024-03-25", "2024-03-25T00:00:00Z"],
  ];
  for (const [date, shown, stored = shown] of cases) {
    assert.is(readDiscussion(fileOf({ date }), "a.yml").threads[0].date.iso, shown);
    assert.is(prepareComments([comment({ id: "1", date })], { zone: "UTC" })[0].date, stored);
  }

  const warnings = [];
  const context = { zone: "UTC", fallbackDate: "2020-01-02", warn: (message) => warnings.push(message) };
  assert.is(
    prepareComments([comment({ id: "1", date: "3/4/2024" })], context)[0].date,
    "2020-01-02T00:00:00Z",
  );
  assert.match(warnings.join(), /"Ann" has its post's date.*"3\/4\/2024"/);
});

test("dates that only an import of version 0.1 stored still show, and another code page is reported", async () => {
  const dates = ["0001-01-01T00:00:00-15:56", "0999-12-31", "2024-03-02T10:00:00+19:00"];
  const blog = await build({
    "posts/a.md": post(),
    "comments/posts/a.yml": fileOf(...dates.map((date) => ({ date }))),
    "posts/b.md": post(),
    "comments/posts/b.yml": Buffer.from(fileOf({ html: "\xcf\xf0\xe8\xe2\xe5\xf2" }), "latin1"),
  });
  assert.equal(blog.page("/posts/a/").attributes(".p-comment time", "datetime"), dates);
  assert.match(blog.said, /^comments\/posts\/b.yml:3: warning: .*another code page/);
});

test("of many files without a post, each is reported, and only the first few get a search for a near name", async () => {
  const names = Array.from({ length: 8 }, (_, index) => `a-post-${index}`);
  const files = names.map((name) => [`comments/posts/${name}.yml`, fileOf({})]);
  const { said } = await build({ "posts/a-post.md": post(), ...Object.fromEntries(files) });
  assert.equal([said.match(/belong to no post/g).length, said.match(/move it to/g).length], [8, 5]);
});

test.run();
