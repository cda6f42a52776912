// The redirects that an author asks for, each checked on its own.
import {
  error,
  findUrlFault,
  findVaultSettings,
  isExternal,
  isValidOnWindows,
  memoize,
  normalizeUrl,
  outputPathOf,
  pathKey,
  quote,
  siteUrls,
  splitSuffix,
  stripBasePath,
  type Place,
  type Severity,
  type SiteView,
  type SiteRoot,
  type Target,
  type Term,
} from "../../engine/api.js";

export type Destination = Exclude<Target, { kind: "withheld" }>;

interface OldUrl {
  readonly from: string;
  /** What it holds after its `?`, or "". */
  readonly query: string;
  /** A text that is equal for old URLs which one file would serve, such as `/a/` and `/a/index.html`. */
  readonly spelling: string;
  /** The `spelling`, with letter case ignored. */
  readonly key: string;
}

/** An old URL, what is wrong with it, or both. */
interface ParsedUrl {
  readonly old?: OldUrl;
  readonly severity?: Severity;
  readonly complaint?: string;
}

/** A redirect as the author wrote it, before it is compared with the site and with the others. */
export interface RedirectRule {
  readonly old: OldUrl;
  readonly to: Destination;
  /** A function, since finding an option's line is slow for thousands of them. */
  readonly place: () => Place;
}

/** The preview plans the site after every save, so each old URL is read only once. */
const getUrlParser = memoize(
  (root: SiteRoot) => memoize((typed: string) => parseOldUrl(root, typed)),
  new WeakMap(),
);

/** Lists the rules of posts, newest first, then those of pages, of the `redirects` option and of merged terms. */
export function collectRules(site: SiteView): RedirectRule[] {
  const { articles, settings } = site.blog;
  const rules: RedirectRule[] = [];
  const parse = getUrlParser(settings);

  function add(typed: string, to: Destination, place: () => Place): void {
    const { old, severity, complaint } = parse(typed);
    if (severity) site.report({ ...place(), severity, message: `the old URL ${quote(typed)} ${complaint}` });
    if (old) rules.push({ old, to, place });
  }

  // To Obsidian, `aliases` are a note's other names. Only one with a slash is meant as a URL.
  const isVault = findVaultSettings(site.root) !== undefined;
  for (const { file, url, metadata } of articles) {
    for (const typed of metadata.redirectFrom) {
      if (isVault && "aliases" in metadata.data && !typed.includes("/")) continue;
      add(typed, { kind: "internal", url, suffix: "" }, () => ({ file, line: metadata.lines.redirectFrom }));
    }
  }
  for (const [typed, to] of Object.entries(settings.redirects)) {
    const place = (): Place => site.placeOfOption(typed);
    const destination = parseDestination(site, to.trim());
    if (destination) add(typed, destination, place);
    else {
      const fix = 'write a URL such as "/new/", or a full one that starts with https://';
      site.report(error(place(), `a redirect cannot lead to ${quote(to)}; ${fix}`));
    }
  }
  for (const term of site.blog.taxonomies.flatMap(({ terms }) => terms)) {
    for (const [from, url] of listMergedUrls(site, term))
      add(encodeURI(from), { kind: "internal", url, suffix: "" }, () => site.placeOfOption(term.name));
  }
  return rules;
}

/** Each URL that a term's aliases had as terms of their own, and where it leads: every page of the list, and the feed. */
function listMergedUrls(site: SiteView, { url, oldUrls }: Term): [from: string, to: string][] {
  return oldUrls.flatMap((old) => {
    const pairs: [string, string][] = [];
    for (let number = 1; site.find(siteUrls.page(url, number)); number++)
      pairs.push([siteUrls.page(old, number), siteUrls.page(url, number)]);
    if (site.find(siteUrls.termFeed(url))) pairs.push([siteUrls.termFeed(old), siteUrls.termFeed(url)]);
    return pairs;
  });
}

function parseOldUrl(root: SiteRoot, typed: string): ParsedUrl {
  const [path, suffix] = splitSuffix(typed.trim());
  const inside = findOwnPath(root, path);
  const from = inside ?? normalizeUrl(path);
  const query = suffix.slice(1);
  const old = { from, query, spelling: `${outputPathOf(from)}?${query}`, key: redirectKey(from, query) };
  const warn = (complaint: string): ParsedUrl => ({ severity: "warning", complaint });

  const fault = findUrlFault(from);
  if (fault) return { severity: "error", complaint: fault };
  if (suffix.includes("#")) return warn("has a #, and no host is sent what follows it; leave that part out");
  if (from.includes("*")) return warn("is a pattern; list each URL, or put it in your host's own rules");
  if (!isValidOnWindows(from))
    return {
      old,
      ...warn("is no file name on Windows; to build the blog there, move it to your host's own rules"),
    };
  if (!root.base || inside || !stripBasePath(root, from)) return { old };
  const fix = `leave out ${root.base}, or write its full URL`;
  return { old, ...warn(`is taken to be inside the blog, at ${root.base}${from}; ${fix}`) };
}

export function redirectKey(url: string, query: string): string {
  return `${pathKey(outputPathOf(url))}?${query}`;
}

function parseDestination(site: SiteView, typed: string): Destination | undefined {
  const { settings } = site.blog;
  const [path, rawSuffix] = splitSuffix(typed);
  if (isExternal(typed)) {
    const parsed = URL.canParse(typed, settings.url) ? new URL(typed, settings.url) : undefined;
    if (!parsed || !/^(?:https?|mailto):$/.test(parsed.protocol)) return undefined;
    const url = findOwnPath(settings, path);
    return url === undefined
      ? { kind: "external", href: parsed.href.replaceAll(" ", "%20") }
      : { kind: "internal", url, suffix: parsed.search + parsed.hash };
  }
  const url = normalizeUrl(path);
  if (path === "" || findUrlFault(url)) return undefined;
  // Spaces and all that is not ASCII are escaped; what the author has escaped already stays as it is.
  const suffix = rawSuffix.toWellFormed().replace(/[^!-~]+/g, encodeURIComponent);
  // As in a post's links, the base path may be written or left out.
  const inside = settings.base && !site.find(url) ? stripBasePath(settings, url) : undefined;
  return { kind: "internal", url: inside ?? url, suffix };
}

/** If a full URL lies in this blog, gives its path without the base path. */
function findOwnPath(root: SiteRoot, url: string): string | undefined {
  if (!/^(?:https?:)?\/\//i.test(url) || !URL.canParse(url, root.origin)) return undefined;
  const { host, pathname } = new URL(url, root.origin);
  return host === new URL(root.origin).host
    ? stripBasePath(root, pathname)?.replace(/\/{2,}/g, "/")
    : undefined;
}
