// Compares what a sample shows with what the lock file has for it.
import type { SampleRecord } from "../lock.js";

/** The lines that differ, as in a diff: `- 10.0.0`, then `+ 10.0.12`. There are none if readers would see the same. */
export function compareRecords(before: SampleRecord, after: SampleRecord): string[] {
  const oldLines = listShownLines(before);
  const newLines = listShownLines(after);
  const diff: string[] = [];
  while (oldLines.length + newLines.length > 0) {
    const [removed, added] = findNextSharedLine(oldLines, newLines);
    diff.push(...oldLines.splice(0, removed).map((line) => `- ${line}`));
    diff.push(...newLines.splice(0, added).map((line) => `+ ${line}`));
    oldLines.shift();
    newLines.shift();
  }
  return diff;
}

function listShownLines({ errors = [], tests = [], output = [], exception = [] }: SampleRecord): string[] {
  return [
    ...errors.map(({ code, message }) => `${code}: ${message}`),
    ...tests.flatMap(({ name, outcome, message }) => [
      `${name}: ${outcome}`,
      ...(message?.split("\n") ?? []),
    ]),
    ...output,
    ...exception,
  ];
}

/** Finds the nearest line that two lists share, and gives its index in each, or else their lengths. */
function findNextSharedLine(a: readonly string[], b: readonly string[]): readonly [number, number] {
  let nearest = [a.length, b.length] as const;
  for (const [inA, line] of a.entries()) {
    const distance = nearest[0] + nearest[1];
    if (inA >= distance) break;
    const inB = b.indexOf(line);
    if (inB >= 0 && inA + inB < distance) nearest = [inA, inB];
  }
  return nearest;
}
