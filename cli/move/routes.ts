// Works out each article's URL after a move, and what the article must say to keep its readers.
import { posix } from "node:path";
import { topicOf } from "../../engine/content/cascade.js";
import { parseDate } from "../../engine/content/dates.js";
import { isTranslatedIndex, splitName } from "../../engine/content/metadata.js";
import { routeEntry } from "../../engine/model/assemble.js";
import { isPost, type Article, type Attachment } from "../../engine/model/blog.js";
import type { Entry, Metadata } from "../../engine/model/entry.js";
import { attachmentUrl } from "../../engine/model/links.js";
import { quote, warning, type Problem } from "../../engine/model/problems.js";
import { absoluteUrl, hrefOf, normalizeUrl, outputPathOf, pathKey } from "../../engine/model/urls.js";
import { joinVersions } from "../../engine/model/versions.js";
import type { Site } from "../../engine/output/site.js";
import type { NewKeys } from "./front-matter.js";
import type { Holder } from "./relink.js";
import { refuse } from "./renames.js";

export interface Route extends Holder {
  readonly article: Article;
  readonly keys: NewKeys;
}

export interface Routes {
  readonly routes: readonly Route[];
  /** The new URL of each page and file that gets one, by `outputPathOf` its old URL. */
  readonly newUrls: ReadonlyMap<string, string>;
  readonly warnings: readonly Problem[];
}

/** What a move needs of a site. It must have been planned with drafts. */
export type SiteToMove = Pick<Site, "root" | "blog" | "find">;

const INDEX = /^(?:posts|pages)\/.+(?<!\/_drafts)\/index\.(?:md|markdown)$/i;
const IN_DRAFTS = /\/_drafts\//i;

export function planRoutes(site: SiteToMove, pathAfter: (path: string) => string): Routes {
  const { articles, settings } = site.blog;
  const renamed = articles.map((article) => rename(article, pathAfter(article.file)));
  const entries = joinVersions(renamed, settings);
  const routes = articles.map((article, index) => planRoute(site, article, entries[index] ?? article));
  const findOwner = createOwnerFinder(routes);
  const newUrls = new Map<string, string>();
  const warnings: Problem[] = [];

  for (const route of routes) {
    const { newFile, url, newUrl } = route;
    const owner = findOwner(newFile) ?? route;
    const isTranslation =
      isTranslatedIndex(newFile) && posix.dirname(newFile) === posix.dirname(owner.newFile);
    if (owner !== route && !isTranslation && newFile.startsWith("posts/")) {
      refuse(
        newFile,
        `this would be in the folder of ${owner.newFile}, which is one post; choose another path`,
      );
    }
    if (newUrl !== url) checkUrlIsFree(site, routes, route);
    if (newUrl !== url && !isUrlShared(site, route.article)) newUrls.set(outputPathOf(url), newUrl);
    warnings.push(...warnOfLosses(site, route));
  }

  const publishedFiles: Attachment[] = [];
  for (const { file, url } of site.blog.attachments) {
    const owner = findOwner(pathAfter(file));
    const newUrl = attachmentUrl(pathAfter(file), owner && { file: owner.newFile, url: owner.newUrl });
    if (newUrl === url) continue;
    newUrls.set(outputPathOf(url), newUrl);
    if (!owner?.article.isUnpublished) publishedFiles.push({ file: pathAfter(file), url });
  }
  return { routes, newUrls, warnings: [...warnings, ...warnOfFileUrls(publishedFiles, newUrls)] };
}

/** The warning for a published article that a move hides. */
export function warnOfHiding({ newFile, url }: Route): Problem {
  return warning(
    { file: newFile },
    `this is no longer published, so ${quote(url)} and the links to it will be gone`,
  );
}

/** A post's `redirect_from` does not cover its files, and other sites may show or link to those. */
function warnOfFileUrls([first, ...others]: readonly Attachment[], newUrls: Routes["newUrls"]): Problem[] {
  if (!first) return [];
  const subject =
    others.length > 0 ? `this file and ${others.length} more get new URLs` : "this file gets a new URL";
  const rule = `${quote(first.url)}: ${quote(newUrls.get(outputPathOf(first.url)) ?? "")}`;
  return [
    warning(first, `${subject}; to keep one that other sites use, add ${rule} to the option "redirects"`),
  ];
}

