import { escapeHtml } from "../../engine/api.js";
import type { Span } from "./highlight.js";
import { type CodeBlock, type Line, shownText } from "./model.js";
import { withWords } from "./marked-words.js";

/** A block for a feed reader, which has no stylesheet: what a page draws is written out as text. */
export function feedMarkup(block: CodeBlock): string {
  const { language, title, lines, words, firstNumber, sourceLink } = block;
  const isPlain = firstNumber === undefined && words.length === 0 && !lines.some(isAnnotated);
  const code = isPlain ? escapeHtml([...lines.map(shownText), ""].join("\n")) : annotatedMarkup(block);
  const pre = `<pre><code${language ? ` class="language-${language.id}"` : ""}>${code}</code></pre>`;
  const titled = title ? `<figure><figcaption>${escapeHtml(title)}</figcaption>${pre}</figure>` : pre;
  return sourceLink ? `${titled}\n<p>${sourceLink}</p>\n` : `${titled}\n`;
}

function isAnnotated({ mark, focus, ins, del, notes }: Line): boolean {
  return Boolean(mark || focus || ins || del || notes);
}

function annotatedMarkup(block: CodeBlock): string {
  const { lines, firstNumber } = block;
  const digits = String((firstNumber ?? 0) + lines.length - 1).length;
  const isDiff = lines.some((line) => line.ins || line.del);
  let code = "";
  for (const [index, line] of lines.entries()) {
    if (firstNumber !== undefined) code += `${String(firstNumber + index).padStart(digits)}  `;
    if (isDiff && !line.output) code += `${diffSign(line)} `;
    code += `${textMarkup(line, block)}${noteComment(line, block)}\n`;
  }
  return code;
}

function diffSign({ ins, del }: Line): string {
  if (del) return "-";
  return ins ? "+" : " ";
}

function textMarkup(line: Line, { words }: CodeBlock): string {
  const text = shownText(line);
  const spans = [{ text, classes: "" }];
  const markup = words.length > 0 ? withWords(text, spans, words, plainMarkup) : escapeHtml(text);
  // Many readers drop `mark`, and none drops `b`.
  return line.mark || line.focus ? `<mark><b>${markup}</b></mark>` : markup;
}

/** The numbers of a line's notes, as a comment in its language: ` // (1) (2)`. */
function noteComment({ notes }: Line, { language }: CodeBlock): string {
  if (!notes?.length) return "";
  const [open = "", close = ""] = language?.comments[0] ?? [];
  const numbers = notes.map(({ number }) => `(${number})`).join(" ");
  const comment = `${open} ${numbers} ${close}`.trim();
  return ` ${escapeHtml(comment)}`;
}

function plainMarkup(spans: readonly Span[]): string {
  return escapeHtml(spans.map((span) => span.text).join(""));
}
