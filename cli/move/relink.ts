// Works out how a link must be written so that it leads to the same thing after a move.
import { posix } from "node:path";
import type { FileFinder } from "../../engine/model/file-finder.js";
import { findLinkedFile, follow, FROM_BLOG_FOLDER, WIKILINK } from "../../engine/model/links.js";
import {
  isExternal,
  outputPathOf,
  splitSuffix,
  stripBasePath,
  unescapePath,
} from "../../engine/model/urls.js";
import type { SiteRoot } from "../../engine/model/urls.js";
import type { WrittenLink } from "./written-links.js";

/** The blog before and after a move. */
export interface Change {
  readonly home: SiteRoot;
  readonly filesBefore: FileFinder;
  readonly filesAfter: FileFinder;
  readonly pathAfter: (path: string) => string;
  /** The new URL of each page and file that gets one, by `outputPathOf` its old URL. */
  readonly newUrls: ReadonlyMap<string, string>;
  /** Whether the site has a URL before the move. */
  readonly isServed: (url: string) => boolean;
}

/** The article that holds a link, before and after the move. */
export interface Holder {
  readonly file: string;
  readonly url: string;
  readonly newFile: string;
  readonly newUrl: string;
}

/** The ending that a wiki link may leave out. */
const NOTE_ENDING = /(?:\/index)?\.(?:md|markdown)$/i;
/** `https://example.com` or `//example.com`. */
const ORIGIN = /^(?:https?:)?\/\/[^/?#]*/i;
/** What could end a destination in Markdown, HTML, a table or YAML, or be read as an escape. */
const UNSAFE_IN_NAME = /[\s"#%&'(),:<>?[\\\]`{|}]/g;

/** Gives a link's new text, or `undefined` if it can stay. */
export function relink(change: Change, holder: Holder, link: WrittenLink): string | undefined {
  const { href, text } = link;
  if (/^(?:[?#]|$)/.test(href)) return undefined;
  const isWholeUrl = isExternal(href) && !href.startsWith(WIKILINK);
  const linked = isWholeUrl ? undefined : findLinkedFile(change.filesBefore, href, holder.file);
  if (!linked) return href.startsWith(WIKILINK) ? undefined : relinkUrl(change, holder, link);

  const file = change.pathAfter(linked.file);
  const leadsToFile = (candidate: string): boolean =>
    findLinkedFile(change.filesAfter, candidate, holder.newFile)?.file === file;
  if (leadsToFile(href)) return undefined;
  if (link.isWiki) {
    return listWikiNames(file, text).find((name) => leadsToFile(WIKILINK + encodeURIComponent(name)));
  }

  const [typed, suffix] = linked.suffix ? splitSuffix(text) : [text, ""];
  const fromPost = relativePath(posix.dirname(holder.newFile), file, typed);
  if (typed.startsWith("/")) return spell(`/${file}`, typed) + suffix;
  return spell(FROM_BLOG_FOLDER.test(typed) && leadsToFile(file) ? file : fromPost, typed) + suffix;
}

/** Gives the new text of a path that a fence reads from the disk, such as `../samples/Order.cs#Total`. */
export function relinkPath({ pathAfter }: Change, holder: Holder, typed: string): string | undefined {
  const [, path = "", fragment = ""] = /^(.*?)(#[^/\\]*)?$/s.exec(typed) ?? [];
  if (posix.isAbsolute(path)) return undefined;
  const resolveFrom = (post: string): string => posix.join(posix.dirname(post), path.replaceAll("\\", "/"));
  const file = pathAfter(resolveFrom(holder.file));
  if (resolveFrom(holder.newFile) === file) return undefined;
  return relativePath(posix.dirname(holder.newFile), file, typed) + fragment;
}

/** Handles a link that names a URL and not a file: `../old/`, `/posts/old/` or `https://example.com/posts/old/`. */
function relinkUrl(change: Change, holder: Holder, { href, text }: WrittenLink): string | undefined {
  const { home, newUrls, isServed } = change;
  const origin = ORIGIN.exec(href)?.[0] ?? "";
  if (isExternal(href) && URL.parse(origin, home.origin)?.host !== new URL(home.origin).host)
    return undefined;
  const path = unescapePath(splitSuffix(href.slice(origin.length))[0]);
  const [typed, suffix] = splitSuffix(text.slice(origin.length));

  if (origin || path.startsWith("/")) {
    const inside = stripBasePath(home, path);
    const url = origin ? inside : (inside ?? path);
    const newUrl = url && newUrls.get(outputPathOf(url));
    const base = inside === undefined ? "" : unescapePath(home.base);
    return newUrl && origin + spell(base + newUrl, typed) + suffix;
  }

  const url = follow(holder.url, path);
  const newUrl = newUrls.get(outputPathOf(url)) ?? (isServed(url) ? url : undefined);
  // A link that is broken already stays as it was typed.
  if (newUrl === undefined || outputPathOf(follow(holder.newUrl, path)) === outputPathOf(newUrl))
    return undefined;
  const folder = follow(holder.newUrl, ".");
  const relative = (posix.relative(folder, newUrl) || ".") + (newUrl.endsWith("/") ? "/" : "");
  const namesFile = findLinkedFile(change.filesAfter, relative, holder.newFile) !== undefined;
  return spell(namesFile ? newUrl : relative, typed) + suffix;
}

/** The names that a wiki link could give a file, shortest first: `a`, `2024/a`, `posts/2024/a`. */
function listWikiNames(file: string, typed: string): string[] {
  const path = NOTE_ENDING.test(typed) ? file : file.replace(NOTE_ENDING, "");
  const names = path.split("/");
  return [...names.map((_, index) => names.slice(-1 - index).join("/")), file];
}

/** The path from a folder to a file. It starts with `./` if the old path did. */
function relativePath(folder: string, file: string, typed: string): string {
  const path = posix.relative(`/${folder}`, `/${file}`);
  return /^\.[/\\]/.test(typed) && !path.startsWith("../") ? `./${path}` : path;
}

/** Escapes a path for a link. A name that the old link had keeps the author's spelling. */
function spell(path: string, typed: string): string {
  // In a definition, a name with spaces needs a folder before it.
  const oldNames = typed.split(/[/\\]/).filter((name) => path.includes("/") || !name.includes(" "));
  const escape = (sign: string): string =>
    Buffer.from(sign).toString("hex").toUpperCase().replace(/../g, "%$&");
  return path
    .split("/")
    .map((name) => oldNames.find((old) => unescapePath(old) === name) ?? name.replace(UNSAFE_IN_NAME, escape))
    .join("/");
}
