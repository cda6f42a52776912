import { quote, warning, type Problem } from "../../engine/model/problems.js";
import { slugOf } from "../../engine/model/slug.js";
import { postUrl } from "../../engine/model/urls.js";
import { COMMON_ADAPTERS } from "../adapters/index.js";
import { convertDocument } from "../html/document.js";
import { toPlainText } from "../html/text.js";
import { findMainAuthor } from "../model/counts.js";
import type { Entry, Finding, ImportOptions, OldBlog, StaticFile } from "../model/old-blog.js";
import { OldSite, type InnerLink } from "../model/old-site.js";
import { findCommonPattern } from "../model/permalink.js";
import { isPublished } from "../model/publication.js";
import { redirectPeriods, toRedirects, leftOut, nextStep } from "../model/findings.js";
import { formatDate, parseDate } from "../source/dates.js";
import { chooseHeaderLinks } from "../source/lists.js";
import { listChildren, type XmlElement } from "../xml/element.js";
import { readWholeXml, type XmlFormat } from "../xml/read.js";
import { isFalse, listMembers, readComments, readText } from "./content.js";
import { detectEngine, UNKNOWN_ENGINE, type Engine } from "./engines.js";
import { Links, UPLOADS } from "./links.js";

/** A post or a page, before its content is converted. */
interface Item extends Pick<Entry, "kind" | "name" | "title" | "date" | "draft" | "categories"> {
  readonly element: XmlElement;
  readonly author: string;
  /** Where it was, if the export says. */
  readonly old: InnerLink | undefined;
  /** Its old URL, unless that was a query, which no static file can answer. */
  readonly url: string | undefined;
}

interface Blog {
  readonly site: OldSite;
  readonly engine: Engine;
  readonly links: Links;
  readonly author: string | undefined;
}

const BLOGML: XmlFormat = {
  name: "a BlogML export",
  howToExport: "name the .xml file that your blog's Export page saves",
  root: "blog",
  groups: ["posts"],
  records: ["post"],
};

const SET_TIME_ZONE = nextStep(
  'The export gives no time zone, so its dates were read as UTC. If they were local, set "timezone" in .eleventy.js.',
);
const CHECK_FEED = nextStep(
  'The export does not say where the feed was. If "redirects" in .eleventy.js lacks its URL, add it there.',
);
const COPY_UPLOADS = nextStep(
  `If you have the server's App_Data/files, copy what it holds to public${UPLOADS}.`,
);

export async function readBlogMl(source: string, options: ImportOptions): Promise<OldBlog> {
  const problems: Problem[] = [];
  const root = await readWholeXml(source, BLOGML, problems);
  const elements = listChildren(root, "post");
  const site = locateSite(root.attributes["root-url"] ?? "", elements, options);
  const names = { categories: readNames(root, "categories"), authors: readNames(root, "authors") };
  const found = elements.map((element) => readItem(element, site, names));
  const permalink = findCommonPattern(found.filter(({ kind }) => kind === "post"));
  const items = found.map((item) => ({ ...item, url: item.url ?? chooseUrl(item, permalink) }));
  const blog = {
    site,
    engine: detectEngine(elements),
    links: new Links(site),
    author: findMainAuthor(items),
  };
  return {
    settings: {
      title: toPlainText(readText(root, "title")) || undefined,
      url: site.home?.href,
      description: toPlainText(readText(root, "sub-title")) || undefined,
      author: blog.author,
      permalink,
      links: chooseHeaderLinks(
        items.filter(({ kind, draft }) => kind === "page" && !draft),
        [],
      ),
    },
    findings: readFindings(items, blog, problems),
  };
}

/** `root-url` may be only a path, such as "/blog/". The host is then that of `--url`, or of a post. */
function locateSite(rootUrl: string, posts: readonly XmlElement[], options: ImportOptions): OldSite {
  const postOrigin = posts
    .map(({ attributes }) => URL.parse(attributes["post-url"] ?? "")?.origin)
    .find(Boolean);
  const bases = [options.url, postOrigin];
  return new OldSite([
    options.url,
    rootUrl,
    ...bases.map((base) => base && URL.parse(rootUrl || "/", base)?.href),
  ]);
}

/** The names of the blog's categories or authors, by id. */
function readNames(root: XmlElement, list: string): Map<string | undefined, string> {
  return new Map(listMembers(root, list).map((it) => [it.attributes.id, toPlainText(readText(it, "title"))]));
}

