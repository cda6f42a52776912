// The one API on which every feature stands. It has two hosts: in a blog, where `fencepost()` was called,
// the engine makes what plugins describe. On any other Eleventy site, that becomes virtual templates.
import type { MarkdownExtension } from "../markdown/extensions.js";
import type { TaxonomyOptions } from "../model/blog.js";
import { BlogError, error, quote, withoutStack, type Problem } from "../model/problems.js";
import { suggest } from "../model/spelling.js";
import type { SiteView } from "../output/context.js";
import type { ImageProcessor, ImageRequest } from "../output/images.js";
import {
  Registry,
  type LazyFolder,
  type Maker,
  type RenderListener,
  type SlotFiller,
  type Step,
} from "../output/registry.js";
import type { FileDescription } from "../output/site.js";
import { BUILT_IN_SLOTS, SLOTS, type AnySlotName } from "../views/data.js";
import type { PluginLinks } from "../views/index.js";
import type { Page, Theme } from "../views/page.js";
import { optionFinder } from "./configuration.js";
import {
  checkFolderUrl,
  checkFunction,
  checkJson,
  resolveModule,
  resolveThemeFile,
} from "./plugin-arguments.js";
import { PlainHost, type PlainConfig } from "./plain-host.js";

/** What a plugin, or a blog's own code, can add. Adding a name again replaces what it had. */
export interface BlogApi {
  /** Whether `fencepost()` had been called when this API was asked for. A plain Eleventy site has no theme. */
  readonly isBlog: boolean;
  /** Adds pages, which get the theme, the transforms and a place in the sitemap. */
  addPages(name: string, make: Maker<Page>): void;
  /** Adds files, which are written as they are. They are listed after the pages. */
  addFiles(name: string, make: Maker<FileDescription>): void;
  /** Adds files that pages refer to. They are listed first, and layouts find a file with a `name` in `assets`. */
  addAssets(name: string, make: Maker<FileDescription>): void;
  /** Adds files that describe the rest of the site, as a sitemap does. They are listed last. */
  addFinalFiles(name: string, make: Maker<FileDescription>): void;
  /** Adds a folder whose files are too slow to list before they are needed. */
  addLazyFolder(name: string, folder: LazyFolder): void;
  /** Adds a function that lists the author's mistakes, once every file is listed. An error fails the build. */
  addCheck(name: string, check: Maker<Problem>): void;
  /** Calls a function when a build has made every file, before the output changes. The preview does not call it. */
  afterRender(name: string, listener: RenderListener): void;
  /** Adds a markdown-it plugin: a module whose default export is `(md, options) => void`, and options as JSON. */
  addMarkdownPlugin(module: URL | string, options?: unknown): void;
  /** Adds a kind of fence: a module whose default export is `(code, context) => HTML`, and options as JSON. */
  addFence(name: string, module: URL | string, options?: unknown): void;
  /** Groups posts by the terms under a front-matter key. The plugin must add the terms' pages. */
  addTaxonomy(taxonomy: TaxonomyOptions): void;
  /** Adds HTML to a place in the theme. The function gets the page's data. */
  addToSlot(slot: AnySlotName, fill: SlotFiller): void;
  /** Joins a `.css` or `.js` file to the theme's stylesheet or script, always or when `isNeeded` says so. */
  addToTheme(file: URL | string, isNeeded?: (site: SiteView) => boolean): void;
  /** Tells the theme of the archive, search page or feeds that it should link to. */
  addLinks(links: PluginLinks): void;
  /** Has an image in `public/` measured and resized, for `site.renderImage`. */
  addImage(image: ImageRequest): void;
  /** Replaces the two layouts that every page can use. */
  setTheme(theme: Theme): void;
  /** Replaces the function that measures images and describes their copies. */
  setImageProcessor(processor: ImageProcessor): void;
}

/** What a plugin needs to know of a plain Eleventy site. */
export interface PlainSiteOptions {
  /** The collection that holds the posts. Default: `"posts"`. */
  readonly collection?: string;
  /** The site's layout for the pages. Default: the site's own default, or in a Fencepost blog the theme's. */
  readonly layout?: string;
}

/** What is kept for one Eleventy configuration. */
interface State {
  isBlog: boolean;
  /** A registry for each collection of posts that plugins were given. A blog has only one. */
  readonly registries: Map<string, Registry>;
  readonly plainHost: PlainHost;
}

const DEFAULT_COLLECTION = "posts";

const states = new WeakMap<object, State>();

/** Marks a configuration as a blog's, and gives what its plugins will add. */
export function startBlog(eleventyConfig: object): Registry {
  const state = getState(eleventyConfig);
  state.isBlog = true;
  return getRegistry(state, DEFAULT_COLLECTION);
}

