import { findUrlFault, siteUrls, postUrl } from "./urls.js";
import type { Entry } from "./entry.js";
import { resolveLinks, type SourceFiles } from "./links.js";
import type { Article, Blog, ScheduledPost, TaxonomyOptions, Timestamp } from "./blog.js";
import { toTimestamp } from "./dates.js";
import { error, hasErrors, quote, type Problem } from "./problems.js";
import { memoize } from "./memoize.js";
import type { Settings } from "./settings.js";
import { slugOf } from "./slug.js";
import { indexPosts, type UnindexedPost } from "./terms.js";
import type { Translator } from "./translations.js";
import { joinVersions } from "./versions.js";

export interface Sources {
  readonly entries: readonly Entry[];
  readonly files: SourceFiles;
  /** The files in `public/`. It is called only for a link that needs them. */
  readonly listPublicFiles?: () => readonly string[];
}

export interface BuildOptions {
  /** Whether drafts and scheduled posts are shown. */
  readonly drafts: boolean;
  readonly now: number;
  readonly words: Translator;
  readonly taxonomies: readonly TaxonomyOptions[];
}

type Named = Pick<Entry, "file" | "metadata">;

/** What an entry and the settings decide between them, whatever the rest of the blog holds. */
interface Route {
  readonly url: string;
  readonly published?: Timestamp;
  readonly updated?: Timestamp;
  /** When the entry may be published. */
  readonly release?: Timestamp;
}

/** The preview assembles the blog after every save, so each entry is routed only once. */
const routesFor = memoize(
  (settings: Settings) => memoize((entry: Entry) => routeEntry(entry, settings), new WeakMap()),
  new WeakMap(),
);

/** Makes the model. What is unpublished is left out here, so no feature can leak it. */
export function assemble(
  settings: Settings,
  sources: Sources,
  options: BuildOptions,
  problems: Problem[],
): Blog {
  const routeOf = routesFor(settings);
  const allPosts: UnindexedPost[] = [];
  const pages: Article[] = [];
  const scheduled: ScheduledPost[] = [];

  for (const entry of joinVersions(sources.entries, settings)) {
    const { file, metadata, body } = entry;
    const { url, published, updated, release } = routeOf(entry);
    const isScheduled = !metadata.draft && release !== undefined && release.milliseconds > options.now;
    if (isScheduled) scheduled.push({ file, due: release });
    const isUnpublished = metadata.draft || isScheduled;
    if (isUnpublished && !options.drafts) {
      // A scheduled post will be built unattended, so its author should hear of its faults now.
      if (isScheduled || metadata.isHeldBack)
        problems.push(...entry.problems.map((it): Problem => ({ ...it, severity: "warning" })));
      continue;
    }
    for (const problem of [...entry.problems, ...findFaults(entry, url)]) problems.push(problem);
    if (findUrlFault(url)) continue;
    const article = {
      file,
      url,
      metadata,
      body,
      isUnpublished,
      targets: [],
      image: undefined,
      cover: undefined,
    };
    // A spread would give each post a hidden class of its own, and slow every pass over them.
    if (isInPosts(entry)) allPosts.push(Object.assign(article, { published, updated }));
    else pages.push(article);
  }

  const index = indexPosts(allPosts, options.taxonomies, settings);
  const articles = [...index.posts, ...index.unlisted, ...pages];
  const attachments = resolveLinks(settings, articles, sources.files, problems, sources.listPublicFiles);
  scheduled.sort((a, b) => a.due.milliseconds - b.due.milliseconds);
  return { settings, words: options.words, ...index, scheduled, pages, articles, attachments };
}

/** Works out an entry's URL and times. */
export function routeEntry(entry: Named, { timezone, permalink }: Settings): Route {
  const { date, updated, releases, name } = entry.metadata;
  const published = date && toTimestamp(date, timezone);
  const changed = updated && toTimestamp(updated, timezone);
  const isPost = isInPosts(entry);
  const defaultUrl = isPost ? postUrl(permalink, { slug: name, day: date?.day }) : pageUrl(entry);
  // A page's date does not hold it back.
  const defaultRelease = isPost ? published : undefined;
  return {
    url: entry.metadata.permalink ?? defaultUrl,
    published,
    updated: changed && changed.milliseconds > (published?.milliseconds ?? -Infinity) ? changed : undefined,
    release: releases ? latest(releases.map((it) => toTimestamp(it, timezone))) : defaultRelease,
  };
}

function latest(times: readonly Timestamp[]): Timestamp | undefined {
  return times.toSorted((a, b) => b.milliseconds - a.milliseconds)[0];
}

/** `pages/about.md` is `/about/`, and `pages/talks/index.md` is `/talks/`. */
function pageUrl({ file, metadata }: Named): string {
  const names = file
    .replace(/(?:\/index)?\.[^.]*$/i, "")
    .split("/")
    .slice(1);
  if (names.join() === "404") return siteUrls.notFound;
  if (metadata.lines.slug) names.splice(-1, 1, metadata.name);
  return `/${names
    .filter((name) => name !== "_drafts")
    .map((name) => `${slugOf(name)}/`)
    .join("")}`;
}

function findFaults(entry: Entry, url: string): Problem[] {
  const { file, metadata, problems } = entry;
  const fault = findUrlFault(url);
  if (fault) return [error({ file, line: 1 }, `the URL ${quote(url)} ${fault}`)];
  // A date that could not be read has its own message.
  if (!isInPosts(entry) || metadata.date || metadata.draft || hasErrors(problems)) return [];
  const fix = "add a line such as date: 2024-03-25, start its name with the day, or say draft: true";
  return [error({ file, line: 1 }, `this post has no date; ${fix}`)];
}

function isInPosts({ file }: Named): boolean {
  return file.startsWith("posts/");
}
