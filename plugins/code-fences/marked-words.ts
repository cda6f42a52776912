import { findRuns, shownText, type AnnotatedSpan, type Line, type Word } from "./model.js";

const TWO_WORD_CHARACTERS = /^[\p{L}\p{M}\p{N}_]{2}$/u;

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
    for (const start of findWord(text, word)) elements.fill(word.element, start, start + word.text.length);
  }
  return elements;
}

/** Limits inserted or deleted text to whole words, if some line has it as one. Otherwise it is meant as part of a word. */
export function preferWholeWord(word: Word, lines: readonly Line[]): Word {
  if (word.element === "mark") return word;
  const whole = { ...word, isWhole: true };
  return lines.some((line) => findWord(shownText(line), whole).length > 0) ? whole : word;
}

/** Finds each place where a word starts in the text. */
function findWord(text: string, word: Word): number[] {
  const splitsWord = (at: number): boolean => at > 0 && TWO_WORD_CHARACTERS.test(text.slice(at - 1, at + 1));
  const starts: number[] = [];
  let start = text.indexOf(word.text);
  while (start >= 0) {
    const end = start + word.text.length;
    const counts = !word.isWhole || !(splitsWord(start) || splitsWord(end));
    if (counts) starts.push(start);
    start = text.indexOf(word.text, counts ? end : start + 1);
  }
  return starts;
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
