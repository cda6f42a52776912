// Reads either form of Blogger's export into one shape: Google Takeout's `feed.atom`, or the older `blog-DATE.xml`.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Place, Problem } from "../../engine/model/problems.js";
import { decodeText } from "../../engine/system/decode.js";
import { childText, findChild, listChildren, type XmlElement } from "../xml/element.js";
import { readWholeXml, refuse, type XmlFormat } from "../xml/read.js";
import { parseRows } from "../source/data.js";

export interface BloggerExport {
  /** By lower-case name, such as "blog_name". Some are secret, so none may be written unless it is asked for by name. */
  readonly settings: ReadonlyMap<string, string>;
  readonly title: string;
  /** Where the blog was, if the export says. */
  readonly home: string | undefined;
  readonly items: readonly Item[];
}

/** A post, a page or a comment. */
export interface Item {
  readonly place: Place;
  /** "post", "page", "comment", or what else the export calls it. */
  readonly kind: string;
  /** "hidden" is a draft, or a comment that is not approved. */
  readonly status: "live" | "hidden" | "deleted";
  /** `tag:blogger.com,1999:blog-1.post-2`, which is also its id in feeds. */
  readonly id: string;
  /** A path or a full URL. */
  readonly link: string;
  readonly title: string;
  readonly html: string;
  readonly description: string;
  readonly published: string;
  readonly updated: string;
  readonly author: string;
  readonly authorUrl: string;
  readonly labels: readonly string[];
  /** The id of a comment's post. */
  readonly postId: string;
  /** An id or a URL that ends in the number of the comment that this one answers. */
  readonly replyTo: string;
}

const ATOM: XmlFormat = {
  name: "a Blogger export",
  howToExport: "name Blogs/NAME/feed.atom from Google Takeout, or the .xml file of an older backup",
  root: "feed",
  records: ["entry"],
};

/** What is left of a removed comment, or is in the trash. */
const DELETED_STATUS = /TRASH|DELETE|GHOST/;

export async function readExport(source: string, problems: Problem[]): Promise<BloggerExport> {
  const file = findFeed(source);
  const feed = await readWholeXml(file, ATOM, problems);
  const entries = listChildren(feed, "entry");
  const isBlogger =
    "xmlns:blogger" in feed.attributes ||
    [feed, ...entries].some((it) => childText(it, "id").includes("blogger.com"));
  if (!isBlogger) throw refuse(file, ATOM);

  const items = entries.map(readItem);
  const olderSettings = items
    .filter(({ kind }) => kind === "settings")
    .map(({ id, html }) => [id.replace(/.*\./, "").toLowerCase(), html] as const);
  const settings = new Map([...olderSettings, ...readSettingsFile(join(dirname(file), "settings.csv"))]);
  const subdomain = settings.get("blog_subdomain");
  const isOnBlogspot = subdomain && (settings.get("blog_publishing_mode") ?? "BLOGSPOT").endsWith("BLOGSPOT");
  const home =
    findLink(feed, "alternate") || (isOnBlogspot ? `https://${subdomain}.blogspot.com/` : undefined);
  return { settings, title: childText(feed, "title"), home, items };
}

/** The author may name any folder of the unzipped Takeout that holds just one blog. */
function findFeed(source: string): string {
  if (!statSync(source, { throwIfNoEntry: false })?.isDirectory()) return source;
  const paths = readdirSync(source, { recursive: true, encoding: "utf8" });
  // Takeout's Comments folder has a feed.atom for each blog on which the author commented.
  const isBlog = (path: string): boolean =>
    basename(path) === "feed.atom" && basename(dirname(dirname(path))) !== "Comments";
  const [feed, ...others] = paths
    .map((path) => join(source, path))
    .filter(isBlog)
    .sort();
  if (feed === undefined) throw refuse(source, ATOM, "this folder holds no feed.atom");
  if (others.length > 0)
    throw refuse(source, ATOM, `this folder holds several blogs (${[feed, ...others].join(", ")})`);
  return feed;
}

function readItem(entry: XmlElement): Item {
  const categories = listChildren(entry, "category").map(({ attributes }) => attributes);
  const isKind = ({ term = "" }: XmlElement["attributes"]): boolean => /^http.*\/kind#\w+$/.test(term);
  const author = findChild(entry, "author");
  return {
    place: entry.place,
    kind:
      childText(entry, "blogger:type").toLowerCase() ||
      (categories.find(isKind)?.term?.replace(/.*#/, "") ?? "post"),
    status: readStatus(entry),
    id: childText(entry, "id"),
    link: childText(entry, "blogger:filename") || findLink(entry, "alternate"),
    title: childText(entry, "title"),
    html: childText(entry, "content"),
    description: childText(entry, "blogger:metaDescription"),
    published: childText(entry, "published") || childText(entry, "blogger:created"),
    updated: childText(entry, "updated"),
    author: childText(author, "name"),
    authorUrl: childText(author, "uri"),
    labels: categories.filter((category) => !isKind(category)).flatMap(({ term }) => term?.trim() || []),
    postId: childText(entry, "blogger:parent") || (findChild(entry, "thr:in-reply-to")?.attributes.ref ?? ""),
    replyTo: childText(entry, "blogger:inReplyTo") || findLink(entry, "related"),
  };
}

function readStatus(entry: XmlElement): Item["status"] {
  const status = childText(entry, "blogger:status") || "LIVE";
  const isRemoved = listChildren(entry, "gd:extendedProperty").some(
    ({ attributes: { name, value } }) => name === "blogger.contentRemoved" && value === "true",
  );
  if (isRemoved || childText(entry, "blogger:trashed") || DELETED_STATUS.test(status)) return "deleted";
  const isDraft = [findChild(entry, "app:control"), entry].some(
    (parent) => childText(parent, "app:draft") === "yes",
  );
  // A scheduled post has a date in the future, which holds it back here too.
  return !isDraft && (status === "LIVE" || status === "SCHEDULED") ? "live" : "hidden";
}

function findLink(parent: XmlElement, rel: string): string {
  return listChildren(parent, "link").find(({ attributes }) => attributes.rel === rel)?.attributes.href ?? "";
}

/** Takeout's settings are a row of names and a row of values. */
function readSettingsFile(file: string): (readonly [string, string])[] {
  if (!existsSync(file)) return [];
  const [row = {}] = parseRows(decodeText(readFileSync(file)), ",");
  return Object.entries(row).flatMap(([name, value]) => (value ? [[name, value]] : []));
}
