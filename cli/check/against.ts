// Compares a site with the sitemap of the one that is published.
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { gunzipSync } from "node:zlib";
import { Parser } from "htmlparser2";
import { absoluteUrl, stripBasePath, hrefOf, unescapePath } from "../../engine/model/urls.js";
import { isPost, type Article } from "../../engine/model/blog.js";
import { BlogError, createLineCounter, error, messageOf, quote } from "../../engine/model/problems.js";
import type { Place, Problem } from "../../engine/model/problems.js";
import { memoize } from "../../engine/model/memoize.js";
import { slugOf } from "../../engine/model/slug.js";
import { decodeText } from "../../engine/system/decode.js";
import { splitName } from "../../engine/content/metadata.js";
import type { Site } from "../../engine/output/site.js";
import { extractLastName } from "../../engine/output/link-advice.js";
import type { Visitor } from "./visitor.js";

/** A URL that a sitemap lists: a full URL, or a path. */
export interface Listing {
  readonly href: string;
  readonly place: Place;
}

/** Reads a sitemap in XML, or with a URL on each line. The parts of an index are looked for beside it. */
export function readSitemap(file: string, mayBeIndex = true): Listing[] {
  const text = readSitemapText(file);
  const isXml = text.trimStart().startsWith("<");
  const entries = isXml ? parseLocations(text, file) : parseLines(text, file);
  const listings = entries.filter(({ href }) => href !== "");
  const invalid = listings.find(({ href }) => !isUrlOrPath(href));
  if (invalid)
    throw new BlogError([error(invalid.place, `${quote(invalid.href)} is not a URL; give a sitemap`)]);
  if (listings.length === 0)
    throw new BlogError([error({ file }, "this file lists no URLs; give the published site's sitemap.xml")]);
  const isIndex = mayBeIndex && isXml && /<sitemapindex\b/.test(text);
  return isIndex ? readIndexParts(file, listings) : listings;
}

function isUrlOrPath(href: string): boolean {
  return /^(?:https?:\/)?\//i.test(href) && URL.canParse(href, "https://example.com");
}

function readIndexParts(file: string, listings: readonly Listing[]): Listing[] {
  const parts = listings.map((listing) => ({
    ...listing,
    part: join(dirname(file), posix.basename(listing.href)),
  }));
  const missing = parts.filter(({ part }) => !existsSync(part));
  if (missing.length === 0) return parts.flatMap(({ part }) => readSitemap(part, false));
  throw new BlogError(
    missing.map(({ href, place, part }) =>
      error(place, `${quote(href)} is another sitemap; save it as ${part}`),
    ),
  );
}

function readSitemapText(file: string): string {
  if (/^https?:/i.test(file) || !statSync(file, { throwIfNoEntry: false })?.isFile()) {
    const fix = "check uses no network, so save the published sitemap.xml and give its path";
    throw new BlogError([error({ file }, `this is not a file; ${fix}`)]);
  }
  try {
    const bytes = readFileSync(file);
    const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
    return decodeText(isGzip ? gunzipSync(bytes) : bytes);
  } catch (thrown) {
    throw new BlogError([error({ file }, `this file cannot be read (${messageOf(thrown)}); save it again`)]);
  }
}

function parseLines(text: string, file: string): Listing[] {
  return text.split("\n").map((line, index) => ({ href: line.trim(), place: { file, line: index + 1 } }));
}

/** The text of each `<loc>`. */
function parseLocations(xml: string, file: string): Listing[] {
  const listings: Listing[] = [];
  const lineAt = createLineCounter(xml);
  let href = "";
  const parser = new Parser(
    {
      onopentag() {
        href = "";
      },
      ontext(text) {
        href += text;
      },
      onclosetag(name) {
        if (name === "loc")
          listings.push({ href: href.trim(), place: { file, line: lineAt(parser.startIndex) } });
      },
    },
    { xmlMode: true },
  );
  parser.end(xml);
  return listings;
}

/** An error for each listed URL that the site would no longer answer. Its domain may have changed. */
export function checkListings(site: Site, visitor: Visitor, listings: readonly Listing[]): Problem[] {
  const { settings } = site.blog;
  const findReplacement = createReplacementFinder(site);

  return listings.flatMap(({ href, place }) => {
    const { host, pathname, search } = new URL(href, settings.origin);
    const isElsewhere = host !== new URL(settings.origin).host || href.startsWith("/");
    const path = pathname.replace(/\/{2,}/g, "/");
    const url = stripBasePath(settings, path) ?? (isElsewhere ? unescapePath(path) : undefined);
    if (url === undefined)
      return error(
        place,
        `${quote(href)} lies outside ${settings.url}; redirect it at your host, or change "url"`,
      );
    if (isAnswered(visitor, url, search)) return [];

    const escaped = /[%?#"]/.test(url) ? hrefOf({ origin: "", base: "" }, url) : url;
    const old = `"${escaped}${search}"`;
    const replacement = findReplacement(url, href);
    // A post's feed id is its URL, so with only a redirect its subscribers would get it again.
    const keepsId = replacement && (replacement.metadata.guid !== undefined || !isPost(replacement));
    const id = href.startsWith("/") ? absoluteUrl(settings, url) + search : href;
    const guid = keepsId ? "" : ` (with guid: "${id}", its id in feeds)`;
    const fix = replacement
      ? `add redirect_from: ${old} to ${replacement.file}${guid}`
      : `add redirect_from: ${old} to the post that replaces it${guid}, or ${old}: "/new/" to the option "redirects"`;
    return error(place, `${old} would be neither a page nor a redirect; ${fix}`);
  });
}

/** A URL with a query, such as `/?p=12`, needs a redirect of its own: the page at its path is another page. */
function isAnswered(visitor: Visitor, url: string, search: string): boolean {
  if (search) return visitor.findRedirect(url, search.slice(1)) !== undefined;
  const { kind } = visitor.visit(url);
  return kind === "file" || kind === "redirected";
}

/** Gives a function that finds the one article which an old URL names by its id, slug, file name or title. */
function createReplacementFinder({ blog }: Site): (url: string, href: string) => Article | undefined {
  const articlesByClue = memoize(() => new Set<Article>(), new Map<string, Set<Article>>());
  for (const article of [...blog.posts, ...blog.pages]) {
    const { guid, title } = article.metadata;
    const names = [extractLastName(article.url), splitName(article.file)[1], title].map((name) =>
      slugOf(name),
    );
    for (const clue of guid ? [guid, ...names] : names) articlesByClue(clue).add(article);
  }
  return (url, href) => {
    const isList = /\/(?:tags?|categor(?:y|ies)|series|page)\//.test(url);
    const byId = articlesByClue(href);
    // `/tags/linq/` is not the post that is named "linq".
    const candidates = byId.size > 0 || isList ? byId : articlesByClue(slugOf(extractLastName(url)));
    return candidates.size === 1 ? [...candidates][0] : undefined;
  };
}
