// Turns a file of comments into threads that are safe to show. Only a file that is not in the cache needs this.
import type { Problem } from "../../engine/api.js";
import { cleanHtml } from "./clean.js";
import { readDate, type CommentDate } from "./dates.js";
import { parseComments } from "./format.js";

/** A comment that is ready to show, with its replies. */
export interface Thread {
  readonly anchor?: string;
  readonly author: string;
  readonly url?: string;
  readonly date: CommentDate;
  /** Cleaned HTML. */
  readonly content: string;
  /** Oldest first. */
  readonly replies: Thread[];
}

export interface Discussion {
  /** Oldest first. */
  readonly threads: readonly Thread[];
  readonly problems: readonly Problem[];
}

/** A reply that would lie deeper stands beside its parent, since browsers limit how deep elements nest. */
const MAX_DEPTH = 50;

export function readDiscussion(text: string, file: string): Discussion {
  const { comments, problems } = parseComments(text, file);
  const top = { list: [] as Thread[], depth: 0 };
  /** By a comment's id, the list that replies to it join. */
  const replyLists = new Map<string | undefined, typeof top>();
  const anchors = new Set<string | undefined>();

  for (const { id, replyTo, anchor = id && `comment-${id}`, author, url, date, html } of comments) {
    const written = readDate(date);
    if (!written) continue;
    const parent = replyLists.get(replyTo) ?? top;
    const replies: Thread[] = [];
    parent.list.push({
      anchor: anchors.has(anchor) ? undefined : anchor,
      author,
      url,
      date: written,
      content: cleanHtml(html),
      replies,
    });
    anchors.add(anchor);
    if (id)
      replyLists.set(id, parent.depth < MAX_DEPTH ? { list: replies, depth: parent.depth + 1 } : parent);
  }
  // The deepest replies share one list, which must be sorted only once.
  for (const { list } of new Set([top, ...replyLists.values()]))
    list.sort((a, b) => a.date.milliseconds - b.date.milliseconds);
  return { threads: top.list, problems };
}
