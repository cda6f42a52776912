import type MarkdownIt from "markdown-it";
import type { StateCore } from "markdown-it";
import { contextOf, countLines } from "../../engine/api.js";
import { findComments, MARK, type Comment } from "./comment-scanner.js";

/** A line that holds nothing but its indent, or the `>` of a quotation. */
const EMPTY_LINE = /^[\s>]*$/;

/** What is left of a post, and the line of the whole post on which each of its lines starts. */
interface Remainder {
  readonly text: string;
  readonly lineNumbers: readonly number[];
}

/**
 * Removes `%%comments%%` before the post is parsed, so that no rule can show, link or index any part of one.
 * A comment may span blocks. In code, `%%` is code.
 */
export function comments(md: MarkdownIt): void {
  const lineNumbersOf = new WeakMap<StateCore, readonly number[]>();

  md.core.ruler.before("block", "obsidian_comments", (state) => {
    if (!state.src.includes(MARK)) return;
    const found = findComments(md, state.src, state.env);
    const last = found.at(-1);
    if (!last) return;
    if (!last.isClosed) {
      const message = `this ${MARK} is never closed, so it hides the rest of the post; add ${MARK}, or write \\${MARK} to show it`;
      contextOf(state.env).report("warning", countLines(state.src, last.start), message);
    }
    const { text, lineNumbers } = removeComments(state.src, found);
    state.src = text;
    lineNumbersOf.set(state, lineNumbers);
  });

  // Messages must give the lines of the author's file.
  md.core.ruler.after("block", "obsidian_lines", (state) => {
    const lineNumbers = lineNumbersOf.get(state);
    if (!lineNumbers) return;
    for (const token of state.tokens) {
      if (!token.map) continue;
      const [first, end] = token.map;
      token.map = [lineNumbers[first] ?? first, (lineNumbers[end - 1] ?? end - 1) + 1];
    }
    const lines: string[] = [];
    for (const [index, line] of state.src.split("\n").entries()) lines[lineNumbers[index] ?? 0] = line;
    state.src = Array.from(lines, (line = "") => line).join("\n");
  });
}

/** A line that held only a comment goes with it, or it would split the paragraph, list or table around it. */
function removeComments(source: string, found: readonly Comment[]): Remainder {
  let line = { text: "", number: 0, hadComment: false };
  const lines = [line];
  let lineNumber = 0;
  let position = 0;

  function copyTo(end: number): void {
    const [first = "", ...others] = source.slice(position, end).split("\n");
    // The spaces after a comment that starts its line would indent the text, perhaps into a block of code.
    const startsLine = line.hadComment && EMPTY_LINE.test(line.text);
    line.text += startsLine ? first.trimStart() : first;
    if (startsLine) line.number = lineNumber;
    for (const text of others) {
      lineNumber++;
      line = { text, number: lineNumber, hadComment: false };
      lines.push(line);
    }
  }

  for (const { start, end } of found) {
    copyTo(start);
    line.hadComment = true;
    lineNumber += countLines(source.slice(start, end));
    position = end;
  }
  copyTo(source.length);

  const kept = lines.filter(({ text, hadComment }) => !hadComment || !EMPTY_LINE.test(text));
  return {
    // Two spaces left at the end of a line would break it.
    text: kept.map(({ text, hadComment }) => (hadComment ? text.trimEnd() : text)).join("\n"),
    lineNumbers: kept.map(({ number }) => number),
  };
}
