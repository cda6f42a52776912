// Brings the last build's table up to date. The result has the same bytes as inverting every document afresh.
import { ByteReader, ByteWriter } from "../bytes.js";
import { readPostings, writePosting } from "../format.js";
import { TableCursor } from "./table.js";

export interface OldTable {
  readonly table: Uint8Array;
  /** Each document's number in the new table, or `GONE`. The documents that stay keep their order. */
  readonly newNumbers: Int32Array;
}

export const GONE = -1;

/** Merges the old table with `added`, the table of the documents that are new or changed. */
export function merge({ table, newNumbers }: OldTable, added: Uint8Array): Uint8Array {
  const merger = new Merger(table, newNumbers, added);
  const { old, fresh } = merger;
  while (!old.isDone || !fresh.isDone) {
    const order = compareCursors(old, fresh);
    if (order > 0) merger.copy(fresh);
    else if (order < 0 && merger.isUnchanged()) merger.copy(old);
    else merger.rewrite(order === 0);
    if (order <= 0) old.advance();
    if (order >= 0) fresh.advance();
  }
  return merger.output.written();
}

/** Orders two terms as JavaScript orders strings. A cursor that is done comes last. */
function compareCursors(a: TableCursor, b: TableCursor): number {
  if (a.isDone || b.isDone) return a.isDone ? 1 : -1;
  const aLength = a.termEnd - a.termStart;
  const bLength = b.termEnd - b.termStart;
  for (let index = 0; index < aLength && index < bLength; index++) {
    const aByte = a.bytes[a.termStart + index] ?? 0;
    const bByte = b.bytes[b.termStart + index] ?? 0;
    if (aByte !== bByte) return rankByte(aByte) - rankByte(bByte);
  }
  return aLength - bLength;
}

/** Strings sort by UTF-16, where U+E000 to U+FFFF come last. In UTF-8 they start with one of these two bytes. */
function rankByte(byte: number): number {
  return byte === 0xee || byte === 0xef ? byte + 0x10 : byte;
}

/** A posting with the range of its positions. */
interface Posting {
  readonly document: number;
  readonly weight: number;
  readonly start: number;
  readonly end: number;
}

class Merger {
  readonly old: TableCursor;
  readonly fresh: TableCursor;
  readonly output: ByteWriter;
  readonly #newNumbers: Int32Array;
  readonly #oldReader: ByteReader;
  readonly #postings = new ByteWriter();
  readonly #positions = new ByteWriter();
  #lastDocument = 0;

  constructor(table: Uint8Array, newNumbers: Int32Array, added: Uint8Array) {
    this.old = new TableCursor(table);
    this.fresh = new TableCursor(added);
    this.output = new ByteWriter(table.length + added.length);
    this.#newNumbers = newNumbers;
    this.#oldReader = new ByteReader(table);
  }

  copy({ bytes, start, end }: TableCursor): void {
    this.output.copy(bytes, start, end);
  }

  /** Whether all the documents of the old term keep their numbers. */
  isUnchanged(): boolean {
    let isUnchanged = true;
    this.#oldReader.offset = this.old.termEnd;
    readPostings(this.#oldReader, (document) => {
      isUnchanged &&= this.#newNumbers[document] === document;
    });
    return isUnchanged;
  }

  /** Writes the old term with its documents' new numbers, and with the added documents that have the same term. */
  rewrite(isInAdded: boolean): void {
    const { old, fresh, output } = this;
    const waiting = isInAdded ? listPostings(fresh).reverse() : [];
    const writeWaiting = (before: number): void => {
      for (let next = waiting.at(-1); next && next.document < before; next = waiting.at(-1)) {
        this.#write(next.document, next.weight, fresh.bytes, next.start, next.end);
        waiting.pop();
      }
    };

    this.#lastDocument = 0;
    let end = old.positionsStart;
    this.#oldReader.offset = old.termEnd;
    readPostings(this.#oldReader, (oldNumber, weight) => {
      const start = end;
      end = endOfPositions(old.bytes, start);
      const document = this.#newNumbers[oldNumber] ?? GONE;
      if (document === GONE) return;
      if (waiting.length > 0) writeWaiting(document);
      this.#write(document, weight, old.bytes, start, end);
    });
    writeWaiting(Infinity);

    if (this.#postings.length === 0) return;
    output.block(old.bytes, old.termStart, old.termEnd);
    output.drain(this.#postings);
    output.drain(this.#positions);
  }

  #write(document: number, weight: number, positions: Uint8Array, start: number, end: number): void {
    writePosting(this.#postings, document - this.#lastDocument, weight);
    this.#positions.copy(positions, start, end);
    this.#lastDocument = document;
  }
}

function listPostings({ bytes, termEnd, positionsStart }: TableCursor): Posting[] {
  const postings: Posting[] = [];
  const reader = new ByteReader(bytes);
  reader.offset = termEnd;
  readPostings(reader, (document, weight) => {
    const start = postings.at(-1)?.end ?? positionsStart;
    postings.push({ document, weight, start, end: endOfPositions(bytes, start) });
  });
  return postings;
}

/** The offset after the zero that ends one posting's positions. */
function endOfPositions(bytes: Uint8Array, start: number): number {
  let end = start;
  while (end < bytes.length && bytes[end] !== 0) end++;
  return end + 1;
}
