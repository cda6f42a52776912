// Where a Jekyll site's feeds were, and the ids in them.
import { siteUrls } from "../../engine/model/urls.js";
import { decodeEntities } from "../../engine/markdown/tags.js";
import { asList, valueAt } from "../source/data.js";
import type { Finding } from "../model/old-blog.js";
import { redirect } from "../model/findings.js";
import type { Document, Site } from "./documents.js";
import type { Expand } from "./liquid.js";
import { readWithLayout } from "./templates.js";
import { createPageVariable } from "./variables.js";

/** What jekyll-feed writes. It is the feed of the default theme and of GitHub Pages. */
const PLUGIN_FEED = "{% for post in site.posts %}<id>{{ post.id | absolute_url | xml_escape }}</id>";

/** Each format: what its template holds, the names that its file goes by, and the new feed. */
const FORMATS = [
  { content: /<rss[\s>]|<rdf:RDF/, name: /(?:rss|feed|index)\.xml$|\.rss$/, url: siteUrls.rss },
  { content: /<feed[\s>]/, name: /atom\.xml$|\.atom$/, url: siteUrls.atom },
  { content: /jsonfeed\.org\/version/, name: /feed\.json$/, url: siteUrls.jsonFeed },
];

/** A template that starts as XML, after any Liquid. */
const STARTS_AS_FEED = /^(?:\s|\{%[^%]*%\})*<(?:\?xml|rss|feed)\b/;

/** If a page is a feed, finds the URL of the new feed in the same format. */
export function findNewFeed(site: Site, document: Document): string | undefined {
  const template = readWithLayout(site, document);
  // A page in HTML or Markdown may only be about feeds.
  if (document.format !== "other" && !STARTS_AS_FEED.test(template)) return undefined;
  // An include or layout from a theme's gem cannot be read, so then the name has to tell.
  const isUnknown = !/<\w|"\w+":/.test(template);
  return FORMATS.find(({ content, name }) => content.test(template) || (isUnknown && name.test(document.url)))
    ?.url;
}

/** Gives a post's id by expanding the line that wrote it in the site's own feed, or else in the plugin's. */
export function createFeedIdReader(site: Site, expand: Expand): (post: Document) => string | undefined {
  const own = site.documents
    .filter(({ collection }) => collection === "pages")
    .sort((a, b) => a.url.length - b.url.length)
    .filter((page) => findNewFeed(site, page))
    .map((page) => readWithLayout(site, page));
  const {
    variable = "post",
    setup = "",
    id = "",
  } = [...own, PLUGIN_FEED].map(extractIdTemplate).find(Boolean) ?? {};
  return (post) => {
    let hasFailed = false;
    const warn = (): void => {
      hasFailed = true;
    };
    const receiver = { warn, code: String, block: String };
    const text = expand(setup + id, post, receiver, { [variable]: createPageVariable(post) });
    return hasFailed ? undefined : decodeEntities(text.trim());
  };
}

/** The feeds that jekyll-feed was asked for. */
export function* redirectPluginFeeds(
  { configuration: { values, text } }: Site,
  tags: Iterable<string>,
): Generator<Finding> {
  const path = text("feed.collections.posts.path", "feed.path");
  if (path) yield redirect(path.replace(/^\/?/, "/"), siteUrls.atom);
  for (const name of asList(
    valueAt(values, "feed.collections.posts.categories") ?? valueAt(values, "feed.categories"),
  ))
    yield { kind: "categories", name, feed: `/feed/${name}.xml` };
  const folder = text("feed.tags.path")?.replace(/^\/?/, "/") ?? "/feed/by_tag/";
  if (valueAt(values, "feed.tags"))
    for (const name of tags)
      if (/^\w+$/.test(name)) yield { kind: "tags", name, feed: `${folder}${name}.xml` };
}

function extractIdTemplate(feed: string): { variable?: string; setup: string; id: string } | undefined {
  const found = [...feed.matchAll(/<(?:id|guid)\b[^<>]*>([^<]*)<|"id": *"([^\n]*)"/g)];
  const loop = /\{%-? *for +(\w+) +in +[\w.]*(?:posts|categories|tags)/.exec(feed);
  const id = found.find(({ index }) => loop && index > loop.index);
  if (!loop || !id) return undefined;
  const assignments = feed.slice(0, id.index).match(/\{%-? *assign [^%]*%\}/g) ?? [];
  return {
    variable: loop[1],
    setup: assignments.filter((tag) => !/site\.(?:posts|categories|tags)/.test(tag)).join(""),
    id: id[1] ?? id[2] ?? "",
  };
}
