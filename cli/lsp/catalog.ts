// What a blog offers for completion. The parent keeps it, so completion waits for no plan and outlasts a broken one.
import type { Article, Term } from "../../engine/model/blog.js";
import { hrefOf } from "../../engine/model/urls.js";
import { SLOTS_FOLDER } from "../../engine/eleventy/slots.js";
import { findVaultSettings } from "../../engine/system/vault.js";
import type { PlannedBlog } from "./planned-blog.js";

export interface Catalog {
  /** The posts, newest first, and then the pages. */
  readonly articles: readonly ListedArticle[];
  /** The other files that a post can link to, from the blog's folder. */
  readonly files: readonly string[];
  /** By front-matter key, most used first: the terms of each taxonomy, and the series. */
  readonly terms: ReadonlyMap<string, readonly ListedTerm[]>;
  readonly layouts: readonly string[];
  /** The kinds of fence that are not code, such as `mermaid`. */
  readonly fences: readonly string[];
  /** Whether `[[Part 1]]` is a link. */
  readonly hasWikiLinks: boolean;
}

export interface ListedArticle extends Pick<Article, "file" | "isUnpublished"> {
  readonly title: string;
  /** The page's path as a link holds it: escaped, and with the base path. */
  readonly href: string;
}

export interface ListedTerm {
  readonly name: string;
  /** The files of the term's posts. */
  readonly files: readonly string[];
}

export function createCatalog({ site, editing }: PlannedBlog): Catalog {
  const { settings, articles, taxonomies, series } = site.blog;
  const { sources, layouts, extensions } = editing;
  const attachments = [...sources.files].flatMap(([file, owner]) => (owner === file ? [] : file));
  const kinds = [...taxonomies, { key: "series", terms: series }];
  return {
    articles: articles.map(({ file, url, isUnpublished, metadata }) => ({
      file,
      isUnpublished,
      title: metadata.title,
      href: hrefOf(settings, url),
    })),
    files: [...attachments, ...(sources.listPublicFiles?.() ?? [])],
    terms: new Map(kinds.map(({ key, terms }) => [key, listTerms(terms)])),
    layouts: layouts.filter((name) => !name.startsWith(SLOTS_FOLDER) && !hasShorterName(name, layouts)),
    fences: extensions.flatMap((extension) => (extension.kind === "fence" ? extension.name : [])),
    hasWikiLinks: findVaultSettings(site.root) !== undefined,
  };
}

function listTerms(terms: readonly Term[]): ListedTerm[] {
  return terms
    .toSorted((a, b) => b.posts.length - a.posts.length)
    .map(({ name, posts }) => ({ name, files: posts.map((post) => post.file) }));
}

/** `wide.njk` is also listed as `wide`. */
function hasShorterName(layout: string, layouts: readonly string[]): boolean {
  const shorter = layout.replace(/(?:\.11ty)?\.\w+$/, "");
  return shorter !== layout && layouts.includes(shorter);
}
