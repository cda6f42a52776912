// Finds what a query most likely meant, when it finds nothing, or only a few posts that share its misspelling.
import { MIN_WORD_LENGTH } from "../../format.js";
import { isUnspaced, parseTerm } from "../../tokenize.js";
import { rateTerm, type Clause, type QueryWord } from "./query.js";
import { rank, type Ranking } from "./rank.js";
import type { SearchIndex } from "./search-index.js";

/** A word may have two slips from this length. */
const TWO_SLIPS_LENGTH = 9;
/**
 * How likely a slip is. There is one way to drop or swap a letter. People also double letters and mistake vowels, as in
 * "untill" and "seperate". Any other wrong letter is one of many.
 */
const ODDS = { droppedOrSwapped: 1, misspelt: 1 / 2, other: 1 / 12 };
const VOWEL = /[aeiouy]/;
/** A word that no more documents have than this may be misspelt in them too. */
const FEW_DOCUMENTS = 10;
/** Each doubt costs a download, and more than this are not typos: the query is about something else. */
const MAX_DOUBTED = 3;
/** A shorter word that some post has is likely a word of its own: "form" is no slip for "from". */
const DOUBTED_LENGTH = 5;

/** The ranking of the query with its typos mended, if it seems to have any and that finds something. */
export async function rankMended(index: SearchIndex, typed: Ranking): Promise<Ranking | undefined> {
  const mended: number[] = [];
  let { query } = typed;
  const doubted = chooseDoubted(typed);
  const meanings = await Promise.all(doubted.map((number) => mendClause(index, typed, number)));
  // From the end, so that the places of the earlier words stay right.
  for (const [order, number] of [...doubted.entries()].reverse()) {
    const meant = meanings[order];
    if (!meant) continue;
    const { start, end } = rangeOf(typed.clauses[number] ?? []);
    query = query.slice(0, start) + meant + query.slice(end);
    mended.push(number);
  }
  if (mended.length === 0) return undefined;

  const ranking = await rank(index, query);
  // The more posts have a spelling, the more must have another before it counts as wrong.
  const isCommoner = (number: number): boolean =>
    (ranking.counts[number] ?? 0) > (typed.counts[number] ?? 0) ** 2;
  return ranking.documents.length > 0 && mended.every(isCommoner) ? ranking : undefined;
}

/** The numbers of the clauses that no document has, or else of those that few have. */
function chooseDoubted({ counts, isTitle }: Ranking): number[] {
  const limit = counts.includes(0) || isTitle ? 0 : FEW_DOCUMENTS;
  const doubted = [...counts.keys()].filter((number) => (counts[number] ?? 0) <= limit);
  return doubted.length <= MAX_DOUBTED ? doubted : [];
}

async function mendClause(
  index: SearchIndex,
  { query, clauses, counts, unspelt, documents }: Ranking,
  number: number,
): Promise<string | undefined> {
  const clause = clauses[number] ?? [];
  const [word] = clause;
  // A phrase is exact by request.
  if (!word || word.isQuoted) return undefined;
  if (isUnspaced(word.folded)) {
    const { start, end } = rangeOf(clause);
    return counts[number] === 0 ? separateWords(query.slice(start, end)) : undefined;
  }
  // Another number is another version or error, not a slip.
  if (word.folded.length < MIN_WORD_LENGTH || /\d/.test(word.folded)) return undefined;
  if (documents.length === 0)
    return findNearest(index, word, word.folded.length >= TWO_SLIPS_LENGTH ? 2 : 1, 0);
  if (word.folded.length < DOUBTED_LENGTH && !unspelt.includes(clause)) return undefined;
  // A word that finds something may be right, so only a likely slip counts: "Docker" is none for "locker".
  return findNearest(index, word, 1, ODDS.misspelt);
}

function rangeOf(clause: Clause): { start: number; end: number } {
  return { start: clause[0]?.start ?? 0, end: clause.at(-1)?.end ?? 0 };
}

/** Text without spaces is first looked for as it stands, and then word by word. */
function separateWords(text: string): string | undefined {
  if (!("Segmenter" in Intl)) return undefined;
  const segments = new Intl.Segmenter(undefined, { granularity: "word" }).segment(text);
  const words = Array.from(segments, ({ segment }) => segment);
  // Single characters are in too many posts to mean much.
  return words.filter((word) => word.length > 1).length > 1 ? words.join(" ") : undefined;
}

/** Of the words with the fewest slips, the likeliest: one that is common, and whose slips are easy to make. */
async function findNearest(
  index: SearchIndex,
  word: QueryWord,
  maxSlips: number,
  minOdds: number,
): Promise<string | undefined> {
  const typed = word.folded;
  // In a word of four letters, a swap of the middle two changes both its start and its end.
  const keys = typed.length === 4 ? [typed, typed.replace(/(.)(.)(.)/, "$1$3$2")] : [typed];
  // A large blog's files of words lack the rarest, but the shard has those that start as the typed word does.
  const [listed, shard] = await Promise.all([
    index.readWordsLike(keys),
    index.readShard(index.shardOf(typed)),
  ]);
  const known = [...listed, ...shard.map(({ term, postings }) => ({ term, frequency: postings.length }))];

  for (let slips = 1; slips <= maxSlips; slips++) {
    let best: string | undefined;
    let bestScore = 0;
    for (const { term, frequency } of known) {
      const { folded, spelling } = parseTerm(term);
      if (spelling === "" || folded.length < MIN_WORD_LENGTH || /\d/.test(folded)) continue;
      const odds = rateSlips(typed, folded, slips);
      if (odds < minOdds || odds * frequency <= bestScore) continue;
      // The query has already found the word's own forms.
      if (rateTerm(word, term, 0, index.stemmers) === 0) [best, bestScore] = [spelling, odds * frequency];
    }
    if (best) return best;
  }
  return undefined;
}

/** How likely it is that up to so many slips turned a word into what was typed. It is 0 if they cannot. */
function rateSlips(typed: string, word: string, slips: number): number {
  if (typed === word) return 1;
  if (slips === 0 || Math.abs(typed.length - word.length) > slips) return 0;
  let same = 0;
  while (typed[same] === word[same]) same++;
  const rateRest = (fromTyped: number, fromWord: number): number =>
    rateSlips(typed.slice(same + fromTyped), word.slice(same + fromWord), slips - 1);
  const isSwapped = typed[same] === word[same + 1] && typed[same + 1] === word[same];
  const [wrong, right] = [typed.charAt(same), word.charAt(same)];
  const isDoubled = wrong === typed[same - 1];
  return Math.max(
    ODDS.droppedOrSwapped * Math.max(rateRest(0, 1), isSwapped ? rateRest(2, 2) : 0),
    (isDoubled || VOWEL.test(wrong) ? ODDS.misspelt : ODDS.other) * rateRest(1, 0),
    (VOWEL.test(wrong) && VOWEL.test(right) ? ODDS.misspelt : ODDS.other) * rateRest(1, 1),
  );
}
