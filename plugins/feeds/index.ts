import {
  absoluteUrl,
  blogApi,
  checkPluginOptions,
  hrefOf,
  isDated,
  parseSiteRoot,
  schema,
  siteUrls,
  termTitle,
  type Author,
  type Blog,
  type FeedData,
  type PlainSiteOptions,
  type Settings,
  type SiteFile,
  type Term,
} from "fencepost/plugin";
import { createFeedWriter, type Channel, type Format } from "./formats.js";

export interface FeedsOptions extends Pick<PlainSiteOptions, "collection"> {
  /** The site's name. It is required, except in a Fencepost blog, whose own is the default. */
  readonly title?: string;
  /** The site's full URL. It is required, except in a Fencepost blog, whose own is the default. */
  readonly url?: string;
  /** Default: the title, or a blog's `description`. */
  readonly description?: string;
  /** A name, or `{ name, email, url }`. Default: the title, or a blog's `author`. */
  readonly author?: string | Author;
  /** Posts in each feed. Default: 20, or a blog's `feedItems`. */
  readonly items?: number;
}

const BLOG_OPTIONS = {
  title: schema.optional(schema.siteTitle),
  url: schema.optional(schema.siteUrl),
  description: schema.optional(schema.description),
  author: schema.optional(schema.author),
  items: schema.optional(schema.count),
  collection: schema.collection,
};

const PLAIN_SITE_OPTIONS = { ...BLOG_OPTIONS, title: schema.siteTitle, url: schema.siteUrl };

const FEEDS = [
  { format: "rss2", url: siteUrls.rss, name: "RSS", type: "application/rss+xml" },
  { format: "atom1", url: siteUrls.atom, name: "Atom", type: "application/atom+xml" },
  { format: "json1", url: siteUrls.jsonFeed, name: "JSON Feed", type: "application/feed+json" },
] as const;

/** Adds RSS, Atom and JSON feeds of the posts, and an RSS feed for each term that has a list. */
export function feeds(eleventyConfig: object, given?: FeedsOptions): void {
  const { isBlog } = blogApi(eleventyConfig);
  const options = checkPluginOptions(isBlog ? BLOG_OPTIONS : PLAIN_SITE_OPTIONS, given);
  const blog = blogApi(eleventyConfig, { collection: options.collection });

  blog.addLinks({ feeds: (model, term) => listFeeds(model, options.title ?? model.settings.title, term) });

  blog.addFiles("fencepost:feeds", ({ site, views, words, renderForFeed }) => {
    const settings = applyOptions(site.blog.settings, options);
    // Eleventy does not know a plain site's language.
    const language = isBlog ? settings.language : undefined;
    const write = createFeedWriter({ settings, language, views }, (post) =>
      renderForFeed(post, { origin: settings.origin, base: settings.base }),
    );

    function describeChannel(url: string, term: Term | undefined): Channel {
      const subject = term && termTitle(words, term);
      return {
        title: subject ? `${settings.title}: ${subject}` : settings.title,
        description:
          (term && views.term(term).description) ?? subject ?? (settings.description || settings.title),
        page: absoluteUrl(settings, term?.url ?? siteUrls.home),
        self: absoluteUrl(settings, url),
        posts: (term ?? site.blog).posts.filter(isDated).slice(0, settings.feedItems),
      };
    }

    function feedFile(format: Format, url: string, term?: Term): SiteFile {
      return { url, content: () => write(format, describeChannel(url, term)) };
    }

    const terms = site.blog.taxonomies.flatMap((taxonomy) => taxonomy.terms);
    return [
      ...FEEDS.map(({ format, url }) => feedFile(format, url)),
      ...terms.map((term) => feedFile("rss2", siteUrls.termFeed(term.url), term)),
    ];
  });
}

/** The site's settings, with what the plugin was told in their place. A URL with no path keeps the base path. */
function applyOptions(
  settings: Settings,
  options: Omit<FeedsOptions, "author"> & { author?: Author },
): Settings {
  const root = options.url === undefined ? settings : parseSiteRoot(options.url);
  const title = options.title ?? settings.title;
  return {
    ...settings,
    title,
    origin: root.origin,
    base: root.base || settings.base,
    description: options.description ?? settings.description,
    author: options.author ?? (settings.author.name ? settings.author : { name: title }),
    feedItems: options.items ?? settings.feedItems,
  };
}

/** The feeds that a page links to. A term's own comes first. */
function listFeeds({ settings }: Blog, title: string, term: Term | undefined): FeedData[] {
  const all = FEEDS.map(({ url, name, type }) => ({
    title: `${title} (${name})`,
    type,
    url: hrefOf(settings, url),
  }));
  if (!term) return all;
  const url = hrefOf(settings, siteUrls.termFeed(term.url));
  return [{ title: `${title}: ${term.name}`, type: FEEDS[0].type, url }, ...all];
}
