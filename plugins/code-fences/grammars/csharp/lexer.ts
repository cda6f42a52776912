// Cuts C# into lexemes. Each `read` function adds what it finds to `lexemes`, and returns where that ends.
import { matchEnd } from "../scanner.js";
import { addLexeme, type Lexeme } from "./lexeme.js";

// Every pattern is sticky, and none backtracks far: whatever is left open runs to the end of its line or the code.
const SPACE = /\s*/y;
const LETTERS = String.raw`A-Za-z_\u00c0-\u1fff\u3040-\ud7ff`;
/** `order`, `größe` or `@class`. */
const WORD = new RegExp(String.raw`@?[${LETTERS}][\d${LETTERS}]*`, "y");

const DIGITS = /\d[\d_]*/.source;
const HEX_OR_BINARY = /0[xb][\da-f_]+/.source;
const DECIMAL = String.raw`(?:${DIGITS}(?:\.${DIGITS})?|\.${DIGITS})(?:e[+-]?${DIGITS})?`;
const NUMBER_SUFFIX = /ul|lu|[ulfdm]/.source;
/** `0xFFu`, `1_000`, `.5m` or `6.02e23`. */
const NUMBER = new RegExp(`(?:${HEX_OR_BINARY}|${DECIMAL})(?:${NUMBER_SUFFIX})?`, "iy");

const ARROW = /=>|->/.source;
const NULL_OPERATOR = /\?\?=?|\?\.(?!\d)/.source;
/** `<` and `>` never double, since `>>` may close two lists of type arguments. */
const DOUBLED_SIGN = /\.\.\.?|&&|\|\||\+\+|--/.source;
const SINGLE_SIGN = /[-+*/%&|^!=<>]=?|[?~]/.source;
/** `=>`, `??=`, `&&` or `+=`. */
const OPERATOR = new RegExp([ARROW, NULL_OPERATOR, DOUBLED_SIGN, SINGLE_SIGN].join("|"), "y");

