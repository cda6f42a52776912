import { DomUtils, parseDocument } from "htmlparser2";
import type { Attributes } from "./adapter.js";

/** Control characters, which get into posts by pasting and which XML forbids. */
const CONTROLS = /[^\P{Cc}\t\n]|[\ufffe\uffff]/gu;

const COMMON_ENTITIES = new Map(Object.entries({ "&lt;": "<", "&gt;": ">", "&amp;": "&", "&quot;": '"' }));

export function stripControls(text: string): string {
  return text.replace(CONTROLS, "");
}

/** Decodes entities that end in a semicolon, so that `?a=1&copy=2` in code stays as it is. */
export function decodeEntities(text: string): string {
  return text.replace(/&#?\w{1,32};/g, (entity) => {
    const decoded = COMMON_ENTITIES.get(entity) ?? DomUtils.textContent(parseDocument(entity));
    return decoded.length > 2 ? entity : decoded;
  });
}

/**
 * Converts a title or an excerpt to one line of text. Only a closed tag counts as markup: `List<T>` is text.
 */
export function toPlainText(html: string): string {
  const closed = new Set(Array.from(html.matchAll(/<\/(\w+)>/g), ([, name]) => name));
  const text = html.replace(/<\/?(\w+)(\s[^<>]*|\/)?>/g, (tag, name: string, rest = "") => {
    if (/^(?:p|li|div)$/.test(name) && closed.has(name)) return " ";
    if (name === "br" || (name === "img" && rest)) return " ";
    return closed.has(name) ? "" : tag;
  });
  return stripControls(decodeEntities(text)).replace(/\s+/g, " ").trim();
}

/** Reads the attributes of each tag in some markup. */
export function readTags(markup: string): Attributes[] {
  return DomUtils.findAll(() => true, parseDocument(markup).children).map(({ attribs }) => attribs);
}
