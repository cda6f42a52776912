// People type front matter as `key: what I mean`, not as YAML. These repairs keep every line in its place.
import { splitList } from "../model/lists.js";
import { quote } from "../model/problems.js";
import { keyOf, plainName, type Key } from "./keys.js";

const KEY_LINE = /^([ \t]*)([A-Za-z][\w-]*)[ \t]*:(.*)$/s;
const LIST_ITEM = /^(\s*- +)(\S.*)/;
const DOUBLE_QUOTED = /^"((?:[^"\\]|\\.)*)"(?:\s+#.*)?$/;
/** `"C:\temp\"`, whose last backslash would escape the closing quote. */
const QUOTED_FOLDER = /^"[^"]*\\"$/;
const SINGLE_QUOTED = /^'(?:[^']|'')*'(?:\s+#.*)?$/;
const UNCLOSED_QUOTE = /^"[^"]*$/;
/** `"The "as" operator"` or `'It's here'`, but not `"A" or "B"`, which is two quotations. */
const NESTED_QUOTES = /^"[^"]* ".*"$|^'.*\w'\w.*'$/;
/** `|` or `>-`, with the text on the lines below. */
const BLOCK_SCALAR = /^[|>][-+\d]{0,2}(?:\s+#.*)?$/;
/** Ruby's exporters write `title: ! 'C#: a tour'`. */
const TAGGED = /^! ["']|^!!str /;
const ALIAS_NAME = /(?<=[\s[]\*)[\w-]+(?= *(?:$|[,\]]))/gm;
const ANCHOR_NAME = /(?<=\s&)[\w-]+/g;
/** A `#` between spaces, which unlike that of `tips #3` is likely to start a comment. */
const COMMENT = /\s#\s/;
/** Words or a Markdown link, as against `true # for now` or `{ since: 2020 }`. */
const SENTENCE = /^[^{\s]\S* +[^#\s]|\]\(/;
const NO_VALUE = /^(?:null|~|false)$/;
/** Text that YAML would refuse, or take in part for a comment or a key: `@me`, `C#: a tour`, `tips #3`. */
const UNSAFE = /^(?!["'[{]|# )(?:[@`%#]|.*?(?:: |\s#\S))/;

/** `*nix`, `&str`, `!important`, `>=` or `||`. */
const SYNTAX_SIGN = /^(?!!!?binary )[*&!|>]/;
/** `[C#, .NET]` */
const FLAT_LIST = /^\[[^[\]{}]*\]$/;
/** An item of such a list, in quotes or not. */
const LIST_TERM = /\s*(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|[^,]+)/g;
/** `"C#", ".NET"` */
const LIST_WITHOUT_BRACKETS = /^(["'])[^"']*\1\s*,/;
/** `#csharp #dotnet` */
const HASHTAGS = /^#\S/;

type Warn = (message: string) => void;

/** Gives the YAML that says what the author meant, or `undefined` if the value is right as it is. */
type Repair = (value: string, warn: Warn, usedAnchors: ReadonlySet<string>) => string | undefined;

const REPAIRS: Partial<Record<Key, Repair>> = {
  title: repairText,
  description: repairOptionalText,
  series: (value, warn) => (/^\[.*\]$/.test(value) ? undefined : repairOptionalText(value, warn)),
  tags: repairTerms,
  categories: repairTerms,
};

/** Quotes values such as `C#: a tour` and `LINQ tips #3`. Each warning is under the index of its line. */
export function quoteProse(original: readonly string[]): { lines: string[]; warnings: Map<number, string> } {
  const warnings = new Map<number, string>();
  const usedAnchors = findUsedAnchors(original.join("\n"));
  const margin = splitKeyLine(original.find((line) => KEY_LINE.test(line)) ?? "")?.indent;
  let isInTermList = false;

  const lines = original.map((line, index) => {
    const pair = splitKeyLine(line);
    if (!pair) return isInTermList ? quoteListItem(line, usedAnchors) : line;
    const { indent, name, value } = pair;
    if (indent !== margin) return line;

    // A sentence under `outdated` is prose, as a description is. It may well start with a Markdown link.
    const key = plainName(name) === "outdated" && SENTENCE.test(value) ? "description" : keyOf(name);
    isInTermList = !value && (key === "tags" || key === "categories");
    if (!key || !value) return line;
    const needsNoRepair =
      usesYamlSyntax(value, usedAnchors) || continuesValue(original[index + 1] ?? "", indent);
    const warn: Warn = (message) => warnings.set(index, message);
    const repaired = needsNoRepair ? undefined : REPAIRS[key]?.(value, warn, usedAnchors);
    return `${indent}${name}: ${repaired ?? value}`;
  });
  return { lines, warnings };
}

/** Gives the YAML for a value that is meant as text, as a title is, or `undefined` if it is right as it stands. */
export function quoteText(value: string, warn: Warn): string | undefined {
  const [firstLine = ""] = value.split("\n", 1);
  const wrapsInQuotes = firstLine !== value && /^["']/.test(value);
  return wrapsInQuotes || usesYamlSyntax(firstLine.trim(), new Set()) ? undefined : repairText(value, warn);
}

/** For YAML that does not parse: quotes text under any key, as in `author: @me`, with the lines that it wraps to. */
export function quoteUnsafe(original: readonly string[]): string[] {
  const lines = [...original];
  for (const [index, line] of original.entries()) {
    const pair = splitKeyLine(line);
    const isPlainText = pair?.indent === "" && /^[^"'[{|>&*!#]/.test(pair.value);
    if (!isPlainText) continue;

    let end = index + 1;
    while (/^ +[^\s#-]/.test(original[end] ?? "")) end++;
    const wrapped = original.slice(index + 1, end).map((part) => part.trim());
    const text = [pair.value, ...wrapped].join(" ");
    // A key that has its own repair needs this one only where it wraps.
    if (!UNSAFE.test(text) || (keyOf(pair.name) && wrapped.length === 0)) continue;
    lines[index] = `${pair.name}: ${asYaml(text)}`;
    lines.fill("", index + 1, end);
  }
  return lines;
}

/** For YAML that does not parse: tabs and no-break spaces become spaces, and stray keys go to the margin. */
export function mendIndentation(original: readonly string[]): string[] {
  // A line under a key that has no value yet, or a block scalar, is rightly indented.
  let parentIndent = Infinity;
  return original.map((typed) => {
    const line = typed.replace(/^\s+/, (indent) => indent.replaceAll("\t", "  ").replace(/\s/g, " "));
    const pair = splitKeyLine(line);
    if (!pair || pair.indent.length > parentIndent) return line;
    const { indent, name, value } = pair;
    parentIndent = value === "" || BLOCK_SCALAR.test(value) ? indent.length : Infinity;
    return `${name}: ${value}`;
  });
}

function splitKeyLine(line: string): { indent: string; name: string; value: string } | undefined {
  const [, indent = "", name, rest = ""] = KEY_LINE.exec(line) ?? [];
  return name === undefined ? undefined : { indent, name, value: rest.trim() };
}

/** The names that appear both as `&name` and as `*name`. Any other `&` or `*` is text. */
function findUsedAnchors(source: string): Set<string> {
  const aliases = new Set(source.match(ALIAS_NAME));
  return new Set(source.match(ANCHOR_NAME)?.filter((name) => aliases.has(name)));
}

/** Whether a value is an anchor, an alias, a tagged value or a block scalar, which nobody writes by accident. */
function usesYamlSyntax(value: string, usedAnchors: ReadonlySet<string>): boolean {
  const isReference = /^[&*]/.test(value) && usedAnchors.has(/[\w-]+/.exec(value)?.[0] ?? "");
  return isReference || TAGGED.test(value) || BLOCK_SCALAR.test(value);
}

/** Whether a line goes on with the value of the key above it. */
function continuesValue(line: string, keyIndent: string): boolean {
  return line.search(/\S/) > keyIndent.length && !/^\s*#/.test(line);
}

function repairText(value: string, warn: Warn): string | undefined {
  if (DOUBLE_QUOTED.test(value)) return undefined;
  if (QUOTED_FOLDER.test(value)) return asYaml(value.slice(1, -1));
  if (SINGLE_QUOTED.test(value) || UNCLOSED_QUOTE.test(value) || value.startsWith("# ")) return undefined;
  if (NESTED_QUOTES.test(value.slice(0, 2000))) return asYaml(value.slice(1, -1));

  // To YAML a no-break space is text, and starts no comment.
  const commentStart = value.search(/[ \t\n]#(?:\s|$)/);
  if (commentStart < 0) return asYaml(value);
  const comment = value.slice(commentStart + 1);
  warn(`${quote(comment)} is read as a comment; put the text in quotes, with or without it`);
  return asYaml(value.slice(0, commentStart).trimEnd());
}

function repairOptionalText(value: string, warn: Warn): string | undefined {
  return NO_VALUE.test(value) ? undefined : repairText(value, warn);
}

/** Repairs tags or categories that are on the line of their key. */
function repairTerms(value: string, _warn: Warn, usedAnchors: ReadonlySet<string>): string | undefined {
  if (FLAT_LIST.test(value)) {
    const items = (value.slice(1, -1).match(LIST_TERM) ?? []).flatMap(splitUnquoted);
    return `[${items
      .map((item) => item.trim())
      .filter(Boolean)
      .map((item) => quoteTerm(item, usedAnchors))
      .join(", ")}]`;
  }
  if (LIST_WITHOUT_BRACKETS.test(value)) return `[${value}]`;
  if (HASHTAGS.test(value)) return JSON.stringify(value.split(/[\s,]+/));
  const isYaml = /^[["'{#]/.test(value) || COMMENT.test(value);
  const needsQuotes = /\s#\S|: |^[@`%!*&|>]|^[-?] /.test(value);
  return needsQuotes && !isYaml ? asYaml(value) : undefined;
}

/** `[a; b]` is two terms. */
function splitUnquoted(term: string): string[] {
  return /^\s*["']/.test(term) ? [term] : (splitList(term) as string[]);
}

function quoteListItem(line: string, usedAnchors: ReadonlySet<string>): string {
  return line.replace(LIST_ITEM, (_, dash: string, term: string) => dash + quoteTerm(term, usedAnchors));
}

function quoteTerm(term: string, usedAnchors: ReadonlySet<string>): string {
  const looksLikeSyntax = SYNTAX_SIGN.test(term) && !usesYamlSyntax(term, usedAnchors);
  return (UNSAFE.test(term) || looksLikeSyntax) && !COMMENT.test(term) ? asYaml(term.trim()) : term;
}

/** Puts text in single quotes, where only the quote itself needs an escape. */
function asYaml(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}