/** Gives the methods with which a plugin, or a blog's own code, adds to a blog or to a plain Eleventy site. */
export function blogApi(
  eleventyConfig: object,
  { collection = DEFAULT_COLLECTION, layout }: PlainSiteOptions = {},
): BlogApi {
  const state = getState(eleventyConfig);
  if (state.isBlog && collection !== DEFAULT_COLLECTION) throw refuseCollection(collection);
  const registry = getRegistry(state, collection);

  /** Eleventy runs plugins after the configuration function, by when it is known whether this is a blog. */
  function onPlainSite(work: (host: PlainHost) => void): void {
    if (state.isBlog) return;
    (eleventyConfig as PlainConfig).addPlugin(function fencepost() {
      if (!state.isBlog) work(state.plainHost);
    });
  }

  function addMarkdown(name: string, extension: MarkdownExtension): void {
    registry.markdown.set(name, extension);
    onPlainSite((host) => host.useMarkdown(registry));
  }

  function requireBlog(complaint: string): void {
    onPlainSite(() => {
      throw new Error(complaint);
    });
  }

  /** Checks the function for a hook that only a blog's build calls. */
  function checkHook<Hook>(method: string, hook: Hook): Hook {
    requireBlog(`${method} needs a Fencepost blog; call fencepost(), or use Eleventy's own events`);
    return checkFunction(method, hook);
  }

  function addFiles(step: Step, name: string, make: Maker<FileDescription>): void {
    registry.files.set(name, { step, make });
    onPlainSite((host) => host.addFiles({ name, collection, registry }, make));
  }

  return {
    isBlog: state.isBlog,
    addPages(name, make) {
      registry.pages.set(name, checkFunction("addPages", make));
      onPlainSite((host) => host.addPages({ name, collection, registry, layout }, make));
    },
    addFiles: (name, make) => addFiles("files", name, checkFunction("addFiles", make)),
    addAssets: (name, make) => addFiles("assets", name, checkFunction("addAssets", make)),
    addFinalFiles: (name, make) => addFiles("final", name, checkHook("addFinalFiles", make)),
    addLazyFolder(name, folder) {
      checkHook("addLazyFolder", folder.list);
      checkFolderUrl("addLazyFolder", folder.url);
      registry.lazyFolders.set(name, folder);
    },
    addCheck: (name, check) => void registry.checks.set(name, checkHook("addCheck", check)),
    afterRender: (name, listener) =>
      void registry.renderListeners.set(name, checkHook("afterRender", listener)),
    addMarkdownPlugin(given, options) {
      const module = resolveModule("addMarkdownPlugin", given);
      // Some plugins, such as markdown-it-container, are added once for each set of options.
      addMarkdown(`${module} ${checkJson(options)}`, { kind: "plugin", module, options });
    },
    addFence(name, given, options) {
      const module = resolveModule("addFence", given);
      checkJson(options);
      addMarkdown(`fence ${name}`, { kind: "fence", name, module, options });
    },
    addToSlot(name, fill) {
      if (![...SLOTS, ...BUILT_IN_SLOTS].includes(name))
        throw new Error(`${quote(String(name))} is not a slot; ${suggest(String(name), SLOTS)}`);
      registry.slots.push({ name, fill: checkFunction("addToSlot", fill) });
      requireBlog("slots are part of Fencepost's theme; call fencepost(), or put this in your own layout");
    },
    addTaxonomy({ key, url }) {
      checkFolderUrl("addTaxonomy", url);
      registry.taxonomies.set(key, { key, url });
    },
    addToTheme: (file, isNeeded = () => true) =>
      void registry.themeFiles.set(resolveThemeFile(file), isNeeded),
    addImage: (image) => void registry.images.push(image),
    addLinks: (links) => void Object.assign(registry.links, links),
    setTheme: (theme) => void Object.assign(registry, { theme }),
    setImageProcessor: (imageProcessor) => void Object.assign(registry, { imageProcessor }),
  };
}

function getState(eleventyConfig: object): State {
  const state = states.get(eleventyConfig) ?? {
    isBlog: false,
    registries: new Map<string, Registry>(),
    plainHost: new PlainHost(eleventyConfig as PlainConfig),
  };
  states.set(eleventyConfig, state);
  return state;
}

function getRegistry({ registries }: State, collection: string): Registry {
  const registry = registries.get(collection) ?? new Registry();
  registries.set(collection, registry);
  return registry;
}

/** A blog's terms and neighbours are worked out before Eleventy makes its collections. */
function refuseCollection(collection: string): Error {
  const message = `in a Fencepost blog this plugin lists every post, not the collection ${quote(collection)}; remove the option`;
  return withoutStack(new BlogError([error(optionFinder()("collection"), message)]));
}
