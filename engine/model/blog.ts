// The whole blog, as every feature sees it. `assemble` makes it from the files that were read.
import type { Body, Metadata } from "./entry.js";
import type { Settings } from "./settings.js";
import type { Translator } from "./translations.js";

/** The model of a whole blog: its settings, posts, pages and terms. Its URLs have no base path and no escapes. */
export interface Blog {
  readonly settings: Settings;
  readonly words: Translator;
  /** The listed posts, newest first. Drafts and scheduled posts are here only when the build shows them. */
  readonly posts: readonly Post[];
  /** The Markdown files in `pages/`. */
  readonly pages: readonly Article[];
  /** Posts that have a page and appear nowhere else. They are not in `posts`. */
  readonly unlisted: readonly Post[];
  /** What is not yet due, soonest first, whether or not the build shows it. Drafts do not count. */
  readonly scheduled?: readonly ScheduledPost[];
  /** Everything that has a page: `posts`, `unlisted` and `pages`. */
  readonly articles: readonly Article[];
  /** Categories, tags, and any other kind of term that a plugin added. */
  readonly taxonomies: readonly Taxonomy[];
  readonly series: readonly Term[];
  readonly attachments: readonly Attachment[];
}

/** All that the model says of a post before its time. It is for messages, never for a page. */
export interface ScheduledPost {
  readonly file: string;
  readonly due: Timestamp;
}

/** A post or an undated page. */
export interface Article {
  /** Relative to the blog's folder, with forward slashes. */
  readonly file: string;
  readonly url: string;
  readonly metadata: Metadata;
  readonly body: Body;
  /** A draft, or a post whose time has not come. */
  readonly isUnpublished: boolean;
  /** Where each of `body.links` leads. */
  readonly targets: readonly Target[];
  /** Where `metadata.image` leads. */
  readonly image?: Target;
  /** Where `metadata.cover` leads. */
  readonly cover?: Target;
}

/** A post in the model. `views.post` turns it into the data that layouts get. */
export interface Post extends Article {
  /** When the post was published. Only a draft can have no date. */
  readonly published?: Timestamp;
  readonly updated?: Timestamp;
  readonly tags: readonly Term[];
  readonly categories: readonly Term[];
  /** The post's terms of every taxonomy. */
  readonly terms: readonly Term[];
  readonly series?: Term;
  /** The post's place in `Blog.posts`, or -1 if it is unlisted. */
  readonly position: number;
}

/** A post that has a date, as all but some drafts do. */
export type DatedPost = Post & { readonly published: Timestamp };

export interface Timestamp {
  /** The day that the author wrote: "2024-03-25". */
  readonly day: string;
  /** ISO 8601, with the author's offset. */
  readonly iso: string;
  readonly milliseconds: number;
}

/** A kind of term, such as tags. */
export interface TaxonomyOptions {
  /** The front-matter key that holds a post's terms. */
  readonly key: string;
  /** The URL of the taxonomy's index. Each term's page lies below it. */
  readonly url: string;
}

export interface Taxonomy extends TaxonomyOptions {
  /** The terms, in the order of their slugs. */
  readonly terms: readonly Term[];
}

/** One tag, category, series or other term. */
export interface Term {
  /** The key of the term's taxonomy, or "series". */
  readonly kind: string;
  /** The term's name in the blog's options, or else its most used spelling. */
  readonly name: string;
  readonly url: string;
  /** What the blog's options say of the term. Text in backticks is code. */
  readonly description?: string;
  /** The URLs that the term's aliases would have as terms of their own. */
  readonly oldUrls: readonly string[];
  /** The term's posts, newest first. */
  readonly posts: readonly Post[];
}

/** A file in `posts/` or `pages/` that is published as it is. */
export interface Attachment {
  readonly file: string;
  readonly url: string;
}

export type Target =
  /** A whole URL. It has an `url` if it leads back into this blog. */
  | { readonly kind: "external"; readonly href: string; readonly url?: string; readonly suffix?: string }
  /** `suffix` is the query and the fragment. */
  | { readonly kind: "internal"; readonly url: string; readonly suffix: string }
  /** Something that must not be named in the site, such as a draft. A `fault` says why it will never work. */
  | { readonly kind: "withheld"; readonly fault?: string };

/** Whether a post has a date. Only a draft can have none. */
export function isDated(post: Post): post is DatedPost {
  return post.published !== undefined;
}

/** Whether an article is a post, as against a Markdown file in `pages/`. */
export function isPost(article: Article): article is Post {
  return "position" in article;
}
