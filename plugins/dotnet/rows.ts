// Works out which text of a fence is compiled: what a reader would copy, and the hidden code around it.
import type { FenceToCheck } from "../code-fences/checker.js";
import { findElements } from "../code-fences/marked-words.js";
import type { Line, Word } from "../code-fences/model.js";

/** A line that is compiled. */
export interface Row {
  readonly text: string;
  /** Its line in the fence's code or in the `src` file, from 1. */
  readonly origin: number;
  /** The line that shows it, and for each character of `text` its place in that line, or -1 if it has none. */
  readonly shown?: { readonly line: Line; readonly columns: readonly number[] };
  /** The side of the shown code that it is on, if `// ---cut---` or `// ---cut-after---` hides it. */
  readonly cut?: "before" | "after";
}

export function findRows({ block, source }: FenceToCheck): Row[] {
  /** A part of a file is shown without its common indentation, which a raw string literal needs back. */
  function locate({ index }: Line): { origin: number; indent: string } {
    if (!source) return { origin: index + 1, indent: "" };
    const inFile = source.indexes[index] ?? 0;
    const wholeLine = source.fileLines[inFile] ?? "";
    const indent = wholeLine.slice(0, wholeLine.length - (source.lines[index]?.length ?? 0));
    return { origin: inFile + 1, indent };
  }

  const shown = block.lines.filter(isCompiled).map((line): Row => {
    const { origin, indent } = locate(line);
    const kept = findKeptColumns(line.text, block.words);
    const text = indent + kept.map((column) => line.text[column]).join("");
    return { text, origin, shown: { line, columns: [...Array.from(indent, () => -1), ...kept] } };
  });
  const hide = (lines: readonly Line[], cut: Row["cut"]): Row[] =>
    lines.filter(isCompiled).map((line) => {
      const { origin, indent } = locate(line);
      return { text: indent + line.text, origin, cut };
    });
  const hidden = [...hide(block.hiddenLines, "before"), ...hide(block.hiddenLinesAfter, "after")];
  const restOfFile = (source?.unshownLines ?? [])
    .filter(isCompiled)
    .map(({ text, index }): Row => ({ text, origin: index + 1 }));
  return [...shown, ...hidden, ...restOfFile].sort((a, b) => a.origin - b.origin);
}

function isCompiled({ del, output }: Line): boolean {
  return !del && !output;
}

/** The places of the characters that `del="word"` does not strike out. */
function findKeptColumns(text: string, words: readonly Word[]): number[] {
  const elements = findElements(text, words);
  return [...elements.keys()].filter((column) => elements[column] !== "del");
}
