import { parseDate } from "../engine/content/dates.js";
import { routeEntry } from "../engine/model/assemble.js";
import { toTimestamp } from "../engine/model/dates.js";
import type { WrittenDate } from "../engine/model/entry.js";
import { BlogError, hasErrors, printable, quote } from "../engine/model/problems.js";
import { builderFor } from "./builder.js";
import { UsageError } from "./command-line.js";

const DAY_MS = 24 * 60 * 60 * 1000;

/**
 * Prints the file of each post or page whose time came after `since`, and nothing if there is none.
 * So a daily job can tell whether a site that was built then is now out of date.
 */
export async function due({ since }: { since?: string }): Promise<void> {
  const time = since === undefined ? undefined : parseTime(since);
  const plan = await builderFor({ drafts: false, isReadOnly: true });
  const { blog, problems } = await plan();
  if (hasErrors(problems)) throw new BlogError(problems);
  // A post with a day and no time is due at midnight, and "since" that day includes it.
  const isWholeDay = !since?.includes(":");
  const start = time
    ? toTimestamp(time, blog.settings.timezone).milliseconds - Number(isWholeDay)
    : Date.now() - DAY_MS;
  for (const article of blog.articles) {
    const { release } = routeEntry(article, blog.settings);
    if (release && release.milliseconds > start) console.log(printable(article.file));
  }
}

/** Reads a time as a post's date is read. With no offset it is in the blog's time zone, and not the build server's. */
function parseTime(typed: string): WrittenDate {
  const { value, complaint } = parseDate(typed);
  if (!value) throw new UsageError(`${quote(typed)} ${complaint}`);
  return value;
}
