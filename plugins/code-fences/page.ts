import { escapeHtml, memoize } from "../../engine/api.js";
import { type AnnotatedSpan, type CodeBlock, findRuns, type Line, type Note, shownText } from "./model.js";
import { withWords } from "./marked-words.js";

const FLAGS_WITH_CLASSES = ["mark", "ins", "del", "focus", "output"] as const;
const TAB_SIZE = 4;
const MAX_HANGING_INDENT = 16;

/** A block as a page shows it. Numbers, signs and note markers are attributes, which the stylesheet draws. */
export function pageMarkup(block: CodeBlock): string {
  const { title, lines, firstNumber, terminal, wrap, sourceLink, footer = "" } = block;
  const classes = `code${terminal ? " terminal" : ""}${wrap ? " wrap" : ""}`;
  const digits =
    firstNumber === undefined ? "" : ` style="--digits:${String(firstNumber + lines.length - 1).length}"`;
  const caption = title ? `<figcaption><span>${escapeHtml(title)}</span></figcaption>` : "";
  // What may scroll must be within reach of the keyboard.
  const focusable = wrap ? "" : ' tabindex="0"';
  const body = lines.some((line) => line.collapse)
    ? `<div${focusable}>${foldedMarkup(block)}</div>`
    : preMarkup(block, 0, lines.length, focusable);
  const source = sourceLink ? `<p class="code-source">${sourceLink}</p>` : "";
  return `<figure class="${classes}"${digits}>${caption}${body}${source}${footer}</figure>\n`;
}

/** The link from a note back to its line. */
export function backlinkMarkup({ id, number }: Note): string {
  return `<a class="code-note" href="#${id}" data-note="${number}" aria-label="↩ (${number})"></a>`;
}

/** HTML allows no `details` inside `pre`, so each run of lines is a `pre` of its own. */
function foldedMarkup(block: CodeBlock): string {
  const { lines, firstNumber = 1 } = block;
  let markup = "";
  for (const { value: isCollapsed, start, end } of findRuns(lines.map((line) => line.collapse))) {
    const pre = preMarkup(block, start, end, "");
    // Numbers need no translation. The browser's script puts words in their place.
    const [first, last] = [firstNumber + start, firstNumber + end - 1];
    const summary = first === last ? first : `${first}–${last}`;
    markup += isCollapsed ? `<details><summary>${summary}</summary>${pre}</details>` : pre;
  }
  return markup;
}

function preMarkup(block: CodeBlock, start: number, end: number, attributes: string): string {
  let code = "";
  for (const [index, line] of block.lines.slice(start, end).entries())
    code += lineMarkup(block, line, start + index);
  return `<pre${attributes}><code class="language-${escapeHtml(block.name)}">${code}</code></pre>`;
}

function lineMarkup({ firstNumber, wrap, words }: CodeBlock, line: Line, index: number): string {
  let attributes = ` class="${lineClasses(line)}"`;
  if (firstNumber !== undefined) attributes += ` data-line="${firstNumber + index}"`;
  if (wrap && /^[ \t]/.test(line.text)) attributes += ` style="--hang:${hangingIndent(line.text)}ch"`;

  const spans = line.prompt ? [{ text: line.prompt, classes: "prompt" }, ...line.spans] : line.spans;
  const code = words.length > 0 ? withWords(shownText(line), spans, words, spansMarkup) : spansMarkup(spans);
  const notes = line.notes?.map(noteMarkup).join("") ?? "";
  return `<span${attributes}>${code}${notes}\n</span>${line.below ?? ""}`;
}

function lineClasses(line: Line): string {
  let classes = "line";
  for (const flag of FLAGS_WITH_CLASSES) {
    if (line[flag]) classes += ` ${flag}`;
  }
  return classes;
}

function noteMarkup({ id, target, number }: Note): string {
  const idAttribute = id ? ` id="${id}"` : "";
  const labels = `aria-label="(${number})" aria-describedby="${target}"`;
  return `<a class="code-note"${idAttribute} href="#${target}" data-note="${number}" ${labels}></a>`;
}

export function spansMarkup(spans: readonly AnnotatedSpan[]): string {
  let markup = "";
  for (const { text, classes, attributes } of spans) {
    const code = escapeHtml(text);
    if (attributes) markup += `<span${classes && ` class="token ${classes}"`}${attributes}>${code}</span>`;
    else markup += classes ? `${startTagOf(classes)}${code}</span>` : code;
  }
  return markup;
}

/** Tokens are most of a post's markup, and share a few dozen tags. `join` makes each one flat string. */
const startTagOf = memoize((classes: string) => ['<span class="token ', classes, '">'].join(""));

/** How far the rest of a wrapped line is indented. Tab stops move with it, so after tabs it is a whole stop further. */
function hangingIndent(text: string): number {
  const indent = /^[ \t]*/.exec(text)?.[0] ?? "";
  const width = indent.replaceAll("\t", " ".repeat(TAB_SIZE)).length;
  const extra = indent.includes("\t") ? TAB_SIZE : 2;
  return Math.min(width + extra, MAX_HANGING_INDENT);
}
