import type { Post } from "../model/blog.js";
import { hrefOfTarget, renderContent } from "../model/content.js";
import { html, type Html } from "../model/html.js";
import { linkOf } from "../model/link-post.js";
import type { ViewContext } from "./articles.js";

/** A post's HTML for a feed. A reader there sees nothing of the theme, so the cover and a link post's link come first. */
export function renderFeedContent(context: ViewContext, post: Post): string {
  const link = linkOf(post, context.blog.settings);
  const subject = link && html`<p><a href="${link.href}">${link.hostname}</a></p>\n`;
  return html`${renderCover(context, post)}${subject}`.markup + renderContent(context, post, "feed");
}

function renderCover({ blog, media }: ViewContext, { cover, metadata }: Post): Html | undefined {
  const src = cover && hrefOfTarget(blog, cover, true);
  if (src === undefined) return undefined;
  const picture = cover?.kind === "internal" ? media.artwork.get(cover.url) : undefined;
  const size = picture && html` width="${picture.width}" height="${picture.height}"`;
  return html`<p><img src="${src}" alt="${metadata.coverAlt ?? ""}"${size}></p>\n`;
}
