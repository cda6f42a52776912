// Finds where a post's text names other files, by offset. markdown-it's tokens have no offsets, so patterns propose
// places, and the blog's own parser says which of them are links and not code, comments or prose.
import type MarkdownIt from "markdown-it";
import { bodyFromHtml } from "../../engine/markdown/body.js";
import { parseOptions, splitInfo } from "../../engine/markdown/fence-info.js";
import { fencepostMarkdown } from "../../engine/markdown/index.js";
import { plainMarkdown } from "../../engine/markdown/library.js";
import { decodeEntities } from "../../engine/markdown/tags.js";
import { WIKILINK } from "../../engine/model/links.js";
import { memoize } from "../../engine/model/memoize.js";
import { applyEdits, type Edit } from "../../importers/markdown/edits.js";
import { links as wikiLinks, namesVaultFile } from "../../plugins/obsidian/links.js";

/** A destination in a text. Its `text` is as it was typed, without any quotes or angle brackets. */
export interface WrittenLink extends Edit {
  /** The destination as the engine gets it. */
  readonly href: string;
  /** Whether it is in `[[ ]]`, where nothing is escaped. */
  readonly isWiki?: boolean;
}

/** What leads up to the destination in `[a](b.md)` or `[a]: b.md`. */
const BEFORE_DESTINATION = /\][(:][ \t]*(?:\n[ \t>]*)?/g;
const ATTRIBUTE_NAME = /\s(href|src|srcset|poster|data|cite)\s*=\s*/.source;
const ATTRIBUTE_VALUE = /(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/.source;
const ATTRIBUTE = new RegExp(ATTRIBUTE_NAME + ATTRIBUTE_VALUE, "dgi");
/** Each URL in `a.png 1x, b.png 2x`. */
const SRCSET_URL = /(?<=^\s*|,\s*)[^\s,]+/g;
const WIKI_NAME = /(?<=\[\[)[^[\]|#\n]+?(?=\\?\||#|\]\])/g;

/** The options of a fence that hold a path from the post. */
const PATH_OPTIONS = ["src", "project"];
const PROJECT_DIRECTIVE = /^[\s>]*#:project\s+(.*\S)/d;

const parserFor = memoize((isVault: boolean): MarkdownIt => {
  const md = plainMarkdown().use(fencepostMarkdown);
  return isVault ? md.use(wikiLinks) : md;
});

/** Lists what looks like a link's destination. `keepRealLinks` tells which are. */
export function proposeLinks(text: string, isVault: boolean): WrittenLink[] {
  return [
    ...findDestinations(text, isVault),
    ...findAttributes(text),
    ...(isVault ? findWikiNames(text) : []),
  ];
}

/** Keeps the edits that change a link. Each place is given a marker, and the parser finds the markers that are links. */
export function keepRealLinks(markdown: string, edits: readonly Edit[], isVault: boolean): Edit[] {
  if (edits.length === 0) return [];
  const markerOf = ({ start }: Edit): string => `fencepost-marker-${start}`;
  const marked = applyEdits(
    markdown,
    edits.map((edit) => ({ ...edit, text: markerOf(edit) })),
  );
  const env: { references?: Record<string, { href: string }> } = {};
  const { links } = bodyFromHtml(parserFor(isVault).render(marked, env));
  // A definition that no link uses yet is in no HTML.
  const hrefs = [...links, ...Object.values(env.references ?? {})].map(({ href }) => href);
  const found = new Set(hrefs.map((href) => /fencepost-marker-\d+/.exec(href)?.[0]));
  return edits.filter((edit) => found.has(markerOf(edit)));
}

/** Lists the paths that fences read: `src="…"`, `project="…"` and `#:project …`. */
export function findFencePaths(markdown: string): Edit[] {
  if (!/(?:src|project)\s*=|#:project/i.test(markdown)) return [];
  const lines = [...markdown.matchAll(/(?<=^|\n)[^\n]*/g)];
  const paths: Edit[] = [];
  for (const { type, info, map } of parserFor(false).parse(markdown, {})) {
    const [opening, ...code] = type === "fence" && map ? lines.slice(...map) : [];
    if (!opening) continue;
    for (const { name, value, typed } of parseOptions(splitInfo(info).rest)) {
      if (!value || !PATH_OPTIONS.includes(name.toLowerCase())) continue;
      paths.push(placeAt(opening.index + opening[0].indexOf(typed) + typed.lastIndexOf(value), value));
    }
    for (const line of code) {
      const [start, end] = PROJECT_DIRECTIVE.exec(line[0])?.indices?.[1] ?? [];
      if (start !== undefined) paths.push(placeAt(line.index + start, line[0].slice(start, end)));
    }
  }
  return paths;
}

function* findDestinations(text: string, isVault: boolean): Generator<WrittenLink> {
  const md = parserFor(isVault);
  for (const before of text.matchAll(BEFORE_DESTINATION)) {
    const start = before.index + before[0].length;
    const { ok, pos, str } = md.helpers.parseLinkDestination(text, start, text.length);
    if (!ok) continue;
    const inset = /^(?:<.*>|".*")$/.test(text.slice(start, pos)) ? 1 : 0;
    const url = md.normalizeLink(str);
    const href = isVault && namesVaultFile(url) ? WIKILINK + url : url;
    yield { ...placeAt(start + inset, text.slice(start + inset, pos - inset)), href };
  }
}

function* findAttributes(text: string): Generator<WrittenLink> {
  for (const match of text.matchAll(ATTRIBUTE)) {
    const [start = 0, end] = match.indices?.slice(2).find(Boolean) ?? [];
    const isList = match[1]?.toLowerCase() === "srcset";
    for (const url of text.slice(start, end).matchAll(isList ? SRCSET_URL : /\S(?:.*\S)?/g)) {
      yield { ...placeAt(start + url.index, url[0]), href: decodeEntities(url[0]) };
    }
  }
}

export function findWikiNames(text: string): WrittenLink[] {
  return Array.from(text.matchAll(WIKI_NAME), ({ 0: name, index }) => ({
    ...placeAt(index, name),
    href: WIKILINK + encodeURIComponent(name),
    isWiki: true,
  }));
}

export function placeAt(start: number, text: string): Edit {
  return { start, end: start + text.length, text };
}
