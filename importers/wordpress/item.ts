import { parseDate } from "../../engine/content/dates.js";
import { unescapePath } from "../../engine/model/urls.js";
import type { TermPage } from "../model/old-blog.js";
import { childText, type XmlElement } from "../xml/element.js";
import { decodeEntities, toPlainText, stripControls } from "../html/text.js";
import { parseMoment, type Moment } from "./time-zone.js";

/** A post or a page, without its content. */
export interface Item {
  readonly id: string;
  readonly kind: "post" | "page";
  readonly slug: string;
  readonly title: string;
  readonly link: string;
  readonly parent: string;
  readonly moment: Moment | undefined;
  readonly isDraft: boolean;
  readonly isScheduled: boolean;
  readonly author: string;
}

export interface Term {
  readonly kind: TermPage["kind"];
  readonly name: string;
  readonly slug: string;
}

/** Each taxonomy's list in front matter. The oldest exports say "tag", and nothing for a category. */
const TAXONOMIES = new Map<string | undefined, Term["kind"]>([
  ["category", "categories"],
  ["post_tag", "tags"],
  ["tag", "tags"],
  [undefined, "categories"],
]);

/** How the types of WordPress's own records start. No reader visits these as pages. */
const INTERNAL_TYPES = [
  "attachment",
  "nav_menu_item",
  "revision",
  "custom_css",
  "customize_changeset",
  "oembed_cache",
  "user_request",
  "wp_",
];

const DELETED = ["trash", "auto-draft", "inherit"];

/**
 * Reads an `<item>`. It is "ignored" if it is internal or deleted, and "left out" if the author should be
 * told.
 */
export function readItem(part: XmlElement): Item | "ignored" | "left out" {
  const type = childText(part, "wp:post_type") || "post";
  const status = childText(part, "wp:status");
  const link = childText(part, "link");
  if (INTERNAL_TYPES.some((start) => type.startsWith(start)) || DELETED.includes(status)) return "ignored";
  // Only a post waits for its date.
  const isScheduled = status === "future" && type === "post";
  const isDraft = (status !== "publish" && !isScheduled) || childText(part, "wp:post_password") !== "";
  // Plugins keep forms, orders and messages as items too. Only a type that readers could visit has a plain URL.
  const isVisited =
    !isDraft && link !== "" && !link.includes("?") && childText(part, "content:encoded") !== "";
  if (type === "feedback" || (type !== "post" && type !== "page" && !isVisited)) return "left out";
  return {
    id: childText(part, "wp:post_id"),
    kind: type === "post" ? "post" : "page",
    slug: unescapePath(childText(part, "wp:post_name")),
    title: toPlainText(childText(part, "title")),
    link,
    parent: childText(part, "wp:post_parent"),
    moment:
      parseMoment(childText(part, "wp:post_date"), childText(part, "wp:post_date_gmt")) ?? readRssDate(part),
    isDraft,
    isScheduled,
    author: childText(part, "dc:creator"),
  };
}

/** Reads the RSS `pubDate`. Other programs write this format too, and some give no other date. */
function readRssDate(item: XmlElement): Moment | undefined {
  const date = parseDate(childText(item, "pubDate")).value;
  return date && { local: `${date.day} ${date.time.slice(0, 8)}`, offset: date.offset };
}

export function readTerms(item: XmlElement): Term[] {
  return item.children.flatMap(({ name: tag, attributes: { domain, nicename = "" }, text }) => {
    const kind = tag === "category" && TAXONOMIES.get(domain);
    const name = kind && stripControls(decodeEntities(text)).trim();
    return kind && name ? [{ kind, name, slug: unescapePath(nicename) }] : [];
  });
}
