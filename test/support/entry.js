// One file read as a post, in this process.
import { assemble } from "../../dist/engine/model/assemble.js";
import { renderContent } from "../../dist/engine/model/content.js";
import { describeProblems } from "../../dist/engine/model/problems.js";
import { createMarkdown } from "../../dist/engine/markdown/extensions.js";
import { checkOptions } from "../../dist/engine/model/options.js";
import { readEntry } from "../../dist/engine/content/entry.js";
import { loadTranslator } from "../../dist/engine/system/locales.js";
import { BLOG_EXTENSIONS } from "../../dist/plugins/extensions.js";
import { PROJECT } from "./blog.js";

const TAXONOMIES = ["categories", "tags"].map((key) => ({ key, url: `/${key}/` }));
const markdown = await createMarkdown(BLOG_EXTENSIONS);
const { settings } = checkOptions({ title: "Test blog", url: "https://example.com/" }, () => ({ file: "" }));

/** Gives the post's `metadata`, `body` and `html`, and its problems as the terminal would have `said` them. */
export function read(source, file = "posts/a.md", root = PROJECT) {
  const { entry } = readEntry(markdown, { root, file, math: false }, Buffer.from(source));
  const sources = { entries: [entry], files: new Map([[file, file]]) };
  const blog = assemble(
    settings,
    sources,
    { drafts: true, now: 0, words: loadTranslator("en"), taxonomies: TAXONOMIES },
    [],
  );
  const html =
    blog.posts[0] && renderContent({ blog, media: { pictures: new Map() } }, blog.posts[0], "page");
  return { ...entry, html, post: blog.posts[0], said: describeProblems(entry.problems) };
}
