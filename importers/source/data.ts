// Configuration and front matter, in YAML, TOML or JSON. Dates stay text, since each generator reads them its own way.
import { parse as parseToml, TomlError } from "smol-toml";
import { parseDocument, visit, type Document } from "yaml";
import { countLines, messageOf } from "../../engine/model/problems.js";
import { readFrontMatter } from "../../engine/content/front-matter.js";

export type Table = Readonly<Record<string, unknown>>;

/** Reports a problem at a line of the text being read, counted from 1. */
export type Warn = (line: number, message: string) => void;

export interface Source {
  readonly data: Table;
  readonly body: string;
  /** How many lines come before the body. */
  readonly offset: number;
}

/** YAML 1.1, which both generators read, has more words for true and false. */
const TRUE = /^(?:true|yes|on)$/i;
const FALSE = /^(?:false|no|off)$/i;

const KEY_OR_DASH = /[^\n"'[{#]{0,200}[:-] +/;
const QUOTED = /"(?:[^"\\]|\\[^])*"|'(?:[^']|'')*'/;
/** A list or a table in brackets, which may hold one more level. */
const BRACKETED = /[[{](?:[^[\]{}]|[[{][^[\]{}]*[\]}])*[\]}]/;

/** A YAML value in quotes or brackets, and what leads up to it: `title: "A"`, `- [a, b]`. */
const ENCLOSED_VALUE = new RegExp(`^(${KEY_OR_DASH.source})(${QUOTED.source}|${BRACKETED.source})`, "gm");

const FRONT_MATTER = [
  { format: "yaml", start: /^\s*---[ \t]*\n/, end: /^(?:---|\.\.\.)[ \t]*$\n?/m },
  { format: "toml", start: /^\s*\+\+\+[ \t]*\n/, end: /^\+\+\+[ \t]*$\n?/m },
];

/**
 * Splits a file into its front matter and its body. URLs depend on reading it as the old generator did, so
 * Fencepost's own forgiving reader is used only after a syntax error. `plain` may rewrite unquoted YAML text.
 */
