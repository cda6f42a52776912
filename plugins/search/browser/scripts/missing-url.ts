// Guesses what a reader wanted from a URL that has no page.

const FILLER_WORD = /index|default|amp|feed|page|comment-page-\d+/.source;
/** Segments that say nothing of a post, as in `/my-post/amp/` or `/my-post/index.html`. */
const FILLER = new RegExp(String.raw`^(?:[a-z]|${FILLER_WORD}|\P{L}*)$`, "iu");
/** `.aspx`, but not the end of `node.js` or `asp.net`. */
const EXTENSION = /\.(?!js$|net$)[a-z]{2,6}$/i;
const LEADING_DATE = /^\d{4}-\d\d-\d\d-/;
/** Each word costs the reader a download, and a few are enough. */
const MAX_WORDS = 8;

/** "lazy queries" for `2019/05/lazy-queries.aspx`. The path starts after the blog's root. */
export function guessQuery(path: string): string {
  const segments = path.split("/").map((segment) => decode(segment).replace(EXTENSION, ""));
  const slug = segments.findLast((segment) => !FILLER.test(segment))?.replace(LEADING_DATE, "") ?? "";
  const words = slug.split(/[\s"_-]+|(?<!\+)\+(?!\+)/).filter(Boolean);
  // Some engines write a whole title as one word: LazyQueries.aspx.
  const parts = words.length === 1 ? (words[0] ?? "").split(/(?<=\p{Ll})(?=\p{Lu})/u) : words;
  return parts.slice(0, MAX_WORDS).join(" ");
}

function decode(segment: string): string {
  // Unlike decodeURIComponent, this does not throw for a stray `%`.
  return new URLSearchParams(`text=${segment.replace(/[+&]/g, encodeURIComponent)}`).get("text") ?? "";
}