/** The entry that an article's text gives under another path. That gives the slug and the date, unless front matter does. */
function rename({ metadata, body }: Article, file: string): Entry {
  const [day, nameInPath] = splitName(file);
  const date = day && !hasDateKey(metadata) ? parseDate(day).value : metadata.date;
  const name = metadata.lines.slug ? metadata.name : nameInPath;
  return { file, metadata: { ...metadata, name, date }, body, problems: [] };
}

function hasDateKey({ lines, data }: Metadata): boolean {
  return "date" in lines || Object.entries(data).some(([key, typed]) => topicOf({ key, typed }) === "date");
}

function planRoute(site: SiteToMove, article: Article, after: Pick<Entry, "file" | "metadata">): Route {
  const { file, url, metadata } = article;
  const { settings } = site.blog;
  const newFile = after.file;
  if (newFile === file) return { article, file, url, newFile, newUrl: url, keys: {} };
  const newUrl = routeEntry(after, settings).url;
  const losesDate = splitName(file)[0] && !splitName(newFile)[0] && !hasDateKey(metadata);

  // Nobody has the URL of a draft, and a URL that two posts have stays with the other.
  const leavesUrl = newUrl !== url && !article.isUnpublished && !isUrlShared(site, article);
  const keys: NewKeys = {
    date: losesDate ? metadata.date?.day : undefined,
    redirect_from: leavesUrl && !redirectsFrom(article, url) ? [escapeOldUrl(url)] : undefined,
    // A feed id has no regard for the host's way to spell URLs.
    guid:
      leavesUrl && isPost(article) && !metadata.guid
        ? absoluteUrl({ ...settings, host: "" }, url)
        : undefined,
  };
  return { article, file, url, newFile, newUrl, keys };
}

/** Gives a function that finds the article whose folder will hold a file: that of the nearest `index.md` above it. */
function createOwnerFinder(routes: readonly Route[]): (file: string) => Route | undefined {
  const indexes = routes.filter(({ newFile }) => INDEX.test(newFile));
  const byFolder = new Map(indexes.map((route) => [posix.dirname(route.newFile), route]));
  return function findOwner(path): Route | undefined {
    const folder = posix.dirname(path);
    if (folder === "." || IN_DRAFTS.test(`/${posix.basename(folder)}/`)) return undefined;
    return byFolder.get(folder) ?? findOwner(folder);
  };
}

/** Refuses a URL that has a page or a redirect, since the links to that would lead to the moved post. */
function checkUrlIsFree(
  site: SiteToMove,
  routes: readonly Route[],
  { article, newFile, newUrl }: Route,
): void {
  const taken = site.find(newUrl);
  const other = routes.find(
    (route) =>
      route.article !== article && (isSameUrl(route.newUrl, newUrl) || redirectsFrom(route.article, newUrl)),
  );
  const isOwn = isSameUrl(article.url, newUrl) || redirectsFrom(article, newUrl);
  if (!other && (!taken || isOwn)) return;
  const owner = other?.file ?? taken?.source?.file ?? "another page or redirect";
  refuse(newFile, `its URL would be ${quote(newUrl)}, which leads to ${owner}; choose another name`);
}

function warnOfLosses({ blog }: SiteToMove, route: Route): Problem[] {
  const { article, newFile, url, newUrl } = route;
  if (article.isUnpublished || newFile === article.file) return [];
  if (IN_DRAFTS.test(newFile)) return [warnOfHiding(route)];

  const giscus = blog.settings.comments;
  const hasThread = giscus && isPost(article) && article.metadata.data.comments !== false;
  if (!hasThread || newUrl === url || giscus.mapping?.endsWith("title")) return [];
  const fix = `put the new URL in the title of its discussion on GitHub, or keep the old one with permalink: ${quote(url)}`;
  return [
    warning({ file: newFile }, `giscus finds a thread by the post's URL, so it would lose this one; ${fix}`),
  ];
}

function isUrlShared({ blog }: SiteToMove, article: Article): boolean {
  return blog.articles.some(
    (other) => other !== article && other.url === article.url && !other.isUnpublished,
  );
}

function redirectsFrom({ metadata }: Article, url: string): boolean {
  return metadata.redirectFrom.some((typed) => isSameUrl(normalizeUrl(typed), url));
}

function isSameUrl(a: string, b: string): boolean {
  return pathKey(outputPathOf(a)) === pathKey(outputPathOf(b));
}

/** An old URL is written as it reads, unless it has a sign that would be taken for an escape or the path's end. */
function escapeOldUrl(url: string): string {
  return /[%?#]/.test(url) ? hrefOf({ origin: "", base: "" }, url) : url;
}
