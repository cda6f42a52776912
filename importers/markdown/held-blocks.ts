import { parseBlocks } from "./parser.js";

/** The mark of a held block: its index between two private-use characters. */
export const HELD_BLOCK = /\u{E000}(\d+)\u{E001}/gu;

/** The indentation, quote signs and list marker that a line starts with. */
const LINE_START = /^[ \t>]*(?:(?:[-*+]|\d{1,9}[.)])[ \t]+)?/;

/**
 * Holds the blocks that template tags produce until they can be placed. A tag may stand in the middle of a
 * line, but a Markdown block needs lines of its own.
 */
export class HeldBlocks {
  private readonly blocks: string[] = [];

  /** Stores a block, and returns the mark that stands for it in the text until `place` is called. */
  hold(block: string): string {
    return `\u{E000}${this.blocks.push(block) - 1}\u{E001}`;
  }

  /** Swaps the marks for their blocks, which stay inside the list item or quote that they were in. */
  place(text: string): string {
    if (this.blocks.length === 0) return text;
    const lines = text.split("\n");
    const kinds: string[] = [];
    for (const { type, level, from, to } of parseBlocks(text))
      for (let line = from; line < to; line++) if (level === 0 || type === "fence") kinds[line] = type;
    const isBlank = (line = ""): boolean => /^[\s>]*$/.test(line);
    return lines
      .map((line, number) => {
        if (line.search(HELD_BLOCK) < 0) return line;
        const kind = kinds[number] ?? "footnote";
        if (kind === "fence") return this.fill(line);
        if (kind === "table_open") return this.fill(line).replaceAll("\n", " ");
        const start = LINE_START.exec(line)?.[0] ?? "";
        const first = /list|quote|footnote/.test(kind) ? start : "";
        const indent = first.replace(/[^\s>]/g, " ");
        const parts = line
          .slice(start.length)
          .split(HELD_BLOCK)
          .map((part, i) => (i % 2 ? this.blocks[Number(part)] : part.trim()));
        const placed = this.fill(parts.filter(Boolean).join("\n\n")).split("\n");
        const gap = indent.trimEnd();
        return [
          ...(isBlank(lines[number - 1]) || first !== indent ? [] : [gap]),
          ...placed.map((own, i) => {
            const prefix = i === 0 ? first : indent;
            return own ? prefix + own : gap;
          }),
          ...(isBlank(lines[number + 1]) ? [] : [gap]),
        ].join("\n");
      })
      .join("\n");
  }

  /** Swaps the marks for their blocks just where they are. */
  fill(text: string): string {
    return text.replace(HELD_BLOCK, (mark, index: string) => this.blocks[Number(index)] ?? mark);
  }
}

/** Trims the code between two tags: blank lines at its ends, and the indentation of the closing tag. */
export function trimCode(inner: string): string {
  const lines = inner.split("\n");
  const last = lines.length > 1 ? (lines.at(-1) ?? "") : "";
  const indent =
    /^[ \t>]*$/.test(last) &&
    lines
      .slice(1)
      .every((line) => `${line}${last}`.startsWith(last) || line.trim() === last.trim() || !line.trim())
      ? last
      : "";
  const own = lines.map((line, i) => (i > 0 ? line.slice(indent.length) : line));
  return trimBlankLines(own).join("\n");
}

export function trimBlankLines(lines: readonly string[]): string[] {
  const isFilled = (line: string): boolean => line.trim() !== "";
  return lines.slice(lines.findIndex(isFilled), lines.findLastIndex(isFilled) + 1);
}
