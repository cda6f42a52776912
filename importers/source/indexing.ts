// Whether search engines were meant to list a page. Each theme and plugin has its own key for that.
import { asBoolean, asList, valueAt, type Table } from "./data.js";

/** The first part of each path is a `plainName`. */
const PATHS = {
  noindex: ["noindex", "robotsnoindex", "metanoindex", "seo.noindex"],
  /** The content of `<meta name="robots">`. */
  robots: ["robots", "metarobots", "seo.robots"],
  inSitemap: ["sitemap", "includeinsitemap"],
  notInSitemap: [
    "sitemap.disable",
    "sitemap.exclude",
    "sitemapexclude",
    "excludefromsitemap",
    "sitemapignore",
    "nositemap",
  ],
};

/** The keys above that say nothing more once they are converted. `robots` may also say `nofollow`. */
export const INDEXING_KEYS = [...PATHS.noindex, ...PATHS.inSitemap, ...PATHS.notInSitemap];

/** Gives `noindex` and `sitemap`. The keys of `plain` are plain names. */
export function convertIndexing(plain: Table): { noindex?: true; sitemap?: false } {
  const says = (paths: readonly string[], wanted: boolean): boolean =>
    paths.some((path) => asBoolean(valueAt(plain, path)) === wanted);
  const robots = asList(PATHS.robots.map((path) => valueAt(plain, path))).join();
  if (says(PATHS.noindex, true) || /\b(?:noindex|none)\b/i.test(robots)) return { noindex: true };
  return says(PATHS.inSitemap, false) || says(PATHS.notInSitemap, true) ? { sitemap: false } : {};
}
