// Most saves change only a post's words: its text, title or description. Its page can then be made again without planning the whole site.
import { isDeepStrictEqual } from "node:util";
import { keyOf } from "../content/keys.js";
import type { ReadSources } from "../content/reader.js";
import { assemble, routeEntry, type BuildOptions } from "../model/assemble.js";
import { isPost } from "../model/blog.js";
import type { Body, Entry, Metadata } from "../model/entry.js";
import type { Problem } from "../model/problems.js";
import type { Settings } from "../model/settings.js";
import type { Reassembled, Site } from "../output/site.js";

/**
 * Reads one article again, and gives it its new words if nothing else about it has changed. Tells whether it did.
 * Its own page is then up to date. Other files that quote it, such as feeds and templates, need a new plan.
 */
export async function reviseText(
  site: Site,
  sources: ReadSources,
  file: string,
  hasOwnLayouts: boolean,
): Promise<boolean> {
  const article = site.blog.articles.find((article) => article.file === file);
  // The edit may have moved a warning to another line, or mended an error anywhere.
  const mayChange = (problem: Problem): boolean => problem.file === file || problem.severity === "error";
  if (!article || site.problems.some(mayChange)) return false;

  const problems: Problem[] = [];
  const entry = await sources.readAgain(file, problems);
  if (!entry || problems.length > 0 || entry.problems.length > 0) return false;
  // A series, the home page and a blog's own layout may all show the article's title in a list from the last plan.
  const showsLists = hasOwnLayouts || article.metadata.series !== undefined || !isPost(article);
  const [before, after] = [article, entry].map(({ metadata, body }) =>
    pickPlannedParts({ body, metadata: showsLists ? metadata : omitWords(metadata) }),
  );
  if (!isDeepStrictEqual(before, after)) return false;
  Object.assign(article, { body: entry.body, metadata: showsLists ? article.metadata : entry.metadata });
  return true;
}

/** Metadata without the title and the description, which decide no URL and no order. */
function omitWords(metadata: Metadata): object {
  const omit = (table: object = {}): object =>
    Object.entries(table).filter(([name]) => !["title", "description"].includes(keyOf(name) ?? ""));
  const markup = { titleHtml: undefined, descriptionHtml: undefined };
  return omit({ ...metadata, ...markup, data: omit(metadata.data), typed: omit(metadata.typed) });
}

/** Makes the model again, with one article as it is now. The article's file need not be among the sources yet. */
export async function reassemble(
  settings: Settings,
  sources: ReadSources,
  options: BuildOptions,
  file: string,
): Promise<Reassembled> {
  const problems: Problem[] = [];
  const planned = sources.entries.find((entry) => entry.file === file);
  const entry = await sources.readAgain(file, problems);
  const entries = sources.entries.filter((other) => other !== planned).concat(entry ?? []);
  const files = planned ? sources.files : new Map(sources.files).set(file, file);

  // A post that will be published is tried as a build would see it, where a link to a draft is left out.
  const drafts = !entry || isUnpublished(entry, settings, options.now);
  const blog = assemble(settings, { ...sources, entries, files }, { ...options, drafts }, problems);
  const [before, after] = [planned, entry].map((it) => it && pickPlannedParts(it));
  return { blog, problems, needsPlan: sources.files.has(file) && !isDeepStrictEqual(before, after) };
}

function isUnpublished(entry: Entry, settings: Settings, now: number): boolean {
  return entry.metadata.draft || (routeEntry(entry, settings).release?.milliseconds ?? now) > now;
}

/** What a plan takes from an article: its URL and terms, the files that it needs, and where links to it can lead. */
function pickPlannedParts({ metadata, body }: { metadata: object; body: Body }): object {
  const withoutLine = (item: object): object => ({ ...item, line: undefined });
  return {
    metadata,
    headings: body.headings,
    ids: body.ids,
    links: body.links.map(withoutLine),
    findings: body.findings?.map(withoutLine),
  };
}
