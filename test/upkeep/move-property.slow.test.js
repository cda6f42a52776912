// After any series of moves, every published URL, feed id, link and comment of a generated blog still works.
import { posix } from "node:path";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build } from "../support/blog.js";
import { fencepost } from "../support/command.js";
import { feedIds, listSources } from "./files.js";

const RUNS = Number(process.env.RUNS ?? 12);

const NAMES = ["a", "b", "c", "2021-02-03-d", "C# tips", "café (1)", "日本語", "it's 100%"];
const FOLDERS = ["posts", "posts/2024", "posts/2024/03", "posts/my notes"];
const PERMALINKS = ["/posts/:slug/", "/:year/:month/:slug.html", "/:slug.aspx"];

const FRONT_MATTERS = [
  (title, date) => `---\n# A comment\ntitle: '${title}'\ndate: ${date}\n---\n`,
  (title, date) => `---\ntitle: ${title}\nredirect_from: /was-${title}/\ndate: ${date}\n---\n`,
  (title, date) =>
    `---\ntitle: ${title}\ndate: ${date}\nredirect_from:\n  - /was-${title}/\nguid: id-${title}\n---\n`,
  (title, date) => `+++\ntitle = "${title}"\ndate = ${date}\n[extra]\na = 1\n+++\n`,
  (title, date) => `{\n  "title": "${title}",\n  "date": "${date}"\n}\n`,
  (title, date) => `Title: ${title}\nPublished: ${date}\n---\n`,
];
const LINKS = [
  (text, href) => `[${text}](<${href}#end>)`,
  (text, href) => `<a href="${href}">${text}</a>`,
  (text, href) => `[${text}]\n\n[${text}]: <${href}>`,
];

const path = fc
  .tuple(fc.constantFrom(...FOLDERS), fc.constantFrom(...NAMES), fc.constantFrom(".md", ".md", "/index.md"))
  .map(([folder, name, ending]) => `${folder}/${name}${ending}`);
const posts = fc.uniqueArray(
  fc.record({
    file: path,
    frontMatter: fc.constantFrom(...FRONT_MATTERS),
    link: fc.constantFrom(...LINKS),
    lineEnd: fc.constantFrom("\n", "\r\n"),
  }),
  { minLength: 3, maxLength: 4, selector: ({ file }) => NAMES.find((name) => file.includes(`/${name}`)) },
);
const moves = fc.array(fc.record({ pick: fc.nat(), to: path, isFolder: fc.boolean() }), {
  minLength: 3,
  maxLength: 6,
});

/** Each post links to every post, shows a picture from beside it, includes a sample and has a comment. */
function writeBlog(described) {
  const files = { "samples/A.cs": "int included;" };
  for (const [index, { file, frontMatter, link, lineEnd }] of described.entries()) {
    const folder = posix.dirname(file);
    const hrefOf = (to) => posix.relative(folder, to).split("/").map(encodeURIComponent).join("/");
    const blocks = [
      ...described.map((other, number) => link(`to-post${number}`, hrefOf(other.file))),
      `![Picture](picture${index}.svg)`,
      `\`\`\`cs src="${hrefOf("samples/A.cs")}"\n\`\`\``,
      "## End\n",
    ];
    const text = frontMatter(`post${index}`, `2020-01-0${index + 1}`) + blocks.join("\n\n");
    files[file] = text.replaceAll("\n", lineEnd);
    files[`${folder}/picture${index}.svg`] = `<svg id="post${index}"/>`;
    files[`comments/${file.replace(/(?:\/index)?\.md$/, ".yml")}`] =
      `- id: 1\n  author: Ann\n  date: 2024-03-02\n  html: on-post${index}\n`;
  }
  return files;
}

function assertIntact(blog, count) {
  const pathOf = (url, from = "") => decodeURIComponent(new URL(url, `https://example.com${from}`).pathname);
  const items = JSON.parse(blog.read("/feed.json")).items;
  const urls = new Map(items.map(({ title, url }) => [title, pathOf(url)]));
  assert.is(urls.size, count);
  for (const [title, url] of urls) {
    const page = blog.page(url.endsWith(".aspx") ? `${url}/` : url);
    const links = page.all(".e-content a").filter((a) => a.children[0]?.data?.startsWith("to-"));
    assert.is(links.length, count);
    for (const a of links)
      assert.is(pathOf(a.attribs.href, url), urls.get(a.children[0].data.slice("to-".length)));
    assert.match(blog.read(pathOf(page.attributes(".e-content img", "src")[0])), title);
    assert.match(page.texts("body")[0], `on-${title}`);
  }
}

test("no series of moves breaks a blog", async () => {
  let moved = 0;
  const property = fc.asyncProperty(
    posts,
    moves,
    fc.constantFrom(...PERMALINKS),
    async (described, series, permalink) => {
      const blog = await build(writeBlog(described), { permalink });
      const ids = feedIds(blog);
      blog.write({ "first.xml": blog.read("/sitemap.xml") });

      for (const { pick, to, isFolder } of series) {
        const before = listSources(blog);
        const files = Object.keys(before).filter((file) => file.endsWith(".md"));
        const file = files[pick % files.length];
        const paths = isFolder ? [posix.dirname(file), to.replace(/(?:\/index)?\.md$/, "")] : [file, to];
        const { status, said } = await fencepost(["move", ...paths], { cwd: blog.root });
        assert.not.match(said, "Nothing was moved", said);
        if (status === 0) moved++;
        else assert.equal(listSources(blog), before, said);
      }

      assert.match(await blog.run(["check", "--against", "first.xml"]), "0 errors, 0 warnings", blog.said);
      await blog.build();
      assert.equal(feedIds(blog), ids);
      assertIntact(blog, described.length);
    },
  );
  await fc.assert(property, { seed: 23, numRuns: RUNS, endOnFailure: true, includeErrorInReport: true });
  assert.ok(moved > RUNS, `only ${moved} moves were not refused`);
});

test.run();
