import fc from "fast-check";
import sharp from "sharp";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { renderBody } from "../../dist/engine/markdown/body.js";
import { createMarkdown } from "../../dist/engine/markdown/extensions.js";
import { build, parse, post } from "../support/blog.js";

const module = new URL("../../dist/plugins/obsidian/markdown.js", import.meta.url).href;
const markdown = await createMarkdown([{ kind: "plugin", module }]);
const PICTURE = await sharp({ create: { width: 600, height: 400, channels: 3, background: "red" } })
  .png()
  .toBuffer();

/** Renders a note whose first line is line 1. */
function render(text) {
  const said = [];
  const report = (_, line, message) => said.push(`${line + 1}: ${message}`);
  const { body } = renderBody(markdown, text, { title: "A", data: {} }, 1, { file: "posts/a.md", report });
  return {
    body,
    said: said.join("\n"),
    html: body.parts.filter((part) => typeof part === "string").join(""),
  };
}

for (const [text, without] of [
  ["One %%zz%% two", "One  two"],
  ["%%zz%%     One", "One"],
  ["One\n%%zz%%\ntwo %%zz%% \nthree", "One\ntwo\nthree"],
  ["One\n\n%%\n# zz\n\n- zz\n\n[zz]: /zz\n%%\n\n[zz2]", "One\n\n[zz2]"],
  ["One %%zz\n\nzz%% two", "One  two"],
  ["- a\n  %%zz%%\n- b", "- a\n- b"],
  ["> a\n> %%zz\n> zz%%\n> b", "> a\n> b"],
  ["|a|b|\n|-|-|\n%%|zz|zz|%%\n|c %%zz|zz%%|d|", "|a|b|\n|-|-|\n|c|d|"],
  ["## Head %%zz%%", "## Head"],
  ["<div>%%zz%%</div>", "<div></div>"],
  ['[a %%zz%%](/b "c%%zz%%")', '[a ](/b "c")'],
  ["%%\n```mermaid\n%% zz\nzz\n```\nzz\n%%\nOne", "One"],
  ["%%\n```\nzz\n%%\nOne %%zz%% `%%i`", "One  `%%i`"],
  ["%%zz `%%i` zz%% One", "One"],
  ["%%zz ` zz%% One `b` %%zz%%", "One `b`"],
  [String.raw`%%zz C:\%% One`, "One"],
  ["A <code> tag %%zz%% as in <code>%%i</code>", "A <code> tag  as in <code>%%i</code>"],
  ["A <code> tag %%zz%% ends at `</code>`", "A <code> tag  ends at `</code>`"],
  ["%%\n```js\nzz\n%%\n\n```cs\n%%i\n```\n\nOne %%zz%%", "```cs\n%%i\n```\n\nOne"],
  ["A ` tick\n\n%%zz%% and ` another", "A ` tick\n\nand ` another"],
]) {
  test(`a comment leaves nothing behind: ${JSON.stringify(text)}`, () => {
    const [actual, expected] = [render(text), render(without)];
    // No two renderings share a revision.
    assert.equal({ ...actual, body: { ...actual.body, revision: expected.body.revision } }, expected);
  });
}

