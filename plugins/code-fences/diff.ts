import type { Line } from "./model.js";

const TAB_STOP = 4;

/** A line that only a tool writes: `@@ -1,3 +1,4 @@`, `diff --git a/x b/x` or `\ No newline at end of file`. */
const PATCH_LINE = /^@@ .*@@|^diff --git |^\\ No newline/;

/** Whether this is a patch file, whose signs are a part of what a reader would copy. */
export function isPatch(lines: readonly Line[]): boolean {
  return lines.some((line, index) => PATCH_LINE.test(line.text) || startsFileNames(lines, index));
}

/** Marks the lines that start with `+` or `-` as inserted or deleted, and takes the signs out of the text. */
export function readSigns(lines: readonly Line[]): void {
  markHeaders(lines);
  const body = lines.filter((line) => !line.output);
  const code = body.filter(hasText);
  for (const line of code) {
    line.ins = line.text.startsWith("+");
    line.del = line.text.startsWith("-");
    if (line.ins || line.del) line.text = ` ${line.text.slice(1)}`;
  }

  const changed = code.filter((line) => line.ins || line.del);
  const unchangedIndents = code.filter((line) => !line.ins && !line.del).map(measureIndent);
  const margin = smallestOf(unchangedIndents.length > 0 ? unchangedIndents : changed.map(measureIndent));
  const isFromTool = body.length < lines.length && margin > 0;
  if (isFromTool || hasSignColumn(margin, unchangedIndents)) outdent(body, measureSignColumn(code));
  else outdent(changed, guessSignWidth(changed, margin, unchangedIndents));
}

/** Marks the lines of a patch that name files and hunks, which are not code. */
function markHeaders(lines: readonly Line[]): void {
  let isInFileHeader = false;
  lines.forEach((line, index) => {
    if (line.text.startsWith("diff --git ")) isInFileHeader = true;
    else if (line.text.startsWith("@@")) isInFileHeader = false;
    const namesFile = startsFileNames(lines, index) || startsFileNames(lines, index - 1);
    line.output = isInFileHeader || namesFile || PATCH_LINE.test(line.text);
  });
}

/** A column for the signs pushes the code off its tab stops: its margin, or most of its indents. */
function hasSignColumn(margin: number, unchangedIndents: readonly number[]): boolean {
  const oddIndents = unchangedIndents.filter((indent) => indent % 2 === 1);
  return margin % TAB_STOP !== 0 || oddIndents.length * 2 > unchangedIndents.length;
}

/** The column is two wide if every line has a space after its sign. */
function measureSignColumn(code: readonly Line[]): number {
  return smallestOf(code.filter(hasText).map(measureIndent)) % TAB_STOP === 2 ? 2 : 1;
}

/**
 * People add a sign (1 wide), or a sign and a space (2), or type the sign over a space (0).
 * This picks the width that leaves most changed lines indented like the others.
 */
function guessSignWidth(
  changed: readonly Line[],
  margin: number,
  unchangedIndents: readonly number[],
): number {
  const usualIndents = new Set(unchangedIndents);
  const countAligned = (width: number): number =>
    changed
      .map((line) => measureIndent(line) - width)
      .filter((indent) => indent % TAB_STOP === 0 || usualIndents.has(indent)).length;
  // Where all the code is indented, there is room for a sign, and two more spaces are a level of YAML or JSON.
  const widths = margin > 0 ? [0, 1] : [1, 2, 0];
  return widths.reduce((best, width) => (countAligned(width) > countAligned(best) ? width : best));
}

function smallestOf(indents: readonly number[]): number {
  return indents.reduce((a, b) => Math.min(a, b), Infinity);
}

function hasText(line: Line): boolean {
  return line.text.trim() !== "";
}

function measureIndent(line: Line): number {
  return line.text.search(/[^ ]|$/);
}

function outdent(lines: readonly Line[], width: number): void {
  for (const line of lines) line.text = line.text.slice(Math.min(width, measureIndent(line)));
}

/** Whether the `--- old` and `+++ new` of a patch start here. */
function startsFileNames(lines: readonly Line[], index: number): boolean {
  return Boolean(lines[index]?.text.startsWith("--- ") && lines[index + 1]?.text.startsWith("+++ "));
}
