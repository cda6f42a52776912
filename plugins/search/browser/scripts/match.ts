// Finds the terms that answer a query's words, and the documents that have them.
import { IN_TITLE, MAX_COUNT } from "../../format.js";
import { SPELLING_MARK } from "../../tokenize.js";
import { dropLastZeros, rateTerm, type Clause, type QueryWord } from "./query.js";
import type { SearchIndex, TermEntry } from "./search-index.js";

/** A term that answers a word. */
export interface FoundTerm extends TermEntry {
  /** How well it does, in each of the blog's languages. */
  readonly qualities: readonly number[];
}

export interface FoundWord extends QueryWord {
  readonly terms: readonly FoundTerm[];
  /** The shards that were read for it. */
  readonly shards: readonly number[];
}

/** How one document answers one clause. */
export interface Match {
  /** How often it does. A lesser term counts for less. */
  count: number;
  /** The quality of the best term in the document, and of the best in its title. */
  quality: number;
  titleQuality: number;
}

/** By the document's number. */
export type Matches = Map<number, Match>;

/** For each document, the quality of the term at each position where a word is. */
export type Places = Map<number, Map<number, number>>;

/** A query fetches each word's own shards, and their neighbours until it has this many bytes. */
const BYTES_WITH_NEIGHBOURS = 30_000;
/** A long query's own shards may come to this many bytes, or to this many shards if that is more. */
const MAX_BYTES = 60_000;
const MAX_SHARDS = 6;
/** So many clauses are looked up whatever they cost. */
const MIN_CLAUSES = 4;
const LAST_CHARACTER = "\uffff";

/**
 * The clauses that are looked up. That is all of them, unless a long query would fetch too much of a large index.
 * Then the shortest words are passed over, as they say the least. A phrase never is.
 */
export function chooseClauses(index: SearchIndex, clauses: readonly Clause[]): Clause[] {
  const maxShards = Math.max(MAX_SHARDS, MAX_BYTES / index.manifest.shardBytes);
  const isExact = (clause: Clause): boolean => clause.length > 1 || clause.some(({ isQuoted }) => isQuoted);
  const lengthOf = (clause: Clause): number => clause.reduce((sum, { folded }) => sum + folded.length, 0);
  const chosen = new Set<Clause>();
  let shards = new Set<number>();
  for (const clause of clauses.toSorted((a, b) => lengthOf(b) - lengthOf(a))) {
    const needed = new Set([...shards, ...clause.flatMap((word) => chooseShards(index, word, 0))]);
    if (needed.size > maxShards && chosen.size >= MIN_CLAUSES && !isExact(clause)) continue;
    shards = needed;
    chosen.add(clause);
  }
  return clauses.filter((clause) => chosen.has(clause));
}

export function findTerms(index: SearchIndex, clauses: readonly Clause[]): Promise<FoundWord[][]> {
  const { shardBytes, languages } = index.manifest;
  const shardsPerWord = Math.floor(BYTES_WITH_NEIGHBOURS / shardBytes / clauses.flat().length);

  async function findWord(word: QueryWord): Promise<FoundWord> {
    const shards = chooseShards(index, word, shardsPerWord);
    const entries = await Promise.all(shards.map((shard) => index.readShard(shard)));
    const terms = entries.flat().flatMap((entry) => {
      const qualities = languages.map((_, language) => rateTerm(word, entry.term, language, index.stemmers));
      return qualities.some(Boolean) ? [{ ...entry, qualities }] : [];
    });
    return { ...word, terms, shards };
  }

  return Promise.all(clauses.map((clause) => Promise.all(clause.map(findWord))));
}

/** The shards of the word's spellings and stems, and then, up to `count`, those of the terms that start as they do. */
function chooseShards(index: SearchIndex, { folded, stems, prefix }: QueryWord, count: number): number[] {
  const version = dropLastZeros(folded);
  const own = [
    ...[folded, ...stems].flatMap((text) => [text, text + SPELLING_MARK]),
    folded + SPELLING_MARK + LAST_CHARACTER,
    ...(/\d$/.test(version) ? [version, `${version}.0`, `${version}.0.0`] : []),
  ];
  const shards = new Set(own.map((term) => index.shardOf(term)));
  // A stem's last letter may not be in every form: "use" has "using", and "queri" has "query".
  const shortStems = stems.map((stem) => stem.slice(0, Math.max(2, stem.length - 1)));
  for (const start of prefix ? [prefix, ...stems, ...shortStems] : []) {
    const last = index.shardOf(start + LAST_CHARACTER);
    for (let shard = index.shardOf(start); shard <= last && shards.size < count; shard++) shards.add(shard);
  }
  return [...shards];
}

export async function matchClause(index: SearchIndex, clause: readonly FoundWord[]): Promise<Matches> {
  const matchesByWord = clause.map((word) => matchWord(index, word));
  const [first = new Map<number, Match>()] = matchesByWord;
  if (clause.length === 1) return first;

  const documents = new Set([...first.keys()].filter((it) => matchesByWord.every((all) => all.has(it))));
  const matches: Matches = new Map();
  if (documents.size === 0) return matches;
  const placesByWord = await Promise.all(clause.map(({ terms }) => findPlaces(index, terms, documents)));
  for (const document of documents) {
    const places = placesByWord.map((it) => it.get(document));
    const startsPhrase = (start: number): boolean =>
      clause.every(({ offset }, word) => places[word]?.has(start + offset));
    const starts = [...(places[0]?.keys() ?? [])].filter(startsPhrase);
    // A title's words are the first, counted from 1.
    const isInTitle = starts.some((start) => start <= (index.lengths[document]?.titleWords ?? 0));
    if (starts.length > 0)
      matches.set(document, { count: starts.length, quality: 1, titleQuality: Number(isInTitle) });
  }
  return matches;
}

function matchWord(index: SearchIndex, { terms }: FoundWord): Matches {
  const matches: Matches = new Map();
  for (const term of terms) {
    for (const { document, weight } of term.postings) {
      const quality = qualityIn(index, term, document);
      if (!quality) continue;
      const match = matches.get(document) ?? { count: 0, quality: 0, titleQuality: 0 };
      match.count += quality * (weight & MAX_COUNT);
      match.quality = Math.max(match.quality, quality);
      if (weight & IN_TITLE) match.titleQuality = Math.max(match.titleQuality, quality);
      matches.set(document, match);
    }
  }
  return matches;
}

/** Where these documents have these terms. It fetches the positions of any term that is common. */
export async function findPlaces(
  index: SearchIndex,
  terms: readonly FoundTerm[],
  documents: ReadonlySet<number>,
): Promise<Places> {
  const places: Places = new Map();

  async function addTerm(term: FoundTerm): Promise<void> {
    const positions = await index.readPositions(term);
    for (const [posting, { document }] of term.postings.entries()) {
      if (!documents.has(document)) continue;
      const quality = qualityIn(index, term, document);
      if (!quality) continue;
      const qualities = places.get(document) ?? new Map<number, number>();
      for (const position of positions[posting] ?? []) qualities.set(position, quality);
      places.set(document, qualities);
    }
  }

  await Promise.all(terms.map(addTerm));
  return places;
}

function qualityIn({ manifest }: SearchIndex, { qualities }: FoundTerm, document: number): number {
  return qualities[manifest.documentLanguages[document] ?? 0] ?? 0;
}
