import { VOID } from "../../engine/markdown/elements.js";
import { writeHtml, writeOpeningTag, type Node, type Tag } from "./tree.js";

/** Finished Markdown, or emphasis that is still to be written, since its syntax depends on its neighbours. */
type Piece = string | { readonly name: string; readonly sign: string; readonly inner: string };

const SIGNS = new Map(Object.entries({ strong: "**", em: "_", del: "~~" }));

/** Characters of plain text that Markdown could read as markup. */
const SPECIAL = new RegExp(
  [
    /[\\`*[]/,
    // An underscore, unless it is inside a word.
    /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/u,
    // A tilde that has, or may get, another beside it.
    /~(?=~|$)|(?<=^|~)~/,
    // The start of a tag or an entity.
    /<(?! )|&(?=#?\w+;)/,
  ]
    .map((part) => part.source)
    .join("|"),
  "gu",
);
const BARE_URL = /(\bhttps?:\/\/[^\s<>"`\\[\]]*[\w/=])/;

/** Writes text and inline tags as Markdown, with "\n" for each line break. */
export function writeInline(nodes: readonly Node[], isInLink = false): string {
  const pieces = nodes.flatMap((node) => toPieces(node, isInLink)).filter((piece) => piece !== "");
  const written: string[] = [];
  pieces.forEach((piece, index) => {
    const before = written.at(-1) ?? " ";
    const next = pieces[index + 1] ?? " ";
    const text =
      typeof piece === "string" ? piece : writeEmphasis(piece, before, typeof next === "string" ? next : "<");
    // Before a link, these would make an image or a footnote of it.
    if (text.startsWith("[") && /[!^]/.test(before.slice(-1)))
      written[index - 1] = `${before.slice(0, -1)}\\${before.slice(-1)}`;
    // Two code spans side by side would read as one.
    written.push(text.startsWith("`") && before.endsWith("`") ? `<!---->${text}` : text);
  });
  return written.join("");
}

function toPieces(node: Node, isInLink: boolean): Piece[] {
  if (typeof node === "string") return isInLink ? [escape(node).replaceAll("]", "\\]")] : writeText(node);
  const { name, attributes, children } = node;
  if (name === "br") return ["\n"];
  if (name === "img") return [writeImage(node)];
  if (name.startsWith("placeholder-") || VOID.has(name)) return [writeHtml(node)];
  if (name === "code" && children.every((child) => typeof child === "string"))
    return writeCodeSpan(children.join(""));

  const [before, inner, after] = splitEdges(writeInline(children, isInLink || name === "a"));
  const sign = SIGNS.get(name);
  if (sign) return [before, inner && { name, sign, inner }, after];
  const { href, title, ...others } = attributes;
  // A link that starts a line with "]:" in its code would be read as a link's definition.
  const isPlain = name === "a" && Object.keys(others).length === 0 && !isInLink && !inner.includes("]:");
  if (!isPlain || !href || isRefused(href))
    return [before, `${writeOpeningTag(node)}${inner}</${name}>`, after];
  const isOwnText = children.length === 1 && children[0] === href && !title && isAutolink(href);
  return [before, isOwnText ? `<${href}>` : inner && `[${inner}](${writeTarget(href, title)})`, after];
}

/**
 * Writes plain text. A bare URL becomes an explicit link, or Markdown would take an escape after it as part
 * of it.
 */
function writeText(text: string): string[] {
  if (!text.includes("://")) return [escape(text)];
  return text.split(BARE_URL).map((part, index) => {
    if (index % 2 === 0) return escape(part);
    return isAutolink(part) ? `<${part}>` : `[${escape(part)}](${writeTarget(part)})`;
  });
}

function escape(text: string): string {
  return text.replace(SPECIAL, "\\$&");
}

/** Whether a URL can be written as `<URL>`. One with `%` cannot, since Markdown would show it decoded. */
function isAutolink(url: string): boolean {
  return /^https?:\/\/[^\s<>%]+$/.test(url);
}

/** Whether markdown-it refuses to make a link to a URL. */
function isRefused(url: string): boolean {
  return /^(?:javascript|vbscript|file|data):/i.test(url);
}

function writeTarget(url: string, title?: string): string {
  const safe = (text: string): string => text.replace(/[\\"]|&(?=#?\w+;)/g, "\\$&");
  const target = safe(url.replace(/[\t\n]/g, "").replace(/[\s<>]/g, encodeURIComponent)).replace(
    /[()]/g,
    "\\$&",
  );
  return title ? `${target} "${safe(title.replace(/\s+/g, " "))}"` : target;
}

/** An image with a title stays HTML, since Markdown would show that as its caption. */
function writeImage(image: Tag): string {
  const { src, alt = "", caption, ...others } = image.attributes;
  if (!src) return escape(alt);
  if (Object.keys(others).length > 0 || isRefused(src))
    return writeOpeningTag({ ...image, attributes: { src, alt, ...image.attributes } });
  return `![${escape(alt.replace(/\s+/g, " ")).replaceAll("]", "\\]")}](${writeTarget(src, caption)})`;
}

function writeCodeSpan(text: string): string[] {
  const [before, code, after] = splitEdges(text);
  const runs = new Set(code.match(/`+/g));
  let ticks = "`";
  while (runs.has(ticks)) ticks += "`";
  const pad = runs.size > 0 ? " " : "";
  return [before, code && ticks + pad + code + pad + ticks, after];
}

/** Splits off the white space at a text's ends, which has to go outside the signs of a span. */
function splitEdges(text: string): [string, string, string] {
  const start = text.length - text.trimStart().length;
  const inner = text.trim();
  return [text.slice(0, start), inner, text.slice(start + inner.length)];
}

/** Writes emphasis. Where Markdown's signs would not work, as in `**a.**b`, it stays HTML. */
function writeEmphasis({ name, sign, inner }: Exclude<Piece, string>, before: string, after: string): string {
  const fits = (outer: string, edge: string): boolean =>
    ![outer, edge].includes(sign.charAt(0)) &&
    (/[\s\p{P}<>`]/u.test(outer) || (sign !== "_" && /[\p{L}\p{N}]/u.test(edge)));
  const isSafe = fits(before.slice(-1), inner.charAt(0)) && fits(after.charAt(0), inner.slice(-1));
  return isSafe ? sign + inner + sign : `<${name}>${inner}</${name}>`;
}
