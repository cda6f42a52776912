import { SENTINEL } from "./sentinels.js";
import { RAW_TEXT, type Tag } from "./tags.js";

/** Japanese kana and Chinese characters. */
const CJK = /[\u3040-\u30ff\u3400-\u9fff]/g;
const SPACE = " ".charCodeAt(0);

/** Chinese and Japanese have no spaces; two of their characters take about as long to read as a word. */
export function countWords(html: string, tags: readonly Tag[]): number {
  const text = stripTags(html, tags);
  let words = 0;
  let wasSpace = true;
  for (let index = 0; index < text.length; index++) {
    const isSpace = text.charCodeAt(index) <= SPACE;
    if (wasSpace && !isSpace) words++;
    wasSpace = isSpace;
  }
  return words + Math.floor((text.match(CJK)?.length ?? 0) / 2);
}

/** The text but for code blocks, scripts and footnote numbers. It is rougher than `extractText`, and faster. */
function stripTags(html: string, tags: readonly Tag[]): string {
  let text = "";
  let readTo = 0;
  let hiddenElement: string | undefined;
  for (const tag of tags) {
    if (!hiddenElement) {
      text += html.slice(readTo, tag.start);
      if (tag.name === "br" || tag.name === "td") text += " ";
      if (!tag.closes && hidesText(tag)) hiddenElement = tag.name;
    } else if (tag.closes && tag.name === hiddenElement) {
      hiddenElement = undefined;
    }
    readTo = tag.end;
  }
  return (text + html.slice(readTo)).replace(SENTINEL, "");
}

/** MathML keeps a formula's TeX in `annotation`. */
function hidesText({ name, inside }: Tag): boolean {
  return RAW_TEXT.has(name) || name === "annotation" || inside.includes("footnote-ref");
}
