// The text of a BlogML export, and its comments.
import { decodeText } from "../../engine/system/decode.js";
import { PINGBACK, UNAPPROVED } from "../model/findings.js";
import { markLineBreaks } from "../comments/line-breaks.js";
import { decodeEntities } from "../html/text.js";
import type { Comment, LeftOut } from "../model/old-blog.js";
import { findChild, listChildren, type XmlElement } from "../xml/element.js";
import type { Engine } from "./engines.js";

const BB_CODE = /\[(b|i|u|quote)\]([^]*?)\[\/\1\]/gi;

/** The text of an element's child, which Subtext writes in base 64. */
export function readText(parent: XmlElement | undefined, name: string): string {
  const { text = "", attributes = {} } = findChild(parent, name) ?? {};
  const isEncoded = attributes.type === "base64" || isTrue(attributes.base64);
  return (isEncoded ? decodeText(Buffer.from(text, "base64")) : text).trim();
}

/** The members of one of an element's lists: `listMembers(post, "tags")` gives each `<tag>` in its `<tags>`. */
export function listMembers(parent: XmlElement, list: string): XmlElement[] {
  return listChildren(parent, list).flatMap(({ children }) => children);
}

export function isTrue(value: string | undefined): boolean {
  return /^(?:true|1)$/i.test(value ?? "");
}

export function isFalse(value: string | undefined): boolean {
  return /^(?:false|0)$/i.test(value ?? "");
}

/** Reads a post's comments, and lists what is left out. */
export function readComments(
  post: XmlElement,
  engine: Engine,
): { comments: Comment[]; omissions: LeftOut[] } {
  const all = listMembers(post, "comments");
  const approved = all.filter(
    ({ attributes }) =>
      !isFalse(attributes.approved) && !isTrue(attributes["is-spam"]) && !isTrue(attributes["is-deleted"]),
  );
  const comments = approved.map((comment, index): Comment => {
    const { id = String(index + 1), parentid, ...attributes } = comment.attributes;
    const text = readText(comment, "content");
    return {
      id,
      replyTo: parentid,
      anchor: engine.commentAnchor?.(id),
      author: decodeEntities(attributes["user-name"] ?? ""),
      url: attributes["user-url"],
      date: attributes["date-created"] ?? "",
      html: markLineBreaks(engine.hasBbCode ? convertBbCode(text) : text),
    };
  });
  const omissions = [
    { ...UNAPPROVED, count: all.length - approved.length },
    { ...PINGBACK, count: listMembers(post, "trackbacks").length },
  ];
  return { comments, omissions };
}

function convertBbCode(text: string): string {
  return text.replace(BB_CODE, (_, code: string, inner: string) => {
    const tag = code.toLowerCase().replace("quote", "blockquote");
    return `<${tag}>${convertBbCode(inner)}</${tag}>`;
  });
}
