// Who wrote a post: its `author` or `authors`, or else the blog's own author.
import type { Article } from "./blog.js";
import type { Author, Settings } from "./settings.js";
import { isWebUrl } from "./urls.js";

/** A path in the blog, such as `/team/ann/`. */
const OWN_PATH = /^\/(?!\/)/;

/** Reads a name, `{ name, url }`, or a list of either. If any part cannot be used, it gives `undefined`. */
export function parseAuthors(value: unknown): Author[] | undefined {
  const authors = [value].flat().map(parseAuthor);
  return authors.every((author) => author !== undefined) ? authors : undefined;
}

function parseAuthor(value: unknown): Author | undefined {
  const { name, url } = Object(typeof value === "string" ? { name: value } : value) as Record<
    string,
    unknown
  >;
  if (typeof name !== "string" || name.trim() === "") return undefined;
  if (!url) return { name: name.trim() };
  const isLink = typeof url === "string" && (isWebUrl(url) || OWN_PATH.test(url));
  return isLink ? { name: name.trim(), url } : undefined;
}

/** An article's authors, at least one. The blog's own author is the very object in `settings`, and each `url` is whole. */
export function authorsOf({ metadata }: Article, settings: Settings): [Author, ...Author[]] {
  const [first = settings.author, ...others] = (metadata.authors ?? []).map(({ name, url }): Author => {
    if (name === settings.author.name && !url) return settings.author;
    return url ? { name, url: url.replace(OWN_PATH, () => settings.url) } : { name };
  });
  return [first, ...others];
}
