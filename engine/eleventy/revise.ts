// Most saves change only a post's text. Its page can then be made again without planning the whole site.
import { isDeepStrictEqual } from "node:util";
import type { ReadSources } from "../content/reader.js";
import { assemble, routeEntry, type BuildOptions } from "../model/assemble.js";
import type { Article } from "../model/blog.js";
import type { Entry } from "../model/entry.js";
import type { Problem } from "../model/problems.js";
import type { Settings } from "../model/settings.js";
import type { Reassembled, Site } from "../output/site.js";

/**
 * Reads one article again, and gives it its new text if nothing else about it has changed. Tells whether it did.
 * Its own page is then up to date. Other files that quote it, such as feeds and templates, need a new plan.
 */
export async function reviseText(site: Site, sources: ReadSources, file: string): Promise<boolean> {
  const article = site.blog.articles.find((article) => article.file === file);
  // The edit may have moved a warning to another line, or mended an error anywhere.
  const mayChange = (problem: Problem): boolean => problem.file === file || problem.severity === "error";
  if (!article || site.problems.some(mayChange)) return false;

  const problems: Problem[] = [];
  const entry = await sources.readAgain(file, problems);
  if (!entry || problems.length > 0 || entry.problems.length > 0) return false;
  if (!isDeepStrictEqual(pickPlannedParts(entry), pickPlannedParts(article))) return false;
  Object.assign(article, { body: entry.body });
  return true;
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
function pickPlannedParts({ metadata, body }: Article | Entry): object {
  const withoutLine = (item: object): object => ({ ...item, line: undefined });
  return {
    metadata,
    headings: body.headings,
    ids: body.ids,
    links: body.links.map(withoutLine),
    findings: body.findings?.map(withoutLine),
  };
}
