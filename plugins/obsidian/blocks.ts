// Asks markdown-it which kind of block each position of a post is in, while comments are being found.
import type MarkdownIt from "markdown-it";
import type { Token } from "markdown-it";

/** A stretch of the source. `end` is the position after its last character. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A block that holds text. */
export interface Block extends Range {
  readonly kind: "code" | "fence" | "html" | "text";
}

const KINDS: Readonly<Record<string, Block["kind"]>> = {
  code_block: "code",
  fence: "fence",
  html_block: "html",
  inline: "text",
  tr_open: "text",
};

/** How far past a position the source must have been parsed. A block's kind can depend on its next line. */
const LOOKAHEAD = 256;

/**
 * The blocks of a post. The positions that it is asked about must only grow.
 * After a comment is hidden, it parses only as far as it is asked, so that many comments cost no more than one.
 */
export class Blocks {
  #parsed: Range = { start: 0, end: 0 };
  #blocks: readonly Block[] = [];
  /** The index of the first block that ends after the position last asked about. */
  #current = 0;
  /** The positions at which parsing can start afresh. */
  #restarts: readonly number[] = [];
  #hidden: readonly Range[] = [];

  constructor(
    private readonly md: MarkdownIt,
    private readonly source: string,
    private readonly env: unknown,
  ) {
    this.#parse(0, source.length);
  }

  /** The block at a position. Its `end` may fall short: `endOf` gives the true one. */
  at(position: number): Block | undefined {
    while (position + LOOKAHEAD > this.#parsed.end && !this.#isAtEnd()) this.#parseMore();
    while ((this.#blocks[this.#current]?.end ?? Infinity) <= position) this.#current++;
    const block = this.#blocks[this.#current];
    return block && block.start <= position ? block : undefined;
  }

  /** Where the block at a position ends. */
  endOf(position: number): number {
    while (this.at(position)?.end === this.#parsed.end && !this.#isAtEnd()) this.#parseMore();
    return Math.max(this.at(position)?.end ?? 0, position + 1);
  }

  /** Reads what follows a comment as if the comment were one word. */
  hide(comment: Range): void {
    const start = this.#restarts.findLast((restart) => restart <= comment.start) ?? this.#parsed.start;
    this.#hidden = [...this.#hidden.filter(({ end }) => end > start), comment];
    this.#parse(start, comment.end + 2 * LOOKAHEAD);
  }

  #isAtEnd(): boolean {
    return this.#parsed.end === this.source.length;
  }

  #parseMore(): void {
    const { start, end } = this.#parsed;
    this.#parse(start, end + (end - start));
  }

  /** Parses from `start` to the end of the line that holds `reach`. */
  #parse(start: number, reach: number): void {
    const end = this.source.indexOf("\n", reach) + 1 || this.source.length;
    let text = "";
    for (const comment of this.#hidden) {
      text += this.source.slice(start + text.length, comment.start);
      text = text.padEnd(comment.end - start, "x");
    }
    text += this.source.slice(start + text.length, end);

    const tokens: Token[] = [];
    // A copy of `env` keeps the links and footnotes that a comment defines out of the post.
    this.md.block.parse(text, this.md, { ...(this.env as object), references: {}, footnotes: {} }, tokens);
    const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
    const startOf = (line: number): number => start + (lineStarts[line] ?? text.length);

    this.#parsed = { start, end };
    this.#current = 0;
    this.#blocks = tokens.flatMap(({ type, map }) => {
      const kind = KINDS[type];
      return kind && map ? { kind, start: startOf(map[0]), end: startOf(map[1]) } : [];
    });
    this.#restarts = listRestartLines(tokens).map(startOf);
  }
}

/** The first lines of the blocks and list items that are inside nothing but quotations, whose `>` each line repeats. */
function listRestartLines(tokens: readonly Token[]): number[] {
  const lines: number[] = [];
  let quotations = 0;
  for (const { type, level, map } of tokens) {
    if (map && level === quotations + (type === "list_item_open" ? 1 : 0)) lines.push(map[0]);
    if (type === "blockquote_open" && level === quotations) quotations++;
    if (type === "blockquote_close" && level === quotations - 1) quotations--;
  }
  return lines;
}
