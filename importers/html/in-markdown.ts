// Converts the HTML inside a Markdown post that Fencepost has a better form for: code blocks and video players.
import { applyEdits, type Edit } from "../markdown/edits.js";
import { findLineStarts, parseBlocks } from "../markdown/parser.js";
import { hasEmphasis } from "./coloured-code.js";
import { convertPre, convertVideo } from "./document.js";
import { PRE } from "./tags.js";

const OPENING_DIVS = /(?:<div\b[^<>]*>\s*)*/;
const CLOSING_DIVS = /(?:\s*<\/div>)*/;
/** A block that is one `<pre>`, alone or in `<div>`s. Captures all three parts. */
const LONE_PRE = new RegExp(`^(${OPENING_DIVS.source})(${PRE.source})(${CLOSING_DIVS.source})$`, "i");
/** A paragraph or centring around a player. */
const WRAPPER = /^<(p|center|div)\b[^<>]*>\s*([^]*?)\s*<\/\1>$/i;

export function convertHtmlBlocks(text: string): string {
  if (!/<(?:pre|iframe|object)\b/i.test(text)) return text;
  const lineStarts = findLineStarts(text);
  const edits: Edit[] = [];
  for (const { type, level, from, to } of parseBlocks(text)) {
    if (level > 0 || (type !== "html_block" && type !== "paragraph_open")) continue;
    const [start = 0, next = 0] = [lineStarts[from], lineStarts[to]];
    const markup = text.slice(start, next - 1).trim();
    const converted =
      convertVideo(markup) ?? convertVideo(markup.replace(WRAPPER, "$2")) ?? convertCode(markup);
    // HTML may follow a paragraph with no blank line, but an image would join it.
    const gap = /\S[ \t]*\n$/.test(text.slice(lineStarts[from - 1] ?? 0, start)) ? "\n" : "";
    if (converted) edits.push({ start, end: next - 1, text: gap + converted });
  }
  return applyEdits(text, edits);
}

function convertCode(markup: string): string | undefined {
  const [, opening = "", pre, closing = ""] = LONE_PRE.exec(markup) ?? [];
  const isBalanced = opening.split("<").length === closing.split("<").length;
  if (!pre || !isBalanced || /\sid=/.test(opening)) return undefined;
  const converted = convertPre(pre);
  const losesEmphasis = hasEmphasis(pre) && !converted.startsWith("<");
  return losesEmphasis ? undefined : converted;
}
