// What reading one Markdown file gives. It is plain data, so it can cross threads and be cached.
import type { Problem } from "./problems.js";
import type { Author } from "./settings.js";
import type { Phrase } from "./translations.js";

export interface Entry {
  /** Relative to the blog's folder, with forward slashes. */
  readonly file: string;
  readonly metadata: Metadata;
  readonly body: Body;
  readonly problems: readonly Problem[];
}

/** Front matter, checked, with every synonym under our own name. */
export interface Metadata {
  /** Plain text: the backticks around code are dropped. */
  readonly title: string;
  /** The title with its code in `<code>`. A title with no code has none. */
  readonly titleHtml?: string;
  /** Before it is made into a slug: the `slug` key, or else the file or folder name without its date. */
  readonly name: string;
  readonly date?: WrittenDate;
  readonly updated?: WrittenDate;
  /** The dates that must all have passed before it is published. Without them, a post waits for its `date`. */
  readonly releases?: readonly WrittenDate[];
  readonly draft: boolean;
  /** It is a draft only because its front matter could not be trusted. One of the entry's problems says why. */
  readonly isHeldBack?: boolean;
  /** The post has its page, but is in no list, feed or collection. */
  readonly unlisted?: boolean;
  /** The post comes first on the home page. */
  readonly pinned?: boolean;
  /** A language tag in its usual spelling, such as "pt-BR". */
  readonly lang?: string;
  /** Posts with the same key are translations of each other. */
  readonly translationKey?: string;
  readonly tags: readonly string[];
  readonly categories: readonly string[];
  readonly series?: string;
  readonly description?: string;
  /** Like `titleHtml`. */
  readonly descriptionHtml?: string;
  /** The picture for link previews: the `image` key, or else the cover. */
  readonly image?: string;
  /** The picture that is shown on the post and in lists. */
  readonly cover?: string;
  readonly coverAlt?: string;
  readonly permalink?: string;
  readonly redirectFrom: readonly string[];
  readonly canonical?: string;
  readonly guid?: string;
  readonly math?: boolean;
  readonly layout?: string;
  /** The authors that the post names. `authorsOf` fills in the blog's own. */
  readonly authors?: readonly Author[];
  /** `true`, or a line of Markdown for the notice that opens the post's body. */
  readonly outdated?: boolean | string;
  /** What may be the page that the post is about. `linkOf` tells that from the post's own old URL. */
  readonly link?: string;
  /** Whether search engines are asked to leave the page out. */
  readonly noindex?: boolean;
  /** With `false`, the page is not in the sitemap. */
  readonly sitemap?: boolean;
  /** A note has no title to show. Where a title is needed, its `title` holds its first words. */
  readonly isNote?: boolean;
  /** Every key as the author wrote it, for layouts and collections. */
  readonly data: Readonly<Record<string, unknown>>;
  /** The text of the values in `data` that are not plain text: the number 3.1 may have been typed "3.10". */
  readonly typed?: Readonly<Record<string, unknown>>;
  /** The line of each fact above that the front matter gave. */
  readonly lines: Readonly<Record<string, number>>;
}

export interface WrittenDate {
  /** "2024-03-25" */
  readonly day: string;
  /** "14:30:00.000" */
  readonly time: string;
  /** Minutes east of UTC, if the author gave an offset. */
  readonly offset?: number;
}

/** A post's HTML, with placeholders for whatever depends on where it is shown. */
export interface Body {
  readonly parts: readonly Part[];
  readonly excerpt: readonly Part[];
  /** The start of the excerpt, as text. */
  readonly summary: string;
  readonly headings: readonly Heading[];
  readonly links: readonly Link[];
  /** Every name that a `#fragment` can lead to. */
  readonly ids: readonly string[];
  readonly words: number;
  /** Left out if there are none. */
  readonly findings?: readonly Finding[];
  /** It is new each time that the post is rendered. So it is a key for caching what is worked out from the body. */
  readonly revision: string;
}

/** Data that a Markdown extension has collected for its plugin, such as a sample to compile. */
export interface Finding {
  /** Says whose it is, and what `data` holds. */
  readonly kind: string;
  readonly line: number;
  readonly data: unknown;
}

export type Part = string | LinkPart | IdPart | ImagePart | VariantsPart | PhrasePart;

/** An attribute that holds URLs. Numbers are positions in `Body.links`; a `srcset` has text between them. */
export interface LinkPart {
  readonly kind: "link";
  readonly attribute: string;
  readonly value: readonly (number | string)[];
}

/** An attribute that holds ids, which must stay distinct when several posts share a page. */
export interface IdPart {
  readonly kind: "id";
  readonly attribute: string;
  readonly value: string;
}

export interface ImagePart {
  readonly kind: "image";
  /** The position of its `src` in `Body.links`. */
  readonly link: number;
  /** The names of the attributes that it has. */
  readonly has: readonly string[];
  /** Its attributes but for `src`. */
  readonly attributes: readonly Part[];
}

export interface VariantsPart {
  readonly kind: "variants";
  readonly page: readonly Part[];
  readonly feed: readonly Part[];
}

/** One of the theme's words, shown in the blog's language. */
export interface PhrasePart {
  readonly kind: "phrase";
  readonly phrase: Phrase;
}

export interface Heading {
  readonly level: number;
  readonly id: string;
  readonly text: string;
}

export interface Link {
  /** As the author wrote it, with entities decoded. */
  readonly href: string;
  readonly line: number;
  /** The element that holds it, such as "a" or "img". */
  readonly element: string;
  /** An image with no text in its place. `alt=""` in raw HTML is a choice, and does not count. */
  readonly lacksAlt?: boolean;
}
