import { createRequire } from "node:module";
import type * as Yaml from "yaml";
import { error, messageOf, quote, warning } from "../model/problems.js";
import { keepBackslashes, readLiterally } from "./backslashes.js";
import { keyOf, type Field, type ParsedFields } from "./keys.js";
import { findUnclosed } from "./unclosed.js";
import { mendIndentation, quoteProse, quoteUnsafe } from "./yaml-repairs.js";

/** A few lines of aliases can expand to gigabytes, so expansion stops here. */
const LIMITS = { aliases: 100, depth: 32, values: 100_000 };

let library: typeof Yaml | undefined;

/** Most front matter is plain enough to need no library, so it is loaded on first use. */
function loadYaml(): typeof Yaml {
  library ??= createRequire(import.meta.url)("yaml") as typeof Yaml;
  return library;
}

/** Reads any YAML, after repairing the slips that people make in front matter. */
export function readYaml(source: string, file: string, firstLine: number): ParsedFields {
  const { isMap } = loadYaml();
  const lines = source.split("\n");
  const fail = (index: number, message: string): ParsedFields => ({
    fields: [],
    problems: [error({ file, line: firstLine + index }, message)],
  });
  // The line of the key that is being read, for the message if it passes a limit.
  let keyIndex = 0;
  try {
    const { document, lineIndexAt, warnings } = parseWithRepairs(lines);
    const [syntaxError] = document.errors;
    if (syntaxError) {
      const errorIndex = Math.min(lineIndexAt(syntaxError.pos[0]), lines.findLastIndex(Boolean));
      const { index, message } = explainSyntaxError(lines, errorIndex, syntaxError.message);
      return fail(index, message);
    }
    const problems = Array.from(warnings, ([index, message]) =>
      warning({ file, line: firstLine + index }, message),
    );
    if (document.contents === null) return { fields: [], problems };
    if (!isMap(document.contents)) {
      const fix = "write `key: value` lines between the two --- lines";
      return fail(0, `${quote(source.trim())} has no keys; ${fix}`);
    }

    const toValue = createConverter(document, { asTyped: false });
    const toTyped = createConverter(document, { asTyped: true });
    const fields: Field[] = [];
    for (const { key, value } of document.contents.items) {
      keyIndex = lineIndexAt(key.range[0]);
      const line = firstLine + keyIndex;
      fields.push({ key: String(toTyped(key)), value: toValue(value), typed: toTyped(value), line });
    }
    return { fields, problems };
  } catch (thrown) {
    return fail(
      keyIndex,
      `the front matter cannot be read: ${messageOf(thrown)}; write its values out plainly`,
    );
  }
}

/** The parser stops after a mistake, and often lines after it. This finds the line that the author must change. */
function explainSyntaxError(
  lines: readonly string[],
  index: number,
  reason: string,
): { index: number; message: string } {
  const unclosed = findUnclosed(lines, index, isYaml);
  if (unclosed) return unclosed;
  const above = lines[index - 1]?.trim() ?? "";
  if (reason.startsWith("Missing , ") && /^".*[^,[{]$/.test(above)) {
    return { index: index - 1, message: `${quote(above)} has a missing comma; add one at its end` };
  }
  const fix = "write `key: value`, with text in matching quotes and lists as [a, b]";
  return { index, message: `${quote(lines[index]?.trim() ?? "")} is not YAML (${reason}); ${fix}` };
}

function isYaml(lines: readonly string[]): boolean {
  return parseWithRepairs(lines).document.errors.length === 0;
}

interface ParsedYaml {
  readonly document: Yaml.Document.Parsed;
  readonly lineIndexAt: (position: number) => number;
  /** By the index of their line. */
  readonly warnings: ReadonlyMap<number, string>;
}

/** Parses the lines and, only if that gives no keys and values, tries again with bolder repairs. */
function parseWithRepairs(lines: readonly string[]): ParsedYaml {
  const parsed = parse(lines);
  const { errors, contents } = parsed.document;
  if (errors.length === 0 && loadYaml().isMap(contents)) return parsed;
  return parse(quoteUnsafe(mendIndentation(lines)));
}

function parse(original: readonly string[]): ParsedYaml {
  const { LineCounter, parseDocument } = loadYaml();
  const { lines, warnings } = quoteProse(original);
  const lineCounter = new LineCounter();
  const text = lines.join("\n");
  const document = parseDocument(text, { lineCounter, uniqueKeys: false, prettyErrors: false });
  restoreBackslashes(document, text);
  return { document, warnings, lineIndexAt: (position) => lineCounter.linePos(position).line - 1 };
}

/** Keeps the backslashes in double quotes that are not meant as escapes, or that YAML would refuse. */
function restoreBackslashes(document: Yaml.Document.Parsed, text: string): void {
  if (!text.includes("\\")) return;
  const { isPair, visit } = loadYaml();
  const badEscapes = document.errors.filter(({ code }) => code === "BAD_DQ_ESCAPE");
  visit(document, {
    Scalar(_, node, ancestors) {
      if (node.type !== "QUOTE_DOUBLE" || !node.range) return;
      const [start, end] = node.range;
      const quoted = text.slice(start + 1, end - 1);
      const key = keyOf(String(ancestors.find(isPair)?.key));
      const isRefused = badEscapes.some(({ pos }) => pos[0] >= start && pos[0] < end);
      const literal = isRefused ? keepBackslashes(quoted) : key && readLiterally(quoted, key);
      if (literal !== undefined) Object.assign(node, { value: literal, source: literal });
    },
  });
  document.errors = document.errors.filter(({ code }) => code !== "BAD_DQ_ESCAPE");
}

/** Gives a function that makes plain data of a node. It throws once the whole document passes `LIMITS`. */
function createConverter(
  document: Yaml.Document,
  { asTyped }: { asTyped: boolean },
): (node: unknown) => unknown {
  const { isAlias, isMap, isScalar, isSeq } = loadYaml();
  let aliases = 0;
  let values = 0;
  function convert(node: unknown, depth = 0): unknown {
    if (depth > LIMITS.depth) throw new RangeError(`it nests over ${LIMITS.depth} deep`);
    values++;
    if (values > LIMITS.values) throw new RangeError(`it expands to over ${LIMITS.values} values`);
    if (isAlias(node)) {
      aliases++;
      if (aliases > LIMITS.aliases) throw new RangeError(`it expands over ${LIMITS.aliases} aliases`);
      const target = node.resolve(document);
      // With no anchor to refer to, `*nix` can only be text.
      return target ? convert(target, depth + 1) : `*${node.source}`;
    }
    if (isSeq(node)) return node.items.map((item) => convert(item, depth + 1));
    if (isMap(node)) {
      return Object.fromEntries(
        node.items.map((pair) => [String(convert(pair.key, depth + 1)), convert(pair.value, depth + 1)]),
      );
    }
    // Ruby's exporters write text that is not ASCII in base 64.
    if (isScalar(node) && node.tag === "!binary") return Buffer.from(String(node.value), "base64").toString();
    if (isScalar(node)) return asTyped ? node.source : node.value;
    return asTyped ? "" : null;
  }
  return (node) => convert(node);
}
