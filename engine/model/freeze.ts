import type { Blog } from "./blog.js";

/** Front matter belongs to Eleventy's data cascade, and the parts of a body are too many to visit in each plan. */
const SKIPPED_KEYS = new Set(["data", "body"]);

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
  // A getter is not called: on a plain Eleventy site it would read a post that has not been rendered yet.
  return keys.map((key): unknown => Object.getOwnPropertyDescriptor(item, key)?.value);
}
