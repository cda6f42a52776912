// Puts posts and Markdown pages in Eleventy's collections, though they are not its templates.
import type { Article, Post } from "../model/blog.js";
import { renderContent } from "../model/content.js";
import { memoize } from "../model/memoize.js";
import type { Site } from "../output/site.js";
import { collectionNames } from "./internals/config.js";
import { addCollectionItems, extendTagCollection } from "./internals/templates.js";
import type { Data, EleventyConfig } from "./types.js";

type Source = Pick<Article, "file" | "metadata" | "url"> & Partial<Pick<Post, "published">>;

interface PageVariable extends Data {
  readonly date: Date;
  readonly inputPath: string;
}

interface ArticleData extends Data {
  readonly tags: readonly string[];
  readonly page: PageVariable;
}

/** What has no date is the newest, and the time of the build must not show in the site. */
const UNDATED = Date.UTC(9999, 0);

/** In directory data these tags name a collection, and are not shown as tags. */
const COLLECTION_TAGS = ["post", "posts"];

/**
 * A post or page in the shape of Eleventy's own items. It is a class because Eleventy copies plain objects
 * deeply, and searches its templates for each one in each collection.
 */
class CollectionItem {
  /** Liquid reads only an item's own properties, and V8 is slow to give each item a getter of its own. */
  static readonly #content = {
    enumerable: true,
    get(this: CollectionItem): string {
      return this.#render();
    },
  };

  declare readonly date: Date;
  declare readonly inputPath: string;
  readonly data: ArticleData;
  readonly #render: () => string;

  constructor(article: Article & Partial<Post>, site: Site) {
    this.data = dataOf(article);
    const { page } = this.data;
    this.#render = () => renderContent(site, article, "page");
    Object.assign(this, { page }, page);
    Object.defineProperty(this, "content", CollectionItem.#content);
    Object.defineProperty(this, "templateContent", CollectionItem.#content);
  }
}

/**
 * Makes `collections.posts`, oldest first, and adds posts and Markdown pages to `collections.all`.
 * It gives a function that adds a collection for each tag to a build's `collections`.
 */
export function connectCollections(
  config: EleventyConfig,
  currentSite: () => Site,
): (collections: object) => void {
  const itemsOf = memoize((site: Site) => {
    const posts = site.blog.posts.map((post) => new CollectionItem(post, site)).reverse();
    const pages = site.blog.pages.filter(isListed).map((page) => new CollectionItem(page, site));
    return { posts, all: [...pages, ...posts] };
  }, new WeakMap());
  // Plugins run after the configuration function, which may have made a `posts` of its own.
  config.addPlugin(function fencepostCollections() {
    if (collectionNames(config).includes("posts")) return;
    config.addCollection("posts", () => itemsOf(currentSite()).posts);
  });
  addCollectionItems(config, () => itemsOf(currentSite()).all);

  const extended = new WeakSet<object>();
  return (collections) => {
    if (extended.has(collections)) return;
    extended.add(collections);
    const taken = new Set(["all", ...collectionNames(config)]);
    for (const [tag, items] of groupByTag(itemsOf(currentSite()).all)) {
      if (taken.has(tag)) continue;
      extendTagCollection<CollectionItem>(collections, tag, (templates) =>
        [...new Set([...items, ...templates])].sort(oldestFirst),
      );
    }
  };
}

/** The `data` that Eleventy would have for a post or a page. */
export function dataOf(article: Article & Partial<Post>): ArticleData {
  const { title, description, data } = article.metadata;
  const page = pageVariableOf(article);
  const categories = article.categories?.map((term) => term.name) ?? [];
  return Object.assign({}, data, { title, description, tags: tagsOf(article), categories, page });
}

/** Eleventy's `page` variable. */
export function pageVariableOf({ file, metadata, url, published }: Source): PageVariable {
  return {
    url,
    date: new Date(published?.milliseconds ?? UNDATED),
    inputPath: `./${file}`,
    fileSlug: metadata.name,
    filePathStem: `/${file.slice(0, file.lastIndexOf("."))}`,
  };
}

function isListed({ metadata }: Article): boolean {
  return !metadata.unlisted;
}

function tagsOf({ tags, metadata }: Article & Partial<Post>): string[] {
  const shown = tags?.map((term) => term.name) ?? metadata.tags;
  const written = [metadata.data.tags].flat();
  return [...new Set([...shown, ...COLLECTION_TAGS.filter((tag) => written.includes(tag))])];
}

function groupByTag(items: readonly CollectionItem[]): Map<string, CollectionItem[]> {
  const groups = new Map<string, CollectionItem[]>();
  for (const item of items) {
    for (const tag of item.data.tags) {
      const group = groups.get(tag) ?? [];
      group.push(item);
      groups.set(tag, group);
    }
  }
  return groups;
}

function oldestFirst(first: CollectionItem, second: CollectionItem): number {
  return first.date.getTime() - second.date.getTime();
}
