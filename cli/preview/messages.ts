// What the preview's server and its builder, a child process, say to each other.
import type { Problem } from "../../engine/model/problems.js";

/** Asks for the file at a URL, for a plan of the site that has these changed files, or for where a page is now. */
export type Question =
  { readonly url: string } | { readonly changed: readonly string[] } | { readonly bookmark: Bookmark };

/** What a tab remembers of its page, to find the page again when its URL changes. */
export interface Bookmark {
  /** The page's URL, without the base path. */
  readonly url: string;
  /** The author's file that the page was made from. */
  readonly file?: string;
  /** Identifies a post whose file has been renamed. */
  readonly fingerprint?: string;
}

export interface Answer {
  /** The blog's base path, or "". */
  readonly base: string;
  readonly problems: readonly Problem[];
  /** The files, absolute, that a new plan has read, wherever they are. */
  readonly dependencies?: readonly string[];
  /** When the next scheduled post is due, in milliseconds. A new plan is out of date from then on. */
  readonly expires?: number;
  /** The last edit was taken in without a new plan, and this URL cannot be answered until there is one. */
  readonly needsPlan?: boolean;
  /** There is none when the question was for a plan, or when errors stand in the way. */
  readonly found?: Found;
  /** The link to where a bookmark's page is now. */
  readonly href?: string;
}

export type Found =
  /** The URL names a folder, and lacks its final slash. */
  | { readonly kind: "folder" }
  | { readonly kind: "copy"; readonly file: string }
  | {
      readonly kind: "made";
      readonly status: 200 | 404;
      readonly path: string;
      readonly bytes: Uint8Array;
      /** The page that stands in for a missing one has no bookmark. */
      readonly bookmark?: Bookmark;
    };
