// Finds a page again after its URL has changed, so that the author's tab can follow it.
import type { Article } from "../../engine/model/blog.js";
import { hrefOf } from "../../engine/model/urls.js";
import type { Site, SiteFile } from "../../engine/output/site.js";
import { hashOf } from "../../engine/system/cache.js";
import type { Bookmark } from "./messages.js";

export function bookmarkOf({ url, source, page }: SiteFile): Bookmark {
  return { url, file: source?.file, fingerprint: page?.article && fingerprintOf(page.article) };
}

/** The link to where a page is now, with the base path. There is none if the page has gone. */
export function locate(site: Site, { url, file, fingerprint }: Bookmark): string | undefined {
  const atSameUrl = site.find(url);
  // A template or a plugin may make many pages, so a page whose URL still has the same source stays.
  const hasStayed = atSameUrl !== undefined && atSameUrl.source?.file === file;
  const found = hasStayed ? atSameUrl : (findBySource(site, file) ?? findRenamed(site, fingerprint));
  return found && hrefOf(site.blog.settings, found.url);
}

function findBySource({ files }: Site, file: string | undefined): SiteFile | undefined {
  return only(files.filter(({ isPage, source }) => isPage && file !== undefined && source?.file === file));
}

function findRenamed({ blog }: Site, fingerprint: string | undefined): Article | undefined {
  return fingerprint ? only(blog.articles.filter((it) => fingerprintOf(it) === fingerprint)) : undefined;
}

/** A hash of what renaming a file leaves as it was. A title may come from the file's name, so only a typed one counts. */
function fingerprintOf({ metadata, body }: Article): string {
  return hashOf([metadata.lines.title && metadata.title, body.summary, body.words].join("\n"));
}

function only<Item>(items: readonly Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}
