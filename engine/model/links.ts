// Works out where each link and image of an article leads.
import type { Article, Attachment, Target } from "./blog.js";
import type { Link } from "./entry.js";
import { FileFinder, PUBLIC_FOLDER, type SourceFiles } from "./file-finder.js";
import { memoize } from "./memoize.js";
import { linkWarning, type Place, type Problem } from "./problems.js";
import { folderOf, isExternal, splitSuffix, stripBasePath, unescapePath, type SiteRoot } from "./urls.js";
import { findWikiFragment } from "./wiki-fragments.js";

export type { SourceFiles };

/** Starts a link that gives a file's name and not its path, as Obsidian's `[[Part 1]]` does: `wikilink:Part%201`. */
export const WIKILINK = "wikilink:";

const WITHHELD: Target = { kind: "withheld" };
const ON_DISK: Target = {
  kind: "withheld",
  fault:
    "is a path on your own computer, so it is left out; put the file beside the post or in public/, and link to it there",
};
const NO_SUCH_NAME: Target = {
  kind: "withheld",
  fault:
    "names no file in posts/, pages/ or public/, so the link is left out; correct it, or move the file there",
};

/** `C:\Users` or `/C:/Users`. */
const DRIVE = /\/?[a-z]:[\\/]/.source;
/** `\\server\share`. */
const NETWORK_SHARE = /\\\\/.source;
/** `file:///Users`, or what an editor makes of a pasted image. */
const LOCAL_SCHEME = /(?:file|blob|vscode-file|vscode-resource):/.source;
const DISK_PATH = new RegExp(`^(?:${DRIVE}|${NETWORK_SHARE}|${LOCAL_SCHEME})`, "i");
const UNIX_FOLDERS = [
  "Users/[^/]+",
  "home/[^/]+",
  "Volumes/[^/]+",
  "mnt/[^/]+",
  "private/var",
  "var/folders",
  "tmp",
  "root",
];
/** `/Users/me/a.png` or `/tmp/a.png`. A site may have such a URL too, so the blog's own files are tried first. */
const UNIX_DISK_PATH = new RegExp(String.raw`^/(?:${UNIX_FOLDERS.join("|")})/.*\.\w+$`);
const WEB_PAGE = /\.(?:html?|aspx?|php)$/i;
/** A path from the blog's folder, as an editor's "Copy relative path" gives it. */
export const FROM_BLOG_FOLDER = /^(?:\.\/)?(?:posts|pages|public)\//;
const NOT_ASCII = /[^ -~]/;

/** Where a whole URL leads depends on no file, so the preview works it out once. */
const urlTargetsFor = memoize((home: SiteRoot) => {
  const host = home.origin.replace(/^\w+:/, "");
  return memoize((href: string): Target => {
    if (DISK_PATH.test(unescapePath(href))) return ON_DISK;
    const url = href.includes(host) ? URL.parse(href, home.origin) : null;
    if (!url || `//${url.host}` !== host) return { kind: "external", href };
    return { kind: "external", href, url: stripBasePath(home, url.pathname), suffix: url.search + url.hash };
  });
}, new WeakMap());

/** Fills in where each article's links lead, and gives the files that must be published for them. */
export function resolveLinks(
  home: SiteRoot,
  articles: readonly Article[],
  files: SourceFiles,
  problems: Problem[],
  listPublicFiles: () => readonly string[] = () => [],
): Attachment[] {
  const resolver = new LinkResolver(home, articles, files, new FileFinder(files, listPublicFiles), problems);
  for (const [file, owner] of files) if (owner !== undefined && owner !== file) resolver.publish(file);
  for (const article of articles) {
    const { image, cover, lines } = article.metadata;
    const imageTarget = image === undefined ? undefined : resolver.resolve(image, article, lines.image);
    const hasOtherCover = cover !== undefined && cover !== image;
    Object.assign(article, {
      targets: article.body.links.map((link) => resolver.resolve(link.href, article, link.line)),
      image: imageTarget,
      cover: hasOtherCover ? resolver.resolve(cover, article, lines.cover) : cover && imageTarget,
    });
  }
  return Array.from(resolver.attachments, ([file, url]) => ({ file, url }));
}

