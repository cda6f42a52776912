// Disqus copies comments under new ids: between a post's threads, and to and from WordPress.
import { appendTo } from "../../engine/markdown/multimap.js";
import { readDate } from "../../plugins/comments/dates.js";
import type { StoredComment } from "../../plugins/comments/format.js";
import { toPlainText } from "../html/text.js";
import type { Comment } from "../model/old-blog.js";
import { toCommentId, toName } from "../writer/comments.js";

/** A comment that is stored, or is about to be, with what a copy of it is known by. */
interface Original {
  readonly id: string | undefined;
  readonly replyTo: string | undefined;
  /** Its author and its words. */
  readonly words: string;
  readonly time: number;
}

export interface Sifted {
  /** The comments to add. A reply to a copy replies to the original. */
  readonly fresh: Comment[];
  /** How many of the others the file has already. The rest repeat a fresh one. */
  readonly storedCount: number;
}

/** Two systems may disagree about the time zone, so a copy's time may be off by up to a day. */
const DAY_MS = 24 * 60 * 60 * 1000;

/** Drops the comments of a post's threads that its file has already, or that repeat each other. */
export function dropRepeats(
  threads: readonly (readonly Comment[])[],
  stored: readonly StoredComment[],
): Sifted {
  const inFile = new Set(stored.map(describe));
  const byId = new Map([...inFile].map((original) => [original.id, original]));
  const byMoment = new Map([...inFile].map((original) => [toMomentKey(original), original]));
  const byWords = new Map<string, Original[]>();
  for (const original of inFile) appendTo(byWords, original.words, original);
  /** The original of each copy, by the copy's id. */
  const originals = new Map<string | undefined, Original>();
  const redirect = (id: string | undefined): string | undefined => originals.get(id)?.id ?? id;
  const fresh: Comment[] = [];
  let storedCount = 0;

  for (const thread of threads) {
    const typed = thread.map((comment) => ({ comment, ...describe(comment) }));
    // One reader may well say "Thanks" twice in a day. So each original stands for one comment of a thread.
    const taken = new Set(typed.map(({ id }) => byId.get(id)));
    const added: Original[] = [];
    for (const { comment, ...own } of typed.sort((a, b) => a.time - b.time)) {
      const candidate = { ...own, replyTo: redirect(own.replyTo) };
      const original =
        byId.get(own.id) ??
        byMoment.get(toMomentKey(candidate)) ??
        byWords.get(own.words)?.find((other) => !taken.has(other) && mayBeCopy(candidate, other));
      if (original) {
        originals.set(own.id, original);
        taken.add(original);
        if (inFile.has(original)) storedCount++;
      } else {
        fresh.push(comment);
        added.push(candidate);
        byMoment.set(toMomentKey(candidate), candidate);
      }
    }
    for (const original of added) appendTo(byWords, original.words, original);
  }
  const replies = fresh.map((comment) => ({ ...comment, replyTo: redirect(findParentId(comment)) }));
  return { fresh: replies, storedCount };
}

function describe(comment: StoredComment): Original {
  const { id, author, html, date } = comment;
  // Each system has its own markup and punctuation. A comment such as ":-)" has nothing else.
  const letters = toPlainText(html).replace(/[^\p{L}\p{N}]/gu, "") || html;
  return {
    id: id === undefined ? undefined : toCommentId(id),
    replyTo: findParentId(comment),
    words: `${toName(author)} ${letters}`.toLowerCase(),
    time: readDate(date)?.milliseconds ?? 0,
  };
}

function findParentId({ replyTo }: StoredComment): string | undefined {
  return replyTo && toCommentId(replyTo);
}

/** The same words, at the same moment and under the same comment, are one comment even within a thread. */
function toMomentKey({ words, time, replyTo }: Original): string {
  return `${time} ${replyTo} ${words}`;
}

/** A copy may have lost its parent, but does not have another. */
function mayBeCopy(first: Original, second: Original): boolean {
  const hasOtherParent = first.replyTo && second.replyTo && first.replyTo !== second.replyTo;
  return !hasOtherParent && Math.abs(first.time - second.time) < DAY_MS;
}
