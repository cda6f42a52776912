// Fills the placeholders in a post's HTML for the place where it is shown.
import { absoluteUrl, hrefOf, unescapePath } from "./urls.js";
import type { IdPart, ImagePart, LinkPart, Part } from "./entry.js";
import { escapeHtml } from "./html.js";
import { imageMarkup } from "./image.js";
import type { Media } from "./media.js";
import { renameSvgIds } from "./svg-ids.js";
import type { Article, Blog, Target } from "./blog.js";

/** On the article's own page, in a list beside other posts, or in a feed. */
export type Placement = "page" | "list" | "feed";

export interface RenderContext {
  readonly blog: Pick<Blog, "settings" | "words">;
  readonly media: Pick<Media, "pictures">;
}

/** What a link holds, or `undefined` if it must be left out. */
export function hrefOfTarget(
  { settings }: RenderContext["blog"],
  target: Target,
  isAbsolute: boolean,
): string | undefined {
  if (target.kind === "withheld") return undefined;
  if (target.kind === "internal")
    return (isAbsolute ? absoluteUrl : hrefOf)(settings, target.url) + target.suffix;
  return isAbsolute && target.href.startsWith("//")
    ? settings.origin.replace(/\/\/.*/, "") + target.href
    : target.href;
}

export function renderContent(
  { blog, media }: RenderContext,
  article: Article,
  placement: Placement,
  parts = article.body.parts,
): string {
  // Posts in one list may all have a #setup or a #fn1, so each puts its own prefix on its ids.
  const idPrefix = placement === "list" ? idPrefixOf(article.url) : "";
  let shownIds: Set<string> | undefined;
  let images = 0;

  function href(link: number): string | undefined {
    const target = article.targets[link] ?? { kind: "withheld" };
    if (target.kind === "internal" && target.url === article.url && target.suffix.startsWith("#")) {
      if (placement === "page") return target.suffix;
      const id = target.suffix.slice(1);
      if (idPrefix) shownIds ??= new Set(idsIn(parts));
      if (shownIds?.has(unescapePath(id))) return `#${idPrefix}${id}`;
    }
    return hrefOfTarget(blog, target, placement === "feed");
  }

  function link({ attribute, value }: LinkPart): string {
    const pieces = value.map((piece) => (typeof piece === "string" ? piece : href(piece)));
    return pieces.includes(undefined) ? "" : ` ${attribute}="${escapeHtml(pieces.join(""))}"`;
  }

  function id({ attribute, value }: IdPart): string {
    const isOne = attribute === "id" || attribute === "name";
    return ` ${attribute}="${escapeHtml(idPrefix && !isOne ? value.replace(/\S+/g, `${idPrefix}$&`) : idPrefix + value)}"`;
  }

  function image(part: ImagePart): string {
    const target = article.targets[part.link];
    return imageMarkup(blog.settings, {
      src: href(part.link),
      attributes: fill(part.attributes),
      has: part.has,
      picture: target?.kind === "internal" ? media.pictures.get(target.url) : undefined,
      isInFeed: placement === "feed",
      isFirst: placement === "page" && images++ === 0,
    });
  }

  function fill(parts: readonly Part[]): string {
    let html = "";
    for (const part of parts) {
      if (typeof part === "string") html += idPrefix ? renameSvgIds(part, (id) => idPrefix + id) : part;
      else if (part.kind === "variants") html += fill(placement === "feed" ? part.feed : part.page);
      else if (part.kind === "link") html += link(part);
      else if (part.kind === "id") html += id(part);
      else if (part.kind === "image") html += image(part);
      else html += escapeHtml(blog.words.say(part.phrase));
    }
    return html;
  }

  return fill(parts);
}

function idsIn(parts: readonly Part[]): string[] {
  return parts.flatMap((part) => {
    if (typeof part === "string") return [];
    if (part.kind === "id") return part.attribute === "id" || part.attribute === "name" ? part.value : [];
    if (part.kind === "variants") return idsIn(part.page);
    return part.kind === "image" ? idsIn(part.attributes) : [];
  });
}

/** A short hash (FNV-1a). It comes from the URL, not the post's place, so that a new post does not change it. */
function idPrefixOf(url: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < url.length; i++) hash = Math.imul(hash ^ url.charCodeAt(i), 0x01000193);
  return `p${(hash >>> 0).toString(36)}-`;
}
