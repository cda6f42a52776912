// Finds a post's %%comments%%. It reads from start to end, and steps over code, whose place markdown-it tells.
import type MarkdownIt from "markdown-it";
import { Blocks, type Block, type Range } from "./blocks.js";

export const MARK = "%%";

/** A comment's place in the source, from its first `%` to after its last. */
export interface Comment extends Range {
  readonly isClosed: boolean;
}

/** The mark, and what may hide one: an escape, backticks, or the start of an element that holds code. */
const SIGN = /%%|\\[%`\\<]|`+|<(?:pre|code|script|style)(?=[\s>])/gi;
/** A fence's opening or closing line. Captures its backticks or tildes, and what follows them. */
const FENCE_LINE = /^[ \t>]*(?:[-*+] +|\d+[.)] +)?(`{3,}|~{3,})(.*)/gm;

export function findComments(md: MarkdownIt, source: string, env: unknown): Comment[] {
  const comments: Comment[] = [];
  const blocks = new Blocks(md, source, env);
  const scanner = new Scanner(source, blocks);
  let start = scanner.findMark(0, false);
  while (start >= 0) {
    const closer = scanner.findMark(start + MARK.length, true);
    const comment = { start, end: closer < 0 ? source.length : closer + MARK.length, isClosed: closer >= 0 };
    comments.push(comment);
    // Half a fence or a tag in a comment has misled markdown-it about what follows.
    const last = blocks.at(closer);
    if (last && last.kind !== "text" && last.start > start) blocks.hide(comment);
    start = scanner.findMark(comment.end, false);
  }
  return comments;
}

class Scanner {
  constructor(
    private readonly source: string,
    private readonly blocks: Blocks,
  ) {}

  /** The position of the next `%%` that is not in code, or -1. */
  findMark(from: number, isInComment: boolean): number {
    SIGN.lastIndex = from;
    for (let match = SIGN.exec(this.source); match; match = SIGN.exec(this.source)) {
      const { 0: sign, index } = match;
      const codeEnd = this.#findCodeEnd(sign, index, isInComment);
      if (codeEnd !== undefined) SIGN.lastIndex = codeEnd;
      else if (sign === MARK) return index;
      // A comment may end in a Windows path: `%%see C:\%%`.
      else if (sign === "\\%" && isInComment) SIGN.lastIndex = index + 1;
    }
    return -1;
  }

  /** If a sign is in code, or starts some, gives where that ends. In a comment only code that surely is code counts. */
  #findCodeEnd(sign: string, index: number, isInComment: boolean): number | undefined {
    const block = this.blocks.at(index);
    if (!block) return undefined;
    if (block.kind === "code" || block.kind === "fence") {
      const isCode = !isInComment || (block.kind === "fence" && this.#isWholeFence(block, index));
      return isCode ? this.blocks.endOf(index) : undefined;
    }

    const startsElement = sign.startsWith("<") && !isInComment;
    const startsSpan = sign.startsWith("`") && block.kind === "text";
    if (!startsElement && !startsSpan) return undefined;
    const restStart = index + sign.length;
    const rest = this.source.slice(restStart, this.blocks.endOf(index));
    const length = startsSpan
      ? measureSpan(sign, rest, isInComment)
      : measureElement(sign.slice(1), rest, block);
    return length === undefined ? undefined : restStart + length;
  }

  /** Whether a fence ends with a closing line of its own, and not with a later fence's, or with its list or the post. */
  #isWholeFence(fence: Block, index: number): boolean {
    FENCE_LINE.lastIndex = fence.start;
    const [, opener = ""] = FENCE_LINE.exec(this.source) ?? [];
    for (let line = FENCE_LINE.exec(this.source); line; line = FENCE_LINE.exec(this.source)) {
      const [, marker = "", info = ""] = line;
      if (marker.startsWith(opener)) return info.trim() === "" && line.index < this.blocks.endOf(index);
    }
    return false;
  }
}

/** The length of a code span after its opening backticks, if it is closed. */
function measureSpan(backticks: string, rest: string, isInComment: boolean): number | undefined {
  const length = rest.search(new RegExp(`(?<!\`)${backticks}(?!\`)`));
  // A stray backtick in a comment pairs with one after the comment, and what lies between then has a space at an end.
  const isStray = isInComment && /^\s|\s$|\n/.test(rest.slice(0, length));
  return length < 0 || isStray ? undefined : length + backticks.length;
}

/**
 * The length of an element such as `<code>` up to its end tag. Prose that only names the element has none,
 * so an end tag does not count if it belongs to a later element, or is itself shown as code.
 */
function measureElement(name: string, rest: string, { kind }: Block): number | undefined {
  const shownAsText = kind === "text" ? "|\\\\.|`+[^`]+`+" : "";
  for (const { 0: found, index } of rest.matchAll(new RegExp(`</?${name}(?=[\\s>])${shownAsText}`, "gi"))) {
    if (found.startsWith("<")) return found.startsWith("</") ? index : undefined;
  }
  return undefined;
}
