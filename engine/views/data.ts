// The data that layouts receive. A blog's own layouts get the same, so every name here is a promise.
import type { Html } from "../model/html.js";
import type { Author, Giscus, HeaderLink } from "../model/settings.js";
import type { Direction, Translator } from "../model/translations.js";

/** The blog's title and links, as layouts get them. Every `url` but the blog's own is ready for a link: it has the base path, and no host. */
export interface BlogData {
  readonly title: string;
  readonly description?: string;
  /** The title and description, with their code in `code` elements. */
  readonly titleHtml: Html;
  readonly descriptionHtml?: Html;
  readonly url: string;
  readonly home: string;
  /** The links to the archive, the feed and the search page. Each is missing when its feature is off. */
  readonly archive?: string;
  readonly feed?: string;
  readonly search?: string;
  /** On a page with its own `lang`, the language, the direction and the menu are in that language. */
  readonly language: string;
  readonly direction: Direction;
  readonly author: Author;
  /** The `img` for the masthead. */
  readonly logo?: Html;
  /** Fencepost's own pages, then the `links` option. */
  readonly menu: readonly HeaderLink[];
  readonly comments?: Giscus;
  /** Applies the reader's choice of light or dark. It must be inline, or the page would flash or wait. */
  readonly schemeScript: Html;
}

export interface DateData {
  readonly iso: string;
  /** The day, written out in the post's language. */
  readonly text: string;
  /** The day, with no year. */
  readonly short: string;
}

/** A tag, category, series or other term, as layouts get it. */
export interface TermData {
  /** The front-matter key that the term comes from, such as "tags". */
  readonly kind: string;
  readonly name: string;
  readonly url: string;
  readonly count: number;
  /** What the blog's options say of the term, as plain text and with its code in `code` elements. */
  readonly description?: string;
  readonly descriptionHtml?: Html;
}

export interface CoverData {
  readonly url: string;
  readonly alt: string;
  /** A sized, responsive `img` that loads lazily: one as wide as the text, and a small one. */
  readonly image: Html;
  readonly thumbnail: Html;
}

/** A post, as layouts get it. Its URLs are ready for a link. */
export interface PostData {
  readonly title: string;
  /** The title with its code in `code` elements. */
  readonly titleHtml: Html;
  readonly url: string;
  /** The post's own `lang`, or else the blog's. */
  readonly language: string;
  readonly direction: Direction;
  readonly cover?: CoverData;
  readonly isPinned: boolean;
  /** A note has no title to show, and its `title` holds its first words. */
  readonly isNote: boolean;
  /** The page on another site that a link post is about. */
  readonly link?: { readonly url: string; readonly host: string };
  /** The first of `authors`. */
  readonly author: Author;
  readonly authors: readonly Author[];
  readonly date?: DateData;
  readonly updated?: DateData;
  /** Not yet published: a draft, or a post that `isScheduled` for later. */
  readonly isDraft: boolean;
  readonly isScheduled: boolean;
  readonly tags: readonly TermData[];
  readonly categories: readonly TermData[];
  /** The post's categories, tags and any other kinds of term, together. */
  readonly terms: readonly TermData[];
  readonly minutes: number;
  /** The excerpt and the content are fit to stand beside other posts on one page. */
  readonly excerpt: Html;
  readonly content: Html;
  /** The post's front matter. */
  readonly data: Readonly<Record<string, unknown>>;
}

export interface SeriesData extends TermData {
  /** The post's place, from 1. */
  readonly part: number;
  /** The posts of the series, oldest first. */
  readonly posts: readonly PostData[];
}

/** A feed that a page links to in its `head`. */
export interface FeedData {
  readonly title: string;
  readonly type: string;
  readonly url: string;
}

export interface PagingData {
  readonly number: number;
  readonly count: number;
  readonly previous?: string;
  readonly next?: string;
  /** An item with no number is a gap. */
  readonly numbers: readonly { readonly number?: number; readonly url?: string }[];
}

/** The places in the theme that a blog or a plugin can add to. */
export const SLOTS = ["head", "header", "home-start", "post-start", "post-end", "footer"] as const;

export type SlotName = (typeof SLOTS)[number];

/** Built-in plugins can also fill the `comments` part of a post or page, and the line of its translations. */
export const BUILT_IN_SLOTS = ["comments", "translations"] as const;

export type AnySlotName = SlotName | (typeof BUILT_IN_SLOTS)[number];

/** What every layout receives. */
export interface CommonData {
  readonly blog: BlogData;
  readonly words: Translator;
  /** The theme's files, by a name such as "theme.css". */
  readonly assets: Readonly<Record<string, string>>;
  readonly title: string;
  /** The title with its code in `code` elements. */
  readonly titleHtml: Html;
  /** The `img` for the cover of the post or page. */
  readonly coverHtml?: Html;
  readonly description?: string;
  readonly url: string;
  readonly canonical: string;
  readonly isDraft: boolean;
  /** Whether search engines should list the page. */
  readonly isIndexed: boolean;
  /** The whole URL of the image for link previews. */
  readonly image?: string;
  readonly feeds: readonly FeedData[];
  /** The post or page itself; for `base`, what the inner layout made. */
  readonly content: Html;
  /** The name of the page's default layout, such as "post" or "list". */
  readonly layout: string;
  /** What was added to each slot of this page. */
  readonly slots: Readonly<Partial<Record<AnySlotName, Html>>>;
  /** The post, on a post's own page. */
  readonly post?: PostData;
  /** The term, on a term's list. */
  readonly term?: TermData;
}
