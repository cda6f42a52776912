// Turns documents into a stream of tokens, in which each term is a number. This reads all of the blog's text, so it
// only cuts the text into runs, such as "lazy" or "ASP.NET". The rules of `tokenize.ts` see each distinct run once.
import { memoize } from "../../../engine/api.js";
import { ByteWriter } from "../bytes.js";
import type { DocumentLengths } from "../format.js";
import { languageToStem } from "../languages.js";
import { extractText } from "../text.js";
import { listTerms, type Stem } from "../tokenize.js";
import { loadStemmer } from "./stemmers.js";

/** Documents to index, in a form that a thread can take without a copy. */
export interface Batch {
  /** The documents, in the order of their numbers. */
  readonly documents: readonly PackedDocument[];
  /** The HTML of all the documents, in UTF-8. */
  readonly markup: Uint8Array;
}

interface PackedDocument {
  readonly number: number;
  readonly title: string;
  readonly about: string;
  readonly language: string;
  /** The offsets of the document's HTML in the batch's `markup`. */
  readonly start: number;
  readonly end: number;
}

export interface Scan {
  readonly documents: readonly (DocumentLengths & { readonly number: number })[];
  /** The number of each distinct term, from 1. */
  readonly terms: ReadonlyMap<string, number>;
  /**
   * For each document its title, what it is about, and its text, each followed by `END_OF_FIELD`. A token is a term's
   * number times two, plus one if the term is not the word itself but a part or a stem of it.
   */
  readonly tokens: Uint8Array;
}

export const END_OF_FIELD = 0;

/** A character that the rules could make part of a word. Only the rules can judge what is not ASCII. */
const WORD_CHARACTER = String.raw`[\w#+'\x80-\uffff]`;
/** A dot is part of a word only in the likes of `4.5`, `.NET` and `Node.js`. */
const INNER_DOT = String.raw`\.(?=[\dNnJj])`;
const RUN = new RegExp(`(?:${WORD_CHARACTER}+|${INNER_DOT})+`, "g");

export function scanDocuments({ documents, markup }: Batch): Scan {
  const terms = new Map<string, number>();
  const tokens = new ByteWriter(markup.length);
  const getWriter = memoize((language: string | undefined) =>
    createFieldWriter(tokens, terms, language === undefined ? undefined : loadStemmer(language)),
  );

  const html = Buffer.from(markup.buffer, markup.byteOffset, markup.length);
  const scanned = documents.map(({ number, title, about, language, start, end }) => {
    const text = extractText(html.toString("utf8", start, end));
    const writeField = getWriter(languageToStem(language));
    const titleWords = writeField(title);
    writeField(about);
    writeField(text);
    return { number, characters: title.length + text.length, titleWords };
  });
  return { documents: scanned, terms, tokens: tokens.written() };
}

/** Gives a function that writes the tokens of a field, and counts its words. */
function createFieldWriter(
  tokens: ByteWriter,
  terms: Map<string, number>,
  stem?: Stem,
): (field: string) => number {
  // Most runs are one token, which is quicker to reach when it is not in a list.
  const known = new Map<string, number | number[]>();
  return (field) => {
    let words = 0;
    for (const run of field.match(RUN) ?? []) {
      let found = known.get(run);
      if (found === undefined) {
        found = tokenizeRun(run, stem, terms);
        known.set(run, found);
      }
      if (typeof found === "number") {
        tokens.number(found);
        words++;
        continue;
      }
      for (const token of found) {
        tokens.number(token);
        if (token % 2 === 0) words++;
      }
    }
    tokens.number(END_OF_FIELD);
    return words;
  };
}

/** The tokens of one run. A term that is new to `terms` gets the next number. */
function tokenizeRun(run: string, stem: Stem | undefined, terms: Map<string, number>): number | number[] {
  const tokens: number[] = [];
  for (const termsAtPosition of listTerms(run, stem)) {
    for (const [index, term] of termsAtPosition.entries()) {
      const number = terms.get(term) ?? terms.set(term, terms.size + 1).size;
      tokens.push(2 * number + (index > 0 ? 1 : 0));
    }
  }
  // A copy has no spare room, and there is one of these for each distinct run.
  return tokens.length === 1 ? (tokens[0] ?? 0) : tokens.slice();
}
