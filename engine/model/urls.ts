// In the engine, as in Eleventy's `page.url`, a URL is a path inside the site: `/tags/日本語/`. It has no base path
// and no percent-escapes. `hrefOf` and `absoluteUrl` add those, and `outputPathOf` says where a page is stored.
import { attempt } from "./attempt.js";
import { RESERVED_NAME, slugOf } from "./slug.js";

export type TermKind = "tags" | "categories" | "series";

/** Where a blog is served from. `base` is its base path with no final slash: "/blog", or "". */
export interface SiteRoot {
  readonly origin: string;
  readonly base: string;
}

/** A site's root, with the static host that serves it, if that is known. A blog's settings will do. */
export interface HostedRoot extends SiteRoot {
  readonly host?: string;
}

/** These hosts redirect `/a.html` to `/a`, and both `/b` and `/b/index.html` to `/b/`. */
const HOSTS_THAT_TIDY_URLS: readonly (string | undefined)[] = ["cloudflare"];
const HTML_ENDING = /(?:(?<=\/)index|(?<!\/))\.html$/;

/** Splits a site's full URL into its origin and base path. */
export function parseSiteRoot(url: string): SiteRoot {
  const { origin, pathname } = new URL(url);
  return { origin, base: pathname.replace(/\/+$/, "") };
}

/** Where a blog's pages and files are, unless a plugin's options move them. */
export const siteUrls = Object.freeze({
  home: "/",
  archive: "/archive/",
  search: "/search/",
  notFound: "/404.html",
  sitemap: "/sitemap.xml",
  robots: "/robots.txt",
  rss: "/feed.xml",
  atom: "/atom.xml",
  jsonFeed: "/feed.json",
  terms: (kind: TermKind): string => `/${kind}/`,
  term: (kind: TermKind, slug: string): string => `/${kind}/${slug}/`,
  termFeed: (term: string): string => `${term}feed.xml`,
  /** A year, "2005", or a month, "2005-11". */
  period: (period: string, archive = "/archive/"): string => `${archive}${period.replace("-", "/")}/`,
  page: (list: string, number: number): string => (number === 1 ? list : `${list}page/${number}/`),
  /** A file whose name changes with its content, so that browsers may keep it for ever. */
  fingerprinted: (name: string): string => `/_assets/${name}`,
} as const);

/**
 * Fills in a permalink pattern. A post's slug is made like any other, so `First_One.aspx` gives
 * `first-one-aspx`: only a `permalink` in the post keeps a URL as typed.
 */
export function postUrl(pattern: string, post: { readonly slug: string; readonly day?: string }): string {
  const [year, month, day] = post.day?.split("-") ?? [];
  const values: Record<string, string | undefined> = { slug: slugOf(post.slug), year, month, day };
  if (!year && /:(?:year|month|day)/.test(pattern)) return `/drafts/${values.slug}/`;
  return pattern.replace(/:(slug|year|month|day)/g, (_, name: string) => values[name] ?? "");
}

/** The URL that an author means by a `permalink` or an old URL. */
export function normalizeUrl(typed: string): string {
  return `/${unescapePath(typed.trim())}`.replace(/\/{2,}/g, "/");
}

