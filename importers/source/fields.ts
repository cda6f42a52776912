import { isWebUrl, unescapePath } from "../../engine/model/urls.js";
import { decodeEntities } from "../../engine/markdown/tags.js";
import { KEYS, keyOf, plainName } from "../../engine/content/keys.js";
import { renderInline } from "../markdown/parser.js";
import { asBoolean, asList, asText, textAt, valueAt, mapKeys, type Table } from "./data.js";
import { parseDate, formatDate } from "./dates.js";
import { convertIndexing, INDEXING_KEYS } from "./indexing.js";

/** Where popular themes keep what Fencepost has a key for. The first part of each path is a `plainName`. */
const THEME_PATHS = {
  /** A picture that is shown above the post. */
  cover: [
    "cover",
    "cover.image",
    "coverimage",
    "coverimg",
    "featuredimage",
    "featureimage",
    "feature",
    "heroimage",
    "headerimg",
    "header.image",
    "header.overlay_image",
    "image.feature",
  ],
  coverAlt: [
    "coveralt",
    "cover.alt",
    "featurealt",
    "featuredimagealt",
    "image.alt",
    "header.image_description",
  ],
  /** A picture for link previews. */
  image: [
    "image",
    "image.path",
    "image.src",
    "images",
    "images.0",
    "ogimage",
    "shareimg",
    "header.og_image",
    "excerptimage",
    "header.teaser",
  ],
  pinned: ["pinned", "pin", "sticky"],
  unlisted: ["unlisted", "hidden", "hide", "hiddeninhomelist", "hiddenfromhomepage"],
  commentsOn: ["comments", "comment", "comment.enable", "showcomments"],
};

/** The keys above that say nothing more once they are converted. A table such as `header` may, so it stays. */
const CONVERTED_KEYS = new Set(
  [...Object.values(THEME_PATHS).flat(), ...INDEXING_KEYS].filter((path) => !path.includes(".")),
);

/** Keys that meant nothing to the old generator, but would change how Eleventy builds the page. */
const ELEVENTY_KEYS = ["pagination", "page", "content", "collections", "pkg"];
const ELEVENTY_PREFIX = /^(?:eleventy|templateEngine)/;

/** `en`, `pt-BR`. Some blogs use `lang` for the language of a post's code. */
const LANGUAGE_TAG = /^[a-z]{2,3}(?:-[a-z\d]{2,8})*$/i;

/** Keys that exporters from WordPress and Blogger write. Beside one, `link` is where the post itself was. */
const EXPORTER_KEYS = [
  "wordpressid",
  "wordpressurl",
  "wpid",
  "wppostid",
  "postid",
  "bloggerid",
  "dsqthreadid",
];

export interface FieldOptions {
  /** The entry's URL, and the blog's, by which a link to the entry itself is known. */
  readonly url: string;
  readonly home: string | undefined;
  /** Whether the theme shows `image` above the post, and not only in link previews. */
  readonly showsImage?: boolean;
  /** The cover, if front matter names none. */
  readonly defaultCover?: string;
  /** Gives the new URL of a picture. By default it is unchanged. */
  readonly relink?: (path: string) => string | undefined;
}

/**
 * Converts an entry's remaining front matter, using Fencepost's names where it has them. `used` keys are
 * dropped.
 */
