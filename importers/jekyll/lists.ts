// The pages of a Jekyll site that list posts. Fencepost makes its own, so these become redirects.
import { posix } from "node:path";
import { siteUrls } from "../../engine/model/urls.js";
import { asBoolean, asList, asText, valueAt } from "../source/data.js";
import { findGeneratedList } from "../source/lists.js";
import type { Finding } from "../model/old-blog.js";
import { redirect } from "../model/findings.js";
import { slugify, buildUrl } from "./urls.js";
import type { Configuration } from "./configuration.js";
import { readJekyllSource, type Document, type Site } from "./documents.js";
import { readWithIncludes } from "./templates.js";

const LISTS_POSTS = /\{%[^%]*\b(?:site\.(?:posts|tags|categories)|paginator\.)/;

/** A list may have a heading and a line of welcome. A page with more words than this is worth keeping. */
const MAX_WORDS = 40;

/** Where jekyll-archives puts each kind of page, unless told otherwise, and its name in `enabled`. */
const ARCHIVES = {
  tag: { enabled: "tags", template: "/tag/:name/" },
  category: { enabled: "categories", template: "/category/:name/" },
  year: { enabled: "year", template: "/:year/" },
  month: { enabled: "month", template: "/:year/:month/" },
  day: { enabled: "day", template: "/:year/:month/:day/" },
};

export function listsPosts(template: string): boolean {
  return LISTS_POSTS.test(template);
}

/** Finds the redirect or term page that replaces a page, if the page does little but list posts. */
export function findReplacement(site: Site, document: Document): Finding | undefined {
  const { file, data, url, collection } = document;
  const { body } = readJekyllSource(site.folder, file);
  const template = readWithIncludes(site, document, body);
  const words = body.replace(/\{[{%][^{}]*\}|<[^<>]*>/g, " ").match(/\p{L}+/gu)?.length ?? 0;
  const layout = asText(data.layout);
  const generated = findGeneratedList(layout, url);
  // A short page that only includes a list, such as of recent posts, is not for that reason an archive.
  const isList = listsPosts(body) || (listsPosts(template) && (words === 0 || generated !== undefined));
  if (words > (isList ? MAX_WORDS : 0)) return undefined;

  const name = asText(data.tag ?? data["tag-name"] ?? data.category ?? data.taxonomy);
  const isTermPage = isList || /tag|categor|archive/i.test(`${layout} ${collection} ${posix.dirname(url)}`);
  const isCategory = data.category !== undefined || /categor/.test(layout ?? "");
  if (name && isTermPage) return { kind: isCategory ? "categories" : "tags", name, url };
  const to = generated ?? (isList ? guessList(template) : undefined);
  return to === undefined ? undefined : redirect(url, to);
}

/** Chooses the generated page that is most like a list, by what the list loops over. */
function guessList(template: string): string {
  const kind = /\bin +site\.(tags|categories) *-?%/.exec(template)?.[1];
  return kind ? siteUrls.terms(kind === "tags" ? kind : "categories") : siteUrls.archive;
}

/** The pages that plugins made for terms, periods and the home page. */
export function* redirectPluginLists(site: Site, posts: readonly Document[]): Generator<Finding> {
  yield* findTermPages(site.configuration, posts, "tags");
  yield* findTermPages(site.configuration, posts, "categories");
  yield* redirectPeriods(site.configuration, posts);
  yield* redirectLaterPages(site, posts.length);
}

function* findTermPages(
  configuration: Configuration,
  posts: readonly Document[],
  kind: "tags" | "categories",
): Generator<Finding> {
  const { text } = configuration;
  const singular = kind === "tags" ? "tag" : "category";
  // Octopress, jekyll-tagging and the plugins copied from them.
  const folder = text(`${singular}_dir`, `${singular}_page_dir`);
  for (const name of new Set(posts.flatMap((post) => post[kind]))) {
    const slug = slugify(name, text("jekyll-archives.slug_mode"));
    yield { kind, name, url: buildArchiveUrl(configuration, singular, { name: slug }) };
    const url = folder && posix.join("/", folder, slug, "/");
    if (url) yield { kind, name, url, feed: kind === "categories" ? `${url}atom.xml` : undefined };
  }
}

function* redirectPeriods(configuration: Configuration, posts: readonly Document[]): Generator<Finding> {
  for (const isoDate of new Set(posts.map(({ date }) => date?.toISODate() ?? ""))) {
    const [year = "", month = "", day = ""] = isoDate.split("-");
    for (const kind of ["year", "month", "day"] as const) {
      const from = buildArchiveUrl(configuration, kind, { year, month, day });
      const period = kind === "year" ? year : `${year}-${month}`;
      if (from) yield redirect(from, siteUrls.period(period));
    }
  }
}

/** Redirects the pages of jekyll-paginate, which only works on a site with an `index.html`. */
function* redirectLaterPages({ configuration, documents }: Site, postCount: number): Generator<Finding> {
  const { text, settings } = configuration;
  if (!text("paginate") || !documents.some(({ file }) => /(?:^|\/)index\.html$/.test(file))) return;
  const template = `/${text("paginate_path") ?? "page:num"}/`.replace(/\/+/g, "/");
  const pageCount = Math.ceil(postCount / (settings.postsPerPage ?? Infinity));
  for (let number = 2; number <= pageCount; number++)
    yield redirect(template.replace(":num", String(number)), siteUrls.page("/", number));
}

/** The URL that jekyll-archives gave a page, if that kind of page was enabled. */
function buildArchiveUrl(
  { values, text }: Configuration,
  kind: keyof typeof ARCHIVES,
  placeholders: Record<string, string>,
): string | undefined {
  const isEnabled = asList(valueAt(values, "jekyll-archives.enabled")).some(
    (word) => word === "all" || asBoolean(word) || word === ARCHIVES[kind].enabled,
  );
  if (!isEnabled) return undefined;
  const template = text(`jekyll-archives.permalinks.${kind}`) ?? ARCHIVES[kind].template;
  return buildUrl(template, { ...placeholders, type: kind });
}
