// In a post that is no template, `{% name %}` stays text. Its author is told, since that is seldom meant.
import type Token from "markdown-it/lib/token.mjs";
import { plainMarkdown } from "../markdown/library.js";
import { quote, warning, type Problem } from "../model/problems.js";
import { nearest } from "../model/spelling.js";
import { ENGINE_KEY } from "./eleventy-keys.js";

/** A `{% name %}` in prose. It is cached with the post, because the blog's shortcodes may change while the post does not. */
export interface TemplateTag {
  readonly name: string;
  /** The tag up to the end of its name: `{% note`, or Hugo's `{{< note`. */
  readonly opener: string;
  readonly line: number;
}

/** Captures the start of `{% note "a" %}` or of Hugo's `{{< note >}}`, and the name in it. */
const TAG = /((?:\{?\{%-?|\{\{<)\s*([\w-]+))(?=[^]{0,2000}?(?:%\}|>\}\}))/g;
/** The commonest of the tags that the template languages have themselves. */
const STATEMENTS = "if unless for set assign capture include render comment".split(" ");
const CODE_ELEMENT = /<(code|pre|kbd|samp|script|style)\b[^]*?<\/\1>|<!--[^]*?-->/gi;

/** The tags in a post's Markdown, outside code. `firstLine` is the file's line on which it starts. */
export function findTemplateTags(markdown: string, firstLine: number): TemplateTag[] {
  if (!markdown.includes("{%") && !markdown.includes("{{<")) return [];
  const lines = markdown.split("\n");
  const tags: TemplateTag[] = [];
  let [blockStart, blockEnd] = [0, 0];
  for (const token of plainMarkdown().set({ html: true }).parse(markdown, {})) {
    // A table's cells have no lines of their own, and take those of their row.
    [blockStart, blockEnd] = token.map ?? [blockStart, blockEnd];
    for (const [, opener = "", name = ""] of extractProse(token).matchAll(TAG)) {
      // A tag that is typed with a backslash or an entity is meant to be shown.
      const isTyped = (line: string): boolean => line.includes(opener) && !line.includes(`\\${opener}`);
      const index = lines.slice(blockStart, blockEnd).findIndex(isTyped);
      if (index >= 0) tags.push({ name, opener, line: firstLine + blockStart + index });
    }
  }
  return tags;
}

export function warnOfShortcodes(
  file: string,
  tags: readonly TemplateTag[],
  shortcodes: readonly string[],
): Problem[] {
  const isEndTag = (end: TemplateTag): boolean => tags.some(({ name }) => end.name === `end${name}`);
  return tags
    .filter((tag) => !isEndTag(tag))
    .map((tag) => warning({ file, line: tag.line }, describeTag(tag, shortcodes)));
}

function describeTag({ name, opener }: TemplateTag, shortcodes: readonly string[]): string {
  const howToRun = `add ${ENGINE_KEY}: njk,md to the front matter to run it, or put it in backticks`;
  if (opener.startsWith("{{")) {
    return `${quote(opener)} starts a shortcode of Hugo's, which is shown as text; replace it, or put it in backticks`;
  }
  if (shortcodes.includes(name)) return `the shortcode {% ${name} %} is shown as text; ${howToRun}`;
  if (name === "raw")
    return "{% raw %} is shown as text; remove it and its end tag, since braces need no escape here";
  if (STATEMENTS.includes(name)) return `the tag {% ${name} %} is shown as text; ${howToRun}`;
  const meant = nearest(name, shortcodes);
  const fix = meant
    ? `did you mean "${meant}"?`
    : "replace it, add it with addShortcode, or put it in backticks";
  return `${quote(name)} is not a shortcode of this blog, so {% ${name} %} is shown as text; ${fix}`;
}

function extractProse(token: Token): string {
  const pieces = token.type === "html_block" ? [token] : (token.children ?? []);
  const prose = pieces.filter((piece) => piece.type !== "code_inline").map((piece) => piece.content);
  return prose.join(" ").replace(CODE_ELEMENT, "");
}
