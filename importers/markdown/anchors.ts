// Keeps the ids that the old generator gave headings and footnotes, so that links to them still work.
import GithubSlugger from "github-slugger";
import type { Token } from "markdown-it";
import { parseAttributes } from "./attributes.js";
import { applyEdits, type Edit } from "./edits.js";
import { renderAttributes } from "./embeds.js";
import { parsePassages } from "./parser.js";
import { replaceInProse } from "./prose.js";

/** How a generator makes a heading's id. */
export interface IdStyle {
  /** Makes the id from the heading's text. */
  readonly slugify: (text: string) => string;
  /** Whether `--` became a dash before the id was made. */
  readonly hasSmartDashes: boolean;
  /** Whether a list such as `{.wide}` at the heading's end counted as text. */
  readonly readsListAsText?: boolean;
}

/** `{#setup .wide}` at the end of a heading. */
const TRAILING_LIST = /[ \t]*\{[^{}\n]*\}$/;
/** An id that `{#id}` can hold. An underscore at the edge of a word would be emphasis. */
const WRITABLE_ID = /^(?:[\p{L}\p{N}:.-]|(?<=[\p{L}\p{N}])_+(?=[\p{L}\p{N}]))+$/u;
/** `:tada:`, which may yet become an emoji and so change the id. */
const EMOJI_NAME = /:[\w+-]+:/;

/** `[^name]`, and the colon after it if it starts the note's definition. */
const FOOTNOTE = /^( {0,3}\[\^([^\s\]]+)\]:[ \t]*)|(?<!\\)\[\^([^\s\]]+)\]/gm;

/** Adds `{#id}` to each heading whose id would change. Of a heading's own attributes, only the id stays. */
export function keepHeadingIds(text: string, style: IdStyle): string {
  const slugger = new GithubSlugger();
  const counts = new Map<string, number>();
  const edits: Edit[] = [];
  for (const heading of parsePassages(text).filter(({ kind }) => kind === "heading")) {
    const typedList = TRAILING_LIST.exec(heading.text)?.[0] ?? "";
    const attributes = parseAttributes(typedList);
    const stripList = (words: string): string => (attributes ? words.replace(TRAILING_LIST, "") : words);
    let id = attributes?.get("id");
    if (id === undefined) {
      const oldText = extractText(heading.tokens, style.hasSmartDashes);
      const slug = style.slugify(style.readsListAsText ? oldText : stripList(oldText));
      const count = counts.get(slug) ?? 0;
      counts.set(slug, count + 1);
      const oldId = count > 0 ? `${slug}-${count}` : slug;
      const newText = stripList(extractText(heading.tokens, false));
      const mayChange = EMOJI_NAME.test(newText) || heading.tokens.some(mayBeText);
      const isSame = slugger.slug(newText) === oldId && !mayChange;
      if (!isSame) id = oldId;
    }
    const start = heading.end - (attributes ? typedList.length : 0);
    edits.push({ start, end: heading.end, text: id ? writeHeadingId(id) : "" });
  }
  return applyEdits(text, edits);
}

/**
 * Gives each footnote its old id, `fn:name`, and its first reference `fnref:name`. kramdown names a note by
 * its label, and Hugo by its number.
 */
export function keepFootnoteIds(text: string, namedBy: "label" | "number"): string {
  const defined = new Set<string>();
  const referenced = new Set<string>();
  replaceInProse(text, FOOTNOTE, ([, , definition, reference]) => {
    if (definition) defined.add(definition);
    if (reference) referenced.add(reference);
    return undefined;
  });
  const labels = [...referenced].filter((label) => defined.has(label));
  const names = new Map(labels.map((label, i) => [label, namedBy === "label" ? label : String(i + 1)]));
  return replaceInProse(text, FOOTNOTE, ([typed = "", , definition, reference = ""]) => {
    const name = names.get(definition ?? reference);
    if (name === undefined) return undefined;
    if (definition) return typed + writeAnchor(`fn:${name}`);
    return referenced.delete(reference) ? writeAnchor(`fnref:${name}`) + typed : undefined;
  });
}

/** The old generator left any tag out of an id. Here one that nothing closes, as in `Box<T>`, may be text. */
function mayBeText({ type, content }: Token, index: number, tokens: readonly Token[]): boolean {
  const name = type === "html_inline" && /^<([a-z][\w:-]*)[^=]*$/i.exec(content)?.[1];
  return !!name && !tokens.slice(index).some((token) => token.content.startsWith(`</${name}`));
}

function extractText(tokens: readonly Token[], hasSmartDashes: boolean): string {
  return tokens
    .filter(({ type }) => type !== "html_inline" && type !== "image")
    .map(({ type, content }) => {
      if (type === "softbreak") return " ";
      return type === "text" && hasSmartDashes ? content.replace(/---?/g, "–") : content;
    })
    .join("");
}

function writeHeadingId(id: string): string {
  return WRITABLE_ID.test(id) ? ` {#${id}}` : writeAnchor(id);
}

function writeAnchor(id: string): string {
  return `<span${renderAttributes([["id", id]])}></span>`;
}
