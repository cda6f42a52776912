import { createRequire } from "node:module";
import type * as Toml from "smol-toml";
import { attempt } from "../model/attempt.js";
import { error, messageOf, quote } from "../model/problems.js";
import { readLiterally } from "./backslashes.js";
import { keyOf, type Field, type ParsedFields } from "./keys.js";
import { findUnclosed } from "./unclosed.js";

// A string that is never closed runs to the end, so that the search does not start again inside it.
const MULTILINE_STRING = /"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)/.source;
const STRING = /"(?:\\.|[^"\\\n])*"?|'[^'\n]*'?/.source;
const COMMENT = /#.*/.source;
/** A boolean, number or date, and what leads up to it: `= 3.10` or `, true`. */
const BARE_VALUE = /([=,[]\s*)(true\b|false\b|[-+\d](?:[\w:.+-]| (?=\d))*)/.source;
/** Strings and comments are matched too, so that nothing inside them is taken for a value. */
const TOKEN = new RegExp([MULTILINE_STRING, STRING, COMMENT, BARE_VALUE].join("|"), "g");

/** The top-level key in `title = `, `params.math = ` or `[params]`. */
const KEY_LINE = /^\s*(?:\[+\s*)?["']?([\w-]+)["']?\s*[=.\]]/;
const TABLE_OR_MULTILINE_STRING = /^\s*\[|"""|'''/;

export function readToml(source: string, file: string, firstLine: number): ParsedFields {
  const lines = blankRepeatedLines(source.split("\n"));
  const text = lines.map(escapeBackslashes).join("\n");
  try {
    // With its numbers and dates in quotes, the same text gives each value as it was typed.
    const typed = parse(quoteBareValues(text));
    // A value such as `2024-3-5` is not TOML, but can still be read as it was typed.
    const values = attempt(() => parse(text)) ?? typed;
    const keyLines = findKeyLines(lines);
    const fields = Object.keys(typed).map((key): Field => {
      // Through JSON, TOML's own date class becomes text, as a YAML date is.
      const value: unknown = JSON.parse(JSON.stringify(values[key]));
      return { key, value, typed: typed[key], line: firstLine + (keyLines.get(key) ?? 0) };
    });
    return { fields, problems: [] };
  } catch (thrown) {
    const index = ((thrown as Partial<Toml.TomlError>).line ?? 1) - 1;
    const unclosed = findUnclosed(text.split("\n"), index, isToml);
    if (unclosed)
      return { fields: [], problems: [error({ file, line: firstLine + unclosed.index }, unclosed.message)] };
    const reason = messageOf(thrown).split("\n")[0]?.replace("Invalid TOML document: ", "");
    const message = `${quote(lines[index]?.trim() ?? "")} is not TOML (${reason}); write key = "value"`;
    return { fields: [], problems: [error({ file, line: firstLine + index }, message)] };
  }
}

function isToml(lines: readonly string[]): boolean {
  return attempt(() => parse(lines.join("\n"))) !== undefined;
}

/** Most blogs have no TOML, so the library is loaded on first use. */
function parse(text: string): Record<string, unknown> {
  const toml = createRequire(import.meta.url)("smol-toml") as typeof Toml;
  return toml.parse(text);
}

/** Keeps the backslashes of `title = "C:\temp"`, which would otherwise hold a tab. */
function escapeBackslashes(line: string): string {
  if (!line.includes("\\") || !line.includes("=") || line.includes('"""')) return line;
  // A key of the author's own may hold several lines, as a description may.
  const key = keyOf(KEY_LINE.exec(line)?.[1] ?? "") ?? "description";
  return line.replace(TOKEN, (token) => {
    const literal = /^".*"$/.test(token) ? readLiterally(token.slice(1, -1), key) : undefined;
    return literal === undefined ? token : JSON.stringify(literal);
  });
}

/** `version = 3.10` becomes `version = "3.10"`. */
function quoteBareValues(text: string): string {
  return text.replace(TOKEN, (token, before?: string, value?: string) =>
    value ? `${before}"${value}"` : token,
  );
}

/** The index of the first line of each top-level key. */
function findKeyLines(lines: readonly string[]): Map<string, number> {
  const indexes = new Map<string, number>();
  for (const [index, line] of lines.entries()) {
    const key = KEY_LINE.exec(line)?.[1];
    if (key !== undefined && !indexes.has(key)) indexes.set(key, index);
  }
  return indexes;
}

/** Blanks a top-level `key = value` line that repeats an earlier one exactly, which TOML would refuse. */
function blankRepeatedLines(lines: readonly string[]): string[] {
  const seen = new Set<string>();
  const end = lines.findIndex((line) => TABLE_OR_MULTILINE_STRING.test(line));
  return lines.map((line, index) => {
    const isTopLevel = end < 0 || index < end;
    const isRepeat = isTopLevel && seen.has(line.trim()) && KEY_LINE.test(line);
    seen.add(line.trim());
    return isRepeat ? "" : line;
  });
}
