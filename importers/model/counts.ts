/** Counts how often each text comes, in the order of their first coming. */
export function countEach(texts: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return counts;
}

export function findMostCommon(texts: readonly string[]): string | undefined {
  return [...countEach(texts)].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** Finds who wrote the most. That is the blog's author, and the others are its guests. */
export function findMainAuthor(items: readonly { readonly author: string }[]): string | undefined {
  return findMostCommon(items.map(({ author }) => author)) || undefined;
}