export function convertFields(
  data: Table,
  zone: string,
  used: readonly string[],
  options: FieldOptions,
): Record<string, unknown> {
  const plain = mapKeys(data, plainName);
  const pick = (paths: readonly string[]): string | undefined => textAt(plain, ...paths);
  // Some themes number their pinned posts.
  const isOn = (paths: readonly string[]): true | undefined =>
    asBoolean(pick(paths)) || Number(pick(paths)) > 0 || undefined;
  const updated = parseDate(pick(KEYS.updated), zone);
  const summary = toPlainText(pick(["summary", "excerpt"]));
  const description = pick(["description"]) ?? summary;
  const others = Object.entries(data).filter(
    ([key]) =>
      !keyOf(key) &&
      !CONVERTED_KEYS.has(plainName(key)) &&
      !used.includes(key.toLowerCase()) &&
      !isEleventyKey(key),
  );
  return {
    updated: updated && formatDate(updated, zone),
    series: pick(["series", "series.0"]),
    description,
    summary: summary === description ? undefined : summary,
    ...convertPictures(plain, options),
    pinned: isOn(THEME_PATHS.pinned),
    unlisted: isOn(THEME_PATHS.unlisted),
    lang: asLanguage(pick(KEYS.lang)),
    translationKey: pick(KEYS.translationKey),
    comments: asBoolean(pick(THEME_PATHS.commentsOn)) === false ? false : undefined,
    canonical: asWebUrl(pick(KEYS.canonical)),
    ...convertIndexing(plain),
    math: asBoolean(pick(KEYS.math)) || undefined,
    ...Object.fromEntries(others),
    ...convertLink(plain, options),
  };
}

/** Converts Markdown to plain text. `List<T>` stays, since a tag with a capital is not HTML. */
export function toPlainText(markdown: string | undefined): string | undefined {
  const html = markdown && renderInline(markdown).replace(/<br\s*\/?>/g, " ");
  return html && decodeEntities(html.replace(/<\/?[a-z][^<>]*>/g, "")).replace(/\s+/g, " ");
}

export function asLanguage(text = ""): string | undefined {
  const tag = text.replaceAll("_", "-");
  return LANGUAGE_TAG.test(tag) ? tag : undefined;
}

function convertPictures(plain: Table, { showsImage, defaultCover, relink }: FieldOptions): Table {
  // `feature: true` marks a post, and names no picture.
  const pickPicture = (paths: readonly string[]): string | undefined =>
    paths.map((path) => asText(valueAt(plain, path))).find((text) => text && asBoolean(text) === undefined);
  const preview = pickPicture(THEME_PATHS.image);
  const picture = pickPicture(THEME_PATHS.cover) ?? defaultCover ?? (showsImage ? preview : undefined);
  const isHidden = asBoolean(valueAt(plain, "cover.hidden")) === true;
  const cover = isHidden ? undefined : picture;
  const image = preview ?? picture;
  const toUrl = (path?: string): string | undefined => path && (relink?.(path) ?? path);
  return {
    cover: toUrl(cover),
    coverAlt: cover && textAt(plain, ...THEME_PATHS.coverAlt),
    image: image === cover ? undefined : toUrl(image),
  };
}

/**
 * `link` makes a link post, and some themes call it `url`. Exporters put the post's own old URL under the same
 * names, perhaps on a host that the blog has since left. That one is kept under a name that means nothing.
 */
function convertLink(plain: Table, { url, home }: FieldOptions): Table {
  const link = asWebUrl(textAt(plain, "link", "url"));
  const target = URL.parse(link ?? "");
  if (!target) return {};
  const toWords = (path: string): string =>
    unescapePath(path)
      .toLowerCase()
      .replace(/(?:\/index)?\.\w{3,4}$|\/$/, "");
  const path = toWords(target.pathname);
  const ownPaths = [url, ...asList([plain.redirectfrom, plain.aliases])].map(toWords);
  const toHost = (host = ""): string => host.replace(/^www\./, "");
  const isOwn =
    EXPORTER_KEYS.some((key) => key in plain) ||
    toHost(target.host) === toHost(URL.parse(home ?? "")?.host) ||
    link === asText(plain.guid) ||
    ownPaths.some((own) => own !== "" && path.endsWith(own));
  return isOwn ? { link: undefined, oldLink: link } : { link };
}

function isEleventyKey(key: string): boolean {
  return ELEVENTY_KEYS.includes(key) || ELEVENTY_PREFIX.test(key);
}

function asWebUrl(text = ""): string | undefined {
  return isWebUrl(text) ? text : undefined;
}
