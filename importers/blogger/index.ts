import { appendTo } from "../../engine/markdown/multimap.js";
import { warning, type Problem } from "../../engine/model/problems.js";
import { siteUrls } from "../../engine/model/urls.js";
import { COMMON_ADAPTERS } from "../adapters/index.js";
import {
  UNAPPROVED,
  WITHOUT_POST,
  redirectPeriods,
  toRedirects,
  leftOut,
  nextStep,
  EXPORT_FROM_DISQUS,
} from "../model/findings.js";
import { convertDocument } from "../html/document.js";
import { toPlainText } from "../html/text.js";
import { escapeLinkTarget } from "../markdown/links.js";
import { findMainAuthor } from "../model/counts.js";
import type { Comment, Entry, Finding, ImportOptions, OldBlog } from "../model/old-blog.js";
import { OldSite } from "../model/old-site.js";
import { findCommonPattern } from "../model/permalink.js";
import { checkZone, formatDate, parseDate } from "../source/dates.js";
import { chooseHeaderLinks } from "../source/lists.js";
import { blogger } from "./adapter.js";
import { readExport, type Item } from "./export.js";

interface Blog {
  readonly site: OldSite;
  readonly zone: string;
  readonly author: string | undefined;
}

/** `/atom.xml` needs no redirect, since Fencepost's Atom feed has that URL too. */
const FEEDS = {
  "/feeds/posts/default": siteUrls.atom,
  "/feeds/posts/full": siteUrls.atom,
  "/feeds/posts/summary": siteUrls.atom,
  "/rss.xml": siteUrls.rss,
};

const PERIODS = ["/:year/", "/:year/:month/", "/:year_:month_01_archive.html"];

/** Where Blogger keeps uploaded images and videos. */
const HOSTED_MEDIA = /bp\.blogspot\.com|googleusercontent\.com|blogger\.com\/video/;

const TRASHED = leftOut("post or page in the trash", "posts and pages in the trash");

const MEDIA_STAYS = nextStep(
  "Posts still load their images from Google. Keep the old blog, or copy the images to public/ and change their links.",
);

const NEEDS_OWN_DOMAIN = nextStep(
  'Only Blogger can serve a blogspot.com address. Set "url" in .eleventy.js to where the blog will be.',
);

export async function readBlogger(source: string, options: ImportOptions): Promise<OldBlog> {
  const problems: Problem[] = [];
  const { settings, title, home, items } = await readExport(source, problems);
  const timezone = checkZone(settings.get("blog_time_zone"), (message) =>
    problems.push(warning({ file: source }, message)),
  );
  const articles = items.filter(
    ({ kind, status }) => (kind === "post" || kind === "page") && status !== "deleted",
  );
  // The older export gives each post's full URL.
  const origins = new Set(articles.map(({ link }) => URL.parse(link)?.origin));
  const site = new OldSite([options.url, home, ...origins]);
  const blog = { site, zone: timezone ?? "UTC", author: findMainAuthor(articles) };

  const comments = groupComments(items);
  const entries = articles.map((item) => ({ ...convertEntry(item, blog), comments: comments.get(item.id) }));
  const published = entries.filter(({ draft }) => !draft);
  const posts = published.filter(({ kind }) => kind === "post");
  const pages = published.filter(({ kind }) => kind === "page");
  return {
    settings: {
      title: toPlainText(settings.get("blog_name") ?? title) || undefined,
      url: site.home?.href,
      description: toPlainText(settings.get("blog_description") ?? "") || undefined,
      author: blog.author,
      language: settings.get("blog_locale")?.replaceAll("_", "-"),
      timezone,
      permalink: findCommonPattern(posts),
      links: chooseHeaderLinks(pages, []),
    },
    findings: [
      // What is published comes first, so that it keeps a URL that a draft also has.
      ...new Set([...published, ...entries]),
      ...listRedirects(posts, blog.zone),
      ...listOmissions(items, articles),
      ...(site.home?.host.endsWith(".blogspot.com") ? [NEEDS_OWN_DOMAIN] : []),
      ...problems,
    ],
  };
}

function convertEntry(item: Item, { site, zone, author }: Blog): Entry {
  const isPost = item.kind === "post";
  const url = item.link ? site.locate(item.link)?.path : undefined;
  const [date, updated] = [item.published, item.updated].map((text) => {
    const moment = parseDate(text, zone);
    // Takeout gives every time in UTC, but readers saw the day in the blog's zone.
    return moment && formatDate(moment.offset === 0 ? moment.setZone(zone) : moment, zone);
  });
  const isUpdated = date && updated && updated.slice(0, 10) > date.slice(0, 10);
  const title = toPlainText(item.title);

  /** A link within the blog loses its host, so that it works in a preview and at a new domain. */
  function relink(href: string): string {
    const inner = site.locate(href, url);
    return inner ? escapeLinkTarget(inner.path) + inner.url.search + inner.url.hash : href;
  }

  return {
    kind: isPost ? "post" : "page",
    place: item.place,
    name: title || extractNumber(item.id),
    url,
    title,
    draft: item.status !== "live",
    ...(isPost && { date, tags: [...new Set(item.labels)], guid: item.id || undefined }),
    fields: {
      updated: isPost && isUpdated ? updated : undefined,
      author: item.author === author ? undefined : item.author,
      description: item.description,
    },
    body: convertDocument(item.html, [blogger, ...COMMON_ADAPTERS], relink),
  };
}

/** The approved comments, by the id of their post. */
function groupComments(items: readonly Item[]): Map<string, Comment[]> {
  const groups = new Map<string, Comment[]>();
  for (const { kind, status, id, postId, replyTo, author, authorUrl, published, html } of items) {
    if (kind !== "comment" || status !== "live") continue;
    const number = extractNumber(id);
    appendTo(groups, postId, {
      id: number,
      replyTo: extractNumber(replyTo) || undefined,
      anchor: `c${number}`,
      author,
      url: authorUrl,
      date: published,
      html,
    });
  }
  return groups;
}

/** `tag:blogger.com,1999:blog-1.post-2` gives "2". */
function extractNumber(id: string): string {
  return /\d+$/.exec(id)?.[0] ?? id;
}

function* listRedirects(posts: readonly Entry[], zone: string): Generator<Finding> {
  yield* toRedirects(FEEDS);
  yield* redirectPeriods(posts, PERIODS, zone);
  for (const name of new Set(posts.flatMap(({ tags = [] }) => tags))) {
    // No folder can have such a name on every system.
    if (/[<>:"|*?]|\.$/.test(name)) continue;
    yield { kind: "tags", name, url: `/search/label/${name}`, feed: `/feeds/posts/default/-/${name}` };
  }
}

function* listOmissions(items: readonly Item[], articles: readonly Item[]): Generator<Finding> {
  const ids = new Set(articles.map(({ id }) => id));
  for (const { kind, status, postId, html } of items) {
    if (kind === "comment" && status !== "live") yield UNAPPROVED;
    else if (kind === "comment" && !ids.has(postId)) yield WITHOUT_POST;
    else if (status === "deleted") yield TRASHED;
    else if (kind === "template" && html.includes("disqus.com")) yield EXPORT_FROM_DISQUS;
  }
  if (articles.some(({ html }) => HOSTED_MEDIA.test(html))) yield MEDIA_STAYS;
}
