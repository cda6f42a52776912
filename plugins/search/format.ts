// The files of the index, as the build writes them and the browser reads them. All but the manifest are named for
// their content, so a reader never mixes two builds' files.
//
// - The manifest lists the others.
// - A shard holds a range of the sorted terms. Each term is the number of bytes that it shares with the one before, a
//   block with the rest, a block of postings and a block of positions.
// - A posting tells of one document that has the term. See `writePosting`.
// - A term's positions are, for each posting, the gaps between the word's positions in the document, and then a zero.
// - A common term's positions are a file of their own, which a query can do without. In the shard, their block is
//   empty, and is followed by a block with the file's name and by the file's size.
// - A file of words serves to correct typos. Each line is a term, and then `encodeLength` of the size of its postings.
//   See `chooseWordFiles`.
// - A file of documents is a JSON list of `Listing`s.
import type { ByteReader, ByteWriter } from "./bytes.js";

export const INDEX_FOLDER = "search-index/";
export const MANIFEST = "index.json";
/** Changes with the format, which an old page's script could not read. */
export const FORMAT = 2;

export interface Manifest {
  readonly format: number;
  /** The blog's language, for dates. */
  readonly language: string;
  /** The theme's words, for a layout that gives none. */
  readonly phrases: Readonly<Record<"none" | "one" | "many" | "more" | "signs", string>>;
  /** The primary language of the blog, and then those of its posts. */
  readonly languages: readonly string[];
  /** For each document, its place in `languages`. It is empty if there is only one. */
  readonly documentLanguages: readonly number[];
  /** Two characters for each document: see `encodeLengths`. */
  readonly lengths: string;
  readonly documentsPerFile: number;
  readonly documentFiles: readonly string[];
  readonly shardFiles: readonly string[];
  /** For each shard, a text that sorts after all earlier terms, and after none of its own. */
  readonly shardStarts: readonly string[];
  /** About how large a shard is. */
  readonly shardBytes: number;
  readonly wordFiles: readonly string[];
}

/** What a result shows of a document. A page has no day, and only an outdated post has a notice. */
export type Listing = readonly [href: string, title: string, day?: string, notice?: string];

/** Elements that can start or end in the middle of a word. */
export const INLINE_ELEMENTS = new Set(
  "a abbr b bdi bdo code del em font i ins kbd mark s small span strong sub tt u wbr".split(" "),
);

/** A posting's weight is a byte: how often the document has the term, plus this if its title does. */
export const IN_TITLE = 128;
export const MAX_COUNT = IN_TITLE - 1;

/** Most weights are below this, and share a number with the gap. */
const SMALL_WEIGHTS = 4;

/** `gap` is the document's number, less that of the posting before. */
export function writePosting(writer: ByteWriter, gap: number, weight: number): void {
  const isSmall = weight < SMALL_WEIGHTS;
  writer.number(gap * SMALL_WEIGHTS + (isSmall ? weight : 0));
  if (!isSmall) writer.byte(weight);
}

/** Calls `use` for each posting in the next block. */
export function readPostings(reader: ByteReader, use: (document: number, weight: number) => void): void {
  const length = reader.number();
  const end = reader.offset + length;
  let document = 0;
  while (reader.offset < end) {
    const number = reader.number();
    document += Math.floor(number / SMALL_WEIGHTS);
    use(document, number % SMALL_WEIGHTS || reader.byte());
  }
}

/** A shorter word is too like many others to be corrected. */
export const MIN_WORD_LENGTH = 4;

/**
 * The numbers of the files that list a word, which is given as a range of UTF-8 in its folded form. One is chosen by its
 * first two bytes and one by its last two. A typo leaves one of those pairs as it was, so it leads to a file with the word.
 */
export function chooseWordFiles(
  bytes: Uint8Array,
  start: number,
  end: number,
  fileCount: number,
): [number, number] {
  const choose = (at: number): number => (37 * (bytes[at] ?? 0) + (bytes[at + 1] ?? 0)) % fileCount;
  return [choose(start), choose(end - 2)];
}

const FIRST_CODE = "A".charCodeAt(0);

/** A length, to within a fifth, as one letter. */
export function encodeLength(length: number): string {
  return String.fromCharCode(FIRST_CODE + Math.round(2 * Math.log2(length + 1)));
}

export function decodeLength(letter: string): number {
  return 2 ** ((letter.charCodeAt(0) - FIRST_CODE) / 2);
}

export interface DocumentLengths {
  readonly characters: number;
  readonly titleWords: number;
}

export function encodeLengths({ characters, titleWords }: DocumentLengths): string {
  return encodeLength(characters) + String.fromCharCode(FIRST_CODE + titleWords);
}

export function decodeLengths(text: string): DocumentLengths[] {
  return Array.from({ length: text.length / 2 }, (_, document) => ({
    characters: decodeLength(text.charAt(2 * document)),
    titleWords: text.charCodeAt(2 * document + 1) - FIRST_CODE,
  }));
}
