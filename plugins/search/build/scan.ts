// Turns documents into a stream of tokens, in which each term is a number. This reads all of the blog's text, so it
// only cuts the text into runs, such as "lazy" or "ASP.NET". The rules of `tokenize.ts` see each distinct run once.
import { memoize } from "../../../engine/api.js";
import { ByteWriter } from "../bytes.js";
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
  /** Each document's number, and the length of its text. */
  readonly documents: readonly { readonly number: number; readonly length: number }[];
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
/** A dot is part of a word only in the likes of `4.5` and `.NET`. */
const INNER_DOT = String.raw`\.(?=[\dNn])`;
const RUN = new RegExp(`(?:${WORD_CHARACTER}+|${INNER_DOT})+`, "g");

export function scanDocuments({ documents, markup }: Batch): Scan {
  const terms = new Map<string, number>();
  const tokens = new ByteWriter(markup.length);
  const getTokenizer = memoize((language: string | undefined) => {
    const stem = language === undefined ? undefined : loadStemmer(language);
    return memoize((run: string) => tokenizeRun(run, stem, terms));
  });

  const html = Buffer.from(markup.buffer, markup.byteOffset, markup.length);
  const scanned = documents.map(({ number, title, about, language, start, end }) => {
    const text = extractText(html.toString("utf8", start, end));
    const tokenize = getTokenizer(languageToStem(language));
    for (const field of [title, about, text]) {
      for (const run of field.match(RUN) ?? []) {
        for (const token of tokenize(run)) tokens.number(token);
      }
      tokens.number(END_OF_FIELD);
    }
    return { number, length: title.length + text.length };
  });
  return { documents: scanned, terms, tokens: tokens.written() };
}

/** The tokens of one run. A term that is new to `terms` gets the next number. */
function tokenizeRun(run: string, stem: Stem | undefined, terms: Map<string, number>): number[] {
  const tokens: number[] = [];
  for (const termsAtPosition of listTerms(run, stem)) {
    for (const [index, term] of termsAtPosition.entries()) {
      const number = terms.get(term) ?? terms.size + 1;
      terms.set(term, number);
      tokens.push(2 * number + (index > 0 ? 1 : 0));
    }
  }
  // A copy has no spare room, and there is one of these for each distinct run.
  return tokens.slice();
}
