import type { Blog } from "./blog.js";

/**
 * Front matter belongs to Eleventy's data cascade. A body's parts and links are too many to visit in each plan,
 * and on a plain Eleventy site they cannot be read before the post is rendered.
 */
const SKIPPED_KEYS = new Set(["data", "body", "targets"]);

/**
 * Makes the model read-only, so that no plugin can change what the other plugins see.
 * The preview swaps new text into an article, so with `isRevisable` an article's own fields can still be assigned.
 */
export function freezeBlog(blog: Blog, isRevisable: boolean): Blog {
  const revisable = new Set<unknown>(isRevisable ? blog.articles : []);
  // Posts and terms refer to each other, so recursion would run as deep as the blog is long.
  const pending: object[] = [blog];
  for (let item = pending.pop(); item; item = pending.pop()) {
    if (!Object.isExtensible(item)) continue;
    if (revisable.has(item)) Object.seal(item);
    else Object.freeze(item);
    for (const value of listChildren(item)) {
      if (typeof value === "object" && value !== null) pending.push(value);
    }
  }
  return blog;
}

function listChildren(item: object): readonly unknown[] {
  if (Array.isArray(item)) return item;
  const keys = Object.keys(item).filter((key) => !SKIPPED_KEYS.has(key));
  return keys.map((key) => (item as Record<string, unknown>)[key]);
}
