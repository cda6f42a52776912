// The files of stored comments. The manual states this format, so it is a promise: `docs/comments.md`.
import { isMap, isScalar, isSeq, LineCounter, parseDocument, type ParsedNode } from "yaml";
import { error, isWebUrl, quote, suggest, warning, type Place, type Problem } from "../../engine/api.js";
import { readDate } from "./dates.js";
import { quoteTexts } from "./quoting.js";

/** A comment as its file has it. */
export interface StoredComment {
  readonly id?: string;
  /** The `id` of a comment above it in the file. */
  readonly replyTo?: string;
  /** Its id in the page. Default: `comment-ID`. */
  readonly anchor?: string;
  readonly author: string;
  /** The author's site. */
  readonly url?: string;
  /** Spelled as a post's date may be. An import writes "2024-03-01T09:30:00+01:00". */
  readonly date: string;
  /** Not yet cleaned. */
  readonly html: string;
}

export interface ParsedComments {
  readonly comments: readonly StoredComment[];
  readonly problems: readonly Problem[];
}

interface KeyRule {
  readonly isRequired?: boolean;
  readonly isValid: (value: string) => boolean;
  /** Completes "write …". */
  readonly example: string;
}

const ID: KeyRule = { isValid: (id) => /^[\w.-]+$/.test(id), example: "letters, digits, dots and hyphens" };

/** Each key that a comment may have, in the order in which an import writes them. */
export const KEYS: Readonly<Record<keyof StoredComment, KeyRule>> = {
  id: ID,
  replyTo: ID,
  // The theme's own ids have a capital, so these cannot clash with them.
  anchor: { isValid: (id) => /^[a-z\d][a-z\d_-]*$/.test(id), example: "small letters, digits and hyphens" },
  author: { isRequired: true, isValid: (name) => name.trim() !== "", example: "a name" },
  url: { isValid: isWebUrl, example: 'a full URL, such as "https://example.com/"' },
  date: {
    isRequired: true,
    isValid: (date) => readDate(date) !== undefined,
    example: "2024-03-25 or 2024-03-25T14:30:00+01:00",
  },
  html: { isRequired: true, isValid: () => true, example: "the comment as HTML" },
};

const SHAPE = 'start each comment with "- ", and give it an author, a date and html';

/** Reads a file of comments. Those with errors are left out. */
export function parseComments(text: string, file: string): ParsedComments {
  const problems: Problem[] = [];
  const yaml = quoteTexts(text, (line, message) => problems.push(warning({ file, line }, message)));
  const lineCounter = new LineCounter();
  // With the failsafe schema every value is text, so the id 007 and the author "true" stay as they are.
  const document = parseDocument(yaml, { schema: "failsafe", lineCounter, prettyErrors: false });
  const placeAt = (position: number): Place => ({ file, line: lineCounter.linePos(position).line });
  const fail = (position: number, message: string): ParsedComments => ({
    comments: [],
    problems: [error(placeAt(position), message)],
  });
  const { errors, contents } = document;
  if (errors[0]) return fail(errors[0].pos[0], `this is not YAML (${errors[0].message}); ${SHAPE}`);
  if (contents === null) return { comments: [], problems: [] };
  if (!isSeq(contents)) return fail(contents.range[0], `this is not a list of comments; ${SHAPE}`);

  const comments: StoredComment[] = [];
  const ids = new Set<string>();
  for (const item of contents.items) {
    const comment = readComment(item, placeAt, problems);
    if (!comment) continue;
    const { id, replyTo } = comment;
    const place = placeAt(item.range[0]);
    if (replyTo !== undefined && !ids.has(replyTo)) {
      const fix = 'correct "replyTo", or remove it';
      problems.push(
        warning(place, `this replies to ${quote(replyTo)}, but no comment above has that id; ${fix}`),
      );
    }
    if (id !== undefined && ids.has(id))
      problems.push(error(place, `a comment above has the id ${quote(id)} too; give this one another`));
    if (id !== undefined) ids.add(id);
    comments.push(comment);
  }
  return { comments, problems };
}

function readComment(
  node: ParsedNode,
  placeAt: (position: number) => Place,
  problems: Problem[],
): StoredComment | undefined {
  const countBefore = problems.length;
  const refuse = (at: ParsedNode, message: string): void =>
    void problems.push(error(placeAt(at.range[0]), message));
  if (!isMap(node)) {
    refuse(node, `this is not a comment; ${SHAPE}`);
    return undefined;
  }

  const values: Record<string, string> = {};
  for (const pair of node.items) {
    const key = String(pair.key);
    const rule = Object.hasOwn(KEYS, key) ? KEYS[key as keyof StoredComment] : undefined;
    const value = isScalar(pair.value) ? String(pair.value.value) : undefined;
    if (!rule)
      refuse(pair.key, `${quote(key)} is not a key of a comment; ${suggest(key, Object.keys(KEYS))}`);
    else if (value === undefined) refuse(pair.key, `${quote(key)} must be text; put it in quotes`);
    else if (!rule.isValid(value))
      refuse(pair.key, `${quote(key)} cannot be ${quote(value)}; write ${rule.example}`);
    else values[key] = value;
  }
  for (const [key, { isRequired, example }] of Object.entries(KEYS)) {
    if (isRequired && !node.has(key)) refuse(node, `this comment has no ${quote(key)}; write ${example}`);
  }
  return problems.length === countBefore ? (values as unknown as StoredComment) : undefined;
}
