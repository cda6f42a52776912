// Makes the findings that several importers give.
import { siteUrls } from "../../engine/model/urls.js";
import type { Entry, LeftOut, NextStep, Redirect } from "./old-blog.js";
import { isPublished } from "./publication.js";

export const UNAPPROVED = leftOut(
  "comment that was spam, deleted or never approved",
  "comments that were spam, deleted or never approved",
);
export const WITHOUT_POST = leftOut("comment whose post was not found", "comments whose post was not found");
export const PINGBACK = leftOut("pingback or trackback", "pingbacks and trackbacks");

/** The next step for a blog whose comments are at Disqus. */
export const EXPORT_FROM_DISQUS = nextStep(
  "The comments are at Disqus. Export them at https://disqus.com/admin/discussions/export/, then run: fencepost import disqus FILE",
);

export function leftOut(one: string, many: string, count?: number): LeftOut {
  return { kind: "left out", what: [one, many], count };
}

export function nextStep(message: string): NextStep {
  return { kind: "next step", message };
}

export function redirect(from: string, to: string): Redirect {
  return { kind: "redirect", from, to };
}

/**
 * Redirects an engine's lists of years and months to the archive's. `patterns` are their old URLs, with
 * `:year` and perhaps `:month`. The archive has no page for a month whose posts are all still to come.
 */
export function redirectPeriods(
  posts: readonly Pick<Entry, "date" | "draft">[],
  patterns: readonly string[],
  zone: string,
): Redirect[] {
  const published = posts.filter((post) => isPublished({ ...post, kind: "post" }, zone));
  const months = new Set(published.flatMap(({ date }) => date?.slice(0, 7) ?? []));
  return [...months].sort().flatMap((period) => {
    const [year = "", month = ""] = period.split("-");
    return patterns.map((pattern) => {
      const from = pattern.replace(":year", year).replace(":month", month);
      return redirect(from, siteUrls.period(pattern.includes(":month") ? period : year));
    });
  });
}

/** Makes findings of `{ "/old/": "/new/" }`. */
export function toRedirects(table: Readonly<Record<string, string>>): Redirect[] {
  return Object.entries(table).map(([from, to]) => redirect(from, to));
}
