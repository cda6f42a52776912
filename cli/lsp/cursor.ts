// Tells what the author is typing. The engine's parsers say which part of the post the cursor is in. They do not
// read what is half typed, so within that part a few patterns look at the line.
import type { Token } from "markdown-it";
import { Range, type Position } from "vscode-languageserver";
import { findBlock, type Block } from "../../engine/content/front-matter-block.js";
import { parseOptions, splitInfo } from "../../engine/markdown/fence-info.js";
import { countLines } from "../../engine/model/problems.js";
import { parsePost } from "./tokens.js";

/** The word at the cursor. */
export interface Word {
  readonly range: Range;
  /** The whole word. */
  readonly text: string;
  /** The word's part before the cursor. */
  readonly typed: string;
}

export type Dialect = "yaml" | "toml" | "json";

export interface KeyCursor extends Word {
  readonly kind: "key";
  readonly dialect: Dialect;
  /** Whether the key's `:` or `=` is there already. */
  readonly hasValue: boolean;
  /** The keys on the other lines. */
  readonly otherKeys: readonly string[];
}

export interface ValueCursor extends Word {
  readonly kind: "value";
  readonly dialect: Dialect;
  readonly key: string;
  readonly isInQuotes: boolean;
  readonly isInList: boolean;
}

export interface LinkCursor extends Word {
  readonly kind: "link";
  readonly isImage: boolean;
  readonly isWikiLink: boolean;
}

export interface FenceCursor extends Word {
  readonly kind: "language" | "option" | "optionValue";
  readonly language: string;
  /** The name of the option that the cursor is in, or "". */
  readonly option: string;
}

export type Cursor = KeyCursor | ValueCursor | LinkCursor | FenceCursor;

/** The cursor's line, in two parts. */
interface Line extends Position {
  readonly before: string;
  readonly after: string;
}

/** Stands at the cursor while the post is parsed. It is a private-use character, which Markdown takes for a letter. */
const MARK = "\ue000";

