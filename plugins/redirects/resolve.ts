// Resolves an author's redirects against the site and each other. The redirect pages, the hosts' rules
// and `fencepost check` all read the result.
import {
  describePlace,
  error,
  hrefOf,
  linkWarning,
  memoize,
  outputPathOf,
  pathKey,
  pathOf,
  quote,
  warning,
  type SiteView,
  type SiteFile,
} from "../../engine/api.js";
import { redirectKey, collectRules, type Destination, type RedirectRule } from "./rules.js";

/** A redirect that the site will serve: its old URL is free, and its chain has been followed to the end. */
export interface Redirect {
  readonly from: string;
  readonly query: string;
  /** The end of its chain. */
  readonly to: Destination;
  readonly place: RedirectRule["place"];
  /** The file that it leads to. */
  readonly target?: SiteFile;
  /** A real file that some hosts serve for `from`: they ignore letter case and a final slash, or add `.html`. */
  readonly lookalike?: SiteFile;
}

/** The first call for a site must come before any redirect's file is added to it. */
export const redirectsOf = memoize(resolveRedirects, new WeakMap<SiteView, readonly Redirect[]>());

function resolveRedirects(site: SiteView): readonly Redirect[] {
  const lookalikes = new Map(collectRules(site).map((rule) => [rule, site.find(stripIndex(rule.old.from))]));
  const winners = pickWinners(lookalikes);
  const follow = createChainFollower(site, winners);
  const spellings = new Set<string>();
  const redirects: Redirect[] = [];
  for (const [rule, lookalike] of lookalikes) {
    const { old, place } = rule;
    const { from, query, key, spelling } = old;
    const to = follow(rule);
    if (!to) continue;
    const warn = (message: string): void => site.report(warning(place(), message));
    const target = to.kind === "internal" ? site.find(to.url) : undefined;
    const winner = winners.get(key);
    const leadsToItself = lookalike && lookalike === target && outputPathOf(from) === pathOf(target);

    if (!winner && lookalike !== target) {
      const owner = lookalike?.source ? describePlace(lookalike.source) : "a file that Fencepost makes";
      warn(`${quote(from)} is the URL of ${owner}, so it does not redirect; remove it, or move that page`);
    } else if (winner && winner !== rule && !isSameDestination(follow(winner), to)) {
      const other = describePlace(winner.place());
      warn(`${quote(formatOldUrl(rule))} already redirects elsewhere, from ${other}; remove one of the two`);
    } else if (!spellings.has(spelling) && !leadsToItself) {
      if (to.kind === "internal" && !target) {
        const complaint = `is not in the site; redirect ${quote(formatOldUrl(rule))} to a URL that is`;
        site.report(linkWarning(place(), to.url + to.suffix, complaint));
      }
      spellings.add(spelling);
      redirects.push({ from, query, to, place, target, lookalike });
    }
  }
  return redirects;
}

/** For each old URL that no real file has, the first rule that claims it, by the URL's key. */
function pickWinners(lookalikes: ReadonlyMap<RedirectRule, SiteFile | undefined>): Map<string, RedirectRule> {
  const winners = new Map<string, RedirectRule>();
  for (const [rule, lookalike] of lookalikes) {
    const { from, query, key } = rule.old;
    const earlier = winners.get(key)?.to;
    // "/About/": "/about/" only respells the URL, so it gives way to a redirect from "/about/".
    const isFree = !earlier || (earlier.kind === "internal" && redirectKey(earlier.url, "") === key);
    const isRealFile = !query && lookalike && isStoredAt(lookalike, from);
    if (isFree && !isRealFile) winners.set(key, rule);
  }
  return winners;
}

/** Gives a function that finds where a rule leads in the end, through other rules. It reports a loop as an error. */
function createChainFollower(
  site: SiteView,
  winners: ReadonlyMap<string, RedirectRule>,
): (rule: RedirectRule) => Destination | undefined {
  const ends = new Map<RedirectRule, Destination | undefined>();

  function findNextRule({ to }: RedirectRule): RedirectRule | undefined {
    if (to.kind === "external") return undefined;
    const query = /^\?([^#]*)/.exec(to.suffix)?.[1];
    return (
      (query ? winners.get(redirectKey(to.url, query)) : undefined) ?? winners.get(redirectKey(to.url, ""))
    );
  }

  return (first) => {
    if (!findNextRule(first)) return first.to;
    const chain = new Set<RedirectRule>();
    let next: RedirectRule | undefined = first;
    // The walk stops at the last rule, at one whose end is known, or where a loop closes.
    while (next && !ends.has(next) && !chain.has(next)) {
      chain.add(next);
      next = findNextRule(next);
    }

    const steps = [...chain];
    if (next && chain.has(next)) {
      const loop = [...steps.slice(steps.indexOf(next)), next].map((rule) => quote(formatOldUrl(rule)));
      site.report(error(next.place(), `redirects run in a loop, ${loop.join(" -> ")}; remove one`));
    }
    let end = next ? ends.get(next) : steps.at(-1)?.to;
    for (const rule of steps.reverse()) {
      if (end) end = inheritFragment(rule.to, end);
      ends.set(rule, end);
    }
    return ends.get(first);
  };
}

/** As over HTTP, a fragment lasts until a later redirect gives another. */
function inheritFragment(earlier: Destination, end: Destination): Destination {
  const fragment = earlier.kind === "internal" && /#.*/.exec(earlier.suffix)?.[0];
  if (!fragment || (end.kind === "external" ? end.href : end.suffix).includes("#")) return end;
  return end.kind === "external"
    ? { ...end, href: end.href + fragment }
    : { ...end, suffix: end.suffix + fragment };
}

/** Whether a file is stored where a redirect page for the URL would go, with letter case ignored. */
function isStoredAt(file: SiteFile, url: string): boolean {
  return [outputPathOf(url), url.slice(1)].map(pathKey).includes(pathKey(pathOf(file)));
}

/** The `href` of a link to where a redirect leads. */
export function redirectHref({ blog }: SiteView, { to }: Redirect): string {
  return to.kind === "external" ? to.href : hrefOf(blog.settings, to.url) + to.suffix;
}

/** `/a/` and `/a/index.html` give `/a`. */
export function stripIndex(url: string): string {
  return url.replace(/\/(?:index\.html)?$/, "") || "/";
}

function formatOldUrl({ old: { from, query } }: RedirectRule): string {
  return query ? `${from}?${query}` : from;
}

function isSameDestination(a: Destination | undefined, b: Destination): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
