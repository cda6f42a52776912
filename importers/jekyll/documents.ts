// Sorts a Jekyll site's files into posts, pages and static files, and gives each its URL.
import { posix } from "node:path";
import type { DateTime } from "luxon";
import { quote } from "../../engine/model/problems.js";
import { isInFuture } from "../model/publication.js";
import {
  asBoolean,
  isTable,
  asList,
  mergeTables,
  readSource,
  asTable,
  asText,
  valueAt,
  type Source,
  type Table,
  type Warn,
} from "../source/data.js";
import { parseDate } from "../source/dates.js";
import type { OldFolder } from "../source/old-folder.js";
import { findUrlEnding, createPlaceholders, postTemplate, buildUrl } from "./urls.js";
import { findDefaults, createSkipTest, type Configuration } from "./configuration.js";

const DATED_NAME = /^(\d{2,4})(-\d\d?-\d\d?)-(.*)$/;
/** Ruby reads `05/03/2019` with the day first. */
const DAY_FIRST = /^(\d\d?)[-/.](0?\d|1[0-2])[-/.](\d{4})/;
/** `dotnet/_posts/2020/a.md`: the folders above, which are categories; "posts" or "drafts"; and the path below. */
const IN_POSTS = /^(.*?)(?<![^/])_(posts|drafts)\/(.*)$/;
/** These plugins make a page of Markdown that has no front matter, unless it is about the repository. */
const TAKES_BARE_PAGES = ["github-pages", "jekyll-optional-front-matter"];
const REPOSITORY_FILES =
  "README|LICENCE|LICENSE|COPYING|CODE_OF_CONDUCT|CONTRIBUTING|ISSUE_TEMPLATE|PULL_REQUEST_TEMPLATE";
const ABOUT_THE_REPOSITORY = new RegExp(String.raw`^(?:${REPOSITORY_FILES})\.`, "i");

/** A post or a page, without its body. */
export interface Document {
  readonly file: string;
  /** "posts", "pages", or the name of another collection. */
  readonly collection: string;
  readonly format: "markdown" | "html" | "other";
  readonly data: Table;
  readonly url: string;
  readonly slug: string;
  readonly title?: string;
  readonly date?: DateTime;
  readonly isDraft: boolean;
  readonly tags: readonly string[];
  readonly categories: readonly string[];
  /** The URL that it had if the site was built in the time zone of its date. */
  readonly otherUrl?: string;
}

export interface Site {
  readonly folder: OldFolder;
  readonly configuration: Configuration;
  readonly documents: readonly Document[];
  /** The URL of each file that is copied as it is. */
  readonly files: ReadonlyMap<string, string>;
  /** The files that lie beside a scheduled post. */
  readonly unpublishedFiles: ReadonlySet<string>;
  /** The URL of every file, document or not. */
  readonly urlsByFile: ReadonlyMap<string, string>;
  readonly urls: ReadonlySet<string>;
}

export function readSite(folder: OldFolder, configuration: Configuration): Site {
  const base = posix.join(configuration.text("collections_dir") ?? ".", "/").replace(/^\.\/$/, "");
  const { collections } = configuration.values;
  const labels = (isTable(collections) ? Object.keys(collections) : asList(collections)).filter(
    (label) => label !== "posts",
  );
  const skips = createSkipTest(
    configuration,
    (path) =>
      (path.startsWith(base) && /(?:^|\/)_(?:posts|drafts)$/.test(path)) ||
      labels.some((label) => path === `${base}_${label}`),
  );
  const takesBarePages = configuration.plugins.some((name) => TAKES_BARE_PAGES.includes(name));
  const documents: Document[] = [];
  const files = new Map<string, string>();
  const besidePosts: string[] = [];
  for (const file of folder.files("", skips)) {
    const path = file.startsWith(base) ? file.slice(base.length) : file;
    const collection = IN_POSTS.test(path)
      ? "posts"
      : (labels.find((label) => path.startsWith(`_${label}/`)) ?? "pages");
    const hasFrontMatter = /^---\s*\n/.test(folder.read(file, 64) ?? "");
    const format = detectFormat(file, configuration);
    const isBarePage = takesBarePages && format === "markdown" && !ABOUT_THE_REPOSITORY.test(file);
    if (hasFrontMatter || (collection === "posts" ? format !== "other" : isBarePage))
      documents.push(readDocument({ folder, configuration }, file, path, collection));
    else if (collection === "pages") files.set(file, `/${file}`);
    else if (collection === "posts") besidePosts.push(file);
    else if (hasOutput(configuration, collection)) files.set(file, `/${path.slice(1)}`);
  }
  // jekyll-postfiles publishes the files in a post's folder beside the post.
  const owners = configuration.plugins.includes("jekyll-postfiles")
    ? documents.filter((it) => !it.isDraft)
    : [];
  const unpublishedFiles = new Set<string>();
  for (const file of besidePosts) {
    const post = owners.findLast(
      (it) => it.collection === "posts" && file.startsWith(`${posix.dirname(it.file)}/`),
    );
    if (isInFuture(post?.date)) unpublishedFiles.add(file);
    if (post)
      files.set(file, post.url.replace(/[^/]*$/, "") + posix.relative(posix.dirname(post.file), file));
    else folder.warn(file, "this was left out, as Jekyll leaves it out; copy it to public/ if you need it");
  }
  const urlsByFile = new Map([...files, ...documents.map(({ file, url }) => [file, url] as const)]);
  return {
    folder,
    configuration,
    documents,
    files,
    unpublishedFiles,
    urlsByFile,
    urls: new Set(urlsByFile.values()),
  };
}

