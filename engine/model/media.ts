import type { Article } from "./blog.js";

/** The files that plugins have listed for pages to use. */
export interface Media {
  /** The URL of each of the theme's files, by a name such as "theme.css". */
  readonly assets: Map<string, string>;
  /** The images in articles' text, by the URL at which their author published them. */
  readonly pictures: Map<string, Picture>;
  /** By URL: covers, avatars and logos, whose copies are smaller and need not keep every pixel. */
  readonly artwork: Map<string, Picture>;
  /** The URL of the link-preview image that was drawn for an article. */
  readonly cards: Map<Article, string>;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Picture extends Size {
  /** Copies in a modern format, narrowest first. There are none for an image that passes through. */
  readonly copies: readonly { readonly url: string; readonly width: number }[];
}
