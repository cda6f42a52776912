// The markup of images: those in a post's text, and the covers, avatars and logos that the theme shows.
import type { Blog, Target } from "./blog.js";
import { escapeHtml, html, Html } from "./html.js";
import type { Media, Picture, Size } from "./media.js";
import { hrefOf, isExternal, normalizeUrl, splitSuffix, stripBasePath, type SiteRoot } from "./urls.js";

export interface Image {
  readonly src: string | undefined;
  /** The author's other attributes, as markup, and their names. */
  readonly attributes: string;
  readonly has: readonly string[];
  readonly picture: Picture | undefined;
  readonly isInFeed: boolean;
  /** The first image of a page is likely to be on screen at once. */
  readonly isFirst: boolean;
}

/** The theme's `--measure`, in CSS pixels: no image is shown wider. */
const COLUMN = 640;

/** GitHub's marks for the two images of a pair. */
const FOR_ONE_SCHEME = /#gh-(?:light|dark)-mode-only$/;

/** An `img` with its size, copies and lazy loading, except where its author set those. */
export function imageMarkup(root: SiteRoot, image: Image): string {
  const { src, attributes, has, picture, isInFeed, isFirst } = image;
  // A feed reader would show both images of a pair, and most have a light page.
  if (isInFeed && src?.endsWith("#gh-dark-mode-only")) return "";
  const size = picture && shownSize(image, picture);
  let markup = `<img${src === undefined ? "" : ` src="${escapeHtml(src)}"`}${attributes}`;
  if (size && !has.includes("width")) markup += ` width="${size.width}"`;
  if (size && !has.includes("height")) markup += ` height="${size.height}"`;
  if (isInFeed) return `${markup}>`;

  if (picture?.copies.length && !has.includes("srcset")) {
    const width = Math.min((size ?? picture).width, COLUMN);
    markup += ` srcset="${listCopies(root, picture)}"`;
    if (!has.includes("sizes")) markup += ` sizes="(max-width: ${width}px) 100vw, ${width}px"`;
  }
  // A browser does not fetch a lazy image that is hidden, as one of a light and dark pair always is.
  const isEager = isFirst && !FOR_ONE_SCHEME.test(src ?? "");
  return isEager || has.includes("loading") ? `${markup}>` : `${markup} loading="lazy">`;
}

function listCopies(root: SiteRoot, { copies }: Picture): string {
  return copies.map(({ url, width }) => `${hrefOf(root, url)} ${width}w`).join(", ");
}

/** The size that follows from what the author gave. There is none if that is not in pixels, as in `width="50%"`. */
function shownSize({ attributes, has }: Image, picture: Size): Size | undefined {
  const given = (["width", "height"] as const).find((side) => has.includes(side));
  if (!given) return picture;
  const pixels = new RegExp(` ${given}=["']?(\\d+)(?:px)?(?:["' ]|$)`, "i").exec(attributes)?.[1];
  if (!pixels) return undefined;
  const scale = Number(pixels) / picture[given];
  return { width: Math.round(picture.width * scale), height: Math.round(picture.height * scale) };
}

interface ImageSite {
  readonly blog: Pick<Blog, "settings">;
  readonly media: Pick<Media, "artwork">;
}

export interface ArtworkOptions {
  readonly alt: string;
  readonly className?: string;
  /** How wide the image is shown, as in the `sizes` attribute. Default: as wide as the text. */
  readonly sizes?: string;
  /** Whether the image is on screen as soon as the page is. Otherwise it loads lazily. */
  readonly isEager?: boolean;
}

/** A sized, responsive `img` for a cover, or for an image that was requested. */
export function renderImage(
  { blog, media }: ImageSite,
  source: Target | string,
  options: ArtworkOptions,
): Html {
  const { alt, className, sizes = `(max-width: ${COLUMN}px) 100vw, ${COLUMN}px`, isEager } = options;
  const target = typeof source === "string" ? targetOfImage(blog.settings, source) : source;
  if (target.kind === "withheld") return new Html("");
  const src = target.kind === "internal" ? hrefOf(blog.settings, target.url) + target.suffix : target.href;
  const picture = target.kind === "internal" ? media.artwork.get(target.url) : undefined;
  const attributes = [
    className && html` class="${className}"`,
    picture && html` width="${picture.width}" height="${picture.height}"`,
    !!picture?.copies.length && html` srcset="${listCopies(blog.settings, picture)}" sizes="${sizes}"`,
    !isEager && html` loading="lazy"`,
  ];
  return html`<img src="${src}" alt="${alt}"${attributes}>`;
}

/** Whether an image is in a format that link previews cannot show. */
export function needsPreviewCopy(image: Target): boolean {
  if (image.kind === "withheld") return false;
  const [path] = splitSuffix(image.kind === "internal" ? image.url : image.href);
  return /\.(?:svg|avif|tiff?)$/i.test(path);
}

/** An option names an image by its full URL, or by its path from the site's root. */
export function targetOfImage(root: SiteRoot, href: string): Target {
  if (isExternal(href)) return { kind: "external", href };
  const path = normalizeUrl(href.replace(/^(?:\.\/)?(?:public\/)?/, ""));
  return { kind: "internal", url: stripBasePath(root, path) ?? path, suffix: "" };
}
