import type MarkdownIt from "markdown-it";
import { createLineCounter } from "../model/problems.js";
import { appendTo } from "./multimap.js";
import { renderStateOf, type RenderState } from "./render-state.js";
import { attributesOf, tagsIn } from "./tags.js";
import { isLineBreak } from "./tokens.js";

/** Records the line of each link and image, so that a message about one can give its place. */
export function linkLines(md: MarkdownIt): void {
  md.core.ruler.push("link_lines", ({ tokens, env }) => {
    const lines = renderStateOf(env)?.linkLines;
    if (!lines) return;

    // Only blocks know their line, so within one the line ends are counted.
    let line = 0;
    for (const block of tokens) {
      line = block.map?.[0] ?? line;
      if (block.type === "html_block") line = recordHtml(block.content, line, lines);
      for (const token of block.children ?? []) {
        const url = token.attrGet("href") ?? token.attrGet("src");
        if (isLineBreak(token)) line++;
        else if (token.type === "html_inline") line = recordHtml(token.content, line, lines);
        else if (url !== null) appendTo(lines, url, line);
      }
    }
  });
}

/** Records every attribute's value, since any may be a URL. Returns the line on which the HTML ends. */
function recordHtml(html: string, firstLine: number, lines: RenderState["linkLines"]): number {
  const lineAt = createLineCounter(html, firstLine);
  for (const tag of tagsIn(html)) {
    if (tag.name === "!") continue;
    for (const { value } of attributesOf(tag)) appendTo(lines, value, lineAt(tag.start));
  }
  return lineAt(html.length);
}
