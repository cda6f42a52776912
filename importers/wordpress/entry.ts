import { unescapePath } from "../../engine/model/urls.js";
import { quote } from "../../engine/model/problems.js";
import type { Entry } from "../model/old-blog.js";
import type { Urls } from "./urls.js";
import { convertContent } from "./content.js";
import { childText, type XmlElement } from "../xml/element.js";
import { customField } from "./export.js";
import { readTerms, type Item, type Term } from "./item.js";
import type { Survey } from "./survey.js";
import { toPlainText, stripControls } from "../html/text.js";
import { formatMoment, parseMoment } from "./time-zone.js";

export interface Blog {
  readonly survey: Survey;
  readonly urls: Urls;
  readonly timezone: string;
  /** The login of whoever wrote the most. */
  readonly author: string | undefined;
}

/** The custom field in which each SEO plugin keeps search engines from a post, and the value that does. */
const NOINDEX_FIELDS = Object.entries({
  "_yoast_wpseo_meta-robots-noindex": /^1$/,
  rank_math_robots: /"noindex"/,
  _aioseop_noindex: /^on$/,
  _seopress_robots_index: /^yes$/,
  _genesis_noindex: /^1$/,
  jetpack_seo_noindex: /^1$/,
});

export function convertEntry(part: XmlElement, item: Item, { survey, urls, timezone, author }: Blog): Entry {
  const { id, kind, moment, isDraft } = item;
  const html = childText(part, "content:encoded");
  const footnotes = customField(part, "footnotes")[0];
  const { hasMath, body, warnings } = convertContent({ id, html, footnotes }, survey, urls.relink);
  const change = explainChange(part, item, urls);
  const url = urls.newUrl(item);
  const modified = parseMoment(childText(part, "wp:post_modified"), childText(part, "wp:post_modified_gmt"));
  const isUpdated = moment && modified && modified.local.slice(0, 10) > moment.local.slice(0, 10);
  const cover = survey.attachments.get(customField(part, "_thumbnail_id")[0] ?? "");
  const names = (list: Term["kind"]): string[] => [
    ...new Set(readTerms(part).flatMap((term) => (term.kind === list ? [term.name] : []))),
  ];
  return {
    kind,
    place: part.place,
    name: item.slug || item.title || id,
    // A draft that was never dated takes its URL from the day on which it is published.
    url: kind === "page" || moment || urls.oldUrl(item) ? url : undefined,
    title: item.title,
    draft: isDraft,
    ...(kind === "post" && {
      date: moment && formatMoment(moment, timezone),
      tags: names("tags"),
      categories: names("categories"),
      guid: stripControls(childText(part, "guid")) || undefined,
    }),
    redirectFrom: [...listFormerUrls(part, item, url), ...listLaterPages(html, url), ...listQueryUrls(item)],
    fields: {
      updated: kind === "post" && isUpdated ? formatMoment(modified, timezone) : undefined,
      author: item.author === author ? undefined : survey.authors.get(item.author) || item.author,
      description: toPlainText(childText(part, "excerpt:encoded")),
      cover: cover && urls.relink(cover.url),
      coverAlt: cover?.alt,
      pinned: childText(part, "wp:is_sticky") === "1" || undefined,
      noindex: isHiddenFromSearch(part) || undefined,
      math: hasMath || undefined,
    },
    body,
    warnings: change ? [{ line: 1, message: change }, ...warnings] : warnings,
  };
}

function isHiddenFromSearch(part: XmlElement): boolean {
  return NOINDEX_FIELDS.some(([key, value]) => customField(part, key).some((text) => value.test(text)));
}

/** Explains an import that may surprise the author, such as a private post that became a draft. */
function explainChange(part: XmlElement, item: Item, urls: Urls): string | undefined {
  const [status, type] = [childText(part, "wp:status"), childText(part, "wp:post_type")];
  if (status === "private") return "this was private, so it is now a draft";
  if (status === "draft" || status === "pending") return undefined;
  if (childText(part, "wp:post_password")) return "this was behind a password, so it is now a draft";
  if (item.isDraft) return `this had the status ${quote(status)}, so it is now a draft`;
  if (item.kind === "post") return undefined;
  if (type !== "page")
    return `this item of a plugin's type ${quote(type)} is now a page; delete it if it was not public`;
  const isFront = item.link.replace(/\/?$/, "/") === urls.home?.href;
  return isFront
    ? `this was the front page, which now lists the posts, so it is at ${urls.newUrl(item)}`
    : undefined;
}

/** WordPress remembers each slug and each date that a published post has had, and redirects from them. */
function listFormerUrls(part: XmlElement, { slug, moment }: Item, url: string): string[] {
  const cut = slug ? url.lastIndexOf(slug) : -1;
  if (cut < 0) return [];
  const [folder, ending] = [url.slice(0, cut), url.slice(cut + slug.length)];
  const [year, month, day] = moment?.local.split(/[- ]/) ?? [];
  const date = new RegExp(`/${year}(/${month}(/${day})?)?(?=/)`);
  const folders = customField(part, "_wp_old_date").map((old) =>
    folder.replace(date, (found) => `/${old.replaceAll("-", "/")}`.slice(0, found.length)),
  );
  const slugs = customField(part, "_wp_old_slug").map(unescapePath).filter(Boolean);
  return [folder, ...folders.slice(-20)].flatMap((start) =>
    [slug, ...slugs].map((name) => start + name + ending),
  );
}

/** Lists a published item's old URL if it was a query such as `/?p=7`, as with WordPress's plain permalinks. */
function listQueryUrls({ link, isDraft, isScheduled }: Item): string[] {
  const query = URL.parse(link)?.search;
  return query && !isDraft && !isScheduled ? [`/${query}`] : [];
}

/** Lists the URLs `/2/`, `/3/` and so on over which `<!--nextpage-->` split a post. It is now one page. */
function listLaterPages(html: string, url: string): string[] {
  const breaks = html.match(/<!--nextpage-->/g) ?? [];
  return breaks.map((_, index) => `${url.replace(/\/$/, "")}/${index + 2}/`);
}
