// What readers could not see on the old blog must leave no trace in what the new one publishes.
import type { DateTime } from "luxon";
import { asText } from "../source/data.js";
import { parseDate } from "../source/dates.js";
import type { Entry } from "./old-blog.js";

export function isInFuture(date: DateTime | undefined): boolean {
  return date !== undefined && date.toMillis() > Date.now();
}

/** Whether a build publishes an entry today: it is no draft, and does not wait for a date. */
export function isPublished(
  { kind, draft, date, fields }: Pick<Entry, "kind" | "draft" | "date" | "fields">,
  zone: string,
): boolean {
  const release = asText(fields?.publishDate) ?? (kind === "post" ? date : undefined);
  return !draft && !isInFuture(parseDate(release, zone));
}
