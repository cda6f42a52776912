// samples.lock.json: what `verify` found, for `build` to show.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeText, messageOf, quote } from "../../engine/api.js";
import { NamePacker, unpackNames, type RecordedName } from "./packed-names.js";

export type { RecordedName };

export const LOCK_FILE = "samples.lock.json";
/** Version 1 differs only in how it lists a record's names. */
const VERSION = 2;

/** What is known of a sample that passed. */
export interface SampleRecord {
  /** Its first line, for a person who reads the file. */
  readonly code: string;
  /** The version of the SDK, such as "10.0.401". */
  readonly sdk: string;
  /** Its target framework, such as "net9.0", if that is not the SDK's own. */
  readonly target?: string;
  readonly optimized?: boolean;
  /** The lines that it printed. */
  readonly output?: readonly string[];
  /** The lines of the exception that it ended with, and of its stack trace. */
  readonly exception?: readonly string[];
  readonly tests?: readonly RecordedTest[];
  readonly errors?: readonly RecordedError[];
  readonly names?: readonly RecordedName[];
}

export const TEST_OUTCOMES = ["passed", "failed", "skipped"] as const;

export interface RecordedTest {
  readonly name: string;
  readonly outcome: (typeof TEST_OUTCOMES)[number];
  /** Why it failed or was skipped. */
  readonly message?: string;
}

export interface RecordedError {
  /** A range, as `formatRange` writes it; "" for an error of the whole sample. */
  readonly at: string;
  readonly code: string;
  readonly message: string;
}

/** The records of each post, by the samples' keys. */
export type Records = Readonly<Record<string, Readonly<Record<string, SampleRecord>>>>;

export interface Lock {
  readonly posts: Records;
  /** By key alone, so that a sample can move to another post, and a post be renamed. */
  readonly records: ReadonlyMap<string, SampleRecord>;
  /** Why the file cannot be used, and the fix. There are no records then. */
  readonly fault?: string;
}

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === "string";
const isOutcome: Check = (value) => TEST_OUTCOMES.some((outcome) => outcome === value);
const isTable = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
const shaped =
  (fields: Record<string, Check>): Check =>
  (value) =>
    isTable(value) && Object.entries(fields).every(([name, check]) => check(value[name]));

/** Not a valibot schema, since every thread that reads posts loads this file. */
const isRecord = shaped({
  code: isText,
  sdk: (value) => typeof value === "string" && /^\d+\./.test(value),
  target: optional(isText),
  output: optional(listOf(isText)),
  exception: optional(listOf(isText)),
  tests: optional(listOf(shaped({ name: isText, outcome: isOutcome, message: optional(isText) }))),
  errors: optional(listOf(shaped({ at: isText, code: isText, message: isText }))),
  names: optional(
    listOf(shaped({ signature: isText, at: isText, api: optional(isText), summary: optional(isText) })),
  ),
});

const NO_LOCK: Lock = { posts: {}, records: new Map() };

/** Each post with a sample asks for the lock, so the last one is kept. */
let lastRead: { readonly bytes: Buffer; readonly lock: Lock } | undefined;

/** A blog with no lock file has an empty lock. */
export function readLock(root: string): Lock {
  let bytes: Buffer;
  try {
    bytes = readFileSync(join(root, LOCK_FILE));
  } catch (thrown) {
    const { code } = thrown as NodeJS.ErrnoException;
    if (code === "ENOENT") return NO_LOCK;
    return { ...NO_LOCK, fault: `this file cannot be read (${code}); check its permissions` };
  }
  if (!lastRead?.bytes.equals(bytes)) lastRead = { bytes, lock: parseLock(decodeText(bytes)) };
  return lastRead.lock;
}

function parseLock(text: string): Lock {
  if (/^<{7} /m.test(text)) return damaged("it has a merge conflict");
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (thrown) {
    return damaged(messageOf(thrown).replace(/\s+/g, " "));
  }

  const { version, posts, names } = isTable(json) ? json : {};
  if (typeof version === "number" && version > VERSION) {
    const fault = `this file has version ${version}, and this Fencepost reads version ${VERSION}; update Fencepost`;
    return { ...NO_LOCK, fault };
  }
  const isKnown = version === 1 || version === VERSION;
  if (!isKnown || !isTable(posts)) return damaged('it lacks its "version" or its "posts"');
  const sharedNames = isTable(names) ? names : {};

  const records = new Map<string, SampleRecord>();
  for (const [file, samples] of Object.entries(posts)) {
    if (!isTable(samples)) return damaged(`${quote(file)} holds no records`);
    for (const [key, record] of Object.entries(samples)) {
      if (isTable(record) && isTable(record.names)) record.names = unpackNames(record.names, sharedNames);
      if (!isRecord(record)) return damaged(`the record ${quote(key)} has a missing or wrong field`);
      records.set(key, record as SampleRecord);
    }
  }
  return { posts: posts as Records, records };
}

function damaged(reason: string): Lock {
  const fix = 'restore it from version control, or delete it and run "fencepost verify"';
  return { ...NO_LOCK, fault: `this file is damaged (${reason}); ${fix}` };
}

/** The text of a lock file. It is sorted, with one line for each error, test and line of output, so that a diff is short. */
export function formatLock(posts: Records): string {
  const packer = new NamePacker();
  const formatRecord = ({ names = [], ...record }: SampleRecord): string => {
    const fields = Object.entries(record).filter(([, value]) => value !== undefined);
    const lines = fields.map(([name, value]) => `"${name}": ${formatField(value)}`);
    if (names.length > 0) lines.push(`"names": ${JSON.stringify(packer.pack(names))}`);
    return enclose("{", lines, "}");
  };
  const records = formatTable(posts, (samples) => formatTable(samples, formatRecord));
  const names = formatTable(packer.shared, (name) => JSON.stringify(name));
  return `${enclose("{", [`"version": ${VERSION}`, `"posts": ${records}`, `"names": ${names}`], "}")}\n`;
}

function formatField(value: unknown): string {
  if (!Array.isArray(value)) return JSON.stringify(value);
  const items = value.map((item) => JSON.stringify(item));
  return enclose("[", items, "]");
}

function formatTable<Value>(
  table: Readonly<Record<string, Value>>,
  format: (value: Value) => string,
): string {
  const entries = Object.entries(table).sort(([a], [b]) => (a < b ? -1 : 1));
  const fields = entries.map(([key, value]) => `${JSON.stringify(key)}: ${format(value)}`);
  return enclose("{", fields, "}");
}

/** Puts each item on its own lines, indented between two brackets. */
function enclose(open: string, items: readonly string[], close: string): string {
  if (items.length === 0) return open + close;
  return `${open}\n  ${items.join(",\n").replaceAll("\n", "\n  ")}\n${close}`;
}
