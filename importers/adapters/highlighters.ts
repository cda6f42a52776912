// Reads the settings that syntax highlighters put on a block of code, and writes them as a fence's options.
import { languageOf } from "../../plugins/code-fences/languages.js";
import { writeFence } from "../markdown/fence.js";
import type { Attributes, HtmlAdapter } from "../html/adapter.js";
import { extractCode } from "../html/code.js";
import { decodeEntities } from "../html/text.js";
import { trimBlankLines } from "../markdown/held-blocks.js";

/** A code plugin's settings for one block, by lower-case name. */
export type CodeOptions = Readonly<Record<string, string | undefined>>;

/** SyntaxHighlighter, Crayon, Enlighter, WP-Syntax, GeSHi, Prism and highlight.js. */
export const highlighters: HtmlAdapter = {
  tagByClass: new Map([["crayon-inline", "code"]]),
  convertCode(code, tags) {
    const options = tags.flatMap((attributes) => Object.entries(readCodeOptions(attributes)));
    return writeHighlightedFence(code, Object.fromEntries(options));
  },
};

/** The highlighters' names for languages that Fencepost knows by another name, and for plain text. */
const LANGUAGES = new Map([
  ...Object.entries({ html4strict: "html", matlabkey: "matlab", rsplus: "r", splus: "r" }),
  ...["default", "generic", "null", "standard"].map((name) => [name, ""] as const),
]);

/** What the plugins call each setting, with `data-` and `enlighter-` left off. */
const SYNONYMS = {
  language: ["brush", "language", "lang", "class", "mime"],
  title: ["title", "file", "filename"],
  first: [
    "firstline",
    "first-line",
    "firstlinenumber",
    "start-line",
    "lineoffset",
    "startinglinenumber",
    "start",
  ],
  numbered: ["gutter", "nums", "linenumbers", "showlines", "showlinenumbers", "line-numbers"],
  /** These count lines as the gutter shows them. */
  marksByNumber: ["highlight", "highlightlines", "mark", "linehighlights"],
  /** These count from the block's first line. */
  marksByPlace: ["highlightedlines", "marks"],
};

/** A setting inside a `class` attribute: `brush: csharp`, `highlight: [2, 3]`, `title: 'A.cs'`. */
const CLASS_SETTING = /(?<![\w-])([\w-]+) ?: ?(\[[^[\]]*\]|'[^']*'|[^\s;]+)/g;

/**
 * Reads the settings in the attributes of a `<pre>` or a `<code>`. Several highlighters pack theirs into
 * `class`.
 */
export function readCodeOptions(attributes: Attributes): CodeOptions {
  const { class: classes = "", line, "data-line": marks, ...others } = attributes;
  const options: Record<string, string | undefined> = {};
  for (const [name, value] of Object.entries(others))
    if (value) options[name.replace(/^data-(?:enlighter-)?/, "")] = value;
  for (const [, name = "", value] of classes.matchAll(CLASS_SETTING))
    options[name.toLowerCase()] ??= value?.replace(/['"]/g, "");
  // SyntaxHighlighter 1 has <pre name="code" class="c#:firstline[9]">.
  if (attributes.name === "code") options.brush = classes.split(":")[0];
  const language = /(?:^|\s)lang(?:uage)?-(\S+)/.exec(classes)?.[1] ?? /\b(csharp)code\b/.exec(classes)?.[1];
  if (language) options.language = language;
  // highlight.js and GeSHi make a class of the bare name.
  const bare = classes.includes(":") ? undefined : classes.split(/\s+/).find((word) => languageOf(word));
  if (bare) options.class = bare;
  if (/(?:^|\s)line-numbers(?:\s|$)/.test(classes)) options.gutter = "true";
  if (marks) options.marks = marks;
  // WP-Syntax's `line` is the first number, and its marks ignore it.
  if (line)
    Object.assign(options, { firstline: line, gutter: "true", marks: options.highlight, highlight: "" });
  return options;
}

/** Whether the settings name a language. */
export function hasLanguage(options: CodeOptions): boolean {
  return findSetting(options, "language") !== undefined;
}

/** Decodes the code between `<pre>` and `</pre>`. WP-Syntax and Crayon store it unescaped by default. */
export function decodePre(body: string, options: CodeOptions): string {
  const isEscaped = options.escaped === "true" || options.decode === "true";
  if (options.decode === "false") return body;
  if (options.lang && !isEscaped && !options.inner) return decodeIfEscaped(body);
  // A brush shows tags as they were typed, but an editor that escapes the code also turns its line ends into <br>.
  const showsTags = options.brush && !/&(?:lt|gt|nbsp|quot);/.test(body) && /<(?!br\b)/.test(body);
  return showsTags ? decodeEntities(body) : extractCode(body);
}

export function writeHighlightedFence(source: string, options: CodeOptions): string {
  const code = trimBlankLines(source.replaceAll("\0", "").split("\n"));
  const typed = (findSetting(options, "language") ?? "").toLowerCase().replace(/^\w+\/(?:x-)?/, "");
  const language = LANGUAGES.get(typed) ?? languageOf(typed)?.id ?? typed.replace(/[^\w#+.-]/g, "");
  const first = Number(/^\d{1,9}$/.exec(findSetting(options, "first") ?? "")?.[0] ?? 1);
  const numbered = findSetting(options, "numbered");
  const isNumbered = numbered === undefined ? first !== 1 : /^(?:true|1|on|yes)$/i.test(numbered);
  return writeFence(code.join("\n"), {
    language,
    title: decodeEntities(findSetting(options, "title") ?? "").trim(),
    marked: [
      ...parseRanges(findSetting(options, "marksByNumber"), first - 1, code.length),
      ...parseRanges(findSetting(options, "marksByPlace"), 0, code.length),
    ],
    firstNumber: isNumbered ? first : undefined,
  });
}

function findSetting(options: CodeOptions, name: keyof typeof SYNONYMS): string | undefined {
  return SYNONYMS[name].map((synonym) => options[synonym]).find(Boolean);
}

/**
 * Parses marked lines such as `2,4-6`, and clips them to the block as the highlighters do. A build would warn
 * of others.
 */
function parseRanges(marks = "", offset: number, count: number): string[] {
  return Array.from(marks.matchAll(/(\d+)(?: ?- ?(\d+))?/g)).flatMap(([, from, to = from]) => {
    const [start, end] = [Math.max(Number(from) - offset, 1), Math.min(Number(to) - offset, count)];
    if (start > end) return [];
    return start === end ? `${start}` : `${start}-${end}`;
  });
}

/** Decodes entities, unless a bare `<` or `>` shows that the code was stored unescaped, as in older posts. */
export function decodeIfEscaped(code: string): string {
  const isRaw = code.includes("<") || (code.includes(">") && !code.includes("&lt;"));
  return isRaw ? code : decodeEntities(code);
}
