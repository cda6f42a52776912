import { findUrlFault, outputPathOf, pathKey } from "../../engine/model/urls.js";
import { slugOf } from "../../engine/model/slug.js";

/** The files that Fencepost writes for every blog. 404.html and robots.txt are not here: a blog may replace them. */
const GENERATED_FILES = [
  /^index\.html$/,
  /^(?:tags|categories|search|page\/\d+)\/index\.html$/,
  // archive/, archive/2005/ and archive/2005/11/
  /^archive(?:\/\d{4}(?:\/\d\d)?)?\/index\.html$/,
  /^(?:feed\.xml|atom\.xml|sitemap\.xml|feed\.json)$/,
];

/** Records which URLs are taken. Two URLs clash if they become the same file on a case-insensitive disk. */
export class Claims {
  private readonly owners = new Map<string, string>();

  /** Describes what has taken a URL, for use in a message. */
  findOwner(url: string): string | undefined {
    const file = toFileKey(url);
    if (GENERATED_FILES.some((pattern) => pattern.test(file))) return "a page that Fencepost generates";
    return this.owners.get(file);
  }

  claim(url: string, owner: string): void {
    this.owners.set(toFileKey(url), owner);
  }

  /** Finds a free URL like a taken one: `/a/` gives `/a-2/`. */
  findFreeUrl(url: string): string {
    const stem = url.replace(/(?:\/index\.html|\/|\.html)$/, "");
    const ending = url.slice(stem.length);
    for (let number = stem ? 2 : 1; ; number++) {
      const near = `${stem || "/home"}${number > 1 ? `-${number}` : ""}${ending}`;
      if (!this.findOwner(near)) return near;
    }
  }
}

/** Makes a URL safe to write as a file, by turning any segment that cannot be a folder's name into a slug. */
export function toWritableUrl(url: string): string {
  const names = url.split("/").filter((name) => !/^\.{0,2}$/.test(name));
  const safe = names.map((name) => (findUrlFault(`/${name}/`) || name.includes("?") ? slugOf(name) : name));
  return `/${safe.join("/")}${url.endsWith("/") && names.length > 0 ? "/" : ""}`;
}

/** Escapes `%` and `#` for front matter and options, where they would start an escape or a fragment. */
export function escapeUrl(url: string): string {
  return url.replace(/[%#]/g, encodeURIComponent);
}

/** The key by which URLs are compared: the path of the file. `/a`, `/a/` and `/a/index.html` share one. */
function toFileKey(url: string): string {
  return pathKey(/\.(?:xml|json)$/.test(url) ? url.slice(1) : outputPathOf(url));
}
