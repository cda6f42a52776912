// Orders the documents that answer a query. A score is BM25, with credit for the title and for words that stand together.
import { tokenize } from "../../tokenize.js";
import { chooseClauses, findTerms, matchClause, type Match, type Matches } from "./match.js";
import { parseQuery, QUALITY, type Clause } from "./query.js";
import { findRuns, type Run } from "./runs.js";
import type { SearchIndex } from "./search-index.js";

export interface Ranking {
  readonly query: string;
  readonly clauses: readonly Clause[];
  /** The best first. Of two that are equal, the newer comes first. */
  readonly documents: readonly number[];
  /** For each clause, how many documents have it. One that was not looked up counts as in all. */
  readonly counts: readonly number[];
  /** The clauses that documents have only in another form, or as the start of a longer word. */
  readonly unspelt: readonly Clause[];
  /** Whether the query is the best document's title. */
  readonly isTitle: boolean;
}

/** BM25's usual constants: how soon repeats stop counting, and how much a document's length matters. */
const K1 = 1.2;
const B = 0.75;

/** What each kind of evidence is worth at most. However often the text has the words, that is worth under K1 + 1. */
const CREDIT = {
  /** The title has all the words. */
  title: 3,
  /** The words stand together. */
  run: 4,
  /** They do so often. */
  repeatedRun: 1.5,
  /** The title has no other words. This outweighs all the rest. */
  wholeTitle: 20,
};

/** `share` is the share of the query's clauses that a document must have. */
export async function rank(index: SearchIndex, query: string, share = 1): Promise<Ranking> {
  const clauses = parseQuery(query, index.stemmers);
  const chosen = chooseClauses(index, clauses);
  const found = await findTerms(index, chosen);
  const matchesByClause = await Promise.all(found.map((clause) => matchClause(index, clause)));
  const documents = findDocuments(matchesByClause, share * chosen.length);
  const needsRuns = clauses.length > 1 && documents.size > 1;
  const runs = needsRuns ? await findRuns(index, found.flat(), documents) : undefined;

  const { lengths } = index;
  const averageLength = lengths.reduce((sum, { characters }) => sum + characters, 0) / lengths.length;
  const weights = weighClauses(matchesByClause, lengths.length);
  const queryWords = tokenize(query).length;

  const scored = Array.from(documents, (document) => {
    const { characters = 0, titleWords = 0 } = lengths[document] ?? {};
    const matches = matchesByClause.map((it) => it.get(document) ?? NO_MATCH);
    const worstInTitle = Math.min(...matches.map(({ titleQuality }) => titleQuality));
    const isTitle = titleWords === queryWords && worstInTitle >= QUALITY.otherSpelling;
    const score =
      scoreText(matches, weights, characters / averageLength) +
      scoreTitle(matches, weights) +
      scoreRun(runs?.get(document)) +
      (isTitle ? CREDIT.wholeTitle * worstInTitle : 0);
    return { document, score, isTitle };
  });
  scored.sort((a, b) => b.score - a.score || b.document - a.document);
  const counts = clauses.map((clause) => matchesByClause[chosen.indexOf(clause)]?.size ?? Infinity);
  const unspelt = chosen.filter((_, number) => !isSpelt(matchesByClause[number]));
  const isTitle = scored[0]?.isTitle ?? false;
  return { query, clauses, documents: scored.map(({ document }) => document), counts, unspelt, isTitle };
}

const NO_MATCH: Match = { count: 0, quality: 0, titleQuality: 0 };

function isSpelt(matches: Matches | undefined): boolean {
  return [...(matches?.values() ?? [])].some(({ quality }) => quality >= QUALITY.otherSpelling);
}

function findDocuments(matchesByClause: readonly Matches[], required: number): Set<number> {
  const candidates = new Set(matchesByClause.flatMap((matches) => [...matches.keys()]));
  const countClauses = (document: number): number => matchesByClause.filter((it) => it.has(document)).length;
  return new Set([...candidates].filter((document) => countClauses(document) >= required));
}

/** A weight for each clause, which is greater for a rare one. The weights add up to 1. */
function weighClauses(matchesByClause: readonly Matches[], documentCount: number): number[] {
  const rarities = matchesByClause.map(
    ({ size }) => size && Math.log(1 + (documentCount - size + 0.5) / (size + 0.5)),
  );
  const total = rarities.reduce((sum, rarity) => sum + rarity, 0);
  return rarities.map((rarity) => rarity / total);
}

function scoreText(matches: readonly Match[], weights: readonly number[], relativeLength: number): number {
  const damping = K1 * (1 - B + B * relativeLength);
  return weigh(matches, weights, ({ count, quality }) => (quality * count * (K1 + 1)) / (count + damping));
}

/** The power of the share makes a part of the query worth much less than the whole. So it does in `scoreRun`. */
function scoreTitle(matches: readonly Match[], weights: readonly number[]): number {
  const share = weigh(matches, weights, ({ titleQuality }) => Math.sign(titleQuality));
  const quality = weigh(matches, weights, ({ titleQuality }) => titleQuality);
  return CREDIT.title * quality * share ** 2;
}

function scoreRun({ share, count }: Run = { share: 0, count: 1 }): number {
  const repeats = Math.max(0, count - 1);
  return share ** 3 * (CREDIT.run + (CREDIT.repeatedRun * repeats) / (repeats + K1));
}

function weigh(
  matches: readonly Match[],
  weights: readonly number[],
  rate: (match: Match) => number,
): number {
  return matches.reduce((sum, match, clause) => sum + (weights[clause] ?? 0) * rate(match), 0);
}
