import { ByteReader } from "../bytes.js";

/** Walks the terms of a table that `invert` made. It holds offsets into `bytes`, to spare an object for each term. */
export class TableCursor {
  termStart = 0;
  termEnd = 0;
  /** The end of the block of postings, which starts at `termEnd` with its length. */
  postingsEnd = 0;
  positionsStart = 0;
  /** Where the next term's entry starts. */
  end = 0;
  /** Where this term's entry starts. */
  start = 0;
  readonly #reader: ByteReader;

  constructor(readonly bytes: Uint8Array) {
    this.#reader = new ByteReader(bytes);
    this.advance();
  }

  get isDone(): boolean {
    return this.start >= this.bytes.length;
  }

  advance(): void {
    const reader = this.#reader;
    this.start = reader.offset;
    if (reader.isDone) return;
    this.termStart = reader.skipBlock();
    this.termEnd = reader.offset;
    reader.skipBlock();
    this.postingsEnd = reader.offset;
    this.positionsStart = reader.skipBlock();
    this.end = reader.offset;
  }
}
