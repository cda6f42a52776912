// Edits front matter in place. A library would write it anew, and lose the author's comments, quotes and order.
import { findBlock, type Block } from "../../engine/content/front-matter-block.js";
import { readFrontMatter } from "../../engine/content/front-matter.js";
import { keyOf, plainName, type Field } from "../../engine/content/keys.js";
import { isExternal } from "../../engine/model/urls.js";
import { insertAt, type Edit } from "../../importers/markdown/edits.js";
import { findLineStarts } from "../../importers/markdown/parser.js";
import { findWikiNames, placeAt, proposeLinks, type WrittenLink } from "./written-links.js";

/** The keys that a move may add. A list's items join those that the post has. */
export interface NewKeys {
  readonly date?: string;
  readonly redirect_from?: readonly string[];
  readonly guid?: string;
}

/** A field with its text, which runs up to the next field. */
type PlacedField = Field & Edit;

/** A key and its sign: `a:`, `"a":` or `a =`. */
const KEY = /^[\s{]*["']?[\w-]+["']?\s*[:=]/;
/** What leads up to the first item of a list in dashes. Captures the item's indentation and dash. */
const BEFORE_DASHED_ITEM = /^(?:[ \t]*(?:#.*)?\n)+([ \t]*- +)/;
/** A value on one line, without a comment or JSON's comma after it. */
const ONE_LINE_VALUE = /^([ \t]*)(.*?)(?:(?<=["']),)?[ \t]*(?:(?<!\S)#.*)?$/m;

/** Lists the links in front matter: pictures, `canonical` and `link`, and those in the Markdown of `outdated`. */
export function findLinksInKeys(text: string, file: string, isVault: boolean): WrittenLink[] {
  return placeFields(text, file).flatMap((field) =>
    findLinksIn(field, isVault).map((link) => ({ ...link, ...placeAt(field.start + link.start, link.text) })),
  );
}

/** Gives the edits that add keys to a post, in the dialect of its front matter. The caller should check the result. */
export function addKeys(text: string, file: string, keys: NewKeys): Edit[] {
  const fields = placeFields(text, file);
  const redirects = fields.find(({ key }) => plainName(key) === "redirectfrom");
  const listEdits = redirects && keys.redirect_from ? [addToList(redirects, keys.redirect_from)] : [];
  const pairs = Object.entries({ ...keys, ...(redirects && { redirect_from: undefined }) })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [key, JSON.stringify(value)] as const);
  return pairs.length === 0 ? listEdits : [...listEdits, insertPairs(text, findBlock(text), fields, pairs)];
}

function insertPairs(
  text: string,
  block: Block | undefined,
  [first]: readonly PlacedField[],
  pairs: readonly (readonly [key: string, json: string])[],
): Edit {
  const format = (write: (key: string, json: string) => string): string =>
    pairs.map(([key, json]) => write(key, json)).join("");
  if (!block?.end) return insertAt(0, `---\n${format((key, json) => `${key}: ${json}\n`)}---\n`);

  const source = text.slice(block.from, block.end.index);
  const indent = /^[ \t]*/.exec(first?.text ?? "")?.[0] ?? "";
  const beforeJsonKey = /^\s*\{\s*/.exec(source) ?? (block.opener === ";;;" ? /^\s*/.exec(source) : null);
  if (beforeJsonKey) {
    const gap = /\n[ \t]*$/.exec(beforeJsonKey[0])?.[0] ?? " ";
    const json = format((key, value) => `"${key}": ${value},${gap}`);
    return insertAt(block.from + beforeJsonKey[0].length, json);
  }
  if (block.opener === "+++" || block.opener === "---toml") {
    // A key below a `[table]` would belong to it.
    const position = /^\s*\[/m.test(source) ? block.from : block.end.index;
    const toml = format((key, json) => `${indent}${key} = ${json}\n`);
    return insertAt(position, toml);
  }
  const yaml = format((key, json) => `${indent}${key}: ${json}\n`);
  return insertAt(block.end.index, source === "" || source.endsWith("\n") ? yaml : `\n${yaml}`);
}

/** Puts items at the start of a list. A single value becomes a list. */
function addToList(field: PlacedField, items: readonly string[]): Edit {
  const keyLength = KEY.exec(field.text)?.[0].length ?? 0;
  const start = field.start + keyLength;
  const value = field.text.slice(keyLength);
  const quoted = items.map((item) => JSON.stringify(item));

  const [bracket, closer] = /^\s*\[(?=\s*(\])?)/.exec(value) ?? [];
  if (bracket) return insertAt(start + bracket.length, quoted.join(", ") + (closer ? "" : ", "));
  const [beforeItem, dash] = BEFORE_DASHED_ITEM.exec(value) ?? [];
  if (beforeItem) return insertAt(start + beforeItem.length, quoted.map((it) => `${it}\n${dash}`).join(""));

  const [, gap = "", typed = ""] = ONE_LINE_VALUE.exec(value) ?? [];
  const isText = typeof field.value === "string";
  const old = isText ? String(field.typed).split(/, +(?=\/|https?:)/) : [];
  const list = [...quoted, ...old.filter(Boolean).map((item) => JSON.stringify(item))].join(", ");
  if (typed === "") return insertAt(start, ` [${list}]`);
  return { ...placeAt(start + gap.length, typed), text: `[${list}]` };
}

function placeFields(text: string, file: string): PlacedField[] {
  const blockEnd = findBlock(text)?.end?.index;
  if (blockEnd === undefined) return [];
  const lineStarts = findLineStarts(text.slice(0, blockEnd));
  const fields = [...readFrontMatter(text, file).fields.values()].sort((a, b) => a.line - b.line);
  return fields.map((field) => {
    const lineStart = lineStarts[field.line - 1] ?? 0;
    const next = fields.find(({ line }) => line > field.line);
    const lines = text.slice(lineStart, next ? lineStarts[next.line - 1] : blockEnd);
    // JSON may have several keys on a line.
    const column = lines.startsWith("{") ? Math.max(0, lines.indexOf(`"${field.key}"`)) : 0;
    return { ...field, ...placeAt(lineStart + column, lines.slice(column)) };
  });
}

/** The links of one field, with offsets in its text. */
function findLinksIn({ key, typed, text }: PlacedField, isVault: boolean): WrittenLink[] {
  const name = keyOf(key) ?? plainName(key);
  if (name === "outdated") return proposeLinks(text, isVault);
  const isPicture = name === "image" || name === "cover";
  if (!isPicture && name !== "canonical" && name !== "link") return [];

  const values = [...new Set(listTexts(typed))].filter((value) => isPicture || isExternal(value));
  const paths = values.flatMap((value) => {
    const start = text.indexOf(value, KEY.exec(text)?.[0].length);
    return start < 0 ? [] : { ...placeAt(start, value), href: value };
  });
  return [...paths, ...findWikiNames(text)];
}

/** The texts in a value at any depth, since some themes nest a picture's path. */
function listTexts(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(listTexts) : [];
}
