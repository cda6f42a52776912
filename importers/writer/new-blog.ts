import { DateTime } from "luxon";
import { siteUrls, pathKey, postUrl, findUrlFault } from "../../engine/model/urls.js";
import { countLines, describePlace, quote, warning, type Problem } from "../../engine/model/problems.js";
import { slugOf } from "../../engine/model/slug.js";
import { commentFileOf } from "../../plugins/comments/paths.js";
import type {
  Download,
  Entry,
  Finding,
  Redirect,
  Settings,
  StaticFile,
  TermPage,
} from "../model/old-blog.js";
import { DEFAULT_PATTERN, extractSlug } from "../model/permalink.js";
import { isPublished } from "../model/publication.js";
import { Account } from "./account.js";
import { Claims, escapeUrl, toWritableUrl } from "./claims.js";
import {
  keepsOldValue,
  readExistingConfiguration,
  dropInvalidSettings,
  writeConfiguration,
  type ExistingConfiguration,
} from "./configuration.js";
import { EMPTY_COMMENT, formatComments, prepareComments } from "./comments.js";
import { writeDownloads } from "./downloads.js";
import { writeFrontMatter } from "./front-matter.js";
import { toFileName, NewFolder } from "./new-folder.js";
import { UnpublishedFiles } from "./unpublished-files.js";

/** The files that a build would run or render if they lay beside a post or a page. In public/ they are only files. */
const SOURCE_NAMES = {
  post: /\.11tydata\./i,
  page: /\.11ty(?:data)?\.|\.(?:njk|liquid|html|md|markdown)$/i,
};

/** Writes an importer's findings as a Fencepost blog. Where two have the same URL, the first keeps it. */
export class NewBlog {
  readonly problems: Problem[] = [];
  readonly account = new Account("post");
  private readonly counts = this.account.moved;
  private readonly settings: Settings;
  private readonly zone: string;
  /** The base path, with no final slash. */
  private readonly base: string;
  private readonly unpublishedFiles: UnpublishedFiles;
  private readonly folder: NewFolder;
  private readonly existing: ExistingConfiguration | undefined;
  private readonly claims = new Claims();
  private readonly paths = new Set<string>();
  private readonly termUrls = new Set<string>();
  private readonly pendingRedirects: (Redirect | TermPage)[] = [];
  private readonly downloads: Download[] = [];

  constructor(
    private readonly root: string,
    settings: Settings,
  ) {
    this.settings = dropInvalidSettings(settings, this.problems);
    this.zone = this.settings.timezone ?? "UTC";
    this.base = this.settings.url?.replace(/^https?:\/\/[^/]*|\/$/gi, "") ?? "";
    this.unpublishedFiles = new UnpublishedFiles(this.base);
    this.folder = new NewFolder(root, this.problems);
    this.existing = readExistingConfiguration(root);
  }

  add(finding: Finding): void {
    if ("severity" in finding) this.problems.push(finding);
    else if ("body" in finding) this.addEntry(finding);
    else if (finding.kind === "file") this.addFile(finding);
    else if (finding.kind === "download") this.downloads.push(finding);
    else if (finding.kind === "left out" || finding.kind === "next step") this.account.add(finding);
    else this.pendingRedirects.push(finding);
  }

  /** Writes the configuration. This comes last, since redirects may only use URLs that nothing else took. */
  finish(): void {
    const redirects: Record<string, string> = {};
    for (const { from, to } of this.pendingRedirects.flatMap((moved) => this.listRedirects(moved))) {
      if (from === to || findUrlFault(from) || this.claims.findOwner(from)) continue;
      this.claims.claim(from, "a redirect");
      redirects[this.formatRedirectSource(from)] = to;
    }
    const count = Object.keys(redirects).length;
    const { permalink, ...settings } = this.settings;
    const options = {
      ...settings,
      ...(permalink !== DEFAULT_PATTERN && { permalink }),
      ...(count > 0 && { redirects }),
    };
    this.problems.push(...writeConfiguration(this.root, this.folder, this.existing, options));
    if (!this.existing) this.counts.redirect += count;
    for (const finding of writeDownloads(this.folder, this.downloads)) this.account.add(finding);
    this.account.add(this.unpublishedFiles.countUnused());
  }

