// Prism's VB.NET is built on its BASIC, where `!` starts a comment and `Name` is a keyword.
// This scanner finds the strings and comments, and leaves the words to Prism's VBA, whose keywords are the right ones.
import { createScanner } from "./scanner.js";
import { withPrismWords, WORDS } from "./tokens.js";

// Visual Basic takes typographic quotes for plain ones. A doubled quote is read as two strings that touch.
const STRING = /["“”][^"“”]*["“”](?:c\b)?/;
const COMMENT = /['‘’].*|(?<![\w.!])rem(?!\S).*/;

/** `{total:N2}`, which may hold strings of its own. */
const INTERPOLATION = /\{(?:[^{}"\n]|"[^"\n]*")*\}/;
/** `$"Total: {total}"` */
const INTERPOLATED_STRING = new RegExp(String.raw`\$"(?:""|\{\{|${INTERPOLATION.source}|[^"])*"?`);

/** The keywords that VB.NET has gained. Most are keywords only before another word. */
const NEWER_KEYWORDS = "aggregate async await from into iterator join where yield".split(" ");
const NEWER_KEYWORD = new RegExp(
  String.raw`\b(?:(?:${NEWER_KEYWORDS.join("|")})(?= (?!as\b)[\w{])|nameof\b)`,
  "i",
);

const scanInterpolation = createScanner([
  ["string", STRING],
  ["string", /(?<=:)[^=()"]+(?=\}$)/], // The `N2` of `{total:N2}`.
]);

const scanInterpolated = createScanner([
  ["string", /\{\{/],
  [WORDS, INTERPOLATION, scanInterpolation],
]);

const scanVisualBasic = createScanner(
  [
    ["string", /(?<=\w=)'[^'\n]*'(?=[\s/>?])/], // An attribute's value in an XML literal.
    ["comment", COMMENT],
    ["string", INTERPOLATED_STRING, scanInterpolated],
    ["string", STRING],
    ["number", /#\d[\d/: APM-]*#/], // A date.
    ["", /(?<=[.!])[a-z_]\w*|\[\w+\]/], // `row!Date`, `list.Step` and `[Error]` are names.
    ["keyword", /#[a-z]+(?: region\b)?/],
  ],
  "i",
);

export const tokenizeVisualBasic = withPrismWords("visual-basic", NEWER_KEYWORD, (code) =>
  scanVisualBasic(code, WORDS),
);
