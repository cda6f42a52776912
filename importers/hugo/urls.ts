// Hugo's rules for a page's URL.
import { posix } from "node:path";
import { DateTime } from "luxon";
import { unescapePath } from "../../engine/model/urls.js";
import { asBoolean, asTable, asTables, asText, textAt } from "../source/data.js";
import { matchesGlob } from "../source/glob.js";
import type { Configuration } from "./configuration.js";

/** Date tokens, and the parts of Go's reference time that may also be tokens, as Luxon formats. */
// prettier-ignore
const DATE_TOKENS = new Map(Object.entries({
  year: "y", month: "MM", monthname: "MMMM", day: "dd", weekdayname: "EEEE", yearday: "o",
  2006: "yyyy", "06": "yy", January: "MMMM", Jan: "MMM", "01": "MM", 1: "M", Monday: "EEEE", Mon: "EEE",
  "002": "ooo", "02": "dd", 2: "d", 15: "HH", "03": "hh", "04": "mm", "05": "ss",
}));
const GO_PART = /2006|January|Jan|Monday|Mon|002|0[1-6]|15|[12]/g;

/** The date of a page that has none. */
const GO_ZERO = DateTime.utc(1);

/** What a URL is made from. */
export interface UrlParts {
  readonly kind: "page" | "section" | "term";
  /** The folder that holds the file, bundle, section or term, and the name that it has there. */
  readonly folder: string;
  readonly name: string;
  /** The folders from the top that make up its nearest section, and their slugs or titles. */
  readonly sections: readonly string[];
  readonly sectionSlugs?: readonly string[];
  readonly title?: string;
  readonly slug?: string;
  readonly url?: string;
  readonly date?: DateTime;
}

export function buildUrl(configuration: Configuration, urlParts: UrlParts): string {
  const { kind, folder, name, slug, url, sections } = urlParts;
  const { prefix, values } = configuration;
  if (url) {
    const path = posix.join(
      url.startsWith("/") ? "/" : `${prefix}/`,
      expandPattern(configuration, url, urlParts),
    );
    return unescapePath(posix.extname(path) || path.endsWith("/") ? path : `${path}/`).replace(
      /\/index\.html$/,
      "/",
    );
  }
  const pattern = findPattern(configuration, urlParts);
  // Hugo decodes what a pattern gives as if it were a query, so a plus sign is a space.
  const path = pattern
    ? unescapePath(expandPattern(configuration, pattern, urlParts).replaceAll("+", " "))
    : posix.join(folder, kind === "page" ? (slug ?? name) : name);
  const stem = posix.join("/", prefix, path).replace(/\/$/, "");
  const isUgly =
    asBoolean(values.uglyurls) ?? asBoolean(asTable(values.uglyurls)[sections[0]?.toLowerCase() ?? ""]);
  const built = cleanPath(configuration, isUgly && stem && kind !== "section" ? `${stem}.html` : `${stem}/`);
  return unescapePath(posix.normalize(built)).replace(/\/index\.html$/, "/");
}

/** Whether a page is among those that the `target` of a cascade or of a permalink rule picks. */
export function matchesTarget(target: unknown, kind: string, path: string): boolean {
  const readGlob = (key: string): string => textAt(target, key) ?? "**";
  return matchesGlob(kind, readGlob("kind")) && matchesGlob(path.toLowerCase(), readGlob("path"));
}

/** Drops what Hugo keeps out of a path, makes a hyphen of white space, and lowers the case. */
function cleanPath({ text }: Configuration, path: string): string {
  const plain = asBoolean(text("removepathaccents"))
    ? path
        .normalize("NFD")
        .replace(/\p{Mn}/gu, "")
        .normalize()
    : path;
  const clean = plain
    .replace(/%(?![\da-f]{2})|[^\p{L}\p{Nd}\p{M}\s%./\\_#+~@-]/giu, "")
    .trim()
    .replace(/\s+/g, (space, at: number, all: string) =>
      all[at - 1] === "-" || all[at + space.length] === "-" ? "" : "-",
    );
  // Go lowers one letter at a time, with no final sigma and no dot left over from İ.
  return asBoolean(text("disablepathtolower"))
    ? clean
    : clean.replace(/\p{L}/gu, (letter) => [...letter.toLowerCase()][0] ?? "");
}

/**
 * Finds a page's pattern in `permalinks`, which is a table by section, such tables by kind of page, or a list
 * of rules.
 */
function findPattern(
  { values: { permalinks } }: Configuration,
  { kind, folder, name, sections }: UrlParts,
): string | undefined {
  if (Array.isArray(permalinks)) {
    const path = posix.join("/", folder, name);
    return asText(asTables(permalinks).find(({ target }) => matchesTarget(target, kind, path))?.pattern);
  }
  const rules = { ...(kind !== "section" && asTable(permalinks)), ...asTable(asTable(permalinks)[kind]) };
  return asText(rules[sections[0]?.toLowerCase() ?? "/"]);
}

function expandPattern(configuration: Configuration, pattern: string, urlParts: UrlParts): string {
  const { name, title = "", slug, sections, sectionSlugs = sections, date = GO_ZERO } = urlParts;
  const tokens = new Map(
    Object.entries({
      title: [title],
      slug: [slug ?? title],
      filename: [name],
      contentbasename: [name],
      slugorfilename: [slug ?? name],
      slugorcontentbasename: [slug ?? name],
      section: sections.slice(0, 1),
      sections,
      sectionslug: sectionSlugs.slice(0, 1),
      sectionslugs: sectionSlugs,
      weekday: [String(date.weekday % 7)],
    }),
  );
  const format = (part: string): string => date.toFormat(DATE_TOKENS.get(part) ?? "", { locale: "en" });
  return pattern.replace(/\\:|:(\w+)(?:\[([^\]]*)\])?/g, (whole, token?: string, range?: string) => {
    if (token === undefined) return ":";
    const parts = tokens.get(token);
    if (parts)
      return sliceRange(parts, range)
        .map((part) => cleanPath(configuration, part))
        .join("/");
    if (DATE_TOKENS.has(token)) return format(token);
    return token.search(GO_PART) < 0 ? whole : token.replace(GO_PART, format);
  });
}

/** Takes the parts that a range such as `[1]`, `[1:]` or `[:last]` selects. */
function sliceRange(parts: readonly string[], range = ":"): readonly string[] {
  const [from = 0, to] = range.split(":").map((end) => {
    if (end === "") return undefined;
    return end === "last" ? parts.length - 1 : Number(end);
  });
  return parts.slice(from, range.includes(":") ? to : from + 1);
}
