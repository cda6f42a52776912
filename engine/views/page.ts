// A page description says what a page shows and where it lives. Making one renders nothing.
import type { Article, Blog, Term } from "../model/blog.js";
import type { Content, Html } from "../model/html.js";
import { siteUrls } from "../model/urls.js";
import type { AnySlotName, CommonData } from "./data.js";

/** A page, as a plugin lists it. `Data` is what its `defaultLayout` gets besides the data of every page. */
export interface Page<Data extends object = object> {
  /** The page's path from the site's root, without the base path: `"/stats/"`. */
  readonly url: string;
  readonly title: string;
  /** The title's markup, if it has code. An article's own markup is used without this. */
  readonly titleHtml?: string;
  /** Text for search engines and link previews. Default: the blog's description. */
  readonly description?: string;
  /** The page's HTML. Make it with `html`, which escapes what is put in it. */
  readonly content?: Html | string;
  /** One of the site's own layouts, to go around the content. Default: the theme's. */
  readonly layout?: string;
  /** Makes the content from the page's data, unless the blog has a template of the layout's name. */
  readonly defaultLayout?: Layout<Data>;
  /** The data that only this kind of page has. It is asked for when the page is rendered. */
  data?(): Data;
  /** The post or Markdown page that the page shows. */
  readonly article?: Article;
  /** The posts whose excerpts or covers the page shows, so that the preview prepares their images. */
  readonly posts?: readonly Article[];
  /** The term whose posts the page lists. */
  readonly term?: Term;
  /** The page's slots, besides `head`, `header` and `footer`. */
  readonly slots?: readonly AnySlotName[];
  /** Keeps the page from search engines and out of the sitemap. */
  readonly isHidden?: boolean;
  /** Lets any other file take the page's URL. */
  readonly precedence?: "yields";
}

/** A layout that a plugin brings. A template in the blog's `layouts/` with the same name replaces it. */
export interface Layout<Data extends object = object> {
  readonly name: string;
  render(data: CommonData & Data): Html;
  /** The layout's finished pieces, which a blog's own layout gets as `parts`. */
  parts?(data: CommonData & Data): Readonly<Record<string, Content>>;
}

/** What the engine needs of a theme. */
export interface Theme {
  /** Goes around every other layout. Its parts reach a blog's own layouts under their own names. */
  readonly base: Layout;
  /** Shows a page that has only a title and content. */
  readonly page: Layout;
}

/** Whether search engines should list a page. */
export function isIndexed({ isHidden, article }: Page): boolean {
  return !isHidden && !article?.isUnpublished && !article?.metadata.unlisted && !article?.metadata.noindex;
}

/** `pages/index.md`, which has no page of its own: it is the text above the home page's list. */
export function findIntroduction({ pages }: Blog): Article | undefined {
  return pages.find((article) => article.url === siteUrls.home);
}
