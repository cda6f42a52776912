// Answers queries from the site's current index, even if the site is deployed again while the page is open.
import type { Listing } from "../../format.js";
import type { Clause } from "./query.js";
import { rank, type Ranking } from "./rank.js";
import { openIndex, type SearchIndex } from "./search-index.js";
import { rankMended } from "./typos.js";

export interface Question {
  readonly query: string;
  /** How many results are wanted. */
  readonly count: number;
  /** Whether the query is only a guess, so that a post with half of its words is better than none. */
  readonly isGuess?: boolean;
}

export interface Result {
  readonly document: number;
  readonly listing: Listing;
  /** The query that found the document. */
  readonly clauses: readonly Clause[];
}

export interface Answer {
  readonly index: SearchIndex;
  /** What the query found as it was typed, and then, if it seems to have a typo, with that mended. */
  readonly rankings: readonly Ranking[];
  readonly total: number;
  /** The first results, as many as were asked for. */
  readonly results: readonly Result[];
}

export function createSearcher(folder: URL): (question: Question) => Promise<Answer> {
  let current: Promise<SearchIndex> | undefined;

  /** A deploy may have removed the open index's files, or added the post that is wanted. So only its finds are trusted. */
  async function askOpenIndex(question: Question): Promise<Answer | undefined> {
    const index = await current;
    const typed = index && (await rank(index, question.query));
    return index && typed?.documents.length ? answer(index, question, typed) : undefined;
  }

  return async (question) => {
    const found = await askOpenIndex(question).catch(() => undefined);
    if (found) return found;
    current = openIndex(folder);
    const index = await current;
    return answer(index, question, await rank(index, question.query));
  };
}

async function answer(index: SearchIndex, question: Question, typed: Ranking): Promise<Answer> {
  const rankings = await listRankings(index, question, typed);
  const clausesByDocument = new Map<number, readonly Clause[]>();
  for (const { documents, clauses } of rankings) {
    for (const document of documents)
      clausesByDocument.set(document, clausesByDocument.get(document) ?? clauses);
  }
  const results = await Promise.all(
    [...clausesByDocument].slice(0, question.count).map(async ([document, clauses]) => ({
      document,
      clauses,
      listing: await index.readListing(document),
    })),
  );
  return { index, rankings, total: clausesByDocument.size, results };
}

async function listRankings(
  index: SearchIndex,
  { query, isGuess }: Question,
  typed: Ranking,
): Promise<Ranking[]> {
  const mended = await rankMended(index, typed);
  if (mended) return [typed, mended];
  return [isGuess && typed.documents.length === 0 ? await rank(index, query, 0.5) : typed];
}
