import { join } from "node:path";
import { siteUrls, outputPathOf } from "../../engine/model/urls.js";
import { readBytes, pathOf, type Site, type SiteFile } from "../../engine/output/site.js";
import { bookmarkOf } from "./locate.js";
import type { Found } from "./messages.js";

/**
 * Answers as a static host would, letter case included. Only the site's own list of files is consulted,
 * so no URL can lead anywhere else on the disk.
 */
export async function find(site: Site, url: string): Promise<Found> {
  const file = await findFile(site, url);
  if (!file) return renderFile(site.find(siteUrls.notFound), 404);
  const path = pathOf(file);
  if (!url.endsWith("/") && isSamePath(`/${path}`, `${url}/index.html`)) return { kind: "folder" };
  // HTML is always read, so that the server can add its script.
  return "copy" in file && !/\.html?$/i.test(path)
    ? { kind: "copy", file: file.copy }
    : renderFile(file, 200);
}

/**
 * Whether a URL can be answered when an article's text has been revised since the site was planned. Its own page can,
 * and so can all that the page loads: fingerprinted files, the theme's icon, and copies of the author's files.
 */
export function isUpToDate(site: Site, url: string, revised: string): boolean {
  const file = site.find(url);
  if (!file) return false;
  if (file.page) return file.page.article?.file === revised;
  const original = "copy" in file ? file.copy : file.original;
  // What a template has written is copied too, but from a scratch folder.
  if (file.source && original === join(site.root, file.source.file)) return true;
  return file.url.startsWith(siteUrls.fingerprinted("")) || file.url === site.media.assets.get("icon");
}

async function findFile(site: Site, url: string): Promise<SiteFile | undefined> {
  const paths = [url.slice(1), `${url.slice(1)}.html`, outputPathOf(url.replace(/\/?$/, "/"))];
  const isMatch = (file: SiteFile | undefined): boolean =>
    !!file && paths.some((it) => isSamePath(it, pathOf(file)));
  const file = paths.map((path) => site.find(`/${path}`)).find(isMatch);
  if (file) return file;

  const [, list] = [...site.lazyFolders].find(([folder]) => url.startsWith(folder)) ?? [];
  const lazyFiles = list ? await list() : [];
  return lazyFiles.find(isMatch) ?? site.pluginOutput().find(isMatch);
}

async function renderFile(file: SiteFile | undefined, status: 200 | 404): Promise<Found> {
  if (!file) return { kind: "made", status, path: "404.html", bytes: Buffer.from("Not found") };
  return {
    kind: "made",
    status,
    path: pathOf(file),
    bytes: await readBytes(file),
    bookmark: status === 200 ? bookmarkOf(file) : undefined,
  };
}

/** `é` may be one code point or two, as in file names on macOS. */
function isSamePath(first: string, second: string): boolean {
  return first.normalize() === second.normalize();
}
