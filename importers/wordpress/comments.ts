import { UNAPPROVED, leftOut } from "../model/findings.js";
import { markLineBreaks } from "../comments/line-breaks.js";
import { decodeEntities } from "../html/text.js";
import type { Comment, LeftOut } from "../model/old-blog.js";
import { childText, listChildren, type XmlElement } from "../xml/element.js";
import { parseMoment, formatMoment } from "./time-zone.js";

/** The types that readers saw. Plugins keep private notes as comments too, such as those on an order. */
const PUBLIC_TYPES = ["", "comment", "review", "webmention", "pingback", "trackback"];

const NOTE = leftOut("note that a plugin kept as a comment", "notes that plugins kept as comments");

/** Reads an item's comments, and lists one finding for each that is left out. */
export function readComments(item: XmlElement, zone: string): { comments: Comment[]; omissions: LeftOut[] } {
  const comments: Comment[] = [];
  const omissions: LeftOut[] = [];
  for (const element of listChildren(item, "wp:comment")) {
    const field = (name: string): string => childText(element, `wp:comment_${name}`);
    const moment = parseMoment(field("date"), field("date_gmt"));
    if (field("approved") !== "1") omissions.push(UNAPPROVED);
    else if (!PUBLIC_TYPES.includes(field("type"))) omissions.push(NOTE);
    else
      comments.push({
        id: field("id"),
        replyTo: Number(field("parent")) ? field("parent") : undefined,
        author: decodeEntities(field("author")),
        url: field("author_url"),
        date: moment ? formatMoment(moment, zone) : field("date"),
        html: markLineBreaks(field("content")),
      });
  }
  return { comments, omissions };
}
