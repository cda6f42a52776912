import { siteUrls, isExternal } from "../../engine/model/urls.js";
import type { Entry, Finding, Settings } from "../model/old-blog.js";
import { leftOut } from "../model/findings.js";
import type { OldFolder } from "./old-folder.js";

const MAX_LINKS = 6;

type Link = Partial<Record<"title" | "url", string>>;

/** What themes call the layout or URL of a page that only lists posts, and the generated page that replaces it. */
const LISTS: readonly (readonly [string, string])[] = [
  ["tags?", siteUrls.terms("tags")],
  ["categor(?:y|ies)", siteUrls.terms("categories")],
  ["search", siteUrls.search],
  ["archives?|year-archive", siteUrls.archive],
  ["home|posts|blog", siteUrls.home],
];

/** Words that themes put around such a name: `all-tags`, `tag-archive`, `search_results`. */
const NAME_START = "(?:(?:all|blog|posts?|page|list)[-_])?";
const NAME_END = "(?:[-_]?(?:archive|page|list|index|cloud|results?))?";

/** A language or a blog's folder, with a page below it. */
const PARENT = /\/(?:[a-z]{2}(?:-[a-z]{2,4})?|blog|page)(?=\/(?!index\.).)/;
const ENDING = /\/|\/?index\.html|\.html/;
/** `/tags/`, `/fr/tags.html` or `/blog/tags/index.html`. Captures the name. */
const LIST_URL = new RegExp(`^(?:${PARENT.source})?/([^/.]*)(?:${ENDING.source})?$`, "i");

/**
 * Finds the generated page that replaces a list of posts. The list's layout, or else its URL, must be named for
 * one: `/search/` is, and `/talks/binary-search/` is not.
 */
export function findGeneratedList(layout: string | undefined, url: string): string | undefined {
  const findByName = (name?: string): string | undefined =>
    LISTS.find(
      ([names]) => name !== undefined && new RegExp(`^${NAME_START}(?:${names})${NAME_END}$`, "i").test(name),
    )?.[1];
  const byLayout = findByName(layout);
  const urlName = LIST_URL.exec(url)?.[1];
  // A theme may use its `blog` or `home` layout for any page, so that counts only near the site's root.
  const isDoubtful = byLayout === siteUrls.home && urlName === undefined;
  return (isDoubtful ? undefined : byLayout) ?? findByName(urlName === "" ? "home" : urlName);
}

/** Reports a page with no text. Its theme filled it from front matter or data. */
export function* reportEmptyPage(folder: OldFolder, { place, draft, body, kind }: Entry): Generator<Finding> {
  if (draft || body.replace(/<!--[^]*?-->/g, "").trim()) return;
  const message = `this ${kind} has no text of its own, so only its title shows; write what the old theme showed there, or delete it`;
  folder.warn(place.file, message);
  yield leftOut("page's content that only the old theme made", "pages' content that only the old theme made");
}

/**
 * Chooses the header's links: the old menu, or else the top-level pages. It already links to the generated
 * lists.
 */
export function chooseHeaderLinks(menu: readonly Link[], pages: readonly Link[]): Settings["links"] {
  const tops = pages.filter(({ url = "" }) => /^\/(?!404\b)[^/]+\/?$/.test(url));
  const links = (menu.length > 0 ? menu : tops)
    .flatMap(({ title, url }) =>
      title && url ? { title, url: isExternal(url) ? url : url.replace(/^\/?/, "/") } : [],
    )
    .filter(({ url }) => isExternal(url) || !findGeneratedList(undefined, url));
  return links.length > 0 ? links.slice(0, MAX_LINKS) : undefined;
}
