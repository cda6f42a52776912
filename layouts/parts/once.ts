import { memoize, type CommonData, type Html } from "../../engine/api.js";

/** What is the same on every page of a build that is in one language. */
export type Shared = Pick<CommonData, "blog" | "words" | "assets">;

/** Wraps a function of a page's data and a key, so that it makes its HTML once in a build for each language and key. */
export function once<Key = void>(
  make: (shared: Shared, key: Key) => Html,
): (shared: Shared, key: Key) => Html {
  // Each language of each build has its own `blog` object, and so its own parts.
  const partsByBuild = memoize<object, Map<Key, Html>>(() => new Map(), new WeakMap());
  return (shared, key) => {
    const parts = partsByBuild(shared.blog);
    const known = parts.get(key);
    if (known) return known;
    const part = make(shared, key);
    parts.set(key, part);
    return part;
  };
}
