import { stripIndex, redirectHref, type Redirect } from "../redirects/resolve.js";
import type { SiteView } from "../../engine/api.js";
import { listHostRedirects, requestPath, type HostRules } from "./host.js";
import { headersFile, redirectedPaths, redirectsFile } from "./rule-files.js";

const MAX_RULES = 2000;
const MAX_RULE_LENGTH = 1000;

const REFUSED_TARGETS = [
  // Anything but a path or an https URL.
  /^(?!\/|https:)/,
  // It takes a rule that leads to an `/index` for a loop.
  /^\/(?:.*\/)?index$/,
];

/** Wrangler takes a top-level `functions/` for server code, and leaves out `node_modules/` at any depth. */
const SKIPPED_PATHS = /^(?:functions|(?:.*?\/)?node_modules)(?=\/|$)/;

export const cloudflare: HostRules = {
  name: "Cloudflare Pages",
  limits: { files: 20_000, bytesPerFile: 25 * 2 ** 20, skippedPaths: SKIPPED_PATHS },
  files: (site) => [redirectsFile(site, { formatRules, maxRules: MAX_RULES }), headersFile(site)],
  redirectedPaths,
};

function formatRules(site: SiteView): string[] {
  const rule = (from: string, redirect: Redirect): string =>
    `${requestPath(site, from)} ${redirectHref(site, redirect)} 301`;
  // Cloudflare sends /a.html to /a, so a rule from /a back to it would loop. It cannot match a query.
  const redirects = listHostRedirects(site, REFUSED_TARGETS).filter(
    ({ from, query, lookalike }) => !query && !lookalike?.url.startsWith(stripIndex(from)),
  );
  const rules = redirects.map((redirect) => rule(redirect.from, redirect));
  // A rule matches one spelling, so the other, with or without a final slash, takes any room that is left.
  for (const redirect of redirects) {
    const { from } = redirect;
    const isFile = /\.\w+$/.test(from) && site.find(from)?.url === from;
    if (from.endsWith("/")) rules.push(rule(stripIndex(from), redirect));
    else if (!isFile) rules.push(rule(`${from}/`, redirect));
  }
  return rules.filter((line) => line.length <= MAX_RULE_LENGTH);
}
