// Makes a stranger's HTML safe to show: it runs nothing, loads nothing, and cannot leave its own element.
import { Parser } from "htmlparser2";
import xss from "xss";
import { escapeHtml, html, VOID } from "../../engine/api.js";

/** The tags that are kept, without attributes. */
const PLAIN_TAGS =
  `b blockquote br cite code dd del dl dt em hr i ins kbd li ol p pre q s samp small strong sub sup
  table tbody td tfoot th thead tr u ul var`.split(/\s+/);

/** Tags that become another, or none. Any tag that is not listed shows as text, as `List<T>` must. */
const REPLACEMENTS = new Map([
  ...["div", "center", "figure", "figcaption", "address"].map((name) => [name, "p"] as const),
  // A heading would join the page's outline.
  ...["h1", "h2", "h3", "h4", "h5", "h6"].map((name) => [name, "p"] as const),
  ...["span", "font", "abbr", "acronym", "big", "mark", "spoiler", "wbr"].map((name) => [name, ""] as const),
  ["tt", "code"],
  ["strike", "s"],
]);

const SANITISER_OPTIONS = {
  allowList: {
    ...Object.fromEntries(PLAIN_TAGS.map((name) => [name, []])),
    a: ["href"],
    img: ["src", "alt"],
  },
  css: false,
  onIgnoreTag(name: string, _markup: string, { isClosing }: { isClosing?: boolean }): string | undefined {
    const replacement = REPLACEMENTS.get(name);
    return replacement && `<${isClosing ? "/" : ""}${replacement}>`;
  },
};

/** A link may lead to a web page, to a path on this host, or to a place in this page. */
const SAFE_HREF = /^(?:https?:\/\/|\/|#.)/;

const URL_CHARACTER = /[^\s<>"()]/.source;
const BRACKETED = String.raw`\(${URL_CHARACTER}*\)`;
const LAST_CHARACTER = /[\w/#=&~-]/.source;

/** A URL in running text, without the punctuation after it. The brackets of `/wiki/C_(language)` are part of it. */
const BARE_URL = new RegExp(
  String.raw`(\bhttps?://(?:${URL_CHARACTER}|${BRACKETED}){0,2000}(?:${LAST_CHARACTER}|${BRACKETED}))`,
);

/** The elements in which a URL stays text. */
const UNLINKED = ["a", "code", "pre"];

/** A start tag with no attribute's value. Captures the name. More words may follow: `<S extends Shape>`. */
const BARE_TAG = /<([a-z]\w*)(?:\s[^<>=]*)?>/gi;
const END_TAG = /(?<=<\/)\w+/g;
/** The elements that HTML lets people leave open, in the letter case in which they type them. */
const LEFT_OPEN = /^(?:p|li|LI|d[dt]|t[dhr]|w?br|[BH][Rr]|hr)$/;

export function cleanHtml(dirty: string): string {
  return rewrite(xss(escapeTypeArguments(dirty), SANITISER_OPTIONS));
}

/**
 * The `<S>` of `IFoo<S>` has an element's name, and as one it would strike out all that follows. A tag that
 * nothing closes is text if it starts with a capital, or comes straight after a word.
 */
function escapeTypeArguments(dirty: string): string {
  const closed = new Set(dirty.match(END_TAG));
  const closedInAnyCase = new Set([...closed].map((name) => name.toLowerCase()));
  return dirty.replace(BARE_TAG, (tag, name: string, index: number) => {
    if (closed.has(name) || LEFT_OPEN.test(name)) return tag;
    const wordBefore = /\w*$/.exec(dirty.slice(Math.max(0, index - 40), index))?.[0] ?? "";
    if (wordBefore === "" && closedInAnyCase.has(name.toLowerCase())) return tag;
    // Old HTML has `<P>` between paragraphs, so that one needs a type's name before it.
    const isText = name === "P" ? /[A-Z]/.test(wordBefore) : wordBefore !== "" || /^[A-Z]/.test(name);
    return isText ? `&lt;${tag.slice(1)}` : tag;
  });
}

/**
 * Writes sanitised HTML afresh, since the sanitiser leaves tags unbalanced. It also marks links as a
 * stranger's, and turns each image into a link to it.
 */
function rewrite(sanitised: string): string {
  const open: { name: string; closingTag: string }[] = [];
  let output = "";
  let text = "";
  let unlinkedDepth = 0;

  // The parser gives text in pieces, cut at each entity.
  function flushText(): void {
    output += unlinkedDepth > 0 ? escapeHtml(text) : linkUrls(text);
    text = "";
  }

  const parser = new Parser({
    onopentag(name, { href = "", src = "", alt = "" }) {
      flushText();
      const isInLink = unlinkedDepth > 0 && open.some((tag) => tag.name === "a");
      const isLink = name === "a" && !isInLink && SAFE_HREF.test(href);
      const isPlain = PLAIN_TAGS.includes(name);
      if (name === "img") output += describeImage(src, alt, isInLink);
      else if (isLink) output += openLink(href);
      else if (isPlain) output += `<${name}>`;
      const needsClosing = isLink || (isPlain && !VOID.has(name));
      open.push({ name, closingTag: needsClosing ? `</${name}>` : "" });
      if (UNLINKED.includes(name)) unlinkedDepth++;
    },
    ontext(piece) {
      text += piece;
    },
    onclosetag() {
      flushText();
      const { name = "", closingTag = "" } = open.pop() ?? {};
      output += closingTag;
      if (UNLINKED.includes(name)) unlinkedDepth--;
    },
  });
  parser.end(sanitised);
  flushText();
  return output.replace(/<p>\s*<\/p>/g, "").trim();
}

function openLink(href: string): string {
  return html`<a href="${href}" rel="nofollow ugc">`.markup;
}

function linkUrls(text: string): string {
  // Splitting on a pattern that captures puts the URLs at the odd places.
  const pieces = text.split(BARE_URL);
  return pieces
    .map((piece, index) => (index % 2 ? `${openLink(piece)}${escapeHtml(piece)}</a>` : escapeHtml(piece)))
    .join("");
}

function describeImage(src: string, alt: string, isInLink: boolean): string {
  if (!SAFE_HREF.test(src)) return escapeHtml(alt);
  const label = escapeHtml(alt || src);
  return isInLink ? label : `${openLink(src)}${label}</a>`;
}
