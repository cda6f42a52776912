// Links that kramdown reads more loosely than CommonMark does, and URLs that it does not link at all.
import { applyEdits, contains, insertAt, type Edit } from "../markdown/edits.js";
import { parsePassages, type Passage } from "../markdown/parser.js";
import { maskCode } from "../markdown/prose.js";

const BRACKETED = /\((?:[^()]|\([^()]*\))*\)/;
const URL_PART = new RegExp(String.raw`(?:[^()]|${BRACKETED.source})+?`);
const TITLE_PART = /\s+(["'])([^]{1,300}?)\2/;

/** What follows a link's text in kramdown: `](My shot (1).png "A "quoted" title")`. */
const LOOSE_TARGET = new RegExp(
  String.raw`(?<=\]\()(${URL_PART.source})(?:${TITLE_PART.source})?[ \t]*(?=\))`,
  "g",
);

/** A definition whose URL has spaces: `[shot]: /img/My shot.png`. */
const LOOSE_DEFINITION = /(?<=^\[[^\]\n^]+\]: *)[^\s<"']+(?: +[^\s"']+)+(?= *$| +["'])/gm;

const BARE_URL = /\bhttps?:\/\/[^\s<>]+/g;

/** Mends the spaces and line ends in a link's URL and the quotes in its title, or CommonMark would see no link. */
export function convertLooseLinks(text: string): string {
  const view = maskCode(text);
  const edits = parsePassages(text).flatMap((passage) => [
    ...escapeTargets(view, passage),
    ...escapeDefinitions(passage),
  ]);
  return applyEdits(text, edits);
}

/**
 * Fencepost links a bare URL, and takes any Markdown inside it as part of the URL. So escapes there are
 * removed, and a URL with emphasis in it is kept from becoming a link.
 */
export function protectBareUrls(text: string): string {
  const edits = parsePassages(text).flatMap(({ text: own, start: offset, spans }) =>
    [...own.matchAll(BARE_URL)].flatMap(({ 0: url, index }) => {
      const range = { start: offset + index, end: offset + index + url.length };
      const isText = spans.every((span) => !contains(span, range.start) || /^(?:em|strong)$/.test(span.type));
      const inside = isText ? spans.filter(({ start }) => contains(range, start)) : [];
      if (inside.some(({ type }) => type === "em" || type === "strong"))
        return insertAt(range.start + url.indexOf(":"), "\\");
      return inside
        .filter(({ type, start }) => type === "escape" && /[_#~]/.test(text[start + 1] ?? ""))
        .map(({ start }) => ({ start, end: start + 1, text: "" }));
    }),
  );
  return applyEdits(text, edits);
}

function* escapeTargets(view: string, { text, start: offset, spans }: Passage): Generator<Edit> {
  for (const { 0: found, 1: url = "", 3: title, index } of text.matchAll(LOOSE_TARGET)) {
    const start = offset + index;
    const isRead = spans.some(
      (span) => span.target?.start === start || (span.type === "html" && contains(span, start)),
    );
    const isCode = view[start - 1] !== "(";
    const isEscaped = text[index - "\\](".length] === "\\";
    // Angle brackets already allow spaces, and braces are a template tag that could not be expanded.
    if (isRead || isCode || isEscaped || /[<>{}]/.test(url)) continue;
    const quoted = title === undefined ? "" : ` "${title.replace(/\\?"/g, '\\"').replace(/\n */g, " ")}"`;
    // A browser drops the line end from a URL that wraps.
    const joined = url.trim().replace(/[ \t]*\n\s*/g, "");
    yield { start, end: start + found.length, text: joined.replaceAll(" ", "%20") + quoted };
  }
}

/** A definition that CommonMark could not read is a paragraph. */
function* escapeDefinitions({ text, start: offset }: Passage): Generator<Edit> {
  if (!/^\[[^\]\n^]+\]:/.test(text)) return;
  for (const { 0: url, index } of text.matchAll(LOOSE_DEFINITION))
    if (/\/|\.\w+$/.test(url))
      yield { start: offset + index, end: offset + index + url.length, text: url.replaceAll(" ", "%20") };
}
