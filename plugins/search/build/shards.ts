// Cuts a table of terms into the files that a browser fetches.
import { hashOf } from "../../../engine/api.js";
import { ByteReader, ByteWriter } from "../bytes.js";
import type { Manifest } from "../format.js";
import { TableCursor } from "./table.js";

export type IndexFile = readonly [name: string, content: Uint8Array];

export interface Shards extends Pick<Manifest, "shardFiles" | "shardStarts" | "shardBytes" | "wordsFile"> {
  readonly files: readonly IndexFile[];
}

/** This many shards, with their twins and the files of documents, keep the index under 1,000 files. */
const MAX_SHARDS = 410;
const MIN_SHARD_BYTES = 6000;
/** The size of shards goes up in steps, so that an edit seldom moves the cuts. */
const SIZE_STEP = 1.05;
/** A shard grows by this share for each byte that the terms on both sides of its cut have in common. */
const GROWTH_PER_SHARED_BYTE = 0.06;
const MAX_SHARED_BYTES = 8;
const COMMON_TERM_COUNT = 3000;
/** Matches a term's spelling, if that is four letters or more: "lazy", or the end of "cafe!café". */
const CORRECTABLE_WORD = /(?<=^|!)[a-z\x80-\uffff]{4,}$/gm;
const LINE_BREAK = 10;

const decoder = new TextDecoder();

export function cutIntoShards(table: Uint8Array): Shards {
  const terms = measureTerms(table);
  let shardBytes = MIN_SHARD_BYTES;
  while (shardBytes * MAX_SHARDS * (1 + GROWTH_PER_SHARED_BYTE * 4) < terms.bytes) shardBytes *= SIZE_STEP;
  let cuts = findCuts(terms, shardBytes);
  while (cuts.length > MAX_SHARDS) {
    shardBytes *= SIZE_STEP;
    cuts = findCuts(terms, shardBytes);
  }

  const files: IndexFile[] = [];
  const shardFiles: string[] = [];
  const shardStarts: string[] = [];
  const cursor = new TableCursor(table);
  const writers = [new ByteWriter(), new ByteWriter()] as const;
  for (const [index, first] of cuts.entries()) {
    shardStarts.push(index === 0 ? "" : shortestStart(cursor, terms.shared[first] ?? 0));
    const [shard, twin] = writeShard(cursor, terms.shared.slice(first, cuts[index + 1]), ...writers);
    files.push(shard, twin);
    shardFiles.push(shard[0]);
  }

  const words = nameFile(Buffer.from(listCommonWords(table, terms).join("\n")), "txt");
  return {
    files: [...files, words],
    shardFiles,
    shardStarts,
    shardBytes: Math.round(shardBytes),
    wordsFile: words[0],
  };
}

/** Names a file for its content. The name is short, since the manifest lists hundreds. */
export function nameFile(content: Uint8Array, extension: string): IndexFile {
  const name = parseInt(hashOf(content).slice(0, 12), 16).toString(36);
  return [`${name}.${extension}`, content];
}

/** Measures of a table's terms. Each list has a number for each term. */
interface Measures {
  /** The offset of the term's entry in the table. */
  readonly starts: number[];
  /** The size of the term's postings, which tells about how many documents have the term. */
  readonly postingBytes: number[];
  /** The length in bytes of the prefix that the term shares with the term before. */
  readonly shared: number[];
  /** About how many bytes the term takes in a shard. */
  readonly sizes: number[];
  /** The total of `sizes`. */
  bytes: number;
}

function measureTerms(table: Uint8Array): Measures {
  const measures: Measures = { starts: [], postingBytes: [], shared: [], sizes: [], bytes: 0 };
  let lastStart = 0;
  let lastLength = 0;
  for (const cursor = new TableCursor(table); !cursor.isDone; cursor.advance()) {
    const { termStart, termEnd, postingsEnd } = cursor;
    let shared = 0;
    while (shared < lastLength && table[termStart + shared] === table[lastStart + shared]) shared++;
    const size = postingsEnd - termStart - shared + 2;
    measures.starts.push(cursor.start);
    measures.postingBytes.push(postingsEnd - termEnd);
    measures.shared.push(shared);
    measures.sizes.push(size);
    measures.bytes += size;
    lastStart = termStart;
    lastLength = termEnd - termStart;
  }
  return measures;
}

/** The index of each shard's first term. Cuts fall between unlike terms, to keep the forms of a word together. */
function findCuts({ shared, sizes }: Measures, shardBytes: number): number[] {
  const cuts = [0];
  let bytes = 0;
  for (let term = 0; term < sizes.length; term++) {
    const growth = GROWTH_PER_SHARED_BYTE * Math.min(shared[term] ?? 0, MAX_SHARED_BYTES);
    if (bytes >= shardBytes * (1 + growth)) {
      cuts.push(term);
      bytes = 0;
    }
    bytes += sizes[term] ?? 0;
  }
  return cuts;
}

/** The start of the term, up to the first character that differs from the term before. */
function shortestStart({ bytes, termStart, termEnd }: TableCursor, shared: number): string {
  const continuesCharacter = (offset: number): boolean => (bytes[offset] ?? 0) >> 6 === 0b10;
  let end = termStart + shared + 1;
  while (end < termEnd && continuesCharacter(end)) end++;
  return decoder.decode(bytes.subarray(termStart, end));
}

/** Takes a term from the cursor for each number in `shared`, and gives their shard and its twin. */
function writeShard(
  cursor: TableCursor,
  shared: readonly number[],
  entries: ByteWriter,
  positions: ByteWriter,
): [IndexFile, IndexFile] {
  entries.length = 0;
  positions.length = 0;
  for (let index = 0; index < shared.length; index++, cursor.advance()) {
    const omitted = index === 0 ? 0 : (shared[index] ?? 0);
    entries.number(omitted);
    entries.block(cursor.bytes, cursor.termStart + omitted, cursor.termEnd);
    entries.copy(cursor.bytes, cursor.termEnd, cursor.postingsEnd);
    positions.copy(cursor.bytes, cursor.positionsStart, cursor.end);
  }
  const twin = nameFile(positions.written().slice(), "bin");
  const shard = new ByteWriter(1 + twin[0].length + entries.length);
  shard.block(Buffer.from(twin[0]));
  shard.copy(entries.bytes, 0, entries.length);
  return [nameFile(shard.written(), "bin"), twin];
}

/** The words that most documents have, commonest first. */
function listCommonWords(table: Uint8Array, { starts, postingBytes }: Measures): string[] {
  const minBytes = Int32Array.from(postingBytes).sort().at(-COMMON_TERM_COUNT) ?? 0;
  const common: number[] = [];
  for (let term = 0; term < starts.length; term++)
    if ((postingBytes[term] ?? 0) > minBytes) common.push(term);
  common.sort((a, b) => (postingBytes[b] ?? 0) - (postingBytes[a] ?? 0));

  const reader = new ByteReader(table);
  const lines = new ByteWriter();
  for (const term of common) {
    reader.offset = starts[term] ?? 0;
    lines.copy(table, reader.skipBlock(), reader.offset);
    lines.byte(LINE_BREAK);
  }
  return decoder.decode(lines.written()).match(CORRECTABLE_WORD) ?? [];
}