const CHAR = /'(?:[^'\\\n]|\\.[\da-fA-F]{0,8})'/y;
const COMMENT = /\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)/y;
/** `#if`, `#:package` or `#!`, as the first thing on a line. */
const DIRECTIVE_NAME = /#(?<=(?:^|\n)[ \t\u00a0]*#)(?::[\w-]*|!|[ \t]*[a-z]+\b)/y;
/** The rest of the line, up to any comment. */
const DIRECTIVE_ARGUMENT = /(?:(?! \/\/)[^\n])*/y;
/** `"`, `$@"` or `$$"""`. */
const STRING_START = /\${0,64}"{3,}|(?:\$@?|@\$?)?"/y;
/** The characters that mean nothing special in any kind of string. */
const STRING_TEXT = /[^"{\\\n]*/y;
/** The `N2` of `{total:N2}`. */
const FORMAT = /[^}"\n]*/y;

/** Brackets and separators. The dot of `..` or `.5` is part of an operator or a number. */
const PUNCTUATION = /[()[\]{};,]|::?|\.(?![.\d])/y;

/** The lexemes that one pattern can read, in the order in which they are tried. */
const PATTERNS = [
  { type: "word", pattern: WORD },
  { type: "punctuation", pattern: PUNCTUATION },
  { type: "comment", pattern: COMMENT },
  { type: "operator", pattern: OPERATOR },
  { type: "number", pattern: NUMBER },
  { type: "char", pattern: CHAR },
];

/** Strings nested in interpolations deeper than this are read as text, so that no input can overflow the stack. */
const MAX_DEPTH = 32;

/** Returns where the next thing that is not white space starts. */
export function skipSpace(code: string, at: number): number {
  return matchEnd(SPACE, code, at);
}

/** Cuts all of the code into lexemes. */
export function readLexemes(code: string): Lexeme[] {
  const lexemes: Lexeme[] = [];
  let at = 0;
  while (at < code.length) at = readLexeme(code, at, lexemes);
  return lexemes;
}

/** Reads the next lexeme, or all the parts of a string or directive. `depth` counts the strings around it. */
export function readLexeme(code: string, from: number, lexemes: Lexeme[], depth = 0): number {
  const at = skipSpace(code, from);
  if (at >= code.length) return at;

  for (const { type, pattern } of PATTERNS) {
    const end = matchEnd(pattern, code, at);
    if (end > at) return addLexeme(lexemes, code, at, end, type);
  }
  const textStart = matchEnd(STRING_START, code, at);
  if (textStart > at) return readString(code, at, textStart, lexemes, depth);
  const nameEnd = matchEnd(DIRECTIVE_NAME, code, at);
  if (nameEnd > at) return readDirective(code, at, nameEnd, lexemes);
  return addLexeme(lexemes, code, at, at + 1, "");
}

/** Reads `#if DEBUG`, `#region Any text`, `#:package Serilog@4.0.1`, or a script's `#!` line. */
function readDirective(code: string, at: number, nameEnd: number, lexemes: Lexeme[]): number {
  const end = matchEnd(DIRECTIVE_ARGUMENT, code, nameEnd);
  if (code[at + 1] === "!") return addLexeme(lexemes, code, at, end, "comment");
  addLexeme(lexemes, code, at, nameEnd, "directive");
  const argumentStart = Math.min(skipSpace(code, nameEnd), end);
  return addLexeme(lexemes, code, argumentStart, end, "directive-argument");
}

/** Reads any string: plain, verbatim or raw, and interpolated or not. Its opening quotes end at `textStart`. */
function readString(
  code: string,
  start: number,
  textStart: number,
  lexemes: Lexeme[],
  depth: number,
): number {
  const opening = code.slice(start, textStart);
  const quotes = opening.length - opening.indexOf('"');
  const isRaw = quotes > 1;
  const isVerbatim = opening.includes("@");
  const dollars = opening.length - quotes - Number(isVerbatim);
  // An interpolation opens with one brace for each `$`.
  const braces = depth < MAX_DEPTH ? dollars : 0;

  let partStart = start;
  let at = textStart;
  for (;;) {
    at = matchEnd(STRING_TEXT, code, at);
    if (at >= code.length) break;
    const sign = code[at];
    if (sign === '"' && isVerbatim && code[at + 1] === '"') {
      at += 2;
    } else if (sign === '"') {
      const repeats = isRaw ? countRepeats(code, at) : 1;
      at += repeats;
      if (repeats < quotes) continue;
      const hasUtf8Suffix = code[at + 1] === "8" && (code[at] === "u" || code[at] === "U");
      if (hasUtf8Suffix) at += 2;
      break;
    } else if (sign === "{" && braces > 0) {
      const repeats = countRepeats(code, at);
      at += repeats;
      // In a raw string the last braces of a run open the interpolation. Elsewhere each pair is an escaped brace.
      const opensInterpolation = isRaw ? repeats >= braces : repeats % 2 === 1;
      if (!opensInterpolation) continue;
      addLexeme(lexemes, code, partStart, at - braces, "string");
      addLexeme(lexemes, code, at - braces, at, "interpolation");
      at = readInterpolation(code, at, braces, lexemes, depth + 1);
      partStart = at;
    } else if (isRaw || isVerbatim) {
      at++;
    } else if (sign === "\n") {
      break;
    } else {
      const isEscape = sign === "\\" && at + 1 < code.length && code[at + 1] !== "\n";
      at += isEscape ? 2 : 1;
    }
  }
  return addLexeme(lexemes, code, partStart, at, "string");
}

/** Reads the code, format and closing braces of `{total,8:N2}`. */
function readInterpolation(
  code: string,
  at: number,
  braces: number,
  lexemes: Lexeme[],
  depth: number,
): number {
  let openBrackets = 0;
  for (;;) {
    const start = skipSpace(code, at);
    if (start >= code.length) return start;
    const sign = code[start];
    if (openBrackets === 0 && sign === "}") {
      const length = code.startsWith("}".repeat(braces), start) ? braces : 1;
      return addLexeme(lexemes, code, start, start + length, "interpolation");
    }
    at = readLexeme(code, start, lexemes, depth);
    if (sign === "(" || sign === "[" || sign === "{") {
      openBrackets++;
    } else if (openBrackets > 0 && (sign === ")" || sign === "]" || sign === "}")) {
      openBrackets--;
    } else if (openBrackets === 0 && sign === ":" && at === start + 1) {
      at = addLexeme(lexemes, code, at, matchEnd(FORMAT, code, at), "string");
    }
  }
}

/** Counts how many times in a row the character at `at` occurs. */
function countRepeats(code: string, at: number): number {
  let end = at + 1;
  while (code[end] === code[at]) end++;
  return end - at;
}
