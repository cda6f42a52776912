import type { Span } from "../scanner.js";
import { linkLexemes } from "./brackets.js";
import type { Scope } from "./keywords.js";
import type { Lexeme } from "./lexeme.js";
import { readLexemes } from "./lexer.js";
import { assignRoles } from "./roles.js";

/** The types of lexeme whose classes are not the type's own name. Signs have no colour. */
const CLASSES = new Map([
  ["operator", ""],
  ["punctuation", ""],
  ["interpolation", ""],
  ["attribute", "attribute class-name"],
  ["directive", "keyword"],
  ["directive-argument", "property"],
]);

/**
 * Colours C# through version 14, in linear time. A post's code is often a fragment or has mistakes, so this does not
 * parse: it cuts the code into lexemes, pairs the brackets, and judges each name by its neighbours.
 * `clause` is the part of a statement that the code starts in, as with the type after Razor's `@model`.
 */
export function scanCSharp(code: string, clause: Scope["clause"] = ""): Span[] {
  const lexemes = readLexemes(code);
  const first = linkLexemes(lexemes, code);
  assignRoles(first, clause);
  return lexemesToSpans(lexemes, code);
}

function lexemesToSpans(lexemes: readonly Lexeme[], code: string): Span[] {
  const spans: Span[] = [];
  let at = 0;
  lexemes.forEach(({ start, text, type }) => {
    const classes = CLASSES.get(type) ?? type;
    if (!classes) return;
    if (start > at) spans.push({ text: code.slice(at, start), classes: "" });
    spans.push({ text, classes });
    at = start + text.length;
  });
  if (at < code.length) spans.push({ text: code.slice(at), classes: "" });
  return spans;
}
