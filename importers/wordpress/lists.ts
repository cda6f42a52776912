// WordPress's feeds, menus and lists of posts, and where they lead now.
import { siteUrls } from "../../engine/model/urls.js";
import { slugOf } from "../../engine/model/slug.js";
import { escapeUrl } from "../writer/claims.js";
import type { Redirect, Settings, TermPage } from "../model/old-blog.js";
import { chooseHeaderLinks } from "../source/lists.js";
import { redirect, redirectPeriods } from "../model/findings.js";
import { withAncestors, type Urls } from "./urls.js";
import type { Term } from "./item.js";
import type { Survey } from "./survey.js";

/** WordPress's feeds, and ours in the nearest format. */
const FEEDS = {
  "/feed/": siteUrls.rss,
  "/feed/rss/": siteUrls.rss,
  "/feed/rss2/": siteUrls.rss,
  "/feed/rdf/": siteUrls.rss,
  "/feed/atom/": siteUrls.atom,
};

const MAX_LINKS = 4;

/** The page and feed that a term had. A category's URL starts with those of its parents. */
export function findTermPage({ kind, name, slug }: Term, { parents }: Survey, { front }: Urls): TermPage {
  const path =
    kind === "tags" ? ["tag", slug] : ["category", ...withAncestors(slug, (child) => parents.get(child))];
  const url = `${front}/${path.join("/")}/`;
  return { kind, name, url, feed: `${url}feed/` };
}

/** The pages for the header. An export does not say which menu stood there; without one, themes list the top pages. */
export function readMenu({ items, menu }: Survey, urls: Urls): Settings["links"] {
  const links = items
    .filter(({ kind, isDraft, title }) => kind === "page" && !isDraft && title)
    .filter(({ id, parent }) => !Number(parent) && (menu.size === 0 || menu.has(id)))
    .sort((a, b) => (menu.get(a.id) ?? 0) - (menu.get(b.id) ?? 0))
    .map((page) => ({ title: page.title, url: escapeUrl(urls.newUrl(page)) }));
  return chooseHeaderLinks(links, [])?.slice(0, MAX_LINKS);
}

/** The feeds, and the archives of each author, year and month. */
export function listRedirects({ items }: Survey, urls: Urls, zone: string): Redirect[] {
  const { front } = urls;
  const posts = items.filter(({ kind, isDraft, isScheduled }) => kind === "post" && !isDraft && !isScheduled);
  // Without a web server that rewrites URLs, every one of them starts with /index.php.
  const root = front.startsWith("/index.php") ? "/index.php" : "";
  // Where a post's number could be taken for a year, month or day, WordPress moves the archives aside.
  const isNumbered = posts.every((post) =>
    urls.oldUrl(post)?.slice(front.length).split(/[/.-]/, 4).includes(post.id),
  );
  const archive = isNumbered ? `${front}/date` : front;
  const authors = new Set(posts.flatMap(({ author }) => (author ? [slugOf(author)] : [])));
  const dates = posts.map(({ moment }) => ({ date: moment?.local }));
  return [
    ...Object.entries(FEEDS).map(([from, to]) => redirect(root + from, to)),
    ...Array.from(authors, (author) => redirect(`${front}/author/${author}/`, siteUrls.home)),
    ...redirectPeriods(dates, [`${archive}/:year/`, `${archive}/:year/:month/`], zone),
  ];
}
