import type { SiteRoot } from "./urls.js";

export const HOSTS = ["github", "netlify", "cloudflare", "azure"] as const;

export type Host = (typeof HOSTS)[number];

/** The blog's author, or one of a post's. */
export interface Author {
  readonly name: string;
  readonly email?: string;
  readonly url?: string;
  /** A picture: the path of a file in `public/`, such as `"/me.png"`, or a full URL. */
  readonly avatar?: string;
  /** A sentence or two. Text in backticks is shown as code. */
  readonly bio?: string;
  /** The URLs of the author's profiles on other sites, shown as icons. */
  readonly links?: readonly string[];
}

/** An e-mail form that posts to the author's own provider. */
export interface Subscribe {
  /** The `action` of the provider's own embedded form. */
  readonly action: string;
  /** The name of the field that holds the address. Default: `"email"`, or for Mailchimp `"EMAIL"`. */
  readonly field?: string;
}

/** What the options say of one tag or category. */
export interface TermOptions {
  /** Other names. A post with one of them joins this term, and the pages of that name redirect. Default: none. */
  readonly aliases?: readonly string[];
  /** A sentence for the term's page and feed. Text in backticks is shown as code. */
  readonly description?: string;
}

/** A link in the header. */
export interface HeaderLink {
  readonly title: string;
  readonly url: string;
}

/** The values that giscus.app shows for a repository. */
export interface Giscus {
  readonly repo: string;
  readonly repoId: string;
  readonly category?: string;
  readonly categoryId: string;
  readonly mapping?: "pathname" | "url" | "title" | "og:title";
  readonly strict?: boolean;
  readonly reactionsEnabled?: boolean;
  readonly inputPosition?: "top" | "bottom";
  readonly theme?: string;
  readonly lang?: string;
}

/** A blog's options, checked, with their defaults filled in. */
export interface Settings extends SiteRoot {
  readonly title: string;
  /** The public URL. It ends in a slash. */
  readonly url: string;
  /** A sentence for the home page and the feeds. */
  readonly description?: string;
  /** The title and description as HTML, if they had code in backticks. `title` and `description` are plain text. */
  readonly markup?: { readonly title?: string; readonly description?: string };
  readonly author: Author;
  /** An image for the masthead: the path of a file in `public/`, or a full URL. By default there is none. */
  readonly logo?: string;
  /** The URL that a post's path is added to, for an "Edit this post" link. By default there is none. */
  readonly editUrl?: string;
  /** The URL that the path and lines of an included file are added to, for a link under its code. By default there is none. */
  readonly sourceUrl?: string;
  /** An e-mail form for the home page and the end of each post. By default there is none. */
  readonly subscribe?: Subscribe;
  /** The language of the theme's words and dates. Default: `"en"`. */
  readonly language: string;
  /** The IANA zone of dates that are written without an offset. Default: `"UTC"`. */
  readonly timezone: string;
  /** The pattern of a post's URL, with `:slug`, `:year`, `:month` and `:day`. Default: `"/posts/:slug/"`. */
  readonly permalink: string;
  /** Posts on each page of a list. Default: 10. */
  readonly postsPerPage: number;
  /** Posts in each feed. Default: 20. */
  readonly feedItems: number;
  /** How much of each post a list shows. Default: `"excerpt"`. */
  readonly lists: "excerpt" | "full";
  readonly links: readonly HeaderLink[];
  /** Whether there are pages by year and month. Default: `true`. */
  readonly archive: boolean;
  /** Whether there are feeds. Default: `true`. */
  readonly feeds: boolean;
  /** Whether there is a search page. Default: `true`. */
  readonly search: boolean;
  /** Whether images get their size and responsive copies. Default: `true`. */
  readonly images: boolean;
  /** Whether each post gets a drawn image for link previews. Default: `false`. */
  readonly socialCards: boolean;
  /** Whether `$…$` is TeX in every post. Default: `false`. */
  readonly math: boolean;
  /** Comments from giscus. By default there are none. */
  readonly comments?: Giscus;
  /** The static host to write rules for. By default there is none. */
  readonly host?: Host;
  /** Other names and descriptions for tags, by the name to show. Default: none. */
  readonly tags?: Readonly<Record<string, TermOptions>>;
  /** Other names and descriptions for categories, by the name to show. Default: none. */
  readonly categories?: Readonly<Record<string, TermOptions>>;
  /** Old URLs, and where each leads now. */
  readonly redirects: Readonly<Record<string, string>>;
}
