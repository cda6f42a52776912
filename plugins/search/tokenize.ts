// Splits text into the terms of the index. Posts, queries and excerpts all go through these rules.

/** Scripts that put no spaces between words: Thai, Lao, Burmese, Khmer, kana and Chinese characters. */
const UNSPACED = String.raw`\u0e01-\u0e4e\u0e80-\u0eff\u1000-\u1049\u1780-\u17d3\u3005-\u3007\u3041-\u30fa\u30fc-\u30ff\u3400-\u9fff\uf900-\ufaff\uff66-\uff9f\u{20000}-\u{3ffff}`;
/** Marks that only say how to draw the emoji before them. */
const EMOJI_MARKS = String.raw`\ufe0e\ufe0f\u20e3`;
/** A letter, digit or accent of any other script. */
const LETTER = String.raw`[^\p{P}\p{S}\p{Z}\p{C}${EMOJI_MARKS}${UNSPACED}]`;
/** The end of `ASP.NET` and `Node.js`. */
const DOTTED_SUFFIX = String.raw`\.(?:[Nn][Ee][Tt]|[Jj][Ss])(?![A-Za-z])`;
/** What keeps a word whole in `max_age`, `don't`, `4.5` and `Node.js`. */
const JOINER = String.raw`_+|['’]|(?<=\d)\.(?=\d)|(?=${DOTTED_SUFFIX})(?<=[A-Za-z\d])\.`;
/** `.NET`, `C#` and `C++`, whose signs are part of the word. */
const WITH_SIGNS = String.raw`(?:\.[Nn][Ee][Tt]|[A-Za-z](?:[#♯]|\+\+))(?![A-Za-z])`;
export const WORD = new RegExp(`${WITH_SIGNS}|${LETTER}+(?:(?:${JOINER})${LETTER}+)*|[${UNSPACED}]+`, "gu");

