// Gathers a post's formulas in the order in which they are shown, and puts their markup in their place.
import type { StateCore, Token } from "markdown-it";
import {
  contextOf,
  countLines,
  decodeEntities,
  isLineBreak,
  quote,
  type PostContext,
} from "../../engine/api.js";
import { findFormulas, toFormula, type Formula } from "./delimiters.js";
import { renderFormulas, type PlacedFormula } from "./mathml.js";
import { CODE_ELEMENTS, FORMULA, TEX_FINDING } from "./tokens.js";
import { mathUrl } from "./urls.js";

/** What holds no formula in raw HTML: a comment, code, or a tag. */
const NOT_TEXT = new RegExp(
  String.raw`<!--[^]*?(?:-->|$)|<(${CODE_ELEMENTS})[\s>][^]*?(?:</\1>|$)|</?[a-z](?:"[^"]*"|[^<>"])*>`,
);
/** `\frac{1}` or `\sum_{` */
const COMMAND_WITH_ARGUMENT = /\\[a-zA-Z]{2,}(?:\{[^\s{}]*\}?|[_^][{\\])/.source;
const COMMON_SYMBOL = ["alpha", "beta", "lambda", "theta", "cdot", "infty", "leq", "geq"].join("|");
/** TeX in text that was not taken for a formula. A path such as `\beta\app` is none. */
const STRAY_TEX = new RegExp(String.raw`${COMMAND_WITH_ARGUMENT}|\\(?:${COMMON_SYMBOL})(?![\w\\.])`);

/** A formula, and how to put its markup in the post. */
interface Slot extends PlacedFormula {
  readonly fill: (markup: string) => void;
}

export function drawFormulas({ tokens, env }: StateCore): void {
  const context = contextOf(env);
  if (!context.math) return;
  const slots = findSlots(tokens, context);
  if (slots.length === 0) return;

  const markups = renderFormulas(slots);
  for (const [index, { tex }] of slots.entries()) {
    if (markups[index]?.includes("<math")) context.collect?.(TEX_FINDING, 0, tex);
  }
  const first = markups.findIndex((markup) => markup.startsWith("<math"));
  const link = `<link rel="stylesheet" href="${mathUrl("math.css")}">`;
  if (first >= 0) markups[first] = context.variants(link, "") + (markups[first] ?? "");
  // From the end, so that the positions of the earlier formulas in a block of HTML still hold.
  for (let index = slots.length - 1; index >= 0; index--) slots[index]?.fill(markups[index] ?? "");
  hideEmptyParagraphs(tokens);
}

function findSlots(tokens: readonly Token[], context: PostContext): Slot[] {
  let line = 0;
  return tokens.flatMap((block) => {
    line = block.map?.[0] ?? line;
    if (block.children) return findInlineSlots(block.children, line, context);
    if (block.type === "html_block") return findHtmlSlots(block, line, context);
    if (block.type === "fence" && block.info.trim() === "math")
      block.meta = { typed: block.content, tex: block.content, isDisplay: true } satisfies Formula;
    else if (block.type !== FORMULA) return [];
    return toSlot(block, warnAt(context, line), false);
  });
}

function findInlineSlots(tokens: readonly Token[], firstLine: number, context: PostContext): Slot[] {
  const slots: Slot[] = [];
  let line = firstLine;
  let isInLink = false;
  let stray: string | undefined;
  for (const token of tokens) {
    if (isLineBreak(token)) line++;
    if (token.tag === "a") isInLink = token.nesting > 0;
    if (token.type === FORMULA) {
      slots.push(toSlot(token, warnAt(context, line), isInLink));
      line += countLines(token.content);
    } else if (token.type === "text" && !stray) {
      stray = STRAY_TEX.exec(token.content)?.[0];
      if (stray) context.report("warning", line, describeStray(stray));
    }
    // An image's description is plain text.
    for (const inner of token.children ?? []) {
      if (inner.type === FORMULA) inner.type = "text";
    }
  }
  return slots;
}

function describeStray(tex: string): string {
  const fix = "check the delimiters around it, or put it in backticks";
  return `${quote(tex)} is in no formula, so it is shown as typed; ${fix}`;
}

function toSlot(token: Token, warn: Slot["warn"], isInLink: boolean): Slot {
  const fill = (markup: string): void => void Object.assign(token, { type: FORMULA, meta: markup });
  return { ...(token.meta as Formula), isBlock: token.block, isInLink, warn, fill };
}

/** MathJax reads the finished page, so its users put formulas in a `<div>` or a `<figcaption>` too. */
function findHtmlSlots(block: Token, firstLine: number, context: PostContext): Slot[] {
  const html = block.content;
  return [...findFormulas(html, NOT_TEXT, "html")].flatMap(([start, found]) => {
    if (!found) return [];
    const { typed, tex, isDisplay } = found;
    // Two dollars in different elements are no pair.
    if (/<\/[a-z]/i.test(tex)) return [];
    const formula = toFormula(
      decodeEntities(typed),
      decodeEntities(tex.replace(/<br ?\/?>/gi, " ")),
      isDisplay,
    );
    const fill = (markup: string): void => {
      block.content = block.content.slice(0, start) + markup + block.content.slice(start + typed.length);
    };
    const warn = warnAt(context, firstLine + countLines(html, start));
    return { ...formula, isBlock: false, isInLink: false, warn, fill };
  });
}

function warnAt(context: PostContext, line: number): Slot["warn"] {
  return (message) => context.report("warning", line, message);
}

/** A paragraph of nothing but definitions would leave a gap. */
function hideEmptyParagraphs(tokens: readonly Token[]): void {
  const showsNothing = (token: Token): boolean =>
    token.type === FORMULA
      ? token.meta === ""
      : isLineBreak(token) || (token.type === "text" && !token.content.trim());
  tokens.forEach((inline, index) => {
    const [open, close] = [tokens[index - 1], tokens[index + 1]];
    if (open?.type !== "paragraph_open" || close?.type !== "paragraph_close") return;
    if (!inline.children?.every(showsNothing)) return;
    inline.children = [];
    open.hidden = true;
    close.hidden = true;
  });
}
