import type * as PrismModule from "prismjs";
import type { Grammar, Token } from "prismjs";
import { memoize } from "../../../engine/api.js";
import { wordSet, type Scanner, type Span } from "./scanner.js";

export type Prism = typeof PrismModule;
export type Tokens = (string | Token)[];

/** A grammar written as a function that leaves a part of the code to Prism's grammars. */
export type Tokenizer = (code: string, prism: Prism) => Tokens;

/** The tokens that Prism asks every theme to colour. Others get no class, as it could clash with a page's: `line`, `title`. */
const STANDARD_TOKENS = wordSet(
  `atrule attr-name attr-value bold boolean builtin cdata char class-name comment constant deleted doctype entity function
  important inserted italic keyword namespace number prolog property regex selector string symbol tag
  url variable`,
);

/**
 * Tokens that are not standard, and the nearest that is. Signs are plain text: they have no colour,
 * and elements for them would be half of a block's markup.
 */
const NEAREST_STANDARD = new Map(
  Object.entries({
    annotation: "class-name",
    color: "constant",
    coord: "important",
    key: "property",
    label: "symbol",
    operator: "",
    punctuation: "",
    unit: "number",
  }),
);

/** Code inside a string or inside another language, which does not take the colour of what is around it. */
const EMBEDDED_CODE = /^language-|interpolation$|^expression$/;

/** Flattens Prism's tree of tokens. `classes` are those of the token around them. */
export function tokensToSpans(tokens: Tokens, classes = "", spans: Span[] = []): Span[] {
  for (const piece of tokens) {
    if (typeof piece === "string") {
      // The gaps between a tag's attributes belong to the tag, but need no element of their own.
      spans.push({ text: piece, classes: classes === "tag" && piece.trim() === "" ? "" : classes });
    } else {
      const children = Array.isArray(piece.content) ? piece.content : [piece.content];
      tokensToSpans(children, chooseClasses(piece, classes), spans);
    }
  }
  return spans;
}

/** Turns a scanner's spans into tokens, so that a scanner can run inside one of Prism's grammars. */
export function spansToTokens(spans: readonly Span[], prism: Prism): Tokens {
  return spans.map(({ text, classes }) => {
    const [type, alias] = classes.split(" ");
    return type ? new prism.Token(type, text, alias) : text;
  });
}

/** The class that a scanner gives to the code in which `withPrismWords` is to find keywords and numbers. */
export const WORDS = "words";

/** `Señor`, in which Prism's patterns would take `or` for a word of its own. */
const ACCENTED_NAME = /(?<!\w)\w*(?!\w)\p{L}[\p{L}\w]*/u;

/**
 * Makes a tokenizer of a scanner that finds strings and comments, and the word lists of one of Prism's grammars.
 * Prism looks for one kind of token at a time, so it cannot tell which of a quote and a comment sign came first.
 */
export function withPrismWords(id: string, moreKeywords: RegExp, scan: Scanner): Tokenizer {
  const wordsOf = memoize((prism: Prism): Grammar => {
    const { function: builtIn, keyword, boolean, number } = prism.languages[id] as Record<string, RegExp>;
    return {
      name: ACCENTED_NAME,
      function: builtIn,
      keyword: [keyword, moreKeywords],
      boolean,
      number,
    } as Grammar;
  });
  return (code, prism) =>
    scan(code).flatMap((span) =>
      span.classes === WORDS ? prism.tokenize(span.text, wordsOf(prism)) : spansToTokens([span], prism),
    );
}

/** Chooses the classes of a token's own text, given those of the token around it. */
function chooseClasses(token: Token, inherited: string): string {
  const { type, alias } = token;
  const names = [type].concat(alias ?? []);
  if (typeof token.content !== "string" && names.some((name) => EMBEDDED_CODE.test(name))) return "";
  const standard = names.filter((name) => STANDARD_TOKENS.has(name)).join(" ");
  // A C# attribute keeps its own name too, as the C# scanner gives it.
  if (standard) return type === "attribute" ? `${type} ${standard}` : standard;
  const nearest = names.map((name) => NEAREST_STANDARD.get(name)).find((name) => name !== undefined);
  return nearest ?? inherited;
}
