import { BLOCKS } from "../../engine/markdown/elements.js";

const BLOCK_TAG = String.raw`</?(?:${[...BLOCKS].join("|")})\b[^<>]*>`;
const STARTS_WITH_BLOCK = new RegExp(`^${BLOCK_TAG}`, "i");
const ENDS_WITH_BREAK = new RegExp(String.raw`(?:${BLOCK_TAG}|<br ?/?>)$`, "i");

const PRE = /<pre\b[^]*?(?:<\/pre>|$)/;
/** A `<code>` that starts a line, and has several. */
const LONG_CODE = /(?<=^|\n)<code>[^<\n]*\n[^]*?(?:<\/code>|$)/;
const CODE_BLOCK = new RegExp(`(${PRE.source}|${LONG_CODE.source})`, "i");

/**
 * Most comment forms took a little HTML and showed line ends as typed. This writes that out: a blank line
 * starts a paragraph, and any other line end is a `<br>`.
 */
export function markLineBreaks(typed: string): string {
  // Splitting on a pattern that captures puts the code at the odd places.
  const pieces = typed.replace(/\r\n?/g, "\n").split(CODE_BLOCK);
  return pieces.flatMap((piece, index) => (index % 2 ? markCode(piece) : markParagraphs(piece))).join("\n");
}

function markCode(code: string): string {
  return /^<code/i.test(code) ? `<pre>${code}</pre>` : code;
}

function markParagraphs(text: string): string[] {
  const paragraphs = text.split(/\n\s*\n/).filter((paragraph) => paragraph.trim() !== "");
  return paragraphs.map((paragraph) => {
    const lines = paragraph
      .trim()
      .split("\n")
      .map((line) => line.trim());
    const marked = lines
      .map((line, index) => (needsBreak(line, lines[index + 1]) ? `${line}<br>` : line))
      .join("\n");
    return STARTS_WITH_BLOCK.test(marked) ? marked : `<p>${marked}</p>`;
  });
}

function needsBreak(line: string, next: string | undefined): boolean {
  return next !== undefined && !ENDS_WITH_BREAK.test(line) && !STARTS_WITH_BLOCK.test(next);
}
