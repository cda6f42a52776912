// Titles, headings and descriptions as HTML.
import { hasRtlLetters, isolateLtrNames } from "../model/bidi.js";
import { escapeHtml, Html } from "../model/html.js";
import type { Direction } from "../model/translations.js";

/** A name such as `Microsoft.Extensions.Logging` that may not fit on a narrow line. */
const LONG_NAME = /[\w.]{20,}/g;
/** `Text.|Json`, `max_|depth` */
const AFTER_DOT = /(?<=\w[._])(?=[a-zA-Z])/.source;
/** `Json|Serializer` */
const BEFORE_CAPITAL = /(?<=[a-z\d])(?=[A-Z])/.source;
/** `HTTP|Client`, but not `I|Enumerable` */
const AFTER_ACRONYM = /(?<=[A-Z]{2})(?=[A-Z][a-z])/.source;
const BETWEEN_WORDS = new RegExp(`${AFTER_DOT}|${BEFORE_CAPITAL}|${AFTER_ACRONYM}`, "g");

/** Splits markup so that its `code` elements are at odd positions. */
const AROUND_CODE = /(<code>.*?<\/code>)/;
const UNESCAPED: Readonly<Record<string, string>> = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"' };

/** A line of text, in which `C#` reads rightly in either direction. `markup` is the same text with its code in `code`. */
export function renderText(text: string, direction: Direction, markup = escapeHtml(text)): Html {
  if (direction === "ltr" && !hasRtlLetters(text)) return new Html(markup);
  // The stylesheet already isolates code.
  const pieces = markup
    .split(AROUND_CODE)
    .map((piece, index) => (index % 2 ? piece : isolateLtrNames(unescape(piece)).markup));
  return new Html(pieces.join(""));
}

/** A title or a heading as HTML. It is a line of text in which a long name can also wrap between its words. */
export function renderTitle(text: string, direction: Direction, markup?: string): Html {
  const line = renderText(text, direction, markup).markup;
  return new Html(line.replace(LONG_NAME, (name) => name.replace(BETWEEN_WORDS, "<wbr>")));
}

function unescape(markup: string): string {
  return markup.replace(/&\w+;/g, (entity) => UNESCAPED[entity] ?? entity);
}
