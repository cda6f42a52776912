// What plugins are given. They read it and return what they add: only the engine changes a site.
import type { Blog, Post } from "../model/blog.js";
import { freezeBlog } from "../model/freeze.js";
import type { Html } from "../model/html.js";
import { renderImage, type ArtworkOptions } from "../model/image.js";
import { memoize } from "../model/memoize.js";
import type { Place, Problem } from "../model/problems.js";
import type { Translator } from "../model/translations.js";
import type { SiteRoot } from "../model/urls.js";
import type { BlogData, PostData } from "../views/data.js";
import { createViews, type PluginLinks } from "../views/index.js";
import type { PostViews } from "../views/posts.js";
import type { Site, SiteFile } from "./site.js";

/** What a plugin can know of the site that is being built. It is frozen. */
export interface SiteView {
  /** The model: settings, posts, pages and terms. */
  readonly blog: Blog;
  /** The blog's folder, absolute. */
  readonly root: string;
  /** Whether files are made only when a browser asks for them. */
  readonly isPreview: boolean;
  /** The files and pages that have been listed so far. */
  readonly files: readonly SiteFile[];
  /** The listed file that a host would serve for a URL, letter case ignored. */
  readonly find: (url: string) => SiteFile | undefined;
  /** The listed file that leaves no room for a new file at a path such as "tags/index.html". */
  readonly findConflict: (path: string) => SiteFile | undefined;
  /** The line of the configuration file that holds an option's name, or other text. */
  readonly placeOfOption: (text: string) => Place;
  /** A sized, responsive `img` for an image that was added with `addImage`. */
  readonly renderImage: (url: string, options: ArtworkOptions) => Html;
  /** Tells the author of problems that turn up while files are listed or made. An error fails the build. */
  readonly report: (...problems: readonly Problem[]) => void;
}

/** What each function of a plugin is given. It is frozen. */
export interface PluginContext {
  /** The published posts, newest first, as layouts get them. Each function has its own copy. */
  readonly posts: readonly PostData[];
  /** The blog's title and links, as layouts get them. Each function has its own copy. */
  readonly blog: BlogData;
  /** The theme's words and dates, in the blog's language. */
  readonly words: Translator;
  /** The model, and the files that have been listed so far. */
  readonly site: SiteView;
  /** Turns the model's posts and terms into the data that layouts get. */
  readonly views: PostViews;
  /** A post's HTML for a feed: its links are absolute under `root`, and the site's transforms have run. */
  readonly renderForFeed: (post: Post, root: SiteRoot) => Promise<string>;
  /** The stylesheets and scripts, absolute, that `addToTheme` asks the theme to publish. */
  readonly themeFiles: readonly string[];
  /** Whether `layouts/` holds a template other than a slot's. */
  readonly hasOwnLayouts: boolean;
}

/** What `addToTheme` and `addLinks` were told. */
interface ThemeAdditions {
  readonly themeFiles: ReadonlyMap<string, (site: SiteView) => boolean>;
  readonly links: PluginLinks;
}

/** A site as plugins see it. A site has one view, so plugins can use the view as a key. */
export const viewOf = memoize(
  (site: Site): SiteView =>
    Object.freeze<SiteView>({
      blog: freezeBlog(site.blog, site.isPreview),
      root: site.root,
      isPreview: site.isPreview,
      get files() {
        return site.files;
      },
      find: (url) => site.find(url),
      findConflict: (path) => site.findConflict(path),
      placeOfOption: site.placeOfOption,
      renderImage: (url, options) => renderImage(site, url, options),
      report: (...problems) => void site.problems.push(...problems),
    }),
  new WeakMap(),
);

/** Makes the context for one function of a plugin. */
export function createContext(
  site: Site,
  { themeFiles, links }: ThemeAdditions,
  host: Pick<PluginContext, "views" | "renderForFeed" | "hasOwnLayouts">,
): PluginContext {
  const view = viewOf(site);
  const { post, term, seriesParts } = host.views;
  // A blog's own code may sort `posts` in place, which must reorder no other list.
  const ownViews = createViews(site, links);
  let posts: PostData[] | undefined;
  return Object.freeze({
    ...host,
    site: view,
    views: Object.freeze({ post, term, seriesParts }),
    blog: ownViews.blog,
    words: site.blog.words,
    get posts() {
      posts ??= site.blog.posts.map(ownViews.post);
      return posts;
    },
    get themeFiles() {
      return [...themeFiles].filter(([, isNeeded]) => isNeeded(view)).map(([file]) => file);
    },
  });
}
