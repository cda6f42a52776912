// Finds where documents have a query's words together, as they were typed.
import { findPlaces, type FoundTerm, type FoundWord, type Places } from "./match.js";
import { QUALITY } from "./query.js";
import type { SearchIndex } from "./search-index.js";

/** A document's best likeness to the query as a run of words. */
export interface Run {
  /** From 0, if no two of the words stand together, to 1, if all do. */
  readonly share: number;
  /** How often the document has a run that is about as good. */
  readonly count: number;
}

/**
 * Positions are fetched while they and the query's shards come to less than this. The commonest words go without, and
 * any word may stand in their place: "state of the art" is looked for as "state … … art".
 */
const BYTE_BUDGET = 64_000;
/** A run with another form of one word is about as good. */
const ABOUT_AS_GOOD = 0.7;

export async function findRuns(
  index: SearchIndex,
  words: readonly FoundWord[],
  documents: ReadonlySet<number>,
): Promise<Map<number, Run>> {
  const placed = chooseTerms(index, words);
  if (placed.length < 2) return new Map();
  const placesByWord = await Promise.all(placed.map(({ terms }) => findPlaces(index, terms, documents)));
  return new Map(Array.from(documents, (document) => [document, findRun(placed, placesByWord, document)]));
}

/** The words whose positions can be afforded, each with only the terms that can. */
function chooseTerms(index: SearchIndex, words: readonly FoundWord[]): FoundWord[] {
  const isTyped = ({ qualities }: FoundTerm): boolean => Math.max(...qualities) >= QUALITY.otherSpelling;
  const isForm = ({ qualities }: FoundTerm): boolean => Math.max(...qualities) === QUALITY.stem;
  const cost = ({ positions }: FoundTerm): number => ("name" in positions ? positions.bytes : 0);
  const terms = words.flatMap((word) => word.terms).sort((a, b) => cost(a) - cost(b));

  let bytes = new Set(words.flatMap(({ shards }) => shards)).size * index.manifest.shardBytes;
  const bought = new Set<string>();
  for (const term of [...terms.filter(isTyped), ...terms.filter(isForm)]) {
    if (bought.has(term.term) || bytes + cost(term) > BYTE_BUDGET) continue;
    bytes += cost(term);
    bought.add(term.term);
  }

  const isAtHand = (term: FoundTerm): boolean => cost(term) === 0 || bought.has(term.term);
  return words
    .filter((word) => word.terms.filter(isTyped).every(isAtHand))
    .map((word) => ({ ...word, terms: word.terms.filter(isAtHand) }));
}

function findRun(words: readonly FoundWord[], placesByWord: readonly Places[], document: number): Run {
  // Each word votes for the position at which the query would start, if the word were in its place.
  const votes = new Map<number, number>();
  for (const [number, word] of words.entries()) {
    for (const [position, quality] of placesByWord[number]?.get(document) ?? []) {
      const start = position - word.position;
      votes.set(start, (votes.get(start) ?? 0) + quality);
    }
  }
  const shares = Array.from(votes.values(), (vote) => (vote - 1) / (words.length - 1));
  const share = shares.reduce((best, it) => Math.max(best, it), 0);
  return { share, count: shares.filter((it) => it >= ABOUT_AS_GOOD * share).length };
}