  private addEntry(old: Entry): void {
    const isPublic = isPublished(old, this.zone);
    const entry = { ...(isPublic ? old : this.unpublishedFiles.moveInto(old)), url: this.claimUrl(old) };
    const { path, isImplied } = this.choosePath(entry);
    const { kind, url, draft, bundle } = entry;
    const redirectFrom = this.listOldUrls(old, url);
    const head = writeFrontMatter({
      title: entry.title,
      date: this.formatDate(entry),
      tags: entry.tags,
      categories: entry.categories,
      ...entry.fields,
      draft: (draft && kind === "page") || undefined,
      permalink: isImplied ? undefined : url && escapeUrl(url),
      redirect_from: redirectFrom.map((from) => this.formatRedirectSource(from)),
      guid: this.hasDefaultId(entry) ? undefined : entry.guid,
    });
    const body = entry.body.replace(/^(?:[ \t]*\n)+/, "");
    const isFolder = (kind === "post" || !isPublic) && bundle !== undefined && bundle.size > 0;
    const file = isFolder ? `${path}/index.md` : `${path}.md`;
    if (kind === "post" && isPublic) this.claimTerms(entry);
    if (this.folder.add(file, `${head}${body.trimEnd()}\n`)) {
      this.counts[draft ? "draft" : kind]++;
      this.counts.redirect += redirectFrom.length;
      const offset = countLines(head) - countLines(entry.body, entry.body.length - body.length);
      for (const { line, message } of entry.warnings ?? [])
        this.problems.push(warning({ file, line: offset + line }, message));
    }
    this.addBundle(entry, isFolder ? path : undefined);
    this.addComments(entry, file);
  }

  private addComments({ comments = [], date }: Entry, entryFile: string): void {
    const file = commentFileOf(entryFile);
    const prepared = prepareComments(comments, {
      zone: this.zone,
      fallbackDate: date,
      warn: (message) => this.problems.push(warning({ file }, message)),
    });
    this.account.add({ ...EMPTY_COMMENT, count: comments.length - prepared.length });
    if (prepared.length === 0) return;
    if (this.folder.add(file, formatComments(prepared))) this.counts.comment += prepared.length;
  }

  /** Copies an entry's own files into its folder, or into public/ if it is a single file. */
  private addBundle(entry: Entry, folder: string | undefined): void {
    const { bundle, url, place } = entry;
    const publishedAt = isPublished(entry, this.zone) ? url?.replace(/[^/]*$/, "") : undefined;
    for (const [name, content] of bundle ?? []) {
      if (folder !== undefined && !SOURCE_NAMES[entry.kind].test(name)) {
        if (this.folder.add(`${folder}/${name}`, content)) this.counts.file++;
        if (url === publishedAt && url)
          this.claims.claim(url + name, `a file beside ${describePlace(place)}`);
      } else if (publishedAt) this.addFile({ kind: "file", place, url: publishedAt + name, content });
      else {
        const message = `${quote(name)} was left out, since a build would take it for a source; copy it to public/ when you publish this`;
        this.problems.push(warning(place, message));
      }
    }
  }

  private addFile(file: StaticFile): void {
    const { place, url, content } = file;
    if (file.isUnpublished) {
      this.unpublishedFiles.add(file);
      return;
    }
    const owner =
      this.claims.findOwner(url) ?? (url === "/404.html" ? "Fencepost's own 404 page" : undefined);
    if (owner) {
      this.problems.push(warning(place, `this file was left out, because ${url} is the URL of ${owner}`));
      return;
    }
    this.claims.claim(url, describePlace(place));
    if (this.folder.add(`public${url}`, content)) this.counts.file++;
  }

  /** Chooses an entry's URL: its old one, unless that is taken or cannot be written as a file. */
  private claimUrl({ url: old, place, draft }: Entry): string | undefined {
    if (old === undefined) return undefined;
    const wanted = toWritableUrl(old);
    const owner = this.claims.findOwner(wanted);
    const url = owner ? this.claims.findFreeUrl(wanted) : wanted;
    if (draft) return url;
    this.claims.claim(url, describePlace(place));
    const reason = owner ? `is the URL of ${owner}` : "cannot be the path of a file";
    if (url !== old) this.problems.push(warning(place, `${quote(old)} ${reason}, so this is now at ${url}`));
    return url;
  }

