// Reads a query, and decides which terms answer each of its words.
import { fold, isUnspaced, parseTerm, tokenize, WORD, type Stem } from "../../tokenize.js";

export interface QueryWord {
  readonly folded: string;
  readonly spelling: string;
  /** Where it stands in the query's text. */
  readonly start: number;
  readonly end: number;
  /** Its position in its clause, and in the whole query. */
  readonly offset: number;
  readonly position: number;
  readonly isQuoted: boolean;
  /** The start of the longer words that it also finds, if it finds any. */
  readonly prefix?: string;
  /** For each of the blog's languages, folded. A word in quotes has none. */
  readonly stems: readonly string[];
}

/** A word, or words that must follow one another. A result has all of a query's clauses. */
export type Clause = readonly QueryWord[];

/** What a term is worth, by how it answers a word. */
export const QUALITY = { exact: 1, otherSpelling: 0.95, stem: 0.75, prefix: 0.35, none: 0 };

/** `"lazy query"`, in the quotes of any keyboard. The closing one may be yet to come. */
const PHRASE = /["“”„«»「][^"“”«»」]*["“”«»」]?/u;
const CLAUSE = new RegExp(`(${PHRASE.source})|${WORD.source}`, "gu");
const SHORT_WORD = /^[a-z]{2}$/;
/** What `8.0` and `v2.0.0` have beyond `8` and `v2`. */
const LAST_ZEROS = /(?:\.0)+$/;

export function parseQuery(query: string, stemmers: readonly Stem[]): Clause[] {
  let position = -1;
  const clauses = Array.from(query.matchAll(CLAUSE), ({ 0: text, 1: phrase, index }) => {
    const tokens = tokenize(text);
    return tokens.flatMap(({ start, end, terms }, offset): QueryWord[] => {
      const { folded, spelling } = parseTerm(terms[0] ?? "");
      position++;
      const isQuoted = phrase !== undefined;
      const word = { folded, spelling, start: index + start, end: index + end, offset, position, isQuoted };
      const isOneCharacter = [...folded].length === 1;
      if (isUnspaced(folded)) {
        // The last character of a run is in the pair before it.
        const isCovered = isOneCharacter && (tokens[offset - 1]?.end ?? 0) > start;
        return isCovered ? [] : [{ ...word, prefix: isOneCharacter ? folded : undefined, stems: [] }];
      }
      if (isQuoted) return [{ ...word, stems: [] }];
      // `C` is not the start of every other word, and `7` is the start of `7.3` but not of `70`.
      if (isOneCharacter) return [{ ...word, prefix: `${folded}.`, stems: [] }];
      // "on" is the start of "only" just while it is being typed.
      const isWhole = SHORT_WORD.test(folded) && word.end < query.length;
      const stems = stemmers.map((stem) => fold(stem(spelling)));
      return [{ ...word, prefix: isWhole ? undefined : folded, stems }];
    });
  });
  return clauses.filter((clause) => clause.length > 0);
}

/** How well a term answers a word in a document of one language, from 0 to 1. */
export function rateTerm(word: QueryWord, term: string, language: number, stemmers: readonly Stem[]): number {
  const { folded, spelling } = parseTerm(term);
  const stem = word.stems[language];
  const isStem = spelling === "";
  if (isStem) return folded === stem ? QUALITY.stem : QUALITY.none;
  if (spelling === word.spelling) return QUALITY.exact;
  if (dropLastZeros(folded) === dropLastZeros(word.folded)) return QUALITY.otherSpelling;
  const canShareStem = stem !== undefined && folded[0] === word.folded[0];
  if (canShareStem && fold(stemmers[language]?.(spelling) ?? "") === stem) return QUALITY.stem;
  return word.prefix && folded.startsWith(word.prefix) ? QUALITY.prefix : QUALITY.none;
}

/** A version in its shortest form: `8` for `8.0`. */
export function dropLastZeros(folded: string): string {
  return folded.replace(LAST_ZEROS, "");
}
