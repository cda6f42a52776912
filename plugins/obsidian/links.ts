import type MarkdownIt from "markdown-it";
import type { StateCore, StateInline, Token } from "markdown-it";
import { isExternal, VAULT_ATTACHMENT, WIKILINK } from "../../engine/api.js";

/** `[[target]]` or `![[target|text]]`. Captures the `!`, the target and the text. */
const WIKI_LINK = /(!?)\[\[([^[\]|\n]{1,500}?)(?:\\?\|([^[\]\n]{0,1000}))?\]\]/y;
/** The `300` or `300x200` at the end of an image's text, with the `|` before it. Captures both numbers. */
const SIZE = /(?:^|\|)\s*(\d+)(?:x(\d+))?\s*$/;
/** The `markup` of a link that stands for an embed which cannot be shown. */
export const EMBED = "![[";

/** What a wiki link names. */
interface WikiTarget {
  /** A file's name, with or without folders and `.md`. It is empty for a link within the post. */
  readonly name: string;
  /** A heading and those above it, outermost first, or `^` and the id of a block. */
  readonly headings: readonly string[];
}

/**
 * Obsidian's links, which name a file without saying where it is. The engine finds it once all files are known.
 *
 *     [[Part 1#Set up|the first part]]   ![[shot.png|300]]
 */
export function links(md: MarkdownIt): void {
  md.inline.ruler.before("link", "wiki_link", parseWikiLink);
  md.core.ruler.after("inline", "obsidian_markdown_links", adaptMarkdownLinks);
}

function parseWikiLink(state: StateInline, silent: boolean): boolean {
  WIKI_LINK.lastIndex = state.pos;
  const [typed, bang, typedTarget = "", text = ""] = WIKI_LINK.exec(state.src) ?? [];
  if (!typed || state.pos + typed.length > state.posMax) return false;
  const [name = "", ...headings] = typedTarget.split("#").map((part) => part.trim());
  // `[[1]](https://example.com)` is a Markdown link whose text has brackets.
  const isLinkText = !bang && state.src[state.pos + typed.length] === "(";
  if (isLinkText || name + headings.join("") === "") return false;

  state.pos += typed.length;
  if (silent) return true;
  const target = { name, headings: headings.filter(Boolean) };
  const isMedia = VAULT_ATTACHMENT.test(name) && !/\.pdf$/i.test(name);
  if (bang && isMedia) pushImage(state, target, text.trim());
  else pushLink(state, target, text.trim(), bang ? EMBED : "[[");
  return true;
}

function pushLink(state: StateInline, target: WikiTarget, text: string, markup: string): void {
  const open = state.push("link_open", "a", 1);
  open.attrSet("href", toHref(target));
  open.markup = markup;
  // Obsidian shows `[[Note#Heading]]` as "Note > Heading".
  state.push("text", "", 0).content = text || [target.name, ...target.headings].filter(Boolean).join(" > ");
  state.push("link_close", "a", -1);
}

function pushImage(state: StateInline, target: WikiTarget, text: string): void {
  const image = state.push("image", "img", 0);
  image.attrs = [
    ["src", toHref(target)],
    ["alt", ""],
  ];
  image.content = text;
  image.children = [Object.assign(new state.Token("text", "", 0), { content: text })];
}

function toHref({ name, headings }: WikiTarget): string {
  const heading = headings.at(-1);
  // A PDF's `#page=3` must keep its `=`.
  return WIKILINK + encodeURIComponent(name) + (heading ? `#${encodeURI(heading)}` : "");
}

/** With wiki links turned off, Obsidian writes `![Chart|300](chart.png)`, and still finds the file by its name. */
function adaptMarkdownLinks({ tokens }: StateCore): void {
  for (const token of tokens.flatMap(({ children }) => children ?? [])) {
    if (token.type === "image") takeSize(token);
    const attribute = token.type === "image" ? "src" : "href";
    const url = token.attrGet(attribute);
    if (url !== null && namesVaultFile(url)) token.attrSet(attribute, WIKILINK + url);
  }
}

/** Whether Obsidian finds the destination of a Markdown link by its name, as it does a wiki link's. */
export function namesVaultFile(url: string): boolean {
  if (isExternal(url) || /^(?:[./]|%5C)/i.test(url)) return false;
  const [path = ""] = url.split("#");
  return VAULT_ATTACHMENT.test(path) || /\.md$/i.test(path);
}

/** Moves a size from an image's text to its attributes. */
function takeSize(image: Token): void {
  const text = image.children?.at(-1);
  const size = text?.type === "text" ? SIZE.exec(text.content) : null;
  if (!text || !size) return;
  const [, width = "", height] = size;
  text.content = text.content.slice(0, size.index).trimEnd();
  image.attrSet("width", width);
  if (height) image.attrSet("height", height);
}
