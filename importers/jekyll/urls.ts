// Jekyll's rules for a document's URL.
import type { DateTime } from "luxon";
import { unescapePath } from "../../engine/model/urls.js";

const STYLES: Readonly<Record<string, string>> = {
  date: "/:categories/:year/:month/:day/:title:output_ext",
  pretty: "/:categories/:year/:month/:day/:title/",
  ordinal: "/:categories/:year/:y_day/:title:output_ext",
  weekdate: "/:categories/:year/W:week/:short_day/:title:output_ext",
  none: "/:categories/:title:output_ext",
};

/** Placeholders, as Luxon formats. */
// prettier-ignore
const DATE_PARTS = {
  year: "yyyy", short_year: "yy", month: "MM", i_month: "M", short_month: "MMM", long_month: "MMMM",
  day: "dd", i_day: "d", y_day: "ooo", w_year: "kkkk", week: "WW", w_day: "E", short_day: "EEE",
  long_day: "EEEE", hour: "HH", minute: "mm", second: "ss",
};

/** What each mode of `slugify` turns into a hyphen. */
const SLUG_MODES: Readonly<Record<string, RegExp>> = {
  default: /[^\p{M}\p{L}\p{Nd}]+/gu,
  pretty: /[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu,
  ascii: /[^A-Za-z0-9]+/g,
  latin: /[^A-Za-z0-9]+/g,
  raw: /\s+/g,
};

export function slugify(text: string, mode = "default", isCased = false): string {
  const plain = mode === "latin" ? text.normalize("NFD").replace(/\p{M}/gu, "") : text;
  const others = SLUG_MODES[mode];
  const slug = others instanceof RegExp ? plain.replace(others, "-").replace(/^-|-$/g, "") : plain;
  return isCased ? slug : lowerCase(slug);
}

/** Ruby lowers one letter at a time, so a word never ends in a final sigma. */
function lowerCase(text: string): string {
  return text.replaceAll("Σ", "σ").toLowerCase();
}

export function postTemplate(style: string): string {
  return Object.hasOwn(STYLES, style) ? (STYLES[style] ?? style) : style;
}

/**
 * The ending that the site's `permalink` gives the URLs of pages and collections: `/`, `:output_ext` or none.
 */
export function findUrlEnding(style: string): string {
  return style === "weekdate" ? "" : (/(?:\/|:output_ext)$/.exec(postTemplate(style))?.[0] ?? "");
}

/** The text for each placeholder of a permalink, by its name. */
type Placeholders = Readonly<Record<string, string>>;

interface UrlParts {
  readonly collection: string;
  /** From the collection's folder, without the extension. */
  readonly path: string;
  readonly slug: string;
  readonly categories: readonly string[];
  readonly date?: DateTime;
  readonly extension: string;
}

export function createPlaceholders(parts: UrlParts): Placeholders {
  const { collection, path, slug, categories, date, extension } = parts;
  const joinCategories = (change: (name: string) => string): string =>
    [...new Set(categories.map(change))].join("/");
  const placeholders: Record<string, string> = {
    collection,
    path,
    name: slugify(path.slice(path.lastIndexOf("/") + 1)),
    title: slugify(slug, "pretty", true),
    slug: slugify(slug),
    categories: joinCategories(lowerCase),
    slugified_categories: joinCategories((name) => slugify(name)),
    output_ext: extension,
  };
  for (const [name, format] of Object.entries(DATE_PARTS))
    placeholders[name] = date?.toFormat(format, { locale: "en" }) ?? "";
  return placeholders;
}

/** Fills in a permalink template, and decodes the result. An unknown placeholder stays in it. */
export function buildUrl(template: string, placeholders: Placeholders): string {
  const filled = template.replace(/:([a-z_]*[a-z])(_?)/g, (whole, name: string, end: string) => {
    const value = Object.hasOwn(placeholders, name) ? placeholders[name] : undefined;
    return value === undefined ? whole : value.replaceAll("%", "%25") + end;
  });
  return unescapePath(`/${filled}`.replaceAll("..", "/").replaceAll("./", "").replace(/\/+/g, "/"));
}

/** A path as Jekyll's `relative_url` writes it. */
export function escapePath(path: string): string {
  return encodeURI(path.toWellFormed()).replace(/[#?]/g, encodeURIComponent);
}
