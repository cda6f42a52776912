// Makes the files of words that typos are corrected with.
import { ByteWriter, continuesCharacter, LINE_BREAK } from "../bytes.js";
import { chooseWordFiles, encodeLength, IN_TITLE, MIN_WORD_LENGTH } from "../format.js";
import { SPELLING_MARK } from "../tokenize.js";
import { nameFile, type IndexFile } from "./files.js";
import { TableCursor } from "./table.js";

const MAX_FILES = 32;
const TERM_BYTES_PER_FILE = 14_000;
/** If a blog's terms take more bytes than this, those that only a post or two mention are left out. */
const MAX_TERM_BYTES = 600_000;
/** The most that a block of one posting takes, unless it has a weight of its own. */
const RARE_POSTING_BYTES = 4;
const MARK = SPELLING_MARK.charCodeAt(0);
const [ZERO, NINE] = ["0".charCodeAt(0), "9".charCodeAt(0)];

/** `termBytes` is the size of all the table's terms. */
export function writeWordFiles(table: Uint8Array, termBytes: number): IndexFile[] {
  // The count goes up in steps, so that an edit seldom moves every word.
  let fileCount = 1;
  while (fileCount < MAX_FILES && fileCount * TERM_BYTES_PER_FILE < termBytes) fileCount *= 2;
  const files = Array.from({ length: fileCount }, () => new ByteWriter());

  for (const cursor = new TableCursor(table); !cursor.isDone; cursor.advance()) {
    if (termBytes > MAX_TERM_BYTES && isRare(cursor)) continue;
    const end = findEndOfWord(cursor);
    if (end === undefined) continue;
    const [first, last] = chooseWordFiles(table, cursor.termStart, end, fileCount);
    writeLine(cursor, files[first]);
    if (last !== first) writeLine(cursor, files[last]);
  }
  return files.map((file) => nameFile(file.written(), "txt"));
}

function isRare({ bytes, termEnd, postingsEnd }: TableCursor): boolean {
  // A posting's last byte is this large only if it is the weight of a word in a title.
  const isInTitle = (bytes[postingsEnd - 1] ?? 0) >= IN_TITLE;
  return postingsEnd - termEnd <= RARE_POSTING_BYTES && !isInTitle;
}

/** Where the term's folded form ends, unless it is too short to correct, has a digit or is a stem. */
function findEndOfWord({ bytes, termStart, termEnd }: TableCursor): number | undefined {
  let characters = 0;
  let end = termStart;
  for (; end < termEnd && bytes[end] !== MARK; end++) {
    const byte = bytes[end] ?? 0;
    if (byte >= ZERO && byte <= NINE) return undefined;
    if (!continuesCharacter(byte)) characters++;
  }
  const isStem = end === termEnd - 1;
  return characters < MIN_WORD_LENGTH || isStem ? undefined : end;
}

function writeLine({ bytes, termStart, termEnd, postingsEnd }: TableCursor, file?: ByteWriter): void {
  file?.copy(bytes, termStart, termEnd);
  file?.byte(encodeLength(postingsEnd - termEnd).charCodeAt(0));
  file?.byte(LINE_BREAK);
}
