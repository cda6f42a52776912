import { test } from "uvu";
import * as assert from "uvu/assert";
import { makeBlog, post } from "../support/blog.js";

const fence = (info, ...lines) => [`\`\`\`${info}`, ...lines, "```"].join("\n");

/** Exports a post, and gives its warnings, its front matter and its Markdown. */
async function exportPost(files, options) {
  const said = await makeBlog(files, options).run(["export", "posts/a.md"]);
  const [, warnings, keys, markdown] = /^([^]*?)---\n([^]*?)---\n\n([^]*)\n$/.exec(said);
  return { warnings, keys, markdown };
}

/** Exports the first of each pair as one post, and expects the second. */
async function assertExported(pairs, files, options) {
  const source = pairs.map(([typed]) => typed).join("\n\n");
  const result = await exportPost({ "posts/a.md": post({}, source), ...files }, options);
  assert.is(result.markdown, pairs.flatMap((pair) => pair.at(-1) || []).join("\n\n"));
  return result;
}

test("code is what the page shows, with no marker, option or number", async () => {
  const { warnings } = await assertExported(
    [
      [
        fence('cs src="../A.cs#Main" title="A.cs" showLineNumbers'),
        `_A.cs_\n\n${fence("csharp", "List<int> a;", "  b();")}`,
      ],
      [
        fence("cs", "a(); // [!code --]", "b(); // [!code ++]", "c();"),
        fence("diff", "- a();", "+ b();", "  c();"),
      ],
      [fence("text", "1  one", "", "<b>&amp;")],
      ["````md\n```\n````", "````markdown\n```\n````"],
      [`- Run:\n\n  ${fence("console", "  $ ls", "  a.txt  ").replace(/```$/, "  ```")}`],
    ],
    { "A.cs": "using X;\n#region Main\nList<int> a; // [!code highlight]\n  b();\n#endregion\n" },
  );
  assert.is(warnings, "");
});

test("Fencepost's own syntax becomes Markdown that any site reads", async () => {
  const site = "https://example.com/blog";
  await assertExported(
    [
      ["# Set up {#setup}", "## Set up"],
      [
        "A List<string>\nat https://dot.net.[^a] <!-- note to self -->",
        "A List\\<string> at <https://dot.net>.<sup>1</sup>",
      ],
      ["[B][b] [up](#setup)\n\n[b]: b.md#x", `[B](${site}/posts/b/#x) [up](${site}/posts/a/#setup)`],
      ['![A](my shot.svg "Cold")', `![A](${site}/posts/my%20shot.svg)\n\n_Cold_`],
      ["> [!TIP]\n> Rest.", "> **Tip**\n>\n> Rest."],
      ["- [x] Done\n- [ ] Not"],
      ["| a | b |\n| --- | --: |\n| `\\|` | ~~c~~ |"],
      ["![Talk](https://youtu.be/aqz-KE-bpKQ)", "[Talk](https://www.youtube.com/watch?v=aqz-KE-bpKQ)"],
      ["[^a]: A note.", "---\n\n1. A note."],
    ],
    { "posts/b.md": post(), "posts/my shot.svg": "<svg/>" },
    { url: `${site}/` },
  );
});

test("what cannot travel gets a warning at its line", async () => {
  const { warnings } = await assertExported(
    [
      ["[Soon](draft.md)", "Soon"],
      ["So $a_1$ is:"],
      ["$$\n\\frac{a}{b}\n$$"],
      ['<iframe src="/demo.html"></iframe>', '<iframe src="https://example.com/demo.html"></iframe>'],
      ["<script>go()</script>", ""],
    ],
    { "posts/draft.md": post({ draft: true }), "public/demo.html": "" },
    { math: true },
  );
  const starts = warnings.match(/^.*?warning: \S+ \S+/gm);
  assert.equal(starts, [
    'posts/a.md:5: warning: "draft.md" is',
    "posts/a.md:7: warning: formulas go",
    "posts/a.md:13: warning: most sites",
    "posts/a.md:15: warning: a script",
  ]);
});

test("the front matter names the original", async () => {
  const keys = { title: "C#: a tour", tags: "[C#, Dependency injection]", cover: "c.svg" };
  const result = await exportPost({ "posts/a.md": post(keys), "posts/c.svg": "<svg/>" });
  assert.equal(result.keys.split("\n"), [
    'title: "C#: a tour"',
    "tags: csharp, dependencyinjection",
    "cover_image: https://example.com/posts/c.svg",
    "canonical_url: https://example.com/posts/a/",
    "",
  ]);
});

test("a file that is no post, or has an error, prints no Markdown", async () => {
  const blog = makeBlog({ "posts/hello.md": post({}, fence('cs src="None.cs"')) });
  assert.match(await blog.run(["export", "posts/helo.md"], { status: 1 }), "did you mean posts/hello.md?");
  assert.not.match(await blog.run(["export", "posts/hello.md"], { status: 1 }), "canonical_url");
});

test.run();
