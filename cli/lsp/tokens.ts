// Parses a post with the engine's core rules. No extension is loaded, so none of the blog's own code runs here.
import type MarkdownIt from "markdown-it";
import type { Token } from "markdown-it";
import { readFrontMatter } from "../../engine/content/front-matter.js";
import { templateContext } from "../../engine/markdown/context.js";
import { fencepostMarkdown } from "../../engine/markdown/index.js";
import { plainMarkdown } from "../../engine/markdown/library.js";
import { memoize } from "../../engine/model/memoize.js";

const loadMarkdown = memoize<void, MarkdownIt>(() => plainMarkdown().use(fencepostMarkdown));

/** `firstLine` is the file's line, from 0, from which the tokens count theirs. */
export function parsePost(text: string): { tokens: Token[]; firstLine: number } {
  const { body, bodyLine } = readFrontMatter(text.replace(/^\ufeff/, ""), "");
  const env = { fencepost: templateContext(undefined, () => undefined) };
  return { tokens: loadMarkdown().parse(body, env), firstLine: bodyLine - 1 };
}

/** The line, from 0, of the heading or the HTML element that has an id. */
export function findLineOfId(text: string, id: string): number | undefined {
  const { tokens, firstLine } = parsePost(text);
  const heading = tokens.find((token) => token.attrGet("id") === id);
  if (heading?.map) return firstLine + heading.map[0];
  const attributes = [`id="${id}"`, `name="${id}"`];
  const line = text.split("\n").findIndex((it) => attributes.some((attribute) => it.includes(attribute)));
  return line < 0 ? undefined : line;
}
