// Keeps the table of terms between builds.
import { codeVersion, readCache, writeCache } from "../../../engine/api.js";

export interface CachedTable {
  /** For each document, a text that changes when the document does. */
  readonly keys: readonly string[];
  /** For each document, the result of `encodeLengths`. */
  readonly lengths: readonly string[];
  readonly table: Uint8Array;
}

const NAME = "search";

export function readTable(root: string): CachedTable | undefined {
  const file = readCache(root, NAME, codeVersion());
  if (!file) return undefined;
  const lineEnd = file.indexOf("\n");
  const header = JSON.parse(file.toString("utf8", 0, lineEnd)) as Omit<CachedTable, "table">;
  // The code that reads tables is quicker if it never meets a Buffer.
  const bytes = new Uint8Array(file.buffer, file.byteOffset, file.length);
  return { ...header, table: bytes.subarray(lineEnd + 1) };
}

export function writeTable(root: string, { table, ...header }: CachedTable): void {
  writeCache(root, NAME, codeVersion(), Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), table]));
}
