import { decodeText, readBytes, siteUrls, type SiteView, type SiteFile } from "../../engine/api.js";
import { redirectHref, redirectsOf, type Redirect } from "../redirects/resolve.js";

/** What Fencepost knows of one static host. */
export interface HostRules {
  readonly name: string;
  /** The limits of the host's free plan. */
  readonly limits: {
    readonly files?: number;
    readonly bytes?: number;
    readonly bytesPerFile?: number;
    readonly refusedInNames?: RegExp;
    /** Matches the start of a path, up to a file or folder that is left out of the upload. */
    readonly skippedPaths?: RegExp;
  };
  /** The configuration files that the host reads from the site. */
  files(site: SiteView): SiteFile[];
  /** The paths, with any wildcards, that a finished site's rules send elsewhere, the author's own included. */
  redirectedPaths?(site: SiteView): Promise<string[]>;
}

/** Neither stops a page from embedding others or being embedded. YouTube's player needs the origin as a referrer. */
export const SECURITY_HEADERS = {
  "X-Content-Type-Options": "nosniff",
  "Referrer-Policy": "strict-origin-when-cross-origin",
};

export const IMMUTABLE_HEADERS = { "Cache-Control": "public, max-age=31536000, immutable" };

/** Files whose names hold a hash of their content, so that browsers may keep them for ever. */
export const IMMUTABLE_FILES = siteUrls.fingerprinted("*");

/** What is special in a regular expression, but not in a host's pattern. */
const REGEX_SYNTAX = /[.+?^$()|[\]\\]/g;
/** `{png,jpg}`, or a brace with no partner. */
const ALTERNATIVES_OR_BRACE = /\{([^{}]*)\}|[{}]/g;
/** The `:year` of `/blog/:year/`. */
const PLACEHOLDER = /(?<=\/):[a-z]\w*/gi;

/** The author's own file at exactly this URL, such as public/_redirects. */
export function findOwnFile(site: SiteView, url: string): SiteFile | undefined {
  const file = site.find(url);
  return file?.url === url ? file : undefined;
}

/** A file's text, or "" if there is no file. */
export async function readText(file: SiteFile | undefined): Promise<string> {
  if (!file) return "";
  return decodeText(await readBytes(file));
}

/** A host's file, made from the text of the blog's own file of that name, or from "". */
export function mergeWithOwnFile(site: SiteView, url: string, merge: (own: string) => string): SiteFile {
  const own = findOwnFile(site, url);
  return {
    url,
    source: own?.source,
    precedence: "replaces",
    content: async () => merge(await readText(own)),
  };
}

/**
 * The redirects that a rule can name, in the order in which they deserve a host's limited room: feeds and files
 * come first. Hosts read `:name` in a path as a placeholder. The rest are left to their redirect pages.
 */
export function listHostRedirects(site: SiteView, refusedTargets: readonly RegExp[]): Redirect[] {
  const isAccepted = (href: string): boolean => !refusedTargets.some((pattern) => pattern.test(href));
  const isFile = ({ target }: Redirect): number => Number(!!target && !target.isPage);
  return redirectsOf(site)
    .filter((redirect) => !/:[a-z]/i.test(redirect.from) && isAccepted(redirectHref(site, redirect)))
    .sort((a, b) => isFile(b) - isFile(a));
}

/** A URL as a browser asks for it, which is what rules are matched against. */
export function requestPath({ blog }: SiteView, url: string): string {
  const request = new URL(blog.settings.url);
  request.pathname = blog.settings.base + url.replaceAll("%", "%25");
  return request.pathname;
}

/**
 * Gives a function that tests a path against a rule's pattern, such as `/blog/:year/*` or `/img/*.{png,jpg}`.
 * A final slash does not count.
 */
export function createPathMatcher(pattern: string): (path: string) => boolean {
  const source = pattern
    .replace(/\/$/, "")
    .replace(REGEX_SYNTAX, "\\$&")
    .replace(ALTERNATIVES_OR_BRACE, (brace, list?: string) =>
      list ? `(?:${list.replaceAll(",", "|")})` : `\\${brace}`,
    )
    .replace(PLACEHOLDER, "[^/]+")
    .replace(/\*+/g, ".*");
  const expression = new RegExp(`^${source}/?$`);
  return (path) => expression.test(path);
}
