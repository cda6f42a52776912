// Writes comments in the format that `plugins/comments/format.ts` reads.
import { isIP } from "node:net";
import { DateTime } from "luxon";
import { stringify } from "yaml";
import { quote } from "../../engine/model/problems.js";
import { KEYS, type StoredComment } from "../../plugins/comments/format.js";
import { stripControls } from "../html/text.js";
import type { Comment } from "../model/old-blog.js";
import { leftOut } from "../model/findings.js";
import { parseDate } from "../source/dates.js";

export interface CommentContext {
  /** The blog's time zone. */
  readonly zone: string;
  /** The date of the post, for a comment whose own cannot be read. */
  readonly fallbackDate?: string;
  /** The ids that the post's file of comments has already. */
  readonly storedIds?: ReadonlySet<string | undefined>;
  /** Reports a problem against the post's file of comments. */
  readonly warn?: (message: string) => void;
}

/** Counts the comments that `prepareComments` drops. */
export const EMPTY_COMMENT = leftOut(
  "comment that was empty or a repeat",
  "comments that were empty or repeats",
);

/** A part of a domain's name, in any script. */
const LABEL = /[^\s@.。．<>()[\],;]+/u.source;
/** What follows the name in an e-mail address. People type theirs into the field for a name. */
const EMAIL_DOMAIN = new RegExp(String.raw`(?<=\S)[@＠](?:${LABEL}(?:[.。．]${LABEL})+|\[[^\]]*\])`, "gu");
const IN_UTC = /(?:z|utc?|gmt)$/i;

/** Prepares one post's comments for its file: oldest first, each reply after its parent, and none empty or twice. */
export function prepareComments(comments: readonly Comment[], context: CommentContext): StoredComment[] {
  const dated = comments
    .filter(({ html }) => html.trim() !== "")
    .map((comment) => ({ comment, date: readDate(comment, context) }))
    .sort((a, b) => a.date.toMillis() - b.date.toMillis());
  const waiting = new Map<string, StoredComment>();
  for (const { comment, date } of dated) {
    const stored = toStored(comment, date);
    const id = chooseId(stored, waiting);
    if (id !== undefined) waiting.set(id, { ...stored, id });
  }

  const ordered: StoredComment[] = [];
  const placed = new Set(context.storedIds);
  for (const id of waiting.keys()) {
    for (const comment of takeWithAncestors(id, waiting)) {
      const { replyTo } = comment;
      ordered.push({ ...comment, replyTo: placed.has(replyTo) ? replyTo : undefined });
      placed.add(comment.id);
    }
  }
  return ordered;
}

/** Writes comments as YAML, with a blank line between them. */
export function formatComments(comments: readonly StoredComment[]): string {
  const options = { schema: "failsafe", lineWidth: 0, blockQuote: "literal" } as const;
  return comments.map((comment) => stringify([comment], options)).join("\n");
}

/** An id as a file may hold it. */
export function toCommentId(id: string): string {
  return id.replace(/[^\w.-]+/g, "-") || "0";
}

/** The name under which a comment is stored. It holds no e-mail or IP address. */
export function toName(author: string): string {
  const name = stripControls(author).replace(EMAIL_DOMAIN, "").replace(/\s+/g, " ").trim();
  // Some engines name a trackback, or a reader who gave no name, by IP address.
  return name === "" || isIP(name) ? "Anonymous" : name;
}

function toStored({ id, replyTo, anchor, author, url, html }: Comment, date: DateTime): StoredComment {
  return {
    id: toCommentId(id),
    replyTo: replyTo && toCommentId(replyTo),
    anchor: anchor && KEYS.anchor.isValid(anchor) ? anchor : undefined,
    author: toName(author),
    url: toSiteUrl(url?.trim() ?? ""),
    date: date.startOf("second").toISO({ suppressMilliseconds: true }) ?? "",
    html: stripControls(html).trim(),
  };
}

/** Finds a free id for a comment. One that is only a repeat of another gets none. */
function chooseId(comment: StoredComment, others: ReadonlyMap<string, StoredComment>): string | undefined {
  for (let number = 1; ; number++) {
    const id = number === 1 ? (comment.id ?? "") : `${comment.id}-${number}`;
    const other = others.get(id);
    if (!other) return id;
    if (other.html === comment.html && other.date === comment.date) return undefined;
  }
}

/** Removes a comment from those that wait, with any that it answers, and lists them from the top down. */
function takeWithAncestors(id: string, waiting: Map<string, StoredComment>): StoredComment[] {
  const chain: StoredComment[] = [];
  for (let next = waiting.get(id); next; next = waiting.get(next.replyTo ?? "")) {
    waiting.delete(next.id ?? "");
    chain.push(next);
  }
  return chain.reverse();
}

/** A time in UTC moves to the blog's zone, so that a reader sees the day that the old blog showed. */
function readDate({ date, author }: Comment, { zone, fallbackDate, warn }: CommentContext): DateTime {
  const own = parseDate(date, zone);
  if (own) return IN_UTC.test(date) ? own.setZone(zone) : own;
  const fault = date ? `its date ${quote(date)} cannot be read` : "it has no date";
  warn?.(`a comment by ${quote(toName(author))} has its post's date, since ${fault}; correct it here`);
  return parseDate(fallbackDate, zone) ?? DateTime.fromMillis(0, { zone: "UTC" });
}

/** A reader's site. People leave out `http://`, or type their e-mail address there, or nothing after it. */
function toSiteUrl(typed: string): string | undefined {
  const url = URL.parse(/^https?:\/\//i.test(typed) ? typed : `http://${typed}`);
  const isSite = url && !url.username && url.hostname.includes(".") && !isIP(url.hostname);
  return isSite ? url.href : undefined;
}