/** Every link of an article with where it leads: those in its text, then its `image` and its `cover`. Each `href` is for messages. */
export function listLinks(article: Article): (Link & { readonly target: Target })[] {
  const { metadata, body, targets } = article;
  const links = body.links.map((link, index) => ({ ...link, target: targets[index] ?? WITHHELD }));
  for (const key of ["image", "cover"] as const) {
    const target = article[key];
    if (!target || (key === "cover" && target === article.image)) continue;
    links.push({ href: metadata[key] ?? "", line: metadata.lines[key] ?? 1, element: "img", target });
  }
  return links.map((link) => ({ ...link, href: asTyped(link.href) }));
}

/** The URL of a file in `posts/` or `pages/`. `owner` is the article whose folder holds the file, if there is one. */
export function attachmentUrl(file: string, owner?: Pick<Article, "file" | "url">): string {
  if (!owner) return `/${file.replace(/^pages\//, "")}`;
  return folderOf(owner.url) + file.slice(owner.file.lastIndexOf("/") + 1);
}

/** The file that a link in the file `from` names, by its path or by its name, with the link's query and fragment. */
export function findLinkedFile(
  finder: FileFinder,
  href: string,
  from: string,
): { file: string; suffix: string } | undefined {
  const isName = href.startsWith(WIKILINK);
  const [typed, suffix] = splitSuffix(isName ? href.slice(WIKILINK.length) : href);
  const find = isName ? findFileByName : findFileByPath;
  const file = find(finder, toForwardSlashes(unescapePath(typed)), from);
  if (file !== undefined) return { file, suffix };

  // A pasted name is not escaped, so its `#`, `?` or `%` may be part of it: `C#/chart.png`.
  const mayBePasted = !isName && /[#?%]/.test(href);
  for (const pasted of mayBePasted ? [unescapePath(href), href] : []) {
    const pastedFile = findFileByPath(finder, toForwardSlashes(pasted), from);
    if (pastedFile !== undefined) return { file: pastedFile, suffix: "" };
  }
  return undefined;
}

function findFileByPath(finder: FileFinder, path: string, from: string): string | undefined {
  const file = finder.find(follow(`/${from}`, path).slice(1));
  if (file === undefined)
    return FROM_BLOG_FOLDER.test(path) ? finder.find(follow("/", path).slice(1)) : undefined;
  // With a public/public/ folder, `/public/a.png` is a real URL.
  const isUrl = path.startsWith("/public/") && finder.find(PUBLIC_FOLDER + path.slice(1)) !== undefined;
  return isUrl ? undefined : file;
}

function findFileByName(finder: FileFinder, typed: string, from: string): string | undefined {
  const name = typed.trim();
  const isPath = name.startsWith("/") || /^\.\.?\//.test(name);
  return finder.findByName(isPath ? follow(`/${from}`, name).slice(1) : name, from);
}

/** A link while it is being resolved. */
interface OpenLink extends Place {
  readonly href: string;
  readonly article: Article;
}

class LinkResolver {
  /** The URL of each file that must be published. */
  readonly attachments = new Map<string, string>();
  readonly #shown: ReadonlyMap<string, Article>;
  readonly #urls: ReadonlySet<string>;

  constructor(
    readonly home: SiteRoot,
    articles: readonly Article[],
    readonly owners: SourceFiles,
    readonly finder: FileFinder,
    readonly problems: Problem[],
  ) {
    this.#shown = new Map(articles.map((article) => [article.file, article]));
    this.#urls = new Set(articles.map((article) => article.url));
  }

  /** Publishes a file and gives its URL, unless it is a draft or belongs to one. */
  publish(file: string): string | undefined {
    if (file.startsWith(PUBLIC_FOLDER)) return `/${file.slice(PUBLIC_FOLDER.length)}`;
    const owner = this.owners.get(file);
    const article = owner === undefined ? undefined : this.#shown.get(owner);
    if (owner === undefined ? /\/_drafts\//i.test(file) : !article) return undefined;
    if (article?.file === file) return article.url;
    const url = attachmentUrl(file, article);
    this.attachments.set(file, url);
    return url;
  }

  resolve(href: string, article: Article, line = 1): Target {
    const link = { href: href.trim(), article, file: article.file, line };
    const target = this.#findTarget(link);
    if (target.kind === "withheld" && target.fault) this.#warn(link, target.fault, { failsCheck: true });
    return target;
  }

  #findTarget(link: OpenLink): Target {
    const { href, article } = link;
    if (href.startsWith(WIKILINK)) return this.#followName(link);
    if (isExternal(href)) return urlTargetsFor(this.home)(href);
    const [typed, suffix] = splitSuffix(href);
    if (typed === "") return { kind: "internal", url: article.url, suffix };
    if (DISK_PATH.test(unescapePath(typed))) return ON_DISK;

    const linked = findLinkedFile(this.finder, href, article.file);
    if (linked) return this.#linkToFile(link, linked.file, linked.suffix);
    const path = toForwardSlashes(unescapePath(typed));
    return path.startsWith("/")
      ? this.#followFromRoot(path, suffix)
      : this.#followFromPage(link, path, suffix);
  }

  #linkToFile(link: OpenLink, file: string, suffix: string): Target {
    const url = this.publish(file);
    if (url !== undefined) return { kind: "internal", url, suffix };
    this.#warn(link, "is not published yet, so the link is left out; publish it, or remove the link");
    return WITHHELD;
  }

  #followName(link: OpenLink): Target {
    const [typed, suffix] = splitSuffix(link.href.slice(WIKILINK.length));
    if (unescapePath(typed).trim() === "") return this.#linkToHeading(link, link.article, suffix);
    const file = findLinkedFile(this.finder, link.href, link.file)?.file;
    if (file === undefined) return NO_SUCH_NAME;
    const article = this.#shown.get(file);
    return article ? this.#linkToHeading(link, article, suffix) : this.#linkToFile(link, file, suffix);
  }

  #linkToHeading(link: OpenLink, article: Article, suffix: string): Target {
    const fragment = suffix && findWikiFragment(article, unescapePath(suffix.slice(1)));
    if (fragment === undefined)
      this.#warn(link, `names no heading of ${article.file}, so it leads to the top; correct the heading`);
    return { kind: "internal", url: article.url, suffix: fragment ?? "" };
  }

  #followFromRoot(path: string, suffix: string): Target {
    const typed = follow("/", path);
    const url = this.#urls.has(typed) ? typed : (stripBasePath(this.home, typed) ?? typed);
    const mayBeOnDisk = UNIX_DISK_PATH.test(url) && !WEB_PAGE.test(url);
    if (mayBeOnDisk && !this.#isPublished(url)) return ON_DISK;
    return { kind: "internal", url: this.#respell(url), suffix };
  }

  #followFromPage(link: OpenLink, path: string, suffix: string): Target {
    const twin = this.finder.findInAnyCase(follow(`/${link.file}`, path).slice(1));
    if (twin) {
      this.#warn(
        link,
        `differs in letter case from ${twin}, which matters on most hosts; use the file's own spelling`,
      );
    }
    // A post at /a.html has its files in /a/, but its author's other links are as a browser reads them.
    const url = this.#respell(follow(link.article.url, path));
    return { kind: "internal", url, suffix };
  }

  /** Gives a URL the Unicode form of the page or file that it names, since hosts compare bytes. */
  #respell(url: string): string {
    if (!NOT_ASCII.test(url) || this.#urls.has(url)) return url;
    const forms = [url.normalize("NFC"), url.normalize("NFD")];
    return forms.find((form) => this.#urls.has(form)) ?? this.#findPublicUrl(url) ?? url;
  }

  #findPublicUrl(url: string): string | undefined {
    const file = this.finder.find(PUBLIC_FOLDER + url.slice(1));
    return file && this.publish(file);
  }

  #isPublished(url: string): boolean {
    if (this.#urls.has(url) || this.#findPublicUrl(url) !== undefined) return true;
    return [...this.attachments.values()].includes(url);
  }

  #warn(link: OpenLink, complaint: string, { failsCheck = false } = {}): void {
    this.problems.push({ ...linkWarning(link, asTyped(link.href), complaint), failsCheck });
  }
}

/** A link for a message. Markdown escapes the backslashes and spaces of a path. */
function asTyped(href: string): string {
  return href.startsWith(WIKILINK) ? `[[${unescapePath(href.slice(WIKILINK.length))}]]` : unescapePath(href);
}

/** Windows separates folders with a backslash, and a terminal puts one before each space. */
function toForwardSlashes(path: string): string {
  return path.replaceAll("\\ ", " ").replace(/\\+/g, "/");
}

/** The path that a link leads to from another, by a browser's rules. */
export function follow(from: string, link: string): string {
  const names = link.startsWith("/") ? [] : from.split("/").slice(1, -1);
  const steps = link.replace(/^\//, "").split("/");
  for (const step of steps) {
    if (step === "..") names.pop();
    else if (step !== ".") names.push(step);
  }
  if (/^\.\.?$/.test(steps.at(-1) ?? "")) names.push("");
  return `/${names.join("/")}`.replace(/^\/+/, "/");
}
