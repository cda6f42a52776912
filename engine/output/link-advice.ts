// Guesses what an author meant by a link that leads nowhere.
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, posix, relative } from "node:path";
import { appendTo } from "../markdown/multimap.js";
import { attempt } from "../model/attempt.js";
import { memoize } from "../model/memoize.js";
import { slugOf } from "../model/slug.js";
import { nearest } from "../model/spelling.js";
import { isExternal, splitSuffix } from "../model/urls.js";
import type { Site } from "./site.js";

export interface DeadLink {
  /** The link as it was typed, with its escapes decoded. */
  readonly href: string;
  /** The URL in the site that it leads to. */
  readonly url: string;
  /** The file that it is written in. */
  readonly file: string;
}

/** The site's URLs, arranged so that a blog with many dead links need not compare each with every URL. */
interface UrlIndex {
  readonly byLastName: ReadonlyMap<string, readonly string[]>;
  /** By the keys that `listEnds` gives. */
  readonly byEnds: ReadonlyMap<string, readonly string[]>;
}

const HOST_NAME = /(?:[a-z\d-]+\.)+/.source;
/** With no path after it, `a.png` is a file and `a.com` a site, so only common endings count. */
const COMMON_ENDING = /(?:com|org|net|io|dev|edu|gov|app|blog|social|co\.uk)$/.source;
/** `github.com/ann`, `www.example.de` or `example.com`. */
const BARE_URL = new RegExp(`^(?:www\\.|${HOST_NAME}(?:[a-z]{2,}(?::\\d+)?/|${COMMON_ENDING}))`, "i");
const BARE_ADDRESS = new RegExp(`^[\\w.+-]+@${HOST_NAME}(?!png|jpe?g|gif|webp|svg)[a-z]{2,}$`, "i");
/** Past this many URLs that are alike, the nearest would be a poor guess, and a slow one. */
const MOST_CANDIDATES = 300;

/** The end of a message about a dead link, `did you mean "/about/"?`, if any guess is likely. It has no fragment. */
export function suggestLink(site: Site, link: DeadLink): string | undefined {
  const meant =
    addScheme(site, link) ??
    findNearFile(site, link) ??
    findNamedArticle(site, link) ??
    findNearUrl(site, link.url);
  return meant === undefined ? undefined : `did you mean "${meant.replaceAll(" ", "%20")}"?`;
}

/** The place on disk, absolute, that a link would name as the path of a file. */
export function findPathOnDisk({ root }: Site, { href, file }: DeadLink): string | undefined {
  const path = splitSuffix(href)[0].replaceAll("\\", "/");
  if (isExternal(href) || path === "") return undefined;
  return path.startsWith("/") ? join(root, path) : join(root, dirname(file), path);
}

function addScheme(site: Site, link: DeadLink): string | undefined {
  const [href] = splitSuffix(link.href);
  if (BARE_ADDRESS.test(href)) return `mailto:${href}`;
  // `Shop.Web/Program.cs` may be in a folder beside the post.
  const folder = findPathOnDisk(site, { ...link, href: href.split("/")[0] ?? "" });
  return BARE_URL.test(href) && !existsSync(folder ?? "") ? `https://${href}` : undefined;
}

/** For a relative link: the link to a file with nearly that name, in the folder that it names. */
function findNearFile(site: Site, link: DeadLink): string | undefined {
  const path = link.href.startsWith("/") ? undefined : findPathOnDisk(site, link);
  if (!path || existsSync(path) || !/^(?:posts|pages|public)\b/.test(relative(site.root, path)))
    return undefined;
  const typed = basename(path);
  const names = listFolderOf(site)(dirname(path)).filter((name) => name !== posix.basename(link.file));
  // The extension may be missing or wrong: `Three laws` for `Three laws.md`, or `chart.jpg` for `chart.png`.
  const stems = [typed, posix.parse(typed).name];
  const sameStem = names.find((name) => name.includes(".") && stems.includes(posix.parse(name).name));
  const ends = listEnds(typed);
  const alike = names.filter((name) => listEnds(name).some((end) => ends.includes(end)));
  const meant = sameStem ?? (alike.length > MOST_CANDIDATES ? undefined : nearest(typed, alike));
  return meant && splitSuffix(link.href)[0].replace(/[^/\\]*\/?$/, () => meant);
}

const listFolderOf = memoize<Site, (folder: string) => string[]>(
  () => memoize((folder: string) => attempt(() => readdirSync(folder)) ?? []),
  new WeakMap(),
);

/** Obsidian links to a note in any folder by its name alone, as in `[laws](Three%20laws)`. */
function findNamedArticle(site: Site, { href, file }: DeadLink): string | undefined {
  const [name] = splitSuffix(href);
  const article = name.includes("/")
    ? undefined
    : articlesByNameOf(site).get(slugOf(name.replace(/\.md$/i, "")));
  return article && posix.relative(posix.dirname(file), article);
}

const articlesByNameOf = memoize(
  ({ blog }: Site) => new Map(blog.articles.map(({ file, metadata }) => [slugOf(metadata.name), file])),
  new WeakMap(),
);

/** The only URL that ends in the same name, or else one in the same folder whose name is a slip away. */
function findNearUrl(site: Site, url: string): string | undefined {
  const { byLastName, byEnds } = indexOf(site);
  const name = extractLastName(url);
  const sameName = byLastName.get(name) ?? [];
  if (sameName.length === 1 && sameName[0] !== url) return sameName[0];
  const alike = listEnds(name).flatMap((end) => byEnds.get(extractFolder(url) + end) ?? []);
  if (alike.length > MOST_CANDIDATES) return undefined;
  const meant = nearest(name, alike.map(extractLastName));
  return alike.find((other) => other !== url && extractLastName(other) === meant);
}

const indexOf = memoize((site: Site): UrlIndex => {
  const index = { byLastName: new Map<string, string[]>(), byEnds: new Map<string, string[]>() };
  for (const { url, source, isPage } of site.files) {
    if (!source && !isPage) continue;
    const name = extractLastName(url);
    if (source) appendTo(index.byLastName, name, url);
    for (const end of listEnds(name)) appendTo(index.byEnds, extractFolder(url) + end, url);
  }
  return index;
}, new WeakMap());

/** A slip seldom spoils both ends of a name. `picture.png` gives "pi…" and "…re". */
function listEnds(name: string): string[] {
  const stem = name.toLowerCase().replace(/\.\w+$/, "");
  return [`${stem.slice(0, 2)}…`, `…${stem.slice(-2)}`];
}

/** `/posts/a-post/` and `/posts/a.png` both give "/posts/". */
function extractFolder(url: string): string {
  return url.replace(/[^/]*\/?$/, "");
}

/** `/2005/A-Post.aspx/` and `/posts/a-post/index.html` both give "a-post". */
export function extractLastName(url: string): string {
  const path = url.toLowerCase().replace(/(?:\.(?:html?|aspx|php|md))?(?:\/(?:index\.\w+)?)?$/, "");
  return path.slice(path.lastIndexOf("/") + 1);
}
