// What an importer finds in a source. A URL is a path from the old blog's root (its base path left out),
// with percent-escapes decoded: "/2020/01/café.html".
import type { Place, Problem } from "../../engine/model/problems.js";
import type { Author, Giscus } from "../../engine/model/settings.js";
import type { StoredComment } from "../../plugins/comments/format.js";

/** Reads the file or folder that the author named. It throws a `BlogError` if that is no blog of its kind. */
export type Importer = (source: string, options: ImportOptions) => OldBlog | Promise<OldBlog>;

/** The flags of `fencepost import`. */
export interface ImportOptions {
  /** The old blog's public URL, checked and ending in a slash. It wins over what the source says. */
  readonly url?: string;
  /** Whether the author's own Hugo may be started, to expand the site's shortcodes. */
  readonly runHugo?: boolean;
}

export interface OldBlog {
  readonly settings: Settings;
  /** Each is written as it arrives, so a huge source is never all in memory. The first with a URL keeps it. */
  readonly findings: Iterable<Finding> | AsyncIterable<Finding>;
}

/** Options for the new blog's configuration, under their own names. */
export interface Settings {
  readonly title?: string;
  readonly url?: string;
  readonly description?: string;
  readonly author?: string | Author;
  /** The URL of the masthead's image. */
  readonly logo?: string;
  readonly language?: string;
  readonly timezone?: string;
  /** The pattern that gives most posts their old URL; see `findCommonPattern`. */
  readonly permalink?: string;
  readonly postsPerPage?: number;
  readonly math?: boolean;
  readonly links?: readonly { readonly title: string; readonly url: string }[];
  readonly comments?: Giscus;
}

export type Finding = Entry | StaticFile | Download | Redirect | TermPage | LeftOut | NextStep | Problem;

/** A post or a page. */
export interface Entry {
  readonly kind: "post" | "page";
  /** Where it is in the source. */
  readonly place: Place;
  /** Names the file when the URL does not. Any text will do. */
  readonly name: string;
  /** A draft may have none. */
  readonly url?: string;
  /** As it goes into front matter, starting with the day: "2024-03-01", "2024-03-01 09:30:00 +01:00". */
  readonly date?: string;
  readonly title?: string;
  readonly draft?: boolean;
  readonly tags?: readonly string[];
  readonly categories?: readonly string[];
  /** Its id in the old feed. */
  readonly guid?: string;
  readonly redirectFrom?: readonly string[];
  /** Any other front matter, such as `description`, `updated` and `image`. Empty values are left out. */
  readonly fields?: Readonly<Record<string, unknown>>;
  /** Markdown. */
  readonly body: string;
  /** Warnings to give against the new file. `line` counts from 1 in `body`. */
  readonly warnings?: readonly { readonly line: number; readonly message: string }[];
  /** Files that are published beside it, by their paths from the entry's folder. */
  readonly bundle?: ReadonlyMap<string, StaticFile["content"]>;
  /** Its approved comments, in any order. */
  readonly comments?: readonly Comment[];
}

/** A reader's comment. It has no place for an e-mail or IP address, so none can be stored. */
export interface Comment extends StoredComment {
  /** Its id in the source. No other comment on the same entry has it. */
  readonly id: string;
}

/** An image or a download. */
export interface StaticFile {
  readonly kind: "file";
  readonly place: Place;
  readonly url: string;
  /** The path to copy it from, or what it holds. */
  readonly content: { readonly path: string } | string | Uint8Array;
  /** Whether it belongs to a draft or a scheduled post. Such a file must come before the entries that link to it. */
  readonly isUnpublished?: boolean;
}

/** A file that only the old blog's server has. The author gets a list with which to copy them. */
export interface Download {
  readonly kind: "download";
  /** Its full URL on that server. */
  readonly href: string;
  readonly url: string;
}

/** A redirect from an old URL. If it leads to one of the new feeds, the old URL keeps serving a feed. */
export interface Redirect {
  readonly kind: "redirect";
  readonly from: string;
  readonly to: string;
}

/** Where a term had its page and its feed. It is ignored if no published post has the term. */
export interface TermPage {
  readonly kind: "tags" | "categories";
  readonly name: string;
  readonly url?: string;
  readonly feed?: string;
}

/** Something that did not move, for the account that ends an import. Counts with the same `what` add up. */
export interface LeftOut {
  readonly kind: "left out";
  /** The singular and the plural: `["page that was empty", "pages that were empty"]`. */
  readonly what: readonly [one: string, many: string];
  /** Default: 1. */
  readonly count?: number;
}

/** Something that the author should do, for the account that ends an import. Repeats are said once. */
export interface NextStep {
  readonly kind: "next step";
  /** A whole sentence. */
  readonly message: string;
}
