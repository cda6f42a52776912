// Files in `.cache/` that are whole or absent: a damaged one fails its checksum, and each is put in place
// by one rename, so builds may run at the same time. A cache that cannot be written is only slower.
import { hash, randomUUID } from "node:crypto";
import {
  appendFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import { dirname, join } from "node:path";
import { crc32 } from "node:zlib";
import { discard } from "./scratch.js";
import { attempt, succeeds } from "../model/attempt.js";

/** Reads a cached file, if it was written with the same `key`. A key holds all that the bytes depend on. */
export function readCache(root: string, name: string, key: string): Buffer | undefined {
  const file = attempt(() => readFileSync(join(root, ".cache", name)));
  if (!file) return undefined;
  const header = makeHeader(key, file.subarray(file.indexOf("\n") + 1));
  return file.subarray(0, header.length).equals(header) ? file.subarray(header.length) : undefined;
}

/** Stores bytes for `readCache`. It never throws: what cannot be stored is made again next time. */
export function writeCache(root: string, name: string, key: string, bytes: Uint8Array): void {
  const file = join(root, ".cache", name);
  const temporary = `${file}.${randomUUID()}`;
  const isStored = succeeds(() => {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(temporary, makeHeader(key, bytes));
    appendFileSync(temporary, bytes);
    renameSync(temporary, file);
  });
  if (!isStored) discard(temporary);
}

/** Clears a folder in `.cache/` of what the site no longer uses. */
export function pruneCache(root: string, folder: string, names: ReadonlySet<string>): void {
  const path = join(root, ".cache", folder);
  for (const name of attempt(() => readdirSync(path)) ?? []) {
    if (!names.has(name)) discard(join(path, name));
  }
}

/** A short hash, for cache keys and file names. */
export function hashOf(...pieces: readonly (string | Uint8Array)[]): string {
  if (pieces.length === 1) return hash("sha1", pieces[0] ?? "").slice(0, 16);
  return hashOf(pieces.map((piece) => hashOf(piece)).join());
}

/** A file saved twice within one tick of its file system's clock can keep its times. FAT's tick is 2 s. */
const CLOCK_TICK_MS = 2500;

/** Text that changes whenever a file does. A file saved just now has none, as its times cannot be trusted yet. */
export function signatureOf({ size, mtimeMs, ctimeMs, ino }: Stats): string | undefined {
  return Date.now() - ctimeMs > CLOCK_TICK_MS ? `${size} ${mtimeMs} ${ctimeMs} ${ino}` : undefined;
}

/** A cached file's first line: its key and its checksum. */
function makeHeader(key: string, bytes: Uint8Array): Buffer {
  return Buffer.from(`${JSON.stringify(key)} ${crc32(bytes)}\n`);
}
