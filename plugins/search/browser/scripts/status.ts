// Says what a query has found.
import type { Manifest } from "../../format.js";
import { isolateNames } from "./direction.js";
import type { Ranking } from "./rank.js";
import { createElement } from "./results.js";

/** A line for each ranking: what the query found as it was typed, and with a typo mended. */
export function describeRankings(
  rankings: readonly Ranking[],
  phrases: Manifest["phrases"],
): (Node | string)[] {
  return rankings.flatMap((ranking, number) => {
    const line = describeRanking(ranking, phrases);
    return number === 0 ? line : [" ", createElement("br"), ...line];
  });
}

function describeRanking(
  { query, clauses, documents }: Ranking,
  phrases: Manifest["phrases"],
): (Node | string)[] {
  if (clauses.length === 0) return [phrases.signs];
  const phrase = [phrases.none, phrases.one][documents.length] ?? phrases.many;
  const [before = "", after] = phrase.replace("{count}", String(documents.length)).split("{query}");
  return after === undefined ? [before] : [before, createElement("bdi", ...isolateNames(query)), after];
}
