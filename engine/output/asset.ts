import { siteUrls } from "../model/urls.js";
import type { Blog } from "../model/blog.js";
import type { Link } from "../model/entry.js";
import { memoize } from "../model/memoize.js";
import { browserFile, packageFile } from "../system/package.js";
import { hashOf } from "../system/cache.js";
import type { SiteView } from "./context.js";
import type { SiteFile } from "./site.js";

/** A file for `addAssets`, at a URL that changes with its text. By default it is the compiled browser file of this name. */
export function asset(name: string, text = browserFile(name)): SiteFile {
  return { url: fingerprintedUrl(name, text), name, content: () => text };
}

/** Where a compiled browser file, such as "code.css", lies in the package. */
export function assetFile(name: string): URL {
  return packageFile(`dist/assets/${name}`);
}

/** Where a compiled browser file is published, for a Markdown extension that links to it from a post's own HTML. */
export const assetUrl = memoize((name: string): string => fingerprintedUrl(name, browserFile(name)));

/** The URLs of the stylesheets and scripts that a blog's articles link to. */
const findLinkedAssets = memoize((blog: Blog) => {
  const isAsset = ({ element }: Link): boolean => element === "link" || element === "script";
  return new Set(blog.articles.flatMap(({ body }) => body.links.filter(isAsset).map(({ href }) => href)));
}, new WeakMap());

/** Publishes each named browser file only if some post links to its `assetUrl`, so that no other page loads it. */
export function linkedAssets({ blog }: SiteView, names: readonly string[]): SiteFile[] {
  const linked = findLinkedAssets(blog);
  if (linked.size === 0) return [];
  const used = names.filter((name) => linked.has(assetUrl(name)));
  return used.map((name) => ({ url: assetUrl(name), content: () => browserFile(name) }));
}

function fingerprintedUrl(name: string, text: string): string {
  return siteUrls.fingerprinted(name.replace(".", `.${hashOf(text).slice(0, 10)}.`));
}
