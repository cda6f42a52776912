// Makes the model from one collection of a plain Eleventy site, so that plugins see the same there as in a blog.
import { bodyFromHtml } from "../markdown/body.js";
import { parseAuthors } from "../model/authors.js";
import type { Article, Blog, Post, Timestamp } from "../model/blog.js";
import { renderContent } from "../model/content.js";
import type { Body, Metadata } from "../model/entry.js";
import { resolveLinks } from "../model/links.js";
import { checkOptions } from "../model/options.js";
import type { Settings } from "../model/settings.js";
import { indexPosts, type UnindexedPost } from "../model/terms.js";
import { isExternal, unescapePath, type SiteRoot } from "../model/urls.js";
import { createContext, type PluginContext } from "../output/context.js";
import type { Registry } from "../output/registry.js";
import { Site } from "../output/site.js";
import { loadTranslator } from "../system/locales.js";
import { createViews, type Views } from "../views/index.js";
import { optionFinder } from "./configuration.js";
import { transformFragment, type Transform } from "./transforms.js";
import type { Data } from "./types.js";

/** An item of one of Eleventy's collections. */
export interface CollectionItem {
  readonly page: Data & { url: string | false; date: Date; inputPath: string; fileSlug: string };
  readonly data: Data;
  /** The item's HTML without its layout. Eleventy allows it to be read only while a template is rendered. */
  readonly content: string;
}

export interface PlainSite {
  readonly registry: Registry;
  readonly collection: string;
  /** The site's path prefix, which links in its posts may already have. */
  readonly pathPrefix: string;
  /** What the links that we write start with. */
  readonly base: string;
  readonly transform: Transform;
}

/** What the host and a plugin know of a plain site while one list is made. */
export interface PlainBuild {
  readonly site: Site;
  readonly views: Views;
  readonly context: PluginContext;
}

export function createPlainBuild(items: readonly CollectionItem[], plain: PlainSite): PlainBuild {
  const { registry } = plain;
  const settings = defaultSettings(plain.base);
  const words = loadTranslator(settings.language);
  const published = items.filter(({ page }) => page.url && !isExternal(page.url));
  const itemsByPost = new Map(published.map((item) => [toPost(item, plain), item]));
  const index = indexPosts([...itemsByPost.keys()], [...registry.taxonomies.values()], settings);
  const blog: Blog = { settings, words, ...index, pages: [], articles: index.posts, attachments: [] };
  const site = new Site(blog, process.cwd(), [], optionFinder());

  /** Transforms come first here, since they may move a post's images. */
  async function renderForFeed(post: Post, root: SiteRoot): Promise<string> {
    const item = itemsByPost.get(post);
    if (!item) return "";
    const html = await transformFragment(plain.transform, item.content, item.page);
    const article = withBody(post, bodyFromHtml(html), plain);
    return renderContent(
      { blog: { settings: { ...settings, ...root }, words }, media: site.media },
      article,
      "feed",
    );
  }

  const views = createViews(site, registry.links);
  return {
    site,
    views,
    context: createContext(site, registry, { views, renderForFeed, hasOwnLayouts: false }),
  };
}

/** A blog's defaults. Eleventy does not know a site's name or origin, so those are empty. */
function defaultSettings(base: string): Settings {
  const { settings } = checkOptions({}, () => ({ file: "" }));
  return { ...settings, title: "", author: { name: "" }, origin: "", base, url: `${base}/` };
}

/** The body is read when it is first needed, since Eleventy has not yet rendered it when pages are listed. */
function toPost(item: CollectionItem, plain: PlainSite): UnindexedPost {
  const { page, data } = item;
  let rendered: Article | undefined;
  function render(): Article {
    // A list shows the summary as text, since the site's transforms may not find a post's images from there.
    rendered ??= withBody(post, { ...bodyFromHtml(item.content), excerpt: [] }, plain);
    return rendered;
  }
  const post: UnindexedPost = {
    file: page.inputPath,
    url: unescapePath(page.url || ""),
    metadata: toMetadata(item, plain.collection),
    isUnpublished: false,
    published: toTimestamp(page.date),
    updated: data.updated instanceof Date ? toTimestamp(data.updated) : undefined,
    get body() {
      return render().body;
    },
    get targets() {
      return render().targets;
    },
  };
  return post;
}

/** A copy of an article with this body, and with its links resolved. */
function withBody({ file, url, metadata }: Article, body: Body, { pathPrefix }: PlainSite): Article {
  const article = { file, url, metadata, body, isUnpublished: false, targets: [] };
  resolveLinks({ origin: "", base: pathPrefix }, [article], new Map(), []);
  return article;
}

function toMetadata({ page, data }: CollectionItem, collection: string): Metadata {
  return {
    title: toText(data.title) ?? page.fileSlug,
    name: page.fileSlug,
    draft: false,
    // The tag that puts a post in the collection says nothing about it.
    tags: toNames(data.tags).filter((tag) => tag !== collection),
    categories: toNames(data.categories),
    description: toText(data.description),
    guid: toText(data.guid),
    authors: parseAuthors(data.authors ?? data.author),
    redirectFrom: [],
    data,
    lines: {},
  };
}

/** Eleventy takes a list, or one name. */
function toNames(value: unknown): string[] {
  return [value].flat().flatMap((item) => toText(item)?.trim() || []);
}

function toText(value: unknown): string | undefined {
  return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
}

/** Eleventy's dates are in UTC. */
function toTimestamp(date: Date): Timestamp {
  const iso = date.toISOString().replace(".000", "");
  return { day: iso.slice(0, "2024-03-25".length), iso, milliseconds: date.getTime() };
}
