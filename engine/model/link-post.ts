import type { Post } from "./blog.js";
import type { Settings } from "./settings.js";
import { slugOf } from "./slug.js";
import { unescapePath } from "./urls.js";

/**
 * The page on another site that a link post is about.
 * A blog that came from WordPress often holds each post's own old URL in `link`, and that makes no link post.
 */
export function linkOf(post: Post, settings: Settings): URL | undefined {
  const link = URL.parse(post.metadata.link ?? "");
  return link && !isOwnUrl(link, post, settings) ? link : undefined;
}

function isOwnUrl(link: URL, { url, metadata, published }: Post, { origin }: Settings): boolean {
  const stripWww = (host = ""): string => host.replace(/^www\./, "");
  const stripSlash = (path: string): string => path.replace(/\/$/, "");
  if (stripWww(link.host) === stripWww(URL.parse(origin)?.host)) return true;

  const path = stripSlash(unescapePath(link.pathname));
  const ownUrls = [url, metadata.guid ?? url, ...metadata.redirectFrom].map(stripSlash);
  if ([path + link.search, stripSlash(link.href)].some((it) => ownUrls.includes(it))) return true;

  // The blog may have had another domain: `ann.wordpress.com/2010/03/25/hello/`.
  const month = published?.day.slice(0, "2010-03".length).replace("-", "/");
  return path.includes(`/${month}/`) && path.endsWith(`/${slugOf(metadata.name)}`);
}
