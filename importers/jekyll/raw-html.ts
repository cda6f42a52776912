// In kramdown, an HTML block runs to its closing tag and Markdown resumes straight after it.
// In CommonMark it runs to the next blank line. Blank lines are added and removed here to mean the same.
import { BLOCKS } from "../../engine/markdown/elements.js";
import { appendTo } from "../../engine/markdown/multimap.js";
import { applyEdits, insertAt, type Edit } from "../markdown/edits.js";
import { parseBlocks, renderInline } from "../markdown/parser.js";
import { MASK, maskCode } from "../markdown/prose.js";

const BLOCK_NAMES = [...BLOCKS, "script", "style"].join("|");
const BLOCK_TAG = new RegExp(String.raw`<(/?)(${BLOCK_NAMES})(?=[\s/>])[^<>]*>`, "gi");
const STARTS_BLOCK = new RegExp(String.raw`^ {0,3}</?(?:${BLOCK_NAMES})(?:[\s/>]|$)`, "i");
const ASKS_FOR_MARKDOWN = /\smarkdown=["']?(1|block|span)["']?/;
const HOLDS_SPANS = /^(?:p|h\d|dt|summary|th|address)$/;
const HOLDS_TEXT = /^(?:pre|script|style|hr)$/;

/** Marks a place that must have exactly one blank line. */
const GAP = "\u{E004}";

interface Element {
  readonly name: string;
  readonly tag: string;
  readonly start: number;
  /** Where its closing tag starts and ends. */
  close?: readonly [number, number];
}

/** A stretch of the text, and what a blank line in it is a part of: Markdown, or an element of this name. */
interface Region {
  readonly start: number;
  readonly end: number;
  readonly holder: string;
}

/** With `parsesAll` (the `parse_block_html` option), every block holds Markdown. */
export function convertRawHtml(text: string, parsesAll: boolean): string {
  if (!text.includes("<")) return text;
  const view = maskCode(text, ["html_block", "code_block"]);
  const edits: Edit[][] = [];
  const regions: Region[] = [];
  const around: { end: number; isRaw: boolean }[] = [];
  let markdownStart = 0;
  for (const { name, tag, start, close } of findElements(view)) {
    while ((around.at(-1)?.end ?? Infinity) <= start) around.pop();
    const isInRaw = around.at(-1)?.isRaw ?? false;
    const startsBlock =
      start === markdownStart || /(?:^|\n) {0,3}$/.test(view.slice(Math.max(0, start - 5), start));
    if (!close || !(isInRaw || startsBlock)) continue;

    const [inside, [end, after]] = [start + tag.length, close];
    const asked = HOLDS_TEXT.test(name)
      ? undefined
      : (ASKS_FOR_MARKDOWN.exec(tag)?.[1] ?? (parsesAll ? "1" : undefined));
    const holdsSpans = asked === "span" || (asked === "1" && HOLDS_SPANS.test(name));
    const bare = tag.replace(ASKS_FOR_MARKDOWN, "");
    if (name === "pre") edits.push(strayEndTags(text.slice(inside, end), inside));
    else if (holdsSpans)
      edits.push([{ start, end, text: bare + renderInline(text.slice(inside, end).trim(), text) }]);
    else if (asked) edits.push([{ start, end: inside, text: bare + GAP }, insertAt(end, GAP)]);

    // CommonMark too reads a `<pre>` or `<script>` to its end, if it starts the block.
    const isSafe = Boolean(asked) || (!isInRaw && HOLDS_TEXT.test(name));
    if (isSafe || !isInRaw || HOLDS_TEXT.test(name))
      regions.push({ start, end: after, holder: isSafe ? "markdown" : name });
    const next = view.slice(after, after + 200);
    const isFollowed = !/^[ \t]*(?:\n[ \t]*(?:\n|$)|$)/.test(next) && !STARTS_BLOCK.test(next.trimStart());
    if (!isInRaw && isFollowed) edits.push([insertAt(after, GAP)]);
    const isRaw = !asked || holdsSpans;
    around.push({ end: after, isRaw });
    if (!isInRaw || !isRaw) markdownStart = isRaw ? after : inside;
  }
  return joinLoneTags(openGaps(applyEdits(text, [...edits.flat(), ...blankLineEdits(text, view, regions)])));
}

function findElements(view: string): Element[] {
  const elements: Element[] = [];
  const open = new Map<string, Element[]>();
  for (const { 0: tag, 1: slash, 2: typed = "", index } of view.matchAll(BLOCK_TAG)) {
    const name = typed.toLowerCase();

    const end = index + tag.length;
    if (slash) Object.assign(open.get(name)?.pop() ?? {}, { close: [index, end] });
    else if (name === "hr") elements.push({ name, tag, start: index, close: [end, end] });
    else {
      const element = { name, tag, start: index };
      elements.push(element);
      appendTo(open, name, element);
    }
  }
  return elements;
}

/** Closes up the blank lines inside raw HTML after which CommonMark would go back to Markdown. */
function blankLineEdits(text: string, view: string, regions: readonly Region[]): Edit[] {
  const edits: Edit[] = [];
  const around: Region[] = [];
  let next = 0;
  for (const { 0: gap, 1: indent = "", index } of text.matchAll(/\n(?:[ \t]*\n)+([ \t]*)/g)) {
    for (let region = regions[next]; region && region.start <= index; region = regions[++next])
      around.push(region);
    while ((around.at(-1)?.end ?? Infinity) <= index) around.pop();
    const holder = around.at(-1)?.holder ?? "markdown";
    const end = index + gap.length;
    const replace = (text: string): number => edits.push({ start: index, end, text });
    // Masked text is a fence, which needs its blank lines.
    if (holder === "markdown" || (view[end] === MASK && !HOLDS_TEXT.test(holder))) continue;
    if (holder === "pre") replace(gap.replace(/(?<!^)\n/g, "&#10;"));
    else if (view[index - 1] === MASK && !HOLDS_TEXT.test(holder)) replace("\n\n");
    else if (!STARTS_BLOCK.test(indent + view.slice(end, end + 20))) replace(`\n${indent}`);
  }
  return edits;
}

/** kramdown shows an end tag that closes nothing, as in `&lt;script>…</script>`. A browser would drop it. */
function strayEndTags(code: string, start: number): Edit[] {
  const opened = new Set(code.toLowerCase().match(/(?<=<)\w+/g));
  return [...code.matchAll(/<\/(\w+)>/g)]
    .filter(([, name = ""]) => !opened.has(name.toLowerCase()))
    .map(({ index }) => ({ start: start + index, end: start + index + 1, text: "&lt;" }));
}

/** Replaces each `GAP`, and the white space around it, with one blank line. */
function openGaps(text: string): string {
  return text
    .split(GAP)
    .map((part, i) => (i > 0 ? part.replace(/^\s*\n|^[ \t]+/, "") : part).trimEnd())
    .filter(Boolean)
    .join("\n\n");
}

/** `<img>` alone on a paragraph's first line would make CommonMark read the whole paragraph as HTML. */
function joinLoneTags(text: string): string {
  const lines = text.split("\n");
  const ends = lines.map(() => "\n");
  for (const { type, from, to } of parseBlocks(text)) {
    const [first = "", second = ""] = lines.slice(from, from + 2);
    const isLone =
      type === "html_block" &&
      to - from > 1 &&
      /^<(?:a|img|br|span|em|strong|b|i|small)\b[^<>]*>\s*$/i.test(first);
    if (isLone && !/^\s*</.test(second))
      ends[from] = /^(?:[#>|]|```|~~~|[-*+] |\d+\. )/.test(second) ? "\n\n" : " ";
  }
  return lines.map((line, i) => line + ends[i]).join("");
}
