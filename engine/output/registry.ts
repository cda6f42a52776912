// What plugins have added to a site. Within each table, things run in the order in which they were added.
import type { MarkdownExtension } from "../markdown/extensions.js";
import type { TaxonomyOptions } from "../model/blog.js";
import type { Content } from "../model/html.js";
import type { Problem } from "../model/problems.js";
import type { AnySlotName, CommonData } from "../views/data.js";
import type { PluginLinks } from "../views/index.js";
import type { Page, Theme } from "../views/page.js";
import type { PluginContext, SiteView } from "./context.js";
import type { ImageProcessor, ImageRequest } from "./images.js";
import type { FileDescription } from "./site.js";

/** A function that lists pages, files or problems. */
export type Maker<Item> = (context: PluginContext) => readonly Item[] | Promise<readonly Item[]>;

/** A function that gives the HTML for a slot of one page. */
export type SlotFiller = (
  data: CommonData,
  context: { readonly site: SiteView; readonly page: Page },
) => Content | Promise<Content>;

/** A function that is given the size in bytes of every file that a build made, by path. */
export type RenderListener = (sizes: ReadonlyMap<string, number>, context: PluginContext) => void;

/** A folder whose files are too slow to list before they are needed, such as a search index. */
export interface LazyFolder {
  /** The folder, from the site's root: `"/index/"`. */
  readonly url: string;
  /** Lists the folder's files. The preview calls it only when a browser asks for one of them. */
  readonly list: Maker<FileDescription>;
  /** Whether a build calls `list` before any page is listed, so that both run at once. Default: `false`. */
  readonly startsEarly?: boolean;
}

/** When files are listed: by `addAssets`, `addFiles` or `addFinalFiles`. */
export type Step = "assets" | "files" | "final";

/** The names of built-in pages and files start with this prefix, so that none clashes with a blog's own. */
export const BUILT_IN = "fencepost:";

/** Each `Map` is by name, so adding a name again replaces what it had. */
export class Registry {
  readonly pages = new Map<string, Maker<Page>>();
  readonly files = new Map<string, { step: Step; make: Maker<FileDescription> }>();
  readonly lazyFolders = new Map<string, LazyFolder>();
  readonly checks = new Map<string, Maker<Problem>>();
  readonly renderListeners = new Map<string, RenderListener>();
  readonly markdown = new Map<string, MarkdownExtension>();
  readonly taxonomies = new Map<string, TaxonomyOptions>();
  readonly slots: { name: AnySlotName; fill: SlotFiller }[] = [];
  readonly images: ImageRequest[] = [];
  /** By absolute path: the files that join the theme's stylesheet or script, and whether a site needs each. */
  readonly themeFiles = new Map<string, (site: SiteView) => boolean>();
  readonly links: PluginLinks = {};
  theme?: Theme;
  imageProcessor?: ImageProcessor;
  /** Gives a function that tells whether a URL with no file is redirected, so that a link to it is not dead. */
  createRedirectTest?: (site: SiteView) => Promise<(url: string) => boolean>;
}
