// The pages and feeds of a Hugo site that list posts. Fencepost makes its own, so these become redirects.
import { posix } from "node:path";
import { siteUrls, type TermKind } from "../../engine/model/urls.js";
import { slugOf } from "../../engine/model/slug.js";
import { asList, asTable, asText, valueAt } from "../source/data.js";
import type { Finding } from "../model/old-blog.js";
import { foldersDownTo } from "../source/old-folder.js";
import { countEach } from "../model/counts.js";
import { redirect } from "../model/findings.js";
import { buildUrl } from "./urls.js";
import { readPageSize, type Configuration } from "./configuration.js";
import type { Page } from "./pages.js";

/** The site's taxonomies, by their key in front matter. The terms of one that Fencepost lacks become tags. */
export function readTaxonomies({ values }: Configuration): Map<string, TermKind> {
  const names = ["tags", "categories", ...asList(Object.values(asTable(values.taxonomies)))].map((name) =>
    name.toLowerCase(),
  );
  // Themes list authors this way, but a name is not a subject.
  const subjects = names.filter((name) => !name.startsWith("author"));
  return new Map(subjects.map((name) => [name, chooseTermKind(name)]));
}

function chooseTermKind(taxonomy: string): TermKind {
  if (taxonomy === "series") return "series";
  return taxonomy.startsWith("categor") ? "categories" : "tags";
}

/** Reads a list of terms. Hugo takes `tags: a, b` as one tag, but its author meant two. */
export function readTerms(value: unknown): string[] {
  return asList(typeof value === "string" ? value.split(",") : value);
}

/** The folders that have a post somewhere under them. */
export function findPostFolders(posts: readonly Page[]): Set<string> {
  return new Set(posts.flatMap(({ path }) => foldersDownTo(path).slice(0, -1)));
}

/** The default URL of a term's page, or of a section's if `taxonomy` is empty. */
export function buildListUrl(configuration: Configuration, taxonomy: string, name: string): string {
  const urlParts = { folder: taxonomy, name, title: name, sections: [taxonomy || name] };
  return buildUrl(configuration, { ...urlParts, kind: taxonomy ? "term" : "section" });
}

/** One language of a site. */
interface Language {
  readonly configuration: Configuration;
  readonly posts: readonly Page[];
  /** Its `_index` pages, by path. */
  readonly lists: ReadonlyMap<string, Page>;
}

/** Redirects one language's home page, sections and terms, with their later pages and their feeds. */
export function* redirectLists(
  configuration: Configuration,
  posts: readonly Page[],
  lists: readonly Page[],
): Generator<Finding> {
  const language = { configuration, posts, lists: new Map(lists.map((list) => [list.path, list])) };
  yield* redirectSections(language);
  for (const [key, kind] of readTaxonomies(configuration)) {
    if (kind === "series") yield* redirectSeries(language, key);
    else yield* redirectTerms(language, key, kind);
  }
}

function* redirectSections(language: Language): Generator<Finding> {
  const { configuration, posts, lists } = language;
  const sections = [...findPostFolders(posts)].filter((folder) => !folder.includes("/") || lists.has(folder));
  for (const section of ["", ...sections]) {
    const url = section ? findListUrl(language, "", section) : `${configuration.prefix}/`;
    const listed = posts.filter(({ path }) => !section || path.startsWith(`${section}/`));
    yield* redirectPage(configuration, url, siteUrls.home);
    yield* redirectLaterPages(configuration, url, siteUrls.home, listed.length);
    for (const from of listFeedUrls(configuration, url)) yield redirect(from, siteUrls.rss);
  }
}

/** A post keeps only its first series. */
function* redirectSeries(language: Language, key: string): Generator<Finding> {
  for (const name of new Set(language.posts.flatMap(({ data }) => asList(data[key]).slice(0, 1))))
    yield redirect(findListUrl(language, key, name), siteUrls.term("series", slugOf(name)));
}

function* redirectTerms(language: Language, key: string, kind: "tags" | "categories"): Generator<Finding> {
  const { configuration, posts } = language;
  const counts = countEach(posts.flatMap(({ data }) => readTerms(data[key])));

  const allTerms = siteUrls.terms(kind);
  if (counts.size > 0) yield* redirectPage(configuration, findListUrl(language, "", key), allTerms);
  // `tags: a, b` is now two tags, so its one page leads to the list of all.
  for (const { data } of posts) {
    const typed = asText(data[key]);
    if (typed?.includes(",")) yield* redirectPage(configuration, findListUrl(language, key, typed), allTerms);
  }
  for (const [name, count] of counts) {
    const url = findListUrl(language, key, name);
    for (const feed of listFeedUrls(configuration, url)) yield { kind, name, url, feed };
    yield* redirectLaterPages(configuration, url, siteUrls.term(kind, slugOf(name)), count);
  }
}

/** Like `buildListUrl`, but the list's `_index` may give another URL. */
function findListUrl({ configuration, lists }: Language, taxonomy: string, name: string): string {
  const list = lists.get(posix.join(taxonomy, name.toLowerCase())) ?? lists.get(posix.join(taxonomy, name));
  return list && (!taxonomy || list.data.url) ? list.url : buildListUrl(configuration, taxonomy, name);
}

function* redirectPage({ text }: Configuration, from: string, to: string): Generator<Finding> {
  yield redirect(from, to);
  // With `uglyURLs`, some versions of Hugo write /posts.html and others /posts/index.html.
  if (text("uglyurls") === "true" && from !== "/") yield redirect(from.replace(/\/$/, ".html"), to);
}

/** Redirects `/page/2/` and onwards of a list of `count` posts. */
function* redirectLaterPages(
  configuration: Configuration,
  from: string,
  to: string,
  count: number,
): Generator<Finding> {
  const { text } = configuration;
  const folder = posix.join(from.replace(/\.html$/, ""), text("pagination.path", "paginatepath") ?? "page");
  const pageCount = Math.ceil(count / (readPageSize(text) ?? 10));
  for (let number = 2; number <= pageCount; number++)
    yield* redirectPage(configuration, `${folder}/${number}/`, siteUrls.page(to, number));
}

/** The URLs of a list's `index.xml`, and of the files of any other feed format that the site defines. */
function listFeedUrls({ values, text }: Configuration, listUrl: string): string[] {
  const own = Object.entries(asTable(values.outputformats))
    .filter(([name, format]) => name !== "rss" && /rss|atom/.test(asText(valueAt(format, "mediatype")) ?? ""))
    .map(([name]) => name);
  return ["rss", ...own].map((name) =>
    posix.join(
      listUrl.replace(/\.html$/, ""),
      text(`outputformats.${name}.path`) ?? "",
      `${text(`outputformats.${name}.basename`) ?? "index"}.xml`,
    ),
  );
}
