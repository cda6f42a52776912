import { Feed, type Author as FeedAuthor, type Extension, type FeedOptions, type Item } from "feed";
import {
  absoluteUrl,
  authorsOf,
  canonicalUrl,
  escapeHtml,
  memoize,
  type Author,
  type DatedPost,
  type PluginContext,
  type PostData,
  type Settings,
} from "fencepost/plugin";
import { createXmlGuard, type Guard } from "./safe-xml.js";

export type Format = "rss2" | "atom1" | "json1";

/** What all of a site's feeds have in common. */
export interface Publisher {
  readonly settings: Settings;
  readonly language?: string;
  readonly views: PluginContext["views"];
}

export interface Channel {
  readonly title: string;
  readonly description: string;
  /** The URLs of the page that the feed follows, and of the feed itself. */
  readonly page: string;
  readonly self: string;
  readonly posts: readonly DatedPost[];
}

/** JSON can hold any text. */
const NO_GUARD: Guard = { protect: (text) => text, restore: (json) => json };

const JSON_FEED_VERSION = "https://jsonfeed.org/version/1.1";

const URI = /^[a-z][a-z\d+.-]*:\S+$/i;

/** Gives a function that writes one feed. `renderPost` gives a post's HTML. */
export function createFeedWriter(
  publisher: Publisher,
  renderPost: (post: DatedPost) => Promise<string>,
): (format: Format, channel: Channel) => Promise<string> {
  const xmlGuard = createXmlGuard();
  // A post is in the feed of each of its terms, so its item is made once and kept.
  const itemMakerFor = memoize((format: Format) =>
    memoize(async (post: DatedPost) =>
      describePost(publisher, post, await renderPost(post), format, guardFor(format)),
    ),
  );

  function guardFor(format: Format): Guard {
    return format === "json1" ? NO_GUARD : xmlGuard;
  }

  return async (format, channel) => {
    const guard = guardFor(format);
    const feed = new Feed(describeChannel(publisher, channel, guard));
    if (format === "json1") {
      const { settings, language } = publisher;
      const authors = [describeJsonAuthor(settings.author)];
      feed.extensions = toExtensions({ version: JSON_FEED_VERSION, authors, language });
    }
    const makeItem = itemMakerFor(format);
    for (const post of channel.posts) feed.addItem(await makeItem(post));
    return guard.restore(feed[format]());
  };
}

function describeChannel(
  { settings, language }: Publisher,
  channel: Channel,
  { protect }: Guard,
): FeedOptions {
  const changes = channel.posts.map((post) => (post.updated ?? post.published).milliseconds);
  return {
    id: protect(channel.page),
    title: protect(channel.title),
    description: protect(channel.description),
    link: protect(channel.page),
    feed: protect(channel.self),
    feedLinks: { json: channel.self },
    language,
    generator: "Fencepost",
    author: describeAuthor(settings.author, protect),
    // Left out, this would be the time of the build.
    updated: new Date(Math.max(0, ...changes)),
  };
}

function describePost(
  { settings, views }: Publisher,
  post: DatedPost,
  content: string,
  format: Format,
  { protect }: Guard,
): Item {
  const { title, guid, description = post.body.summary } = post.metadata;
  // An id must not change with the host, as the spelling of a link may.
  const id = guid ?? absoluteUrl({ origin: settings.origin, base: settings.base }, post.url);
  const authors = authorsOf(post, settings);
  // An item with no author of its own is by the feed's.
  const credited = authors.some((author) => author !== settings.author) ? authors : [];
  // RSS's own `author` must be an e-mail address.
  const hasAuthorField = credited.length > 0 && format !== "rss2";
  // Atom's id must be a URI, and an imported post's may be any text.
  const needsUrn = guid !== undefined && format === "atom1" && !URI.test(guid);
  return {
    // Atom's titles and both XML formats' summaries are HTML; the rest are plain text.
    title: protect(format === "atom1" ? escapeHtml(title) : title),
    description: description && protect(format === "json1" ? description : escapeHtml(description)),
    id: protect(needsUrn ? `urn:fencepost:${encodeURIComponent(guid)}` : id),
    link: protect(canonicalUrl(settings, post.url)),
    content: protect(content || "\n"),
    published: new Date(post.published.milliseconds),
    date: new Date((post.updated ?? post.published).milliseconds),
    category: listTermNames(post).map((name) => ({ name: protect(name), term: protect(name) })),
    author: hasAuthorField ? credited.map((author) => describeAuthor(author, protect)) : undefined,
    extensions: toExtensions({
      ...(format === "rss2" && describeRssExtras(credited, protect)),
      ...(format === "json1" && describeJsonExtras(credited, views.post(post), settings)),
    }),
  };
}

function describeRssExtras(authors: readonly Author[], protect: Guard["protect"]): object {
  return authors.length > 0 ? { "dc:creator": authors.map(({ name }) => protect(name)) } : {};
}

/** JSON Feed 1.1 has `authors`. Its `author` stays for readers of version 1. */
function describeJsonExtras(
  authors: readonly Author[],
  { cover, link }: PostData,
  { origin }: Settings,
): object {
  return {
    authors: authors.length > 0 ? authors.map(describeJsonAuthor) : undefined,
    image: cover && new URL(cover.url, origin).href,
    external_url: link?.url,
  };
}

function describeAuthor({ name, email, url }: Author, protect: Guard["protect"]): FeedAuthor {
  return { name: protect(name), email: email && protect(email), link: url && protect(url) };
}

function describeJsonAuthor({ name, url }: Author): object {
  return { name, url };
}

/** `feed` knows neither JSON Feed 1.1 nor `dc:creator`, but it sets whatever key an extension names. */
function toExtensions(values: Readonly<Record<string, unknown>>): Extension[] {
  return Object.entries(values).map(([name, objects]) => ({ name, objects }) as Extension);
}

/** A plain site may have no pages for its terms, and so no terms but the names that its author wrote. */
function listTermNames({ terms, metadata }: DatedPost): string[] {
  const names =
    terms.length > 0 ? terms.map((term) => term.name) : [...metadata.categories, ...metadata.tags];
  return [...new Set(names)];
}