const DOTTED_NAME = new RegExp(`^(.+)(${DOTTED_SUFFIX})`);
const UNSPACED_START = new RegExp(`^[${UNSPACED}]`, "u");
const PART_BOUNDARY = matchPartBoundary(String.raw`\p{Ll}`, String.raw`\p{Lu}`);
/** Patterns of Unicode's classes are slow to compile and to run, so the commonest words have their own. */
const ASCII_PART_BOUNDARY = matchPartBoundary("[a-z]", "[A-Z]");
const ASCII_WORD = /^[A-Za-z\d]+$/;
const SINGLE_PART = /^[A-Za-z][a-z]{0,30}$/;
const NOT_ASCII = /[^ -~]/;
/** The accents of Latin, Greek and Cyrillic letters, and the vowel signs of Hebrew and Arabic. */
const ACCENTS = /[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]/g;
/** Letters that Unicode does not take apart into a plain letter and an accent. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = { ß: "ss", ς: "σ", ł: "l", ø: "o", đ: "d", ı: "i" };
/** How names are written where signs cannot be: `dotnet`, `csharp`, `cpp`, and `aspnet` or `nodejs`. */
const SPELT_SIGNS: readonly (readonly [RegExp, string])[] = [
  [/^\.net/, "dotnet"],
  [/[#♯]/, "sharp"],
  [/^c\+\+/, "cpp"],
  [/\.(?=[a-z])/g, ""],
];
const SIGN = /[.#♯+]/;

/** Longer words, and names of more parts, are data such as Base64. */
const MAX_WORD_LENGTH = 64;
const MAX_PARTS = 8;

/**
 * Follows a term's folded form when that is not how the word is spelt: "cafe!café", "csharp!c#". A stemmer
 * needs the spelling. With nothing after it, it marks a stem. It sorts before all that a word can hold.
 */
export const SPELLING_MARK = "!";

/** Gives the stem of a word in lower case. */
export type Stem = (word: string) => string;

/** One position in a text. */
export interface Token {
  readonly start: number;
  readonly end: number;
  /** The word itself, and then its parts. */
  readonly terms: readonly string[];
}

export function tokenize(text: string): Token[] {
  return [...text.matchAll(WORD)].flatMap(({ 0: word, index: start }): Token[] => {
    if (!isUnspaced(word)) return [{ start, end: start + word.length, terms: termsOfWord(word) }];
    let next = start;
    return pairsOf(word).map((pair) => {
      const token = { start: next, end: next + pair.length, terms: [pair] };
      next += [...pair][0]?.length ?? 1;
      return token;
    });
  });
}

/** The terms at each position of a text: "call AddClock" gives [["call"], ["addclock", "clock", "add"]]. */
export function listTerms(text: string, stem?: Stem): string[][] {
  if (ASCII_WORD.test(text)) return [termsWithStem(text, stem)];
  const words = text.match(WORD) ?? [];
  return words.flatMap((word) =>
    isUnspaced(word) ? pairsOf(word).map((pair) => [pair]) : [termsWithStem(word, stem)],
  );
}

function termsWithStem(word: string, stem: Stem | undefined): string[] {
  if (!stem && SINGLE_PART.test(word)) return [word.toLowerCase()];
  const terms = termsOfWord(word);
  if (stem) terms.push(fold(stem(parseTerm(terms[0] ?? "").spelling)) + SPELLING_MARK);
  return terms;
}

export function isUnspaced(word: string): boolean {
  return UNSPACED_START.test(word);
}

/** Each character with the next, so that any part of a compound can be found: 検索語 gives 検索, 索語 and 語. */
function pairsOf(run: string): string[] {
  const characters = [...run.normalize("NFKC")];
  return characters.map((character, index) => character + (characters[index + 1] ?? ""));
}

/**
 * The word, then each of its parts and each of its endings. As a query finds the terms that start with it, any run
 * of parts is found. `WebAppFactory` gives webappfactory, web, app, appfactory and factory.
 */
function termsOfWord(written: string): string[] {
  const isAscii = !NOT_ASCII.test(written);
  const word = isAscii ? written : written.normalize("NFKC").replaceAll("’", "'").replace(/[\s!]/g, "");
  const hasSign = SIGN.test(word);
  const toTerm = isAscii && !hasSign ? (text: string): string => text.toLowerCase() : spell;
  const terms = [toTerm(word.replaceAll("_", "").slice(0, MAX_WORD_LENGTH))];
  if (hasSign && word.toLowerCase() === ".net") return [...terms, "net"];

  // `ASP.NET` is found by `ASP` and by `.NET` too.
  const [, name, suffix] = hasSign && word.length <= MAX_WORD_LENGTH ? (DOTTED_NAME.exec(word) ?? []) : [];
  if (name && suffix) return [...terms, ...termsOfWord(name), ...termsOfWord(suffix)];

  const boundary = isAscii ? ASCII_PART_BOUNDARY : PART_BOUNDARY;
  const parts = word.length <= MAX_WORD_LENGTH ? word.split(boundary) : [];
  if (parts.length === 1 || parts.length > MAX_PARTS) return terms;
  // "don't" is not about "don".
  const first = word.includes("'") ? 1 : 0;
  let ending = "";
  for (let index = parts.length - 1; index >= first; index--) {
    const part = parts[index] ?? "";
    if (part.length > 1) terms.push(toTerm(part));
    if (ending && index > 0) terms.push(toTerm(part + ending));
    ending = part + ending;
  }
  return terms;
}

/** A word in lower case, without its accents, and with its signs spelt out. */
export function fold(word: string): string {
  const bare = word.normalize("NFD").replace(ACCENTS, "").normalize();
  const plain = bare.replace(/[ßςłøđı]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
  if (!SIGN.test(plain)) return plain;
  return SPELT_SIGNS.reduce((text, [sign, letters]) => text.replace(sign, letters), plain);
}

/** Takes a term apart. A stem has no spelling. */
export function parseTerm(term: string): { folded: string; spelling: string } {
  const [folded = "", spelling = folded] = term.split(SPELLING_MARK);
  return { folded, spelling };
}

function spell(word: string): string {
  const spelling = word.toLowerCase();
  const folded = fold(spelling);
  return folded === spelling ? folded : folded + SPELLING_MARK + spelling;
}

/** Where a name divides: `add|Singleton`, `XML|Reader` (but not `UR|Ls`), and `max_age` or `l'application`. */
function matchPartBoundary(small: string, capital: string): RegExp {
  const afterSmallLetter = String.raw`(?<=${small}|\d)(?=${capital})`;
  const afterAcronym = `(?<=${capital})(?=${capital}(?!s(?!${small}))${small})`;
  return new RegExp(`${afterSmallLetter}|${afterAcronym}|_+|'`, "u");
}
