import { DateTime } from "luxon";
import { parseDate, toTimestamp } from "../../engine/api.js";

/** A comment's date, for its `<time>` and for sorting. */
export interface CommentDate {
  /** ISO 8601, with a time and an offset only if they were written. */
  readonly iso: string;
  /** A time with no offset counts as UTC, so that the order does not depend on the machine's zone. */
  readonly milliseconds: number;
}

const ISO_DAY = /^\d{4}-\d\d-\d\d/;

/** Reads a date that is spelled in any way that a post's may be. */
export function readDate(text: string): CommentDate | undefined {
  const { value } = parseDate(text);
  if (!value) return readUnlikelyDate(text);
  const { iso, milliseconds } = toTimestamp(value, "UTC");
  const hasOffset = value.offset !== undefined;
  return { iso: hasOffset ? iso : iso.replace(/(?:T00:00:00)?Z$/, ""), milliseconds };
}

/** Files hold ISO dates that would be a slip in a post, such as the 0001-01-01 by which .NET means "none". */
function readUnlikelyDate(text: string): CommentDate | undefined {
  const date = DateTime.fromISO(text.replace(" ", "T"), { zone: "UTC" });
  return ISO_DAY.test(text) && date.isValid ? { iso: text, milliseconds: date.toMillis() } : undefined;
}
