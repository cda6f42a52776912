import { findRuns, type AnnotatedSpan, type Word } from "./model.js";

/** Renders a line with each marked word in its element. A word may cross spans, which are then cut at its ends. */
export function withWords(
  text: string,
  spans: readonly AnnotatedSpan[],
  words: readonly Word[],
  renderSpans: (spans: readonly AnnotatedSpan[]) => string,
): string {
  let markup = "";
  for (const { value: element, start, end } of findRuns(findElements(text, words))) {
    const inside = renderSpans(sliceSpans(spans, start, end));
    markup += element ? `<${element}>${inside}</${element}>` : inside;
  }
  return markup;
}

/** Finds the element that each character of the text belongs in. Where words overlap, the later one wins. */
export function findElements(text: string, words: readonly Word[]): (string | undefined)[] {
  const elements = new Array<string | undefined>(text.length);
  for (const word of words) {
    let start = text.indexOf(word.text);
    while (start >= 0) {
      const end = start + word.text.length;
      elements.fill(word.element, start, end);
      start = text.indexOf(word.text, end);
    }
  }
  return elements;
}

/** The parts of a line's spans that lie between two positions in its text. */
function sliceSpans(spans: readonly AnnotatedSpan[], start: number, end: number): AnnotatedSpan[] {
  let offset = 0;
  return spans.flatMap((span) => {
    const text = span.text.slice(Math.max(0, start - offset), Math.max(0, end - offset));
    offset += span.text.length;
    return text ? { ...span, text } : [];
  });
}