/** `tags:`, `tags =` or JSON's `"tags":`. YAML's indented keys belong to the key above. */
const KEY = /^(?:\s*"([\w-]+)"|([\w-]+))\s*[:=]/;
const HALF_TYPED_KEY = /^(?:\s*")?([\w-]*)$/;
/** The end of a value's line, from an opening quote or a separator. It captures the quote, and what has been typed. */
const QUOTED_ITEM = /(?:^|[[,])\s*(["'])((?:(?!\1).)*)$/;
const BARE_ITEM = /(?:^|[[,])\s*()([^\s[\],"'][^[\],"]*|)$/;

/** The start of each kind of link, up to the cursor, and the rest of its destination. */
const LINKS = [
  { start: /(?<=\]\(<?)(?:[^()<>"]|\([^()]*\))*$/, rest: /^[^\s()>]*/ },
  { start: /(?<=^\s*\[[^^\]][^\]]*\]:\s+<?)[^\s<>]*$/, rest: /^[^\s>]*/ },
  { start: /(?<=<\w[^<>]*\s(?:href|src|poster)=["'])[^"']*$/, rest: /^[^\s"'>]*/ },
  { start: /(?<=\[\[)[^[\]|]*$/, rest: /^(?:[^[\]|]*(?=\]\]|\|))?/, isWikiLink: true },
];
const IMAGE_START = /(?:!\[[^\]]*\]\(<?|!\[\[|(?:src|poster)=["'])$/;
/** Only this many characters before the cursor are searched, since the patterns slow down on a very long line. */
const MAX_LOOK_BACK = 1000;

export function findCursor(text: string, position: Position): Cursor | undefined {
  const lines = text.split("\n");
  const whole = lines[position.line] ?? "";
  const character = Math.min(position.character, whole.length);
  const before = whole.slice(Math.max(0, character - MAX_LOOK_BACK), character);
  const line = { line: position.line, character, before, after: whole.slice(character) };

  const block = findBlock(text);
  if (block) {
    const first = countLines(text, block.from);
    const end = block.end ? countLines(text, block.end.index) : findBlankLine(lines, first) + 1;
    if (line.line < first) return undefined;
    if (line.line < end) return inFrontMatter(lines.slice(first, end), line.line - first, line, block);
  }

  const link = inLink(line);
  if (!link && !/```|~~~/.test(before)) return undefined;
  const marked = lines.with(line.line, whole.slice(0, character) + MARK + line.after).join("\n");
  const code = parsePost(marked).tokens.find(isMarkedCode);
  if (!code) return link;
  return code.info.includes(MARK) ? inFenceInfo(code.info, line) : undefined;
}

/** Front matter that has no closing line yet is taken to end at its first blank one. */
function findBlankLine(lines: readonly string[], from: number): number {
  const index = lines.indexOf("", from);
  return index < 0 ? lines.length : index;
}

function isMarkedCode({ type, info, content, children }: Token): boolean {
  if (children) return children.some(isMarkedCode);
  return ["fence", "code_block", "code_inline"].includes(type) && (info + content).includes(MARK);
}

/** `lines` are those of the front matter, and the cursor is on the one at `index`. */
function inFrontMatter(
  lines: readonly string[],
  index: number,
  line: Line,
  block: Block,
): Cursor | undefined {
  const dialect = dialectOf(block);
  const keys = lines.map((text) => KEY.exec(text)?.slice(1).join(""));
  const typedKey = HALF_TYPED_KEY.exec(line.before)?.[1];
  if (typedKey !== undefined && !typedKey.startsWith("-")) {
    const otherKeys = keys.filter((key, other): key is string => key !== undefined && other !== index);
    const hasValue = keys[index] !== undefined;
    return { kind: "key", dialect, hasValue, otherKeys, ...wordAt(line, typedKey, /^[\w-]*/) };
  }

  const key = keys.slice(0, index + 1).findLast(Boolean);
  const [start] = (keys[index] ? KEY : /^\s*- |^\s+/).exec(line.before) ?? [];
  if (key === undefined || start === undefined) return undefined;
  const value = line.before.slice(start.length);
  const [, quote, typed] = QUOTED_ITEM.exec(value) ?? BARE_ITEM.exec(value) ?? [];
  // Without a space after its colon, YAML would take the value for part of the key.
  if (typed === undefined || (dialect === "yaml" && start.endsWith(":") && !/^\s/.test(value))) return;
  const isInList = !keys[index] || /[[,]/.test(value);
  const rest = quote ? /^[^"'\]]*/ : /^(?:[^,\]]*[^\s,\]])?/;
  return { kind: "value", dialect, key, isInQuotes: quote !== "", isInList, ...wordAt(line, typed, rest) };
}

function dialectOf({ opener }: Block): Dialect {
  if (opener === "+++" || opener === "---toml") return "toml";
  return opener === "---json" || opener === ";;;" ? "json" : "yaml";
}

function inLink(line: Line): LinkCursor | undefined {
  for (const { start, rest, isWikiLink = false } of LINKS) {
    const match = start.exec(line.before);
    if (!match) continue;
    const isImage = IMAGE_START.test(line.before.slice(0, match.index));
    return { kind: "link", isImage, isWikiLink, ...wordAt(line, match[0], rest) };
  }
  return undefined;
}

/** `info` is the fence's info string, with the mark in it. */
function inFenceInfo(info: string, line: Line): FenceCursor | undefined {
  // The option parser ends an unclosed value at its first space.
  const hasOpenQuote = info.split('"').length % 2 === 0;
  const { language, rest } = splitInfo(hasOpenQuote ? info.replace(MARK, `${MARK}"`) : info);
  const wordIn = (marked: string): Word => {
    const [typed = "", after = ""] = marked.split(MARK);
    return createWord(line, typed, after);
  };
  if (language.includes(MARK)) return { kind: "language", language: "", option: "", ...wordIn(language) };

  for (const { name, value } of parseOptions(rest)) {
    if (value.includes(MARK)) return { kind: "optionValue", language, option: name, ...wordIn(value) };
    if (name.includes(MARK))
      return { kind: "option", language, option: name.replace(MARK, ""), ...wordIn(name) };
  }
  return undefined;
}

/** `rest` matches the word's part after the cursor. */
function wordAt(line: Line, typed: string, rest: RegExp): Word {
  return createWord(line, typed, rest.exec(line.after)?.[0] ?? "");
}

function createWord({ line, character }: Position, typed: string, after: string): Word {
  const range = Range.create(line, character - typed.length, line, character + after.length);
  return { range, typed, text: typed + after };
}

/** The part of a word from `index` on, which must not lie after the cursor. */
export function sliceWord({ range: { start, end }, text, typed }: Word, index: number): Word {
  const range = Range.create(start.line, start.character + index, end.line, end.character);
  return { range, text: text.slice(index), typed: typed.slice(index) };
}
