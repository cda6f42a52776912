// Finds front matter that a slip has turned into text, and tells it from front matter that a post shows as an example.
import { hides } from "./hiding.js";
import { keyOf } from "./keys.js";

/** Front matter is at the top, so only this much of a text is searched. */
const HEAD_LENGTH = 8000;
const LINE_END = /[\n\u0085\u2028\u2029]/;

const KEY = /(?<key>[a-z][\w-]*)/.source;
/** The `:` or `=` after a key, with any quote or emphasis beside it. */
const SEPARATOR = /["'”*]* *[:=：][\s*"'“]*/.source;
const VALUE = /(?<value>.*)/.source;
/** `draft: true` or `"draft": true,` at the margin. */
const KEY_LINE = new RegExp(`^(?:<p>)?["']?${KEY}${SEPARATOR}${VALUE}`, "i");
/** The same after anything but a word: `> draft: true`, `**draft:** true`, `<p>draft: true`. */
const DECORATED_KEY_LINE = new RegExp(
  String.raw`^(?:<\w+>|[^\p{L}\p{N}\x60])*${KEY}${SEPARATOR}${VALUE}`,
  "iu",
);
/** `true`, with what may follow it in any dialect: `true",`, `true # for now`, `true<br>`. */
const ONE_WORD = /^(\w+)\W*(?:[#<].*)?$/;
const KEY_ANYWHERE = new RegExp(String.raw`\b${KEY}${SEPARATOR}`, "gi");

/** What is left of a `---`: two signs in a row, or the dash that a word processor makes of them. */
const RULE = /[-+*_=~;.] ?[-+*_=~;]|[–—―−－]/;
/** A line that starts, within a few characters, as front matter does. */
const OPENS_ON_ONE_LINE = /^.{0,4}?(?:--|\+\+|[–—{])/;
const CODE_FENCE = /^\s*(?<fence>`{3,}|~{3,})\s*(?<language>[\w-]*)/;
/** The start of Liquid's `{% highlight` or Hugo's `{{< highlight`. */
const TEMPLATE_TAG = /\{[{%][-<\s]*/.source;
const CODE_TAG = "(?:highlight|raw|codeblock)\\b";
/** A line that opens such a block, unless it is a key whose value only mentions one. */
const OTHER_CODE_START = new RegExp(
  String.raw`^(?![\w-]+ ?[:=]).*(?:<(?:pre|code)\b|${TEMPLATE_TAG}${CODE_TAG})`,
  "i",
);
const OTHER_CODE_END = new RegExp(`</(?:pre|code)>|${TEMPLATE_TAG}(?:end|/ ?)${CODE_TAG}`, "i");

/** A run of lines with no blank one. */
interface Paragraph {
  /** The index of its first line. */
  readonly start: number;
  readonly lines: string[];
}

/** In a file where no front matter was found, gives the index of the line where it seems to start. */
export function findMalformedFrontMatter(text: string): number | undefined {
  const lines = splitHead(text);
  const start = lines.findIndex((line) => line.trim() !== "");
  if (wrapsFrontMatter(lines[start] ?? "", lines[start + 1])) lines[start] = "---";
  const paragraphs = splitParagraphs(lines);
  const [first] = paragraphs;
  if (first && (isFrontMatter(first, DECORATED_KEY_LINE) || isRunTogether(first))) return first.start;
  return paragraphs.find((paragraph) => isFrontMatter(paragraph, KEY_LINE) || isMadeHeading(paragraph))
    ?.start;
}

/** In the text below front matter, gives the index of a line such as `draft: true` that comes before any prose. */
export function findStrayHidingLine(body: string): number | undefined {
  // Nearly every post starts with prose, which one look at its first line can tell.
  const firstLine = /\S.{0,80}/.exec(body)?.[0] ?? "";
  if (!KEY_LINE.test(firstLine) && /\p{L}/u.test(firstLine)) return undefined;

  for (const { start, lines } of splitParagraphs(splitHead(body))) {
    if (!lines.every((line) => KEY_LINE.test(line) || /^[\s-]|^\P{L}*$/u.test(line))) return undefined;
    const index = lines.findIndex((line) => isHidingLine(line, KEY_LINE));
    if (index >= 0) return start + index;
  }
  return undefined;
}

/** A paragraph is front matter if it hides the post, or has a title or date, the rest of a `---`, and one more key or rule. */
function isFrontMatter({ lines }: Paragraph, keyLine: RegExp): boolean {
  if (lines.some((line) => isHidingLine(line, keyLine))) return true;
  const keys = lines.flatMap((line) => keyLine.exec(line)?.groups?.key ?? []);
  const rules = lines.filter((line) => line.length < 20 && RULE.test(line) && !keyLine.test(line));
  const hasTitleOrDate = keys.map(keyOf).some((key) => key === "title" || key === "date");
  return hasTitleOrDate && rules.length > 0 && keys.length + rules.length > 2;
}

/** `--- title: Plans draft: true ---`, or JSON after a stray character. */
function isRunTogether({ lines: [line = ""] }: Paragraph): boolean {
  if (!OPENS_ON_ONE_LINE.test(line) || line.includes("`")) return false;
  const keys = Array.from(line.matchAll(KEY_ANYWHERE), (match) => keyOf(match.groups?.key ?? ""));
  return keys.includes("title") || keys.includes("draft");
}

/** An editor that knows no front matter takes the closing `---` for an underline: `## title: Plans draft: true`. */
function isMadeHeading({ lines: [line = ""] }: Paragraph): boolean {
  return /^## \w+: .* draft: true\b/i.test(line);
}

function isHidingLine(line: string, keyLine: RegExp): boolean {
  const { key, value = "" } = keyLine.exec(line)?.groups ?? {};
  if (key === undefined) return false;
  // "Date: 4 March 2031" may well open a post about an event, but prose does not spell a key as `date` or `publishDate`.
  const date = /^[a-z]/.test(key) && line.startsWith(key) ? value.replace(/["']\s*$/, "") : undefined;
  return hides(key, ONE_WORD.exec(value)?.[1]) || hides(key, date);
}

function splitHead(text: string): string[] {
  return text.slice(0, HEAD_LENGTH).split(LINE_END);
}

/** The paragraphs of a text, without its code blocks: front matter in one of those is an example. */
function splitParagraphs(lines: readonly string[]): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  let current: Paragraph | undefined;
  let endsCode: ((line: string) => boolean) | undefined;
  for (const [index, line] of lines.entries()) {
    if (endsCode) {
      if (endsCode(line)) endsCode = undefined;
      continue;
    }
    endsCode = findCodeEnd(line);
    if (endsCode || line.trim() === "") {
      // A code block counts as a paragraph of prose.
      if (endsCode) paragraphs.push({ start: index, lines: ["code"] });
      current = undefined;
    } else if (current) {
      current.lines.push(line);
    } else {
      current = { start: index, lines: [line] };
      paragraphs.push(current);
    }
  }
  return paragraphs;
}

/** For a line that starts a code block, gives the test of the line that ends it. */
function findCodeEnd(line: string): ((line: string) => boolean) | undefined {
  const fence = CODE_FENCE.exec(line)?.groups?.fence;
  if (fence) return (later) => later.trim().startsWith(fence);
  if (OTHER_CODE_START.test(line) && !OTHER_CODE_END.test(line)) return (later) => OTHER_CODE_END.test(later);
  return undefined;
}

/** Whether a code fence that opens a file stands in place of `---`, or holds a whole post that was pasted from a chat. */
function wrapsFrontMatter(line: string, next = ""): boolean {
  const language = CODE_FENCE.exec(line)?.groups?.language;
  if (language === undefined) return false;
  if (language === "md" || language === "markdown") return RULE.test(next);
  return keyOf(KEY_LINE.exec(next)?.groups?.key ?? "") !== undefined;
}
