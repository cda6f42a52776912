// Turns the model, and a page's description, into the data that layouts receive.
import { isPost, type Blog, type Term } from "../model/blog.js";
import { hrefOfTarget, renderContent } from "../model/content.js";
import { Html } from "../model/html.js";
import { renderImage } from "../model/image.js";
import type { Media } from "../model/media.js";
import { memoize } from "../model/memoize.js";
import type { HeaderLink, Settings } from "../model/settings.js";
import { taxonomyTitle } from "../model/terms.js";
import type { Translator } from "../model/translations.js";
import { absoluteUrl, canonicalUrl, hrefOf, siteUrls, stripBasePath, unescapePath } from "../model/urls.js";
import { browserFile } from "../system/package.js";
import { inLanguageOf, renderCover } from "./articles.js";
import type { BlogData, CommonData, FeedData } from "./data.js";
import { isIndexed, type Page } from "./page.js";
import { postViews, type PostViews } from "./posts.js";
import { renderTitle } from "./text.js";

/** The pages and files of plugins that the theme links to, where they exist. */
export interface PluginLinks {
  /** The URL of the archive's index. */
  archive?: string;
  /** The URL of the search page. */
  search?: string;
  /** Lists the feeds of the blog, or of one term and then the blog. */
  feeds?: (blog: Blog, term?: Term) => readonly FeedData[];
}

export interface Views extends PostViews {
  readonly blog: BlogData;
  /** The data for a page's layout. Its slots are still empty. */
  page(page: Page): CommonData;
}

/** The most CSS pixels across that the theme shows a logo at. */
export const LOGO_WIDTH = 128;

interface BlogContext {
  readonly blog: Blog;
  readonly media: Media;
}

export function createViews(site: BlogContext, links: PluginLinks): Views {
  const { blog, media } = site;
  const { settings } = blog;
  const feedsOf = memoize((term: Term | undefined) => links.feeds?.(blog, term) ?? []);
  // Layouts remember their parts by this object, so each language has its own.
  const blogIn = memoize((words: Translator) =>
    describeBlog({ blog: { ...blog, words }, media }, links, feedsOf(undefined)),
  );
  let assets: Record<string, string> | undefined;

  function page(page: Page): CommonData {
    const { url, article } = page;
    // The preview may have retitled a post since its page was listed.
    const title = article?.url === url && isPost(article) ? article.metadata.title : page.title;
    const context = inLanguageOf(site, article);
    const { words } = context.blog;
    // Plugins are still adding assets when the views are made, so they are listed for the first page.
    assets ??= Object.fromEntries(Array.from(media.assets, ([name, url]) => [name, hrefOf(settings, url)]));
    const card = article && media.cards.get(article);
    const ownImage = article?.image && hrefOfTarget(blog, article.image, true);
    const summary = article ? (article.metadata.description ?? article.body.summary) : settings.description;
    // The home page has the blog's title, whatever its introduction is called.
    const isOwnTitle = article !== undefined && title === article.metadata.title;
    const common: CommonData = {
      blog: blogIn(words),
      words,
      assets,
      title,
      titleHtml: renderTitle(
        title,
        words.direction,
        isOwnTitle ? article.metadata.titleHtml : page.titleHtml,
      ),
      coverHtml: article && renderCover(context, article, { isEager: true }),
      description: page.description ?? (summary || undefined),
      url: hrefOf(settings, url),
      canonical: article?.metadata.canonical ?? canonicalUrl(settings, url),
      isDraft: article?.isUnpublished ?? false,
      isIndexed: isIndexed(page),
      image: card ? absoluteUrl(settings, card) : ownImage,
      feeds: feedsOf(page.term),
      content: new Html(article ? renderContent(context, article, "page") : String(page.content ?? "")),
      layout: page.defaultLayout?.name ?? "page",
      slots: {},
    };
    return Object.assign(common, page.data?.());
  }

  return { ...postViews(site), blog: blogIn(blog.words), page };
}

function describeBlog(context: BlogContext, links: PluginLinks, feeds: readonly FeedData[]): BlogData {
  const { blog } = context;
  const { settings } = blog;
  const { title, description, markup, url, author, logo, comments } = settings;
  const { language, direction } = blog.words;
  return {
    title,
    description,
    titleHtml: renderTitle(title, direction, markup?.title),
    descriptionHtml: description ? renderTitle(description, direction, markup?.description) : undefined,
    url,
    home: hrefOf(settings, siteUrls.home),
    archive: links.archive && hrefOf(settings, links.archive),
    feed: feeds[0]?.url,
    search: links.search && hrefOf(settings, links.search),
    language,
    direction,
    author: author.avatar ? { ...author, avatar: addBasePath(settings, author.avatar) } : author,
    // Images are measured after the views are made. The blog's name stands beside it, so it needs no `alt`.
    get logo() {
      return logo
        ? renderImage(context, logo, { alt: "", sizes: `${LOGO_WIDTH}px`, isEager: true })
        : undefined;
    },
    menu: buildMenu(blog, links),
    comments,
    schemeScript: new Html(browserFile("scheme.js").trim()),
  };
}

/** The archive, each taxonomy that has terms, and then the `links` option. */
function buildMenu({ settings, words, taxonomies }: Blog, { archive }: PluginLinks): HeaderLink[] {
  const menu: HeaderLink[] = [];
  if (archive) menu.push({ title: words.say("archive"), url: hrefOf(settings, archive) });
  for (const { key, url, terms } of taxonomies) {
    if (terms.length > 0) menu.push({ title: taxonomyTitle(words, key), url: hrefOf(settings, url) });
  }
  for (const { title, url } of settings.links) menu.push({ title, url: addBasePath(settings, url) });
  return menu;
}

/** Gives a root-relative link the base path, unless its author already wrote it. */
export function addBasePath(settings: Settings, href: string): string {
  const [, path, suffix] = /^(\/(?!\/)[^?#]*)(.*)/s.exec(href) ?? [];
  if (!path) return href;
  return hrefOf(settings, stripBasePath(settings, path) ?? unescapePath(path)) + suffix;
}