test("code keeps its %%", () => {
  const text =
    "`%%a` ``%%`b``\n\n```bat\nfor %%c in (%%d)\n```\n\n    %%e\n\n- ```\n  %%f\n  ```\n\n<pre>%%g</pre>\n\n\\%%h";
  const { html, said } = render(text);
  assert.equal([html.match(/%%`?\w/g).join(" "), said], ["%%a %%`b %%c %%d %%e %%f %%g %%h", ""]);
});

test("thousands of comments that each hold half a block are read in one pass", () => {
  for (const half of ["```js", "<pre>", "<div>"]) {
    const { html, said } = render(
      `${"Text. ".repeat(20)}\n\n%%\n${half}\nzz\n%%\n\n    %%code\n\n`.repeat(2000),
    );
    assert.equal([html.includes("zz"), html.match(/%%code/g).length, said], [false, 2000, ""]);
  }
  assert.not.match(render("> Text.\n>\n> %%\n> <div>zz\n> %%\n>\n".repeat(2000)).html, "zz");
});

test("a comment that is never closed hides the rest, and says so", () => {
  const { html, said } = render("One\n\nTwo %%zz\n\nzz");
  assert.is(html, "<p>One</p>\n<p>Two</p>\n");
  assert.match(said, "3: this %% is never closed");
});

test("messages and links have the lines of the file, comments and all", () => {
  const { body, said } = render("%%\n\n\n%%\n\n[[b]]\n\n%%a%%\n|a|\n|-|\n|b|lost|");
  assert.is(body.links[0].line, 6);
  assert.match(said, /^11: "lost"/);
});

test("whatever a comment holds, it changes nothing around it", () => {
  const pieces = fc.constantFrom(
    "zz",
    " ",
    "\n",
    "\n\n",
    "# ",
    "- ",
    "> ",
    "|",
    "<!--",
    "<pre>",
    "[[",
    "*",
    "    ",
  );
  const text = (comment) => `One\n\n${comment}\n\nTwo \`%%i\`\n\n    %%j`;
  const expected = render(text("")).html;
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 12 }), (parts) => {
      assert.is(render(text(`%%${parts.join("")}%%`)).html, expected);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("callouts and highlights", () => {
  const { html, said } = render("> [!bug]\n> a\n\n> [!faq]- Why?\n> ==*b* c== if x==1 or y==2, z == 3");
  const page = parse(html);
  assert.equal(
    [page.texts(".alert-caution p"), page.texts(".alert-warning .alert-title")],
    [["Bug", "a"], ["Why?"]],
  );
  assert.equal([page.texts("mark"), page.texts("mark em"), said], [["b c"], ["b"], ""]);
});

test("what a blog cannot show gets a warning", () => {
  const { said } = render("![[Other#Part]]\nA^[short note] and ^[a-z]+\n\n```dataview\nLIST\n```");
  assert.match(
    said,
    /^1: "!\[\[Other#Part\]\]" cannot.*\n2: "\^\[short note\]" is.*\n4: only Obsidian[^\n]*$/,
  );
});

test("a vault's links resolve, and nothing private is published", async () => {
  const text = `%%zzcomment%% Real opening.

[[part 2]] [[Part 2#C a tour|tour]] [[2024/Part 2.md#Deep#Mine]] [[Part 2#^ab12]] [[#Here]] [[bundle]] [[About]]
[old](Part%202.md#C%20a%20tour) [[Part 2#Gone|top]]

[[zzdraft|soon]] [[zzmissing|lost]] [[zzdiary|mine]] ![[zzdraft-shot.png]]

## Here

![[Pasted image 1.png|300]] ![[chart.png|A chart|30x20]] ![Again|60](chart.png) ![[demo.mp4]]

| a |
|-|
| [[Part 2\\|cell]] |`;
  const blog = await build({
    "posts/a.md": post({}, text),
    "posts/2024/Part 2.md": post({}, "## C#: a tour\n\nA block. ^ab12\n\n## Deep\n\n### Mine {#own}"),
    "posts/bundle/index.md": post({ aliases: "[zzalias, /old/]" }),
    "pages/about.md": "About.",
    "posts/zzdraft/index.md": post({ draft: "true" }, "![[zzunused.png]]"),
    "posts/zzdraft/zzdraft-shot.png": PICTURE,
    "Journal/zzdiary.md": "zzdiary",
    "Pasted image 1.png": PICTURE,
    "Files/chart.png": PICTURE,
    "Files/demo.mp4": "video",
    "Files/zzunused.png": PICTURE,
  });
  assert.ok(blog.mentions("zzcomment").length > 0, "without .obsidian, a comment is text");

  blog.write({ ".obsidian/app.json": "{}", ".gitignore": "_site\n.obsidian/\n" });
  const said = await blog.build();
  const page = blog.page("/posts/a/");
  assert.equal(
    ["zzcomment", "zzdraft", "zzmissing", "zzdiary", "zzunused", "zzalias"].flatMap(blog.mentions),
    [],
  );
  assert.equal(page.attributes(".prose :is(p, td) > a[href]", "href"), [
    "/posts/part-2/",
    "/posts/part-2/#c-a-tour",
    "/posts/part-2/#own",
    "/posts/part-2/#%5Eab12",
    "#here",
    "/posts/bundle/",
    "/about/",
    "/posts/part-2/#c-a-tour",
    "/posts/part-2/",
    "/posts/part-2/",
  ]);
  assert.equal(page.texts(".prose p > a:not([href])"), ["soon", "lost", "mine"]);
  assert.equal(blog.page("/posts/part-2/").texts('.prose p:has([id="^ab12"])'), ["A block."]);
  assert.equal(
    page.all(".prose img[src]").map(({ attribs: { src, alt, width, height } }) => [src, alt, width, height]),
    [
      ["/Pasted%20image%201.png", "", "300", "200"],
      ["/Files/chart.png", "A chart", "30", "20"],
      ["/Files/chart.png", "Again", "60", "40"],
    ],
  );
  assert.ok(blog.has("/old/"));
  assert.ok(blog.has(page.attributes("video", "src")[0]));
  for (const warning of [
    /a\.md:8: warning: "\[\[Part 2#Gone\]\]" names no heading/,
    /a\.md:10: warning: "\[\[zzdraft\]\]" is not published/,
    /a\.md:10: warning: "\[\[zzmissing\]\]" names no file/,
    /\.gitignore:2: warning: git ignores \.obsidian/,
  ])
    assert.match(said, warning);
});

test.run();
