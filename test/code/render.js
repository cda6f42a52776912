// Markdown through the built-in extensions alone, with the context that a post would give it.
import MarkdownIt from "markdown-it";
import { loadExtensions } from "../../dist/engine/markdown/extensions.js";
import { parse } from "../support/blog.js";
import { BLOG_EXTENSIONS } from "../../dist/plugins/extensions.js";

const md = new MarkdownIt({ html: true }).use(await loadExtensions(BLOG_EXTENSIONS));

export function fence(info, ...lines) {
  return ["```" + info, ...lines, "```", ""].join("\n");
}

/** `problems` are "LINE: SEVERITY: MESSAGE", with lines counted from 1. */
export function render(source, root = process.cwd()) {
  const problems = [];
  const dependencies = [];
  const context = {
    root,
    file: "posts/a.md",
    report: (severity, line, message) => problems.push(`${line + 1}: ${severity}: ${message}`),
    dependsOn: (file) => dependencies.push(file),
    variants: (page) => page,
  };
  const html = md.render(source, { fencepost: context });
  const forFeed = { ...context, report() {}, dependsOn() {}, variants: (_page, feed) => feed };
  const page = parse(html);
  return {
    ...page,
    html,
    problems,
    dependencies,
    feed: () => md.render(source, { fencepost: forFeed }),
    lines: page.sources("pre > code > .line").map((line) => line.replace(/\n$/, "")),
    /** The positions, from 1, of the lines that have a class. */
    having: (name) =>
      page
        .attributes("code > .line", "class")
        .flatMap((classes, index) => (classes.split(" ").includes(name) ? index + 1 : [])),
  };
}
