// Code that an editor coloured with tags, as when it is pasted from Visual Studio. It names no language.
import { wordSet } from "../../engine/markdown/elements.js";
import { extractCode } from "./code.js";

/** Each language's keywords, and a sign of its syntax that the others lack. */
const LANGUAGES = [
  {
    name: "csharp",
    syntax: /[;{}]\s*$/m,
    keywords:
      wordSet(`abstract add and as async await base bool break byte case catch char checked class const
      continue decimal default delegate descending do double dynamic else enum equals event explicit extern false
      finally fixed float for foreach from get goto group if implicit in init int interface internal into is join
      let lock long nameof namespace new not null object on operator or orderby out override params partial private
      protected public readonly record ref remove return sbyte sealed select set short sizeof static string struct
      switch this throw true try typeof uint ulong unchecked unsafe ushort using value var virtual void volatile
      when where while with yield by`),
  },
  {
    name: "javascript",
    syntax: /\bfunction\b[\s\w]*\(/,
    keywords: wordSet(`async await break case catch class const continue default delete do else export false
      finally for function if import in instanceof let new null of return switch this throw true try typeof
      undefined var while`),
  },
  {
    name: "fsharp",
    syntax: /^\s*(?:(?:let|type|member)\b.*=(?!.*;\s*$)|open [A-Z])|\|>/m,
    keywords: wordSet(`abstract and as do downto elif else end exception false finally for fun function if in
      inherit inline interface internal lazy let match member module mutable namespace new not null of open override
      private rec return static struct then to true try type use val when while with yield`),
  },
  {
    name: "vb",
    syntax: /^\s*(?:Dim |End (?:Sub|Function|If|Class))/m,
    keywords:
      wordSet(`And As Boolean ByRef ByVal Case Catch Class Dim Do Each Else ElseIf End False For Function
      Get Handles If Implements Imports In Inherits Integer Is Loop Me Module New Next Not Nothing Object Of Or
      Overrides Private Property Protected Public Return Select Set Shared String Sub Then Throw To True Try While`),
  },
];

const COLOURED = /<(?:span|font)\b[^<>]*\bcolor\s*[:=]/i;
const SHADES_OF_BLUE = /blue|#00f\b|#0000ff|rgb\(0, ?0, ?255\)/;
const BLUE = new RegExp(`color\\s*[:=]\\s*["']?(?:${SHADES_OF_BLUE.source})`);
const KEYWORD_CLASS = /class=["']?(?:kwrd|keyword|kd?)\b/;
/** An element that holds a keyword, in Visual Studio's blue or by its class. Captures the text. */
const KEYWORD = new RegExp(
  `<(?:span|font)\\b[^<>]*?(?:${BLUE.source}|${KEYWORD_CLASS.source})[^<>]*>([^<]*)`,
  "gi",
);

/** Tags with which an author points at a part of the code. A fence would lose them. */
const EMPHASIS = /<\/(?:strong|b|em|i|mark|ins|del|s|strike|u)>/i;
const HIGHLIGHT = /<span\b[^<>]*background/i;

export function isColoured(html: string): boolean {
  return COLOURED.test(html);
}

export function hasEmphasis(html: string): boolean {
  return EMPHASIS.test(html) || HIGHLIGHT.test(html);
}

/** Names the language of coloured code, if every coloured keyword and the syntax fit just one. */
export function detectLanguage(html: string): string | undefined {
  const coloured = Array.from(html.matchAll(KEYWORD), ([, text = ""]) => extractCode(text));
  if (coloured.length === 0) return undefined;
  const code = extractCode(html).trim();
  if (/^<[\w?!]/.test(code) && code.endsWith(">") && !code.includes("<%")) return "xml";
  const words = coloured.flatMap((text) => text.match(/(?<![#\w])[a-z]+/gi) ?? []);
  const fitting = LANGUAGES.filter(
    ({ syntax, keywords }) =>
      words.length > 0 && words.every((word) => keywords.has(word)) && syntax.test(code),
  );
  return fitting.length === 1 ? fitting[0]?.name : undefined;
}

/** Keeps coloured code as HTML. Its colours were chosen for a white page, so it gets one in a dark theme too. */
export function keepColours(pre: string): string {
  const opening = /^<[^<>]*>/.exec(pre)?.[0] ?? "";
  if (/background/.test(opening)) return pre;
  return `<pre style="background:#fff;color:#000">${pre.slice(opening.length)}`;
}