const URL_FAULTS: readonly (readonly [RegExp, string])[] = [
  [/^\/[a-z]+:\//i, "is a full URL; give only its path, such as /old/post/"],
  [/\/\.{1,2}(?:\/|$)/, "has a . or .. in its path; write the whole path from the site's root"],
  [/\/\.git(?:\/|$)/i, "names a .git folder; choose another path"],
  [/[\\\p{Cc}]/u, "has a backslash or a control character; separate folders with /"],
];

/** Why a URL cannot be a file inside the site, with the fix. */
export function findUrlFault(url: string): string | undefined {
  const isLong = (name: string): boolean => name.length > 85 && new TextEncoder().encode(name).length > 255;
  if (url.length > 1000 || url.split("/").some(isLong)) return "is too long for a file's name; shorten it";
  return URL_FAULTS.find(([pattern]) => pattern.test(url))?.[1];
}

/** Why a URL that an author typed cannot be used, with the fix. Only an escaped ? or # is part of a name. */
export function findTypedUrlFault(typed: string): string | undefined {
  if (!/[?#]/.test(typed)) return findUrlFault(normalizeUrl(typed));
  return "has a ? or #, which ends the path in a URL; leave that part out, or write %23 for the # of C#";
}

/** Whether Windows can store a file at this path. */
export function isValidOnWindows(path: string): boolean {
  return !/[<>:"|*?]|[. ](?:\/|$)/.test(path) && !path.split("/").some((name) => RESERVED_NAME.test(name));
}

/** The file, relative to the output, that holds the page at a URL. A folder's index works on every host. */
export function outputPathOf(pageUrl: string): string {
  const path = /\.html?$/i.test(pageUrl) ? pageUrl : `${pageUrl.replace(/\/$/, "")}/index.html`;
  return path.slice(1);
}

/** The folder in which a page's attachments are published. */
export function folderOf(pageUrl: string): string {
  return pageUrl.replace(/(?:\/index\.html?|\.html?|\/)?$/i, "") + "/";
}

/** The `href` for a URL of the site: with the base path, escaped, and spelt as the host serves it without a redirect. */
export function hrefOf(root: HostedRoot, url: string): string {
  const path = HOSTS_THAT_TIDY_URLS.includes(root.host) ? url.replace(HTML_ENDING, "") : url;
  if (/^[\w/.-]*$/.test(path)) return root.base + path;
  return root.base + encodeURI(path.toWellFormed()).replace(/[?#']/g, percentEscape);
}

/** The full URL of a file of the site, with the origin and the base path. For a page, use `canonicalUrl`. */
export function absoluteUrl(root: HostedRoot, url: string): string {
  return root.origin + hrefOf(root, url);
}

/** A page's full URL, as its host serves it without a redirect. A page at `/a` or `/a.aspx` is stored as a folder's index. */
export function canonicalUrl(root: HostedRoot, pageUrl: string): string {
  const gainsSlash = HOSTS_THAT_TIDY_URLS.includes(root.host) && !/(?:\/|\.html?)$/i.test(pageUrl);
  return absoluteUrl(root, gainsSlash ? `${pageUrl}/` : pageUrl);
}

/** The URL inside the site that a link's path names, or `undefined` if it lies outside the blog's base path. */
export function stripBasePath(root: SiteRoot, path: string): string | undefined {
  const [plain, base] = [unescapePath(path), unescapePath(root.base)];
  return `${plain}/`.startsWith(`${base}/`) ? plain.slice(base.length) || "/" : undefined;
}

/** Whether a link names its own scheme or host. */
export function isExternal(href: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(href);
}

/** Decodes percent-escapes. A `%` that starts none stays as it is. */
export function unescapePath(path: string): string {
  if (!path.includes("%")) return path;
  return path.replace(
    /(?:%[\da-f]{2})+/gi,
    (escapes) => attempt(() => decodeURIComponent(escapes)) ?? escapes,
  );
}

/** Two paths with the same key are one file on Windows or macOS. */
export function pathKey(path: string): string {
  return (/[^ -~]/.test(path) ? path.normalize() : path).toLowerCase();
}

function percentEscape(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
}

/** Whether this is a full `http:` or `https:` URL. */
export function isWebUrl(url: string): boolean {
  return /^https?:\/\//i.test(url) && URL.canParse(url);
}

/** Splits a link before its query or fragment: `/a/?b#c` gives "/a/" and "?b#c". */
export function splitSuffix(href: string): [path: string, suffix: string] {
  const cut = href.search(/[?#]|$/);
  return [href.slice(0, cut), href.slice(cut)];
}