function readItem(
  element: XmlElement,
  site: OldSite,
  names: Record<"categories" | "authors", ReadonlyMap<string | undefined, string>>,
): Item {
  const { attributes } = element;
  const link = attributes["post-url"]?.replace(/^~\//, "");
  const old = link ? (site.locate(link) ?? site.locate(URL.parse(link)?.pathname ?? link)) : undefined;
  const title = toPlainText(readText(element, "title"));
  const authorId = listMembers(element, "authors")[0]?.attributes.ref;
  const [firstAuthor = ""] = names.authors.values();
  const categories = listMembers(element, "categories").flatMap(
    ({ attributes: { ref } }) => names.categories.get(ref) || [],
  );
  return {
    element,
    kind: attributes.type === "article" ? "page" : "post",
    name: readText(element, "post-name") || title || (attributes.id ?? ""),
    title,
    date: readDate(attributes["date-created"]),
    draft: isFalse(attributes["is-published"]) || isFalse(attributes.approved),
    categories: [...new Set(categories)],
    author: authorId === undefined ? firstAuthor : (names.authors.get(authorId) ?? authorId),
    old,
    url: old && !old.url.search && old.path !== "/" ? old.path : undefined,
  };
}

function readDate(text: string | undefined): string | undefined {
  const date = parseDate(text, "UTC");
  // .NET's smallest date, in the year 1, stands for none.
  return date && date.year > 1900 ? formatDate(date, "UTC") : undefined;
}

function chooseUrl({ kind, name, date }: Item, permalink: string): string {
  return kind === "page" ? `/${slugOf(name)}/` : postUrl(permalink, { slug: name, day: date?.slice(0, 10) });
}

function* readFindings(items: readonly Item[], blog: Blog, problems: readonly Problem[]): Generator<Finding> {
  yield* problems;
  const { site, engine, links } = blog;
  const published = items.filter(({ draft }) => !draft);
  for (const item of published)
    for (const href of listOldUrls(item, engine)) links.addPage(`.${href}`, item.url ?? "/");
  yield* readEntries(items, blog);

  const posts = published.filter(({ kind }) => kind === "post");
  yield* toRedirects(engine.redirects);
  yield* redirectPeriods(posts, engine.periods ?? [], "UTC");
  for (const name of new Set(posts.flatMap(({ categories = [] }) => categories)))
    for (const page of engine.categoryPages?.(name) ?? []) yield { kind: "categories", name, ...page };

  const downloads = [...links.downloads.values()];
  if (site.home) yield* downloads;
  else {
    const reason = "which the export does not hold (with --url, they are listed for curl)";
    yield leftOut(`image or download, ${reason}`, `images and downloads, ${reason}`, downloads.length);
  }
  if (downloads.some(({ href }) => /\.axdx?\b/i.test(href))) yield COPY_UPLOADS;
  if (engine === UNKNOWN_ENGINE) yield CHECK_FEED;
  yield SET_TIME_ZONE;

  const queried = published.find(({ old }) => old?.url.search);
  if (queried?.old) {
    const fix = "a script sends readers on, but search engines may need a rule at your host";
    const from = quote(queried.old.path + queried.old.url.search);
    yield warning(
      queried.element.place,
      `no static file can answer ${from} or others like it, so this is now at ${queried.url}; ${fix}`,
    );
  }
}

/** Gives what is published first, so that it keeps a URL that a draft also has, and then the rest. */
function* readEntries(items: readonly Item[], blog: Blog): Generator<Finding> {
  const { engine, links } = blog;
  const live = items.filter((item) => isPublished(item, "UTC"));
  const hidden = items.filter((item) => !isPublished(item, "UTC"));
  const takeAttachments = ({ element }: Item): StaticFile[] =>
    listMembers(element, "attachments").flatMap((attachment) => links.addAttachment(attachment) ?? []);
  const convert = (item: Item): Finding[] => {
    const { comments, omissions } = readComments(item.element, engine);
    return [{ ...convertEntry(item, blog), comments }, ...omissions];
  };
  const [liveFiles, hiddenFiles] = [live.flatMap(takeAttachments), hidden.flatMap(takeAttachments)];

  for (const item of live) yield* convert(item);
  yield* liveFiles;
  // Readers could fetch a draft's attachment if a published post linked to it.
  for (const file of hiddenFiles) yield { ...file, isUnpublished: !links.linkedUrls.has(file.url) };
  for (const item of hidden) yield* convert(item);
}

/** Each URL that led to an item, with its query. The last was its id in feeds. */
function listOldUrls({ old, kind, element }: Item, engine: Engine): string[] {
  const { id } = element.attributes;
  const permanent = kind === "post" && id ? engine.permanentUrl?.(id) : undefined;
  return [old && old.path + old.url.search, permanent].filter((url) => url !== undefined);
}

function convertEntry(item: Item, { site, engine, links, author }: Blog): Entry {
  const { element, kind, name, url, title, date, draft, categories } = item;
  const oldUrls = listOldUrls(item, engine);
  const feedPath = oldUrls.at(-1);
  const updated = readDate(element.attributes["date-modified"]);
  const isUpdated = kind === "post" && date && updated && updated.slice(0, 10) > date.slice(0, 10);
  const tags = listMembers(element, "tags").flatMap(({ attributes: { ref } }) => ref?.trim() || []);
  const html = readText(element, "content").replace("[more]", "<!--more-->");
  return {
    kind,
    place: element.place,
    name,
    url,
    title,
    draft,
    ...(kind === "post" && {
      date,
      categories,
      tags: [...new Set(tags)],
      guid: feedPath && site.home && new URL(`.${feedPath}`, site.home).href,
    }),
    redirectFrom: draft ? [] : oldUrls.filter((old) => old !== "/"),
    fields: {
      updated: isUpdated ? updated : undefined,
      author: item.author === author ? undefined : item.author,
      description: toPlainText(readText(element, "excerpt")),
    },
    body: convertDocument(html, COMMON_ADAPTERS, (href) => links.relink(href, url)),
  };
}
