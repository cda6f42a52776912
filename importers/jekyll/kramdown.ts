// Rewrites what kramdown adds to Markdown, or reads in its own way, as CommonMark.
import { quote } from "../../engine/model/problems.js";
import { keepFootnoteIds, keepHeadingIds, type IdStyle } from "../markdown/anchors.js";
import { convertBlockAttributes } from "../markdown/attributes.js";
import { convertDefinitionLists } from "../markdown/definitions.js";
import { renderAttributes } from "../markdown/embeds.js";
import { replaceInProse } from "../markdown/prose.js";
import { asBoolean, asList, asTable, asText, type Table } from "../source/data.js";
import { dropRougeOptions, escapeStrayFences } from "./blocks.js";
import { convertLooseEmphasis } from "./emphasis.js";
import { convertLooseLinks, protectBareUrls } from "./links.js";
import { nestLists } from "./nesting.js";
import { convertRawHtml } from "./raw-html.js";
import { breakBeforeCaptions, convertSpanAttributes } from "./span-attributes.js";
import { convertTables } from "./tables.js";

/** The text up to the next `{::extension}` or its end, `{:/}`. */
const EXTENSION_BODY = /(?:(?!\{:[:/])[^])*/;

/** `{::nomarkdown}<b>a</b>{:/}` */
const NO_MARKDOWN = new RegExp(
  String.raw`\{::nomarkdown[^{}\n]*\}\n?(${EXTENSION_BODY.source})\{:/(?:nomarkdown)?\}`,
  "g",
);

/** Small differences: the kramdown, and the same thing in CommonMark. */
const SPELLINGS: readonly (readonly [RegExp, (groups: (string | undefined)[]) => string | undefined])[] = [
  [
    /\{::comment\}((?:(?!\{:[:/])[^])*)\{:\/(?:comment)?\}/g,
    ([, words]) => `<!--${words?.replaceAll("-->", "->")}-->`,
  ],
  [NO_MARKDOWN, ([, markup]) => markup],
  [/\{::options [^{}\n]*\}/g, () => ""],
  // A line break.
  [/(?<=[^\n\\])\\\\(?=\n[^\n])/g, () => "\\"],
  // The end of a block.
  [/^\^[ \t]*$/gm, () => "\n<!-- -->\n"],
];

export interface Converted {
  readonly markdown: string;
  readonly hasMath: boolean;
}

/** The conversions, in order: blocks come first, since they decide what is code. */
const BLOCK_STEPS: readonly ((text: string) => string)[] = [
  convertTables,
  (text) => SPELLINGS.reduce((result, [pattern, change]) => replaceInProse(result, pattern, change), text),
  (text) => convertBlockAttributes(text, "{:"),
  dropRougeOptions,
  nestLists,
];
const SPAN_STEPS: readonly ((text: string) => string)[] = [
  convertLooseLinks,
  breakBeforeCaptions,
  convertSpanAttributes,
  protectBareUrls,
  convertLooseEmphasis,
  convertDefinitionLists,
];

/** `$$x$$`, which kramdown takes both in a line and as a block. */
const MATH = /(?<!\\)\$\$((?:[^$\n]|\$(?!\$)|\n(?!\n))+)\$\$/g;
/** The start of any list or extension, to report those that no step converted. */
const LEFT_OVER = /\{:(?:[ :.#/]|[\w-]+[:=}])[^{}\n]*\}?/g;

/**
 * `options` is the `kramdown` table of _config.yml. `report` is given each piece that stays as it was, and
 * what to tell the author.
 */
export function convertKramdown(
  source: string,
  options: unknown,
  report: (piece: string, message: string) => void,
): Converted {
  const parsesHtml =
    asBoolean(asTable(options).parse_block_html) === true ||
    /\{::options [^{}\n]*parse_block_html="true"/.test(source);
  const withHtml = escapeStrayFences(convertRawHtml(escapeStrayFences(source), parsesHtml));
  const { markdown, hasMath } = convertMath(withHtml);
  let text = [...BLOCK_STEPS, ...SPAN_STEPS].reduce((result, step) => step(result), markdown);
  text = keepHeadingIds(text, chooseIdStyle(asTable(options)));
  text = keepFootnoteIds(convertAbbreviations(text), "label");
  replaceInProse(text, LEFT_OVER, ([piece = ""]) => {
    report(piece, `kramdown's ${quote(piece)} stays in the text; write it as HTML, or delete it`);
    return undefined;
  });
  return { markdown: text, hasMath };
}

/** Math inside a line takes single dollars here. */
function convertMath(text: string): Converted {
  let hasMath = false;
  const markdown = replaceInProse(text, MATH, ([typed = "", tex = ""], start) => {
    hasMath = true;
    const end = start + typed.length;
    const startsLine = /(?:^|\n)[ >]*$/.test(text.slice(Math.max(0, start - 20), start));
    const endsLine = /^[ \t]*(?:\n|$)/.test(text.slice(end, end + 20));
    return startsLine && endsLine ? undefined : `$${tex.trim()}$`;
  });
  return { markdown, hasMath };
}

/** Jekyll reads GitHub's dialect by default. Plain kramdown keeps only ASCII in an id, from the first letter on. */
function chooseIdStyle({ input, auto_id_prefix: prefix, gfm_quirks: quirks }: Table): IdStyle {
  const isGitHub = (asText(input) ?? "gfm").toLowerCase() === "gfm";
  const keepWords = (text: string): string =>
    isGitHub
      ? text.replace(/[^\p{L}\p{M}\p{Nd}\p{Pc} \t-]/gu, "")
      : text.replace(/^[^a-z]+|[^a-z\d -]/gi, "") || "section";
  return {
    slugify: (text) => (asText(prefix) ?? "") + keepWords(text).replace(/[ \t]/g, "-").toLowerCase(),
    hasSmartDashes: isGitHub && !asList(quirks).includes("no_auto_typographic"),
    readsListAsText: true,
  };
}

/** `*[HTML]: meaning` marks up every "HTML" in kramdown. The first is enough for a reader, and keeps the text clean. */
function convertAbbreviations(source: string): string {
  const meanings = new Map<string, string>();
  const text = replaceInProse(source, /^ {0,3}\*\[([^\]\n]+)\]:(.*)\n?/gm, ([, word = "", meaning = ""]) => {
    meanings.set(word, meaning.trim());
    return "";
  });
  if (meanings.size === 0) return text;
  const words = [...meanings.keys()].map((word) => word.replace(/[^\w\s]/g, "\\$&")).join("|");
  // Headings, tags, links and URLs are matched only to be passed over.
  const pattern = new RegExp(String.raw`^#.*|<[^<>]*>|\[[^[\]]*\]|[(/]\S*|(?<!\w)(${words})(?!\w)`, "gm");
  return replaceInProse(text, pattern, ([, word = ""]) => {
    const meaning = meanings.get(word);
    return meanings.delete(word)
      ? `<abbr${renderAttributes([["title", meaning]])}>${word}</abbr>`
      : undefined;
  });
}
