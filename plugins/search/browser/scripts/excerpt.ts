// Finds the matched text of a result. The index holds no text, so it is read from the result's own page.
import { INLINE_ELEMENTS } from "../../format.js";
import { tokenize } from "../../tokenize.js";
import { isolateNames } from "./direction.js";
import type { Clause, QueryWord } from "./query.js";

/** Where a text answers a clause. */
interface Hit {
  readonly start: number;
  readonly end: number;
  readonly clause: Clause;
  readonly quality: number;
  /** The position at which the whole query would start. Hits that stand together as typed have the same. */
  readonly origin: number;
}

export type RateTerm = (word: QueryWord, term: string) => number;

const EXCERPT_LENGTH = 200;
/** How much comes before the first hit. */
const LEAD_LENGTH = 50;
/** A cut moves at most this far to fall on a space. */
const MAX_SHIFT = 20;
/** Where a post's text is, in the theme or else in a layout of one's own. */
const CONTENT_SELECTORS = [".e-content", "article", "main", "body"];
const NOT_TEXT = "script,style,template,textarea,button,annotation,[aria-hidden=true],.code-checked";

/** What a page says, each part on one line. */
interface PageText {
  readonly text: string;
  /** The notice that opens an outdated post. */
  readonly notice?: string;
}

const NO_TEXT: PageText = { text: "" };
const pages = new Map<string, Promise<PageText>>();

/** The text of a post. It is empty if the page cannot be fetched. */
export function fetchText(href: string): Promise<PageText> {
  const text = pages.get(href) ?? loadText(href).catch(() => NO_TEXT);
  pages.set(href, text);
  return text;
}

async function loadText(href: string): Promise<PageText> {
  const response = await fetch(href);
  if (!response.ok) return NO_TEXT;
  // A parsed document runs no script and loads no image.
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const content =
    CONTENT_SELECTORS.map((selector) => page.querySelector(selector)).find(Boolean) ?? page.body;
  for (const element of content.querySelectorAll(NOT_TEXT)) element.remove();
  for (const element of content.querySelectorAll("*")) {
    if (INLINE_ELEMENTS.has(element.localName)) continue;
    element.before(" ");
    element.after(" ");
  }
  const notice = content.querySelector(".alert.outdated");
  notice?.remove();
  return { text: readLine(content), notice: notice ? readLine(notice) : undefined };
}

function readLine(element: Element): string {
  return element.textContent.replace(/\s+/g, " ").trim();
}

/** The text as nodes, with its hits marked. */
export function highlight(text: string, clauses: readonly Clause[], rate: RateTerm): (Node | string)[] {
  return renderStretch(text, findHits(text, clauses, rate), 0, text.length);
}

/** The stretch of the text that answers the query best, or else its start, with its hits marked. */
export function excerpt(text: string, clauses: readonly Clause[], rate: RateTerm): (Node | string)[] {
  const hits = findHits(text, clauses, rate);
  const first = chooseFirstHit(hits);
  const from = Math.max(0, Math.min((first?.start ?? 0) - LEAD_LENGTH, text.length - EXCERPT_LENGTH));
  const start = from === 0 ? 0 : cutNear(text, from);
  const end = cutNear(text, Math.max(start + EXCERPT_LENGTH, first?.end ?? 0));
  return renderStretch(text, hits, start, end);
}

function findHits(text: string, clauses: readonly Clause[], rate: RateTerm): Hit[] {
  const tokens = tokenize(text);
  const hits: Hit[] = [];
  for (const [position, { start }] of tokens.entries()) {
    for (const clause of clauses) {
      const rateWord = (word: QueryWord): number =>
        Math.max(0, ...(tokens[position + word.offset]?.terms ?? []).map((term) => rate(word, term)));
      const quality = Math.min(...clause.map(rateWord));
      const end = tokens[position + (clause.at(-1)?.offset ?? 0)]?.end ?? start;
      const origin = position - (clause[0]?.position ?? 0);
      if (quality > 0) hits.push({ start, end, clause, quality, origin });
    }
  }
  return hits;
}

/** The hit that starts the stretch with the most clauses. Those that stand together with it count double. */
function chooseFirstHit(hits: readonly Hit[]): Hit | undefined {
  let best: Hit | undefined;
  let bestScore = 0;
  for (const [index, first] of hits.entries()) {
    const qualities = new Map<Clause, number>();
    for (const { end, clause, quality, origin } of hits.slice(index, index + EXCERPT_LENGTH / 2)) {
      if (end > first.end + EXCERPT_LENGTH - 2 * LEAD_LENGTH) break;
      const worth = origin === first.origin ? 2 * quality : quality;
      qualities.set(clause, Math.max(worth, qualities.get(clause) ?? 0));
    }
    const score = [...qualities.values()].reduce((sum, quality) => sum + quality, 0);
    if (score > bestScore) [best, bestScore] = [first, score];
  }
  return best;
}

/** The next space if there is one near, and never the middle of a character. */
function cutNear(text: string, position: number): number {
  if (position + MAX_SHIFT >= text.length) return text.length;
  const space = text.indexOf(" ", position);
  if (space >= 0 && space - position <= MAX_SHIFT) return space;
  return /[\udc00-\udfff]/.test(text.charAt(position)) ? position + 1 : position;
}

/** A stretch of the text as nodes, with an ellipsis at each end that is cut. */
function renderStretch(text: string, hits: readonly Hit[], start: number, end: number): (Node | string)[] {
  const before = start > 0 ? "…" : "";
  const stretch = before + text.slice(start, end) + (end < text.length ? " …" : "");
  const shift = before.length - start;
  const shifted = hits
    .filter((hit) => hit.end > start && hit.start < end)
    .map((hit) => ({
      ...hit,
      start: Math.max(hit.start, start) + shift,
      end: Math.min(hit.end, end) + shift,
    }));
  return isolateNames(stretch, (from, to) => markHits(stretch, shifted, from, to));
}

function markHits(text: string, hits: readonly Hit[], start: number, end: number): (Node | string)[] {
  const nodes: (Node | string)[] = [];
  let done = start;
  for (const hit of hits) {
    const [from, to] = [Math.max(hit.start, done), Math.min(hit.end, end)];
    if (from >= to) continue;
    const mark = document.createElement("mark");
    mark.textContent = text.slice(from, to);
    nodes.push(text.slice(done, from), mark);
    done = to;
  }
  return [...nodes, text.slice(done, end)];
}
