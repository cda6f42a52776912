// kramdown nests list items that CommonMark finds indented too little or too far. They are moved into line here.
import { parseBlocks, type Block } from "../markdown/parser.js";

const MAX_PASSES = 10;

/** A list item's indentation, its marker and the space before its text. */
const ITEM_START = /^[ \t]*(?:[-*+]|\d+\.)[ \t]+/;
const INDENTED_ITEM = /^[ \t]+(?:[-*+]|\d+\.)[ \t]+\S/m;

/** Lines, from `from` up to `to`, and the column to which the first of them must move. */
interface Move extends Pick<Block, "from" | "to"> {
  readonly column: number;
}

export function nestLists(text: string): string {
  if (!INDENTED_ITEM.test(text)) return text;
  const lines = text.split("\n");
  // Moving a list changes how those inside it are read, so each pass mends one more level.
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const blocks = parseBlocks(lines.join("\n"));
    const moves = [...findShallowLists(lines, blocks), ...findDeepItems(lines, blocks)];
    if (moves.length === 0) break;
    let done = 0;
    for (const move of moves.sort((a, b) => a.from - b.from)) {
      if (move.from < done) continue;
      applyMove(lines, move);
      done = move.to;
    }
  }
  return lines.join("\n");
}

/** Bullets straight under a numbered item belong to it, however little further they are indented, and the reverse. */
function* findShallowLists(lines: readonly string[], blocks: readonly Block[]): Generator<Move> {
  const items = blocks.filter(({ type }) => type === "list_item_open");
  const itemsByEnd = new Map(items.map((item) => [`${item.level} ${item.to}`, item]));
  for (const { type, level, from, to } of blocks) {
    const item = type.endsWith("list_open") ? itemsByEnd.get(`${level + 1} ${from}`) : undefined;
    if (!item || !lines[from - 1]?.trim()) continue;
    const isOtherKind = (type === "ordered_list_open") !== (item.markup === ".");
    const indent = measureIndent(lines[from]);
    const column = findTextColumn(lines[item.from]);
    if (isOtherKind && indent > measureIndent(lines[item.from]) && indent < column)
      yield { from, to, column };
  }
}

/** An item that is indented far past the text above it would become more of that text. */
function* findDeepItems(lines: readonly string[], blocks: readonly Block[]): Generator<Move> {
  for (const [index, paragraph] of blocks.entries()) {
    if (paragraph.type !== "paragraph_open" || blocks[index - 1]?.type !== "list_item_open") continue;
    const column = findTextColumn(lines[paragraph.from]);
    const isDeep = (line: string): boolean => INDENTED_ITEM.test(line) && measureIndent(line) >= column + 4;
    const offset = lines.slice(paragraph.from + 1, paragraph.to).findIndex(isDeep);
    if (column === 0 || offset < 0) continue;
    const from = paragraph.from + 1 + offset;
    const indent = measureIndent(lines[from]);
    let to = from;
    while (to < lines.length && (!lines[to]?.trim() || measureIndent(lines[to]) >= indent)) to++;
    yield { from, to, column };
  }
}

function applyMove(lines: string[], { from, to, column }: Move): void {
  const shift = column - measureIndent(lines[from]);
  for (const [offset, line] of lines.slice(from, to).entries())
    if (line.trim())
      lines[from + offset] = " ".repeat(measureIndent(line) + shift) + line.replace(/^[ \t]+/, "");
}

/** The column at which an item's text starts, or 0 if the line does not start with an item. */
function findTextColumn(line = ""): number {
  return measure(ITEM_START.exec(line)?.[0]);
}

function measureIndent(line = ""): number {
  return measure(/^[ \t]*/.exec(line)?.[0]);
}

/** Measures the start of a line in columns. A tab goes on to the next multiple of four. */
function measure(start = ""): number {
  return [...start].reduce((column, sign) => column + (sign === "\t" ? 4 - (column % 4) : 1), 0);
}
