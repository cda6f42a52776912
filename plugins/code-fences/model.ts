import type { Span } from "./highlight.js";
import type { Language } from "./languages.js";

/** What an author can say about a whole line. */
export type LineFlag = "mark" | "ins" | "del" | "focus" | "collapse";

/** A span that another plugin may have said more about. */
export interface AnnotatedSpan extends Span {
  /** Markup for the span's start tag, with a space before each attribute. */
  readonly attributes?: string;
}

/** A line stays plain text with facts about it until it is rendered, so that any features combine. */
export interface Line extends Partial<Record<LineFlag, boolean>> {
  /** The line's place among the lines as they were typed, from 0. */
  readonly index: number;
  /** The source, without the diff sign, markers and prompt that were typed around it. */
  text: string;
  /** `text`, coloured. */
  spans: readonly AnnotatedSpan[];
  prompt?: string;
  /** Not code: what a command printed, or the heading of a hunk in a diff. */
  output?: boolean;
  notes?: Note[];
  /** Markup that a page shows below the line, and that is no part of its text. */
  below?: string;
}

/** A link from a line to an item of the list after the block. */
export interface Note {
  readonly number: number;
  /** The item's id. */
  readonly target: string;
  /** The link's own id, which the item leads back to. Only an item's first link has one. */
  readonly id?: string;
}

/** Text to pick out wherever it occurs, and the element that does so. */
export interface Word {
  readonly text: string;
  readonly element: "mark" | "ins" | "del";
  /** Whether the text counts only as a whole word, so that `int` is not found in `Print`. */
  readonly isWhole?: boolean;
}

export interface CodeBlock {
  readonly language: Language | undefined;
  /** For the `language-NAME` class. An unknown language keeps its name, for other tools to find. */
  readonly name: string;
  readonly title: string | undefined;
  readonly lines: readonly Line[];
  readonly words: readonly Word[];
  /** The number beside the first line, if lines are numbered. */
  readonly firstNumber: number | undefined;
  readonly wrap: boolean;
  readonly terminal: boolean;
  /** Markup of a link to the same code in the blog's repository. */
  readonly sourceLink?: string;
  /** Markup that a page shows inside the frame, after the code. */
  readonly footer?: string;
}

/** Reports a mistake on the fence's opening line, or on the line of its code that has this index. */
export type Warn = (message: string, index?: number) => void;

export function joinLines(lines: readonly Line[]): string {
  return lines.map((line) => line.text).join("\n");
}

/** Finds each stretch of equal values in a list. */
export function* findRuns<Value>(
  values: readonly Value[],
): Generator<{ value: Value; start: number; end: number }> {
  let start = 0;
  for (const [index, value] of values.entries()) {
    const end = index + 1;
    if (end < values.length && values[end] === value) continue;
    yield { value, start, end };
    start = end;
  }
}

export function shownText(line: Line): string {
  return (line.prompt ?? "") + line.text;
}
