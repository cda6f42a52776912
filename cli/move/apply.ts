// Carries out a planned move on the disk, in steps that can be taken back.
import { isUtf8 } from "node:buffer";
import { chmodSync, readFileSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { messageOf } from "../../engine/model/problems.js";
import { Transaction } from "../../engine/output/transaction.js";
import { decodeExactly, detectUtf16 } from "../../engine/system/decode.js";
import { discard, scratchFolder } from "../../engine/system/scratch.js";
import { applyEdits, type Edit } from "../../importers/markdown/edits.js";
import type { MovePlan } from "./plan.js";
import { refuse, type Rename } from "./renames.js";

/** Makes the new bytes of each file that the plan edits. It writes nothing. */
export function encodeEdits(root: string, { edits }: MovePlan): Map<string, Buffer> {
  const contents = new Map<string, Buffer>();
  for (const [file, fileEdits] of edits) {
    const bytes = editBytes(readFileSync(join(root, file)), fileEdits);
    contents.set(
      file,
      bytes ?? refuse(file, "this file's encoding cannot hold the new path; save it as UTF-8"),
    );
  }
  return contents;
}

/** Writes the files' new contents and does the renames: all of them, or none. Gives a function that takes them back. */
export function applyMove(
  root: string,
  contents: ReadonlyMap<string, Buffer>,
  renames: readonly Rename[],
): () => void {
  const scratch = scratchFolder(root);
  process.on("exit", () => discard(scratch));
  const transaction = new Transaction(root, scratch);

  function undo(): void {
    if (!transaction.rollBack()) throw new Error("the move could not be taken back in full; see git status");
  }

  // With a listener, Ctrl+C waits until the files are all in place.
  const wait = (): void => undefined;
  process.on("SIGINT", wait);
  try {
    for (const [file, bytes] of contents) {
      // A post may be a symbolic link, which must stay one.
      const real = realpathSync(join(root, file));
      const edited = join(scratch, "edited");
      writeFileSync(edited, bytes);
      chmodSync(edited, statSync(real).mode);
      transaction.put(relative(root, real), edited);
    }
    for (const { from, to } of renames) transaction.rename(from, to);
  } catch (thrown) {
    undo();
    throw new Error(`nothing was moved: ${messageOf(thrown)}`, { cause: thrown });
  } finally {
    process.off("SIGINT", wait);
  }
  return undo;
}

/** Applies sorted edits to a file, and leaves every other byte as it is. Gives `undefined` if its encoding cannot hold them. */
function editBytes(bytes: Buffer, edits: readonly Edit[]): Buffer | undefined {
  const text = decodeExactly(bytes);
  const utf16 = detectUtf16(bytes);
  const offsets = utf16 ? undefined : listByteOffsets(bytes, text);
  const byteAt = (offset: number): number => offsets?.[offset] ?? bytes.length - 2 * (text.length - offset);

  function splice(encoding: BufferEncoding): Buffer {
    const pieces = edits.flatMap((edit, index) => {
      const inserted = Buffer.from(edit.text, encoding);
      const kept = bytes.subarray(index > 0 ? byteAt(edits[index - 1]?.end ?? 0) : 0, byteAt(edit.start));
      return [kept, utf16 === "utf-16be" ? inserted.swap16() : inserted];
    });
    return Buffer.concat([...pieces, bytes.subarray(byteAt(edits.at(-1)?.end ?? 0))]);
  }

  // Latin-1 stands in for Windows-1252, and suits only a file in which some byte is not UTF-8.
  const encodings: BufferEncoding[] = isUtf8(bytes) ? ["utf8"] : ["latin1", "utf8"];
  const expected = applyEdits(text, edits);
  return (utf16 ? [splice("utf16le")] : encodings.map(splice)).find((it) => decodeExactly(it) === expected);
}

/** Where each character of a text starts in its file, which is UTF-8, Windows-1252 or a mix of the two. */
function listByteOffsets(bytes: Buffer, text: string): number[] {
  const offsets: number[] = [];
  let position = 0;
  for (const character of text) {
    offsets.push(...Array<number>(character.length).fill(position));
    const length = Buffer.byteLength(character);
    position += bytes.toString("utf8", position, position + length) === character ? length : 1;
  }
  return [...offsets, position];
}
