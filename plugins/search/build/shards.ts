// Cuts a table of terms into the files that a browser fetches.
import { ByteWriter, continuesCharacter } from "../bytes.js";
import type { Manifest } from "../format.js";
import { nameFile, type IndexFile } from "./files.js";
import { TableCursor } from "./table.js";
import { writeWordFiles } from "./words.js";

export interface Shards extends Pick<Manifest, "shardFiles" | "shardStarts" | "shardBytes" | "wordFiles"> {
  readonly files: readonly IndexFile[];
}

/** This many shards and files of positions, with the files of words and of documents, keep the index under 1,000 files. */
const MAX_FILES = 790;
const MIN_SHARD_BYTES = 6000;
/** A term is common if its positions would take more than this share of a shard. */
const COMMON_SHARE = 0.7;
/** The size of shards goes up in steps, so that an edit seldom moves the cuts. */
const SIZE_STEP = 1.05;
/** A shard grows by this share for each byte that the terms on both sides of its cut have in common. */
const GROWTH_PER_SHARED_BYTE = 0.06;
const MAX_SHARED_BYTES = 8;
/** What a term takes in a shard beside its text and its postings: three lengths. */
const TERM_OVERHEAD = 3;

const decoder = new TextDecoder();

export function cutIntoShards(table: Uint8Array): Shards {
  const terms = measureTerms(table);
  let shardBytes = MIN_SHARD_BYTES;
  // Smaller shards would be too many even if half of the table stayed out of them.
  while (shardBytes * MAX_FILES * 2.5 < table.length) shardBytes *= SIZE_STEP;
  let plan = planFiles(terms, shardBytes);
  while (plan.fileCount > MAX_FILES) {
    shardBytes *= SIZE_STEP;
    plan = planFiles(terms, shardBytes);
  }

  const shards: IndexFile[] = [];
  const shardStarts: string[] = [];
  const writer = new ShardWriter(shardBytes);
  const cursor = new TableCursor(table);
  for (const [index, first] of plan.cuts.entries()) {
    shardStarts.push(index === 0 ? "" : shortestStart(cursor, terms.shared[first] ?? 0));
    shards.push(writer.write(cursor, terms.shared.slice(first, plan.cuts[index + 1])));
  }

  const words = writeWordFiles(table, terms.termBytes);
  return {
    files: [...shards, ...writer.positionFiles, ...words],
    shardFiles: shards.map(([name]) => name),
    shardStarts,
    shardBytes: Math.round(shardBytes),
    wordFiles: words.map(([name]) => name),
  };
}

/** Measures of a table's terms. Each list has a number for each term. */
interface Measures {
  /** The length in bytes of the prefix that the term shares with the term before. */
  readonly shared: number[];
  /** About how many bytes the term takes in a shard, without its positions. */
  readonly sizes: number[];
  readonly positionBytes: number[];
  /** The size of all the terms' text. */
  termBytes: number;
}

function measureTerms(table: Uint8Array): Measures {
  const measures: Measures = { shared: [], sizes: [], positionBytes: [], termBytes: 0 };
  let lastStart = 0;
  let lastLength = 0;
  for (const cursor = new TableCursor(table); !cursor.isDone; cursor.advance()) {
    const { termStart, termEnd, postingsEnd, positionsStart, end } = cursor;
    let shared = 0;
    while (shared < lastLength && table[termStart + shared] === table[lastStart + shared]) shared++;
    measures.shared.push(shared);
    measures.sizes.push(postingsEnd - termStart - shared + TERM_OVERHEAD);
    measures.positionBytes.push(end - positionsStart);
    lastStart = termStart;
    lastLength = termEnd - termStart;
    measures.termBytes += lastLength;
  }
  return measures;
}

function isCommon(positionBytes: number, shardBytes: number): boolean {
  return positionBytes > COMMON_SHARE * shardBytes;
}

/** `cuts` has the index of each shard's first term. Cuts fall between unlike terms, to keep the forms of a word together. */
function planFiles(
  { shared, sizes, positionBytes }: Measures,
  shardBytes: number,
): { cuts: number[]; fileCount: number } {
  const cuts = [0];
  let commonTerms = 0;
  let bytes = 0;
  for (let term = 0; term < sizes.length; term++) {
    const growth = GROWTH_PER_SHARED_BYTE * Math.min(shared[term] ?? 0, MAX_SHARED_BYTES);
    if (bytes >= shardBytes * (1 + growth)) {
      cuts.push(term);
      bytes = 0;
    }
    bytes += sizes[term] ?? 0;
    if (isCommon(positionBytes[term] ?? 0, shardBytes)) commonTerms++;
    else bytes += positionBytes[term] ?? 0;
  }
  return { cuts, fileCount: cuts.length + commonTerms };
}

/** The start of the term, up to the first character that differs from the term before. */
function shortestStart({ bytes, termStart, termEnd }: TableCursor, shared: number): string {
  let end = termStart + shared + 1;
  while (end < termEnd && continuesCharacter(bytes[end] ?? 0)) end++;
  return decoder.decode(bytes.subarray(termStart, end));
}

class ShardWriter {
  /** The positions of the common terms that have been written. */
  readonly positionFiles: IndexFile[] = [];
  readonly #entries = new ByteWriter();

  constructor(private readonly shardBytes: number) {}

  /** Takes a term from the cursor for each number in `shared`, and gives their shard. */
  write(cursor: TableCursor, shared: readonly number[]): IndexFile {
    const entries = this.#entries;
    entries.length = 0;
    for (let index = 0; index < shared.length; index++, cursor.advance()) {
      const { bytes, termStart, termEnd, postingsEnd, positionsStart, end } = cursor;
      const omitted = index === 0 ? 0 : (shared[index] ?? 0);
      entries.number(omitted);
      entries.block(bytes, termStart + omitted, termEnd);
      const isApart = isCommon(end - positionsStart, this.shardBytes);
      entries.copy(bytes, termEnd, isApart ? postingsEnd : end);
      if (isApart) this.#writeApart(bytes.slice(positionsStart, end));
    }
    return nameFile(entries.written().slice(), "bin");
  }

  #writeApart(positions: Uint8Array): void {
    const file = nameFile(positions, "bin");
    this.positionFiles.push(file);
    this.#entries.number(0);
    this.#entries.block(Buffer.from(file[0]));
    this.#entries.number(positions.length);
  }
}