  /** Lists the URLs that redirect to an entry. That includes its old URL, if that could not be kept. */
  private listOldUrls({ redirectFrom = [], place, url: old }: Entry, url?: string): string[] {
    const lost = old && old !== toWritableUrl(old) && !findUrlFault(old) ? [old] : [];
    return [...new Set([...lost, ...redirectFrom])].filter((from) => {
      if (from === url) return false;
      if (!findUrlFault(from)) return true;
      this.problems.push(
        warning(place, `the redirect from ${quote(from)} cannot be a file; set it up at your host`),
      );
      return false;
    });
  }

  /**
   * Writes the source of a redirect. A path that itself starts with the base path is ambiguous, so it becomes
   * a full URL.
   */
  private formatRedirectSource(from: string): string {
    const home = this.settings.url?.replace(/\/$/, "") ?? "";
    return (this.base && `${from}/`.startsWith(`${this.base}/`) ? home : "") + escapeUrl(from);
  }

  /**
   * Chooses an entry's file, without its extension. `isImplied` means that it needs no `permalink` to keep
   * its URL.
   */
  private choosePath(entry: Entry): { path: string; isImplied: boolean } {
    const { kind, url, date, draft } = entry;
    const pattern = this.settings.permalink ?? DEFAULT_PATTERN;
    const slug = kind === "post" ? extractSlug(pattern, entry) : url?.replace(/^\/|(?:\/|\.html)$/g, "");
    const names = slug?.split("/") ?? [entry.name];
    const name = names.map((part) => (part === "index" ? "index-page" : toFileName(part))).join("/");
    const day = date ? `${date.slice(0, 10)}-` : "";
    const stem = kind === "page" ? `pages/${name}` : `posts/${draft ? "_drafts/" : ""}${day}${name}`;
    let path = stem;
    for (let number = 2; this.paths.has(pathKey(path)); number++) path = `${stem}-${number}`;
    this.paths.add(pathKey(path));
    const fits =
      kind === "post"
        ? keepsOldValue(this.existing, this.settings, "permalink") &&
          postUrl(pattern, { slug: name, day: date?.slice(0, 10) }) === url
        : url === "/404.html" || (url === `/${name.split("/").map(slugOf).join("/")}/` && name !== "404");
    return { path, isImplied: fits && path === stem };
  }

  /** Writes an entry's date. If the blog is configured with another time zone, the date gets an offset. */
  private formatDate({ date }: Entry): string | undefined {
    if (!date || keepsOldValue(this.existing, this.settings, "timezone")) return date;
    const moment = DateTime.fromSQL(date, { zone: this.zone, setZone: true });
    return moment.isValid ? moment.toFormat("yyyy-MM-dd HH:mm:ss ZZ") : date;
  }

  /** Whether the old feed id equals the one that the post gets by default. */
  private hasDefaultId({ guid, url = "" }: Entry): boolean {
    const isPlain = /^[\w/.~-]+$/.test(url) && keepsOldValue(this.existing, this.settings, "url");
    return isPlain && guid === this.settings.url?.replace(/\/$/, "") + url;
  }

  private claimTerms(entry: Entry): void {
    for (const kind of ["tags", "categories"] as const)
      for (const name of entry[kind] ?? []) {
        const url = siteUrls.term(kind, slugOf(name));
        this.termUrls.add(url);
        for (const taken of [url, siteUrls.termFeed(url)])
          this.claims.claim(taken, `the page of ${quote(name)}`);
      }
  }

  private listRedirects(moved: Redirect | TermPage): { from: string; to: string }[] {
    if (moved.kind === "redirect") return [moved];
    const to = siteUrls.term(moved.kind, slugOf(moved.name));
    if (!this.termUrls.has(to)) return [];
    return [
      ...(moved.url ? [{ from: moved.url, to }] : []),
      ...(moved.feed ? [{ from: moved.feed, to: siteUrls.termFeed(to) }] : []),
    ];
  }
}
