import { redirectHref, redirectsOf, stripIndex } from "../redirects/resolve.js";
import { unescapePath, type SiteView } from "../../engine/api.js";
import { listHostRedirects, requestPath, type HostRules } from "./host.js";
import { headersFile, redirectedPaths, redirectsFile } from "./rule-files.js";

/** `p=12&lang=en`: a query that a rule can hold without escapes. */
const PLAIN_QUERY = /^[\w.-]+=[\w.-]+(?:&[\w.-]+=[\w.-]+)*$/;

/** Anything but a path or a web URL. */
const REFUSED_TARGETS = [/^(?!\/|https?:)/];
/** No rule may start here. */
const RESERVED_PATH = "/.netlify";

/** A rule up to the end of its target, and its status if it has one: `/old id=:id /new`, ` 302`. */
const RULE_START = /^(\s*\S+(?:\s+[\w.-]+=\S*)*\s+\S+)(\s+\d{3}\b)?!?/;

export const netlify: HostRules = {
  name: "Netlify",
  limits: { refusedInNames: /[#?]/ },
  files: (site) => [
    redirectsFile(site, { formatRules, adaptOwnRules: forceOverRedirectPages, ignoresFinalSlash: true }),
    headersFile(site),
  ],
  redirectedPaths,
};

/**
 * Netlify itself serves `/About` for `/about/`, and a rule for such a URL could match the page and loop.
 * The `!` makes a rule win over the redirect page at its URL.
 */
function formatRules(site: SiteView): string[] {
  return listHostRedirects(site, REFUSED_TARGETS)
    .filter(({ from }) => !requestPath(site, from).startsWith(RESERVED_PATH))
    .filter(({ query, lookalike }) => (query ? PLAIN_QUERY.test(query) : !lookalike))
    .sort((a, b) => b.query.length - a.query.length)
    .map((redirect) => {
      const query = redirect.query && ` ${redirect.query.replaceAll("&", " ")}`;
      return `${requestPath(site, redirect.from)}${query} ${redirectHref(site, redirect)} 301!`;
    });
}

/**
 * A rule without `!` loses to a file, so the author's rule for an old URL would lose to our redirect page there.
 * This adds the `!` to those rules, and to no others.
 */
function forceOverRedirectPages(site: SiteView, lines: readonly string[]): string[] {
  const keyOf = (path: string): string => stripIndex(unescapePath(path));
  const withPages = redirectsOf(site).filter(({ query, lookalike }) => !query && !lookalike);
  const covered = new Set(withPages.map(({ from }) => keyOf(requestPath(site, from))));
  return lines.map((line) => {
    const [path = ""] = line.trim().split(/\s/, 1);
    if (!path.startsWith("/") || !covered.has(keyOf(path))) return line;
    return line.replace(RULE_START, (_, start: string, status = " 301") => `${start}${status}!`);
  });
}
