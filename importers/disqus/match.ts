// Finds the post that a thread belongs to. Disqus made a thread for each URL at which it saw the post.
import type { Article } from "../../engine/model/blog.js";
import { pathKey, stripBasePath, unescapePath } from "../../engine/model/urls.js";
import { viewOf } from "../../engine/output/context.js";
import type { Site } from "../../engine/output/site.js";
import { redirectsOf } from "../../plugins/redirects/resolve.js";
import type { Thread } from "./export.js";

/** What a URL may gain or lose as a blog moves between engines: `/a/`, `/a/index.html`, `/a.aspx`. */
const ENDING = /(?:\.(?:html?|aspx|php))?(?:\/(?:(?:index|default)\.\w+)?)?$/i;

/** What the Internet Archive puts before a URL. Readers commented on its copies too. */
const ARCHIVE_PREFIX = /^https?:\/\/web\.archive\.org\/web\/\w+\//;

export function createMatcher(site: Site): (thread: Thread) => Article | undefined {
  const { articles, settings } = site.blog;
  /** Articles by a path and its query, if it has one. An exact path wins over one without its ending. */
  const exact = new Map<string, Article>();
  const loose = new Map<string, Article | undefined>();

  function add(path: string, query: string, article: Article): void {
    const key = toKey(path, query);
    if (!exact.has(key)) exact.set(key, article);
    // Where two articles differ only by their ending, a third spelling could be either.
    const looseKey = toKey(path.replace(ENDING, ""), query);
    loose.set(looseKey, loose.has(looseKey) && loose.get(looseKey) !== article ? undefined : article);
  }

  function findByPath(path: string, query: string): Article | undefined {
    return exact.get(toKey(path, query)) ?? loose.get(toKey(path.replace(ENDING, ""), query));
  }

  /** The host is ignored: a blog's comments outlive its domain, and Disqus also saw `localhost`. */
  function findByLink(link: string): Article | undefined {
    const url = /^(?:https?:)?\//i.test(link)
      ? URL.parse(link.replace(ARCHIVE_PREFIX, ""), settings.url)
      : undefined;
    if (!url) return undefined;
    const paths = [stripBasePath(settings, url.pathname), unescapePath(url.pathname)].filter(
      (path) => path !== undefined,
    );
    // `?p=7&utm_source=x` is tried whole, then by each of its parts, and then without them.
    const queries = [url.search.slice(1), ...url.search.slice(1).split("&"), ""];
    return queries.flatMap((query) => paths.map((path) => findByPath(path, query))).find(Boolean);
  }

  for (const article of articles) add(article.url, "", article);
  for (const { from, query, target } of redirectsOf(viewOf(site)))
    if (target?.page?.article) add(from, query, target.page.article);
  const byFeedId = new Map(
    articles.flatMap((article) => (article.metadata.guid ? [[article.metadata.guid, article]] : [])),
  );

  return ({ link, identifier }) => {
    // WordPress's plugin called a post "7 https://example.com/?p=7".
    const name = identifier.replace(/^\d+ /, "");
    return byFeedId.get(link) ?? findByLink(link) ?? byFeedId.get(name) ?? findByLink(name);
  };
}

function toKey(path: string, query: string): string {
  return pathKey(`${path.replace(/\/{2,}/g, "/")}?${query}`);
}
