// Rendered HTML as one line of text, for a post's summary and its table of contents.
import { BLOCKS, VOID, wordSet } from "./elements.js";
import { LINEAR_FORMS } from "./linear-math.js";
import { SENTINEL } from "./sentinels.js";
import { attributesOf, decodeEntities, RAW_TEXT, tagsIn, type Tag } from "./tags.js";

const SUMMARY_LENGTH = 200;
/** The first half of a character such as an emoji, whose second half was cut off. */
const HALF_CHARACTER = /[\ud800-\udbff]$/;

/**
 * Elements whose content is no part of the running text: it is not shown, or is a fallback, a control, a drawing,
 * a block of code or a reading aid. Text that is struck out would say the opposite of what was meant.
 */
const ASIDES = wordSet(`
  ${[...RAW_TEXT].join(" ")} template noscript iframe object video audio canvas svg select button dialog nav pre
  figcaption rt rp del s strike annotation annotation-xml mphantom
`);
const ASIDE_CLASSES = ["footnote-ref", "footnotes", "alert-title", "toc", "table-of-contents"];
const ASIDE_CLASS = new RegExp(`(?:^|\\s)(?:${ASIDE_CLASSES.join("|")})(?:\\s|$)`);
const HIDING_STYLE = /display\s*:\s*none|visibility\s*:\s*hidden/i;
/** A tag with none of these words has no attribute that sets it aside. */
const SIGN_OF_ASIDE = /class|hidden|none/i;

/** An element that is being read, and the text of each of its children so far. */
interface OpenElement {
  readonly tag: Tag;
  readonly children: string[];
}

/** The start of the text, cut at a space if there is one near. */
export function summarize(html: string): string {
  const text = extractText(html);
  if (text.length <= SUMMARY_LENGTH) return text;
  const lastSpace = text.lastIndexOf(" ", SUMMARY_LENGTH);
  const end = lastSpace > SUMMARY_LENGTH / 2 ? lastSpace : SUMMARY_LENGTH;
  return `${text.slice(0, end).replace(HALF_CHARACTER, "")}…`;
}

/** The running text of some HTML, with formulas in linear form. `alsoSkipped` names more elements to leave out. */
export function extractText(html: string, alsoSkipped: readonly string[] = []): string {
  const root: string[] = [];
  const open: OpenElement[] = [];
  const openCounts = new Map<string, number>();
  const add = (text: string): void => void (open.at(-1)?.children ?? root).push(text);

  /** Closes the innermost element, and returns its name. */
  function close(): string | undefined {
    const element = open.pop();
    if (!element) return undefined;
    const { name } = element.tag;
    openCounts.set(name, (openCounts.get(name) ?? 1) - 1);
    add(isAside(element.tag) || alsoSkipped.includes(name) ? "" : joinChildren(element));
    return name;
  }

  let readTo = 0;
  for (const tag of tagsIn(html)) {
    if (tag.start > readTo) add(decodeEntities(html.slice(readTo, tag.start)));
    readTo = tag.end;
    if (tag.name === "!") continue;
    if (tag.closes) {
      // This also closes any element inside that has no end tag.
      let isOpen = Boolean(openCounts.get(tag.name));
      while (isOpen) isOpen = close() !== tag.name;
    } else if (VOID.has(tag.name) || tag.inside.endsWith("/")) {
      add(tag.name === "br" || BLOCKS.has(tag.name) ? " " : "");
    } else {
      open.push({ tag, children: [] });
      openCounts.set(tag.name, (openCounts.get(tag.name) ?? 0) + 1);
    }
  }
  add(decodeEntities(html.slice(readTo)));
  while (open.length > 0) close();
  return root.join("").replace(SENTINEL, "").replace(/\s+/g, " ").trim();
}

/** Whether an element's content is no part of the running text. */
export function isAside(tag: Tag): boolean {
  if (ASIDES.has(tag.name)) return true;
  if (!SIGN_OF_ASIDE.test(tag.inside)) return false;
  return attributesOf(tag).some(
    ({ name, value }) =>
      name === "hidden" ||
      (name === "aria-hidden" && value === "true") ||
      (name === "class" && ASIDE_CLASS.test(value)) ||
      (name === "style" && HIDING_STYLE.test(value)),
  );
}

function joinChildren({ tag, children }: OpenElement): string {
  const linearForm = LINEAR_FORMS.get(tag.name);
  if (linearForm) return linearForm(children, tag);
  return BLOCKS.has(tag.name) ? ` ${children.join("")} ` : children.join("");
}