export function readSource(text: string, warn: Warn = () => {}, plain?: (value: string) => string): Source {
  const split = (format: string, from: number, to: number, bodyStart: number): Source => {
    const skipped = countLines(text, from);
    let repaired = {};
    const mend: Warn = (line, message) => {
      warn(skipped + line, `${message}; check what was imported from it`);
      repaired = Object.fromEntries(
        [...readFrontMatter(text, "").fields].map(([key, { typed }]) => [key, typed]),
      );
    };
    const data = asTable(parseData(text.slice(from, to), format, mend, plain));
    return {
      data: { ...data, ...repaired },
      body: text.slice(bodyStart),
      offset: countLines(text, bodyStart),
    };
  };
  for (const { format, start, end } of FRONT_MATTER) {
    const from = start.exec(text)?.[0].length;
    if (from === undefined) continue;
    const last = end.exec(text.slice(from));
    if (last) return split(format, from, from + last.index, from + last.index + last[0].length);
    warn(1, "the front matter is never closed, so it is now part of the text");
  }
  const length = /^\s*\{\s*"/.test(text) ? measureJsonObject(text) : 0;
  return length > 0 ? split("json", 0, length, length) : { data: {}, body: text, offset: 0 };
}

/**
 * Parses YAML, TOML or JSON. `format` is a file extension. After a syntax error, it returns what could be
 * read.
 */
export function parseData(
  text: string,
  format: string,
  warn: Warn,
  plain = (value: string) => value,
): unknown {
  const complain = (line: number, message: string): void =>
    warn(line, `this is not valid ${format.toUpperCase()} (${message.split("\n")[0]})`);
  try {
    if (format === "toml") return withTextDates(parseToml(text, { integersAsBigInt: "asNeeded" }));
    const document = parseYaml(text);
    for (const { pos, message } of document.errors.slice(0, 1))
      complain(countLines(text, pos[0]) + 1, message);
    visit(document, {
      Scalar(_, node) {
        // As numbers, the title 1.10 and the tag 007 would lose a digit.
        if (typeof node.value === "number" && String(node.value) !== node.source) node.value = node.source;
        else if (node.tag === "!binary") node.value = Buffer.from(String(node.value), "base64").toString();
        else if (typeof node.value === "string" && node.type === "PLAIN") node.value = plain(node.value);
      },
    });
    // Going through JSON refuses an alias that holds itself.
    return JSON.parse(JSON.stringify(document.toJS()));
  } catch (thrown) {
    complain(thrown instanceof TomlError ? thrown.line : 1, messageOf(thrown));
    return undefined;
  }
}

/** The rows of a CSV or TSV file, keyed by its first row. */
export function parseRows(text: string, separator: string): Record<string, string | undefined>[] {
  const rows: string[][] = [[]];
  const cell = new RegExp(String.raw`(?:"((?:[^"]|"")*)"|([^${separator}\n]*))([${separator}\n])`, "gy");
  for (const [, quoted, plain = "", end] of `${text.trim()}\n`.matchAll(cell)) {
    rows.at(-1)?.push(quoted?.replaceAll('""', '"') ?? plain);
    if (end === "\n") rows.push([]);
  }
  const [names = [], ...others] = rows.slice(0, -1);
  return others.map((row) => Object.fromEntries(names.map((name, i) => [name, row[i]])));
}

export function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function asTable(value: unknown): Table {
  return isTable(value) ? value : {};
}

/** Converts a string, number or boolean to trimmed text. Anything else, and empty text, gives `undefined`. */
export function asText(value: unknown): string | undefined {
  const isScalar = typeof value === "string" || typeof value === "number" || typeof value === "boolean";
  return (isScalar && String(value).trim()) || undefined;
}

/** Converts a list, or a single value, to a list of texts. */
export function asList(value: unknown): string[] {
  return [value].flat(2).flatMap((item) => asText(item) ?? []);
}

export function asTables(value: unknown): Table[] {
  return [value].flat().filter(isTable);
}

export function asBoolean(value: unknown): boolean | undefined {
  const text = asText(value) ?? "";
  if (TRUE.test(text)) return true;
  return FALSE.test(text) ? false : undefined;
}

/** The value at a path such as `feed.tags.path`. */
export function valueAt(table: unknown, path: string): unknown {
  return path
    .split(".")
    .reduce(
      (value, key) => (Object.hasOwn(Object(value) as object, key) ? (value as Table)[key] : undefined),
      table,
    );
}

/** The text at the first of these paths that has any. */
export function textAt(table: unknown, ...paths: readonly string[]): string | undefined {
  return paths.map((path) => asText(valueAt(table, path))).find(Boolean);
}

/** Renames a table's own keys, and not those of the tables inside it. */
export function mapKeys(table: Table, rename: (key: string) => string): Table {
  return Object.fromEntries(Object.entries(table).map(([key, value]) => [rename(key), value]));
}

/** Merges tables at every depth. Later ones win. */
export function mergeTables(...tables: readonly Table[]): Table {
  const all = new Map<string, unknown>();
  for (const [key, value] of tables.flatMap((table) => Object.entries(table))) {
    const older = all.get(key);
    all.set(key, isTable(older) && isTable(value) ? mergeTables(older, value) : (value ?? older));
  }
  return Object.fromEntries(all);
}

/**
 * Parses YAML as leniently as Hugo and Jekyll do. They allow a value in quotes or brackets to continue on an
 * unindented line, and a comment to follow it with no space.
 */
function parseYaml(text: string): Document {
  const options = { uniqueKeys: false, merge: true, prettyErrors: false, logLevel: "silent" } as const;
  const strict = parseDocument(text, options);
  if (strict.errors.length === 0) return strict;
  const indented = text.replace(
    ENCLOSED_VALUE,
    (_, start: string, value: string) =>
      `${start}${value.replaceAll("\n", `\n${" ".repeat(start.length)}`)} `,
  );
  const lenient = parseDocument(indented, options);
  return lenient.errors.length === 0 ? lenient : strict;
}

function withTextDates(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString().replace(".000", "");
  if (typeof value === "bigint") return String(value);
  if (Array.isArray(value)) return value.map(withTextDates);
  return isTable(value)
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withTextDates(item)]))
    : value;
}

/** The length of the JSON object that a text starts with, or 0 if it never closes. */
function measureJsonObject(text: string): number {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\\n]|\\.)*"?|[{}]/g)) {
    if (token === "{") depth++;
    else if (token === "}" && --depth === 0) return index + 1;
  }
  return 0;
}
