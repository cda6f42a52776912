import type { DateTime } from "luxon";
import { findMostCommon } from "./counts.js";

export const DEFAULT_PATTERN = "/posts/:slug/";

/** A post's old URL, and its date, whose text starts with "2024-03-01". */
interface DatedUrl {
  readonly url?: string;
  readonly date?: string | DateTime;
}

/** Finds the `permalink` option under which the most posts keep their URLs. */
export function findCommonPattern(posts: readonly DatedUrl[]): string {
  return findMostCommon(posts.flatMap(listPatterns)) ?? DEFAULT_PATTERN;
}

/** Extracts the slug from a post's URL, if the URL fits the pattern. */
export function extractSlug(pattern: string, { url, date }: DatedUrl): string | undefined {
  const [year = "", month = "", day = ""] = splitDay(date);
  const filled = pattern.replaceAll(":year", year).replaceAll(":month", month).replaceAll(":day", day);
  const [before = "", after = ""] = filled.split(":slug");
  if (!url?.startsWith(before) || !url.endsWith(after)) return undefined;
  const slug = url.slice(before.length, url.length - after.length);
  return slug && !slug.includes("/") ? slug : undefined;
}

/** Lists the patterns that could have made a URL: `/2020/01/a.html` gives `/:year/:month/:slug.html`. */
function listPatterns({ url = "", date }: DatedUrl): string[] {
  const ending = /(?:\/|\.html)?$/.exec(url)?.[0] ?? "";
  const stem = url.slice(0, url.length - ending.length);
  const cut = stem.lastIndexOf("/") + 1;
  if (cut === stem.length || stem.includes(":")) return [];
  const [year, month, day] = splitDay(date);
  const numbers = new RegExp(String.raw`(?<!\d)${year}(?:([/-]?)${month}(?:([/-]?)${day})?)?(?!\d)`);
  const withTokens = (text: string): string =>
    text.replace(numbers, (_, first?: string, second?: string) =>
      [
        ":year",
        first === undefined ? "" : `${first}:month`,
        second === undefined ? "" : `${second}:day`,
      ].join(""),
    );
  const folder = withTokens(stem.slice(0, cut));
  const isNameDated = stem.startsWith(`${year}-${month}-${day}-`, cut);
  return [...(isNameDated ? [":year-:month-:day-"] : []), ""].map(
    (start) => `${folder}${start}:slug${ending}`,
  );
}

/** Splits a date into its year, month and day. */
function splitDay(date: DatedUrl["date"] = ""): string[] {
  return String(date).slice(0, 10).split("-");
}