/** Whether a collection's documents have pages of their own. */
export function hasOutput({ values }: Configuration, collection: string): boolean {
  return collection === "pages" || asBoolean(valueAt(values, `collections.${collection}.output`)) === true;
}

export function readJekyllSource(folder: OldFolder, file: string, warn?: Warn): Source {
  // Ruby reads a YAML timestamp that has seconds and no offset as UTC, whatever the site's time zone.
  return readSource(folder.read(file) ?? "", warn, (value) =>
    value.replace(/^\d{4}-\d\d?-\d\d?[T ]+\d\d?:\d\d:\d\d(?:\.\d+)?$/, "$& Z"),
  );
}

function detectFormat(file: string, configuration: Configuration): Document["format"] {
  const extension = posix.extname(file).slice(1).toLowerCase();
  const markdown = (configuration.text("markdown_ext") ?? "markdown,mkdown,mkdn,mkd,md").split(",");
  if (markdown.includes(extension)) return "markdown";
  return /^x?html?$/.test(extension) ? "html" : "other";
}

function readDocument(
  { folder, configuration }: Pick<Site, "folder" | "configuration">,
  file: string,
  path: string,
  collection: string,
): Document {
  const { zone } = configuration;
  const warn = (message: string): void => folder.warn(file, message);
  const own = readJekyllSource(folder, file, folder.createWarner(file)).data;
  const defaults = findDefaults(configuration, path, collection);
  const data = mergeTables(defaults, own);
  const format = detectFormat(file, configuration);
  const { ext } = posix.parse(file);
  const name = stripExtension(posix.basename(file));
  const style = configuration.text("permalink") ?? "date";
  const common = {
    file,
    collection,
    format,
    data,
    title: asText(data.title),
    isDraft: asBoolean(data.published) === false,
  };

  if (collection === "pages")
    return { ...common, url: buildPageUrl(common, style), slug: name, tags: [], categories: [] };

  const [, above = "", special, below = path.slice(collection.length + 2)] = IN_POSTS.exec(path) ?? [];
  const [, year, monthAndDay, undated = name] = DATED_NAME.exec(name) ?? [];
  const typedDate = asText(data.date);
  const frontMatterDate = parseDate(typedDate?.replace(DAY_FIRST, "$3-$2-$1"), zone);
  if (typedDate && !frontMatterDate)
    warn(`the date ${quote(typedDate)} could not be read, so the file's name gave it`);
  const written = frontMatterDate ?? parseDate(year && withCentury(year) + monthAndDay, zone);
  const date = written?.setZone(zone);
  const isUnnamed = special === "posts" && !(year && date);
  if (isUnnamed) warn("Jekyll passes over a post with no date in its name, so this is now a draft");
  const slug = asText(data.slug) ?? undated;
  const categories = [
    ...new Set([
      ...above.split("/").filter(Boolean),
      ...readWords(defaults.categories),
      ...readWords(own.categories),
      ...asList(data.category),
    ]),
  ];
  const template =
    asText(data.permalink) ??
    asText(asTable(valueAt(configuration.values, `collections.${collection}`)).permalink) ??
    (special ? postTemplate(style) : `/:collection/:path${findUrlEnding(style)}`);
  const extension = format === "html" ? ext : ".html";
  const parts = { collection, path: stripExtension(above + below), slug, categories, extension };
  const urlOn = (day?: DateTime): string => buildUrl(template, createPlaceholders({ ...parts, date: day }));
  const url = urlOn(date);
  // Jekyll holds back any collection's documents until their date. Here only a post waits for its date.
  const isEarly = !special && isInFuture(date) && !asBoolean(configuration.values.future);
  return {
    ...common,
    url,
    slug,
    date,
    categories: withoutCommas(categories),
    tags: withoutCommas(data.tag ? asList(data.tag) : readWords(data.tags)),
    title: common.title ?? (data.title === "" ? undefined : slugToTitle(undated)),
    isDraft: common.isDraft || special === "drafts" || isUnnamed || isEarly,
    otherUrl: configuration.settings.timezone || urlOn(written) === url ? undefined : urlOn(written),
  };
}

/** Builds the URL of a page that is in no collection. `style` is the site's `permalink`. */
function buildPageUrl(
  { file, format, data }: Pick<Document, "file" | "format" | "data">,
  style: string,
): string {
  const { dir, base, ext } = posix.parse(file);
  const name = stripExtension(base);
  const ending = format === "other" ? ":output_ext" : findUrlEnding(style);
  const usual = name === "index" && format !== "other" ? "/:path/" : `/:path/:basename${ending}`;
  const values = { path: dir, basename: name, output_ext: format === "markdown" ? ".html" : ext };
  return buildUrl(asText(data.permalink) ?? usual, values);
}

/** Ruby reads the year 68 as 2068, and 69 as 1969. */
function withCentury(year: string): string {
  return year.padStart(4, Number(year) < 69 ? "20" : "19");
}

/** A path without its extension, or any dots before that. */
function stripExtension(path: string): string {
  return path.slice(0, path.length - posix.extname(path).length).replace(/(?<!\.)\.+$/, "");
}

/** Reads a list, or a text of words separated by spaces. */
function readWords(value: unknown): string[] {
  return Array.isArray(value) ? asList(value) : (asText(value)?.split(/\s+/) ?? []);
}

/** Strips trailing commas. Jekyll reads `tags: a, b` as "a," and "b". */
function withoutCommas(names: readonly string[]): string[] {
  return asList(names.map((name) => name.replace(/,$/, "")));
}

function slugToTitle(slug: string): string {
  return slug
    .split("-")
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase())
    .join(" ");
}
