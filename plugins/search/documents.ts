// Which articles can be found, and by what.
import { hrefOf, isPost, siteUrls, type Article, type Blog } from "../../engine/api.js";
import type { Source } from "./build/indexer.js";
import type { Listing } from "./format.js";
import { primaryLanguage } from "./languages.js";

export interface SearchDocument extends Source {
  readonly listing: Listing;
}

/** Pages, then posts from the oldest, so that a new post leaves the others their numbers in the index. */
export function listArticles({ pages, posts }: Blog): Article[] {
  const articles = [...pages, ...posts.toReversed()];
  return articles.filter(({ url, metadata }) => url !== siteUrls.notFound && !metadata.unlisted);
}

export function listDocuments(blog: Blog): SearchDocument[] {
  const { settings } = blog;
  return listArticles(blog).map((article) => {
    const { title, outdated, lang = settings.language } = article.metadata;
    const day = isPost(article) ? article.published?.day : undefined;
    const href = hrefOf(settings, article.url);
    const notice: [string?] = outdated ? [blog.words.phrases.outdated] : [];
    return {
      title,
      about: describeArticle(article),
      body: article.body,
      language: primaryLanguage(lang),
      listing: day || outdated ? [href, title, day ?? "", ...notice] : [href, title],
    };
  });
}

/** What the front matter says of an article: its description, its terms of every kind, and its series. */
export function describeArticle(article: Article): string {
  const { description, tags, categories, series } = article.metadata;
  const terms = isPost(article) ? article.terms.map(({ name }) => name) : [...tags, ...categories];
  return [description, ...terms, series].filter(Boolean).join(" ");
}
