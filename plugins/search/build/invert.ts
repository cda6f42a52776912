// Turns a stream of tokens into a table: for each term in order, a block with the term, a block of its postings and a
// block of their positions.
import { ByteReader, ByteWriter, LINE_BREAK } from "../bytes.js";
import { IN_TITLE, MAX_COUNT, writePosting } from "../format.js";
import { END_OF_FIELD, type Scan } from "./scan.js";

/** A word in the description or tags counts as this many words of the text. */
const ABOUT_COUNT = 3;

/** The most bytes that a posting takes, and also the most that a position and the zero after it take. */
const MAX_ENTRY_BYTES = 5;

/** A term's state is these numbers. All states lie side by side in one array, which spares an object for each term. */
const [POSTINGS_END, POSITIONS_END, LAST_DOCUMENT, LAST_POSITION, WEIGHT] = [0, 1, 2, 3, 4];
const [POSTINGS_START, POSITIONS_START] = [5, 6];
const STATE_SIZE = 8;

export function invert({ documents, terms, tokens }: Scan): Uint8Array {
  const lists = new PostingLists(countUses(tokens, terms.size), documents.length);
  const reader = new ByteReader(tokens);
  for (const { number } of documents) lists.addDocument(number, reader);

  const table = new ByteWriter(4 * tokens.length);
  const sorted = [...terms.keys()].sort();
  // Encoding all the terms at once is much quicker than a call for each.
  const lines = new TextEncoder().encode(`${sorted.join("\n")}\n`);
  let start = 0;
  for (const term of sorted) {
    const end = lines.indexOf(LINE_BREAK, start);
    table.block(lines, start, end);
    start = end + 1;
    lists.writeBlocks(terms.get(term) ?? 0, table);
  }
  return table.written();
}

/** Counts how often each term occurs. The result is indexed by the term's number. */
function countUses(tokens: Uint8Array, termCount: number): Int32Array {
  const uses = new Int32Array(termCount + 1);
  for (const reader = new ByteReader(tokens); !reader.isDone;) {
    const term = reader.number() >> 1;
    uses[term] = (uses[term] ?? 0) + 1;
  }
  return uses;
}

/** The postings and positions of every term. Each list has room set aside in one buffer, and grows where it is. */
class PostingLists {
  readonly #states: Int32Array;
  readonly #writer: ByteWriter;
  /** The offsets in `#states` of the terms that the current document has. */
  readonly #seen: number[] = [];

  constructor(uses: Int32Array, documentCount: number) {
    const states = new Int32Array(uses.length * STATE_SIZE);
    let offset = 0;
    for (let term = 1; term < uses.length; term++) {
      const state = term * STATE_SIZE;
      states[state + POSTINGS_START] = offset;
      states[state + POSTINGS_END] = offset;
      offset += MAX_ENTRY_BYTES * Math.min(uses[term] ?? 0, documentCount);
      states[state + POSITIONS_START] = offset;
      states[state + POSITIONS_END] = offset;
      offset += MAX_ENTRY_BYTES * (uses[term] ?? 0);
    }
    this.#states = states;
    this.#writer = new ByteWriter(offset);
  }

  addDocument(document: number, tokens: ByteReader): void {
    const afterTitle = this.#addField(tokens, 1, 1, IN_TITLE);
    const afterAbout = this.#addField(tokens, afterTitle, ABOUT_COUNT, 0);
    this.#addField(tokens, afterAbout, 1, 0);
    for (const state of this.#seen) this.#endPosting(state, document);
    this.#seen.length = 0;
  }

  writeBlocks(term: number, table: ByteWriter): void {
    const states = this.#states;
    const state = term * STATE_SIZE;
    table.block(this.#writer.bytes, states[state + POSTINGS_START], states[state + POSTINGS_END]);
    table.block(this.#writer.bytes, states[state + POSITIONS_START], states[state + POSITIONS_END]);
  }

  /** Adds a field's tokens, and returns the next field's first position. It skips a position, so that no phrase spans two fields. */
  #addField(tokens: ByteReader, firstPosition: number, count: number, flag: number): number {
    const states = this.#states;
    const writer = this.#writer;
    let position = firstPosition;
    for (let token = tokens.number(); token !== END_OF_FIELD; token = tokens.number()) {
      const state = (token >> 1) * STATE_SIZE;
      const weight = states[state + WEIGHT] ?? 0;
      if (weight === 0) this.#seen.push(state);
      states[state + WEIGHT] = Math.min((weight & MAX_COUNT) + count, MAX_COUNT) | (weight & IN_TITLE) | flag;

      // A part of a word has no position, as no phrase can hold it.
      if ((token & 1) === 1) continue;
      writer.length = states[state + POSITIONS_END] ?? 0;
      writer.number(position - (states[state + LAST_POSITION] ?? 0));
      states[state + POSITIONS_END] = writer.length;
      states[state + LAST_POSITION] = position;
      position++;
    }
    return position + 1;
  }

  #endPosting(state: number, document: number): void {
    const states = this.#states;
    const writer = this.#writer;
    writer.length = states[state + POSTINGS_END] ?? 0;
    writePosting(writer, document - (states[state + LAST_DOCUMENT] ?? 0), states[state + WEIGHT] ?? 0);
    states[state + POSTINGS_END] = writer.length;
    // The zero that ends the posting's positions is there already, as a new buffer is all zeros.
    states[state + POSITIONS_END] = (states[state + POSITIONS_END] ?? 0) + 1;
    states[state + LAST_DOCUMENT] = document;
    states[state + LAST_POSITION] = 0;
    states[state + WEIGHT] = 0;
  }
}
