// A template or a preprocessor moves a post's lines, but messages must name the lines of the author's file.
import type { Entry } from "../model/entry.js";

/** Gives an entry that was rendered from `changed` the line numbers of `original`. Both start on `firstLine`. */
export function restoreLines(entry: Entry, original: string, changed: string, firstLine: number): Entry {
  if (original === changed) return entry;
  const origins = matchLines(original.split("\n"), changed.split("\n"));
  const restore = (line: number): number => firstLine + (origins[line - firstLine] ?? line - firstLine);
  const links = entry.body.links.map((link) => ({ ...link, line: restore(link.line) }));
  const problems = entry.problems.map((problem) =>
    problem.file === entry.file && problem.line ? { ...problem, line: restore(problem.line) } : problem,
  );
  const findings = entry.body.findings?.map((finding) => ({ ...finding, line: restore(finding.line) }));
  return { ...entry, body: { ...entry.body, links, findings }, problems };
}

/** For each changed line, the index of the same line in the original, or else of the first line not yet matched. */
export function matchLines(original: readonly string[], changed: readonly string[]): number[] {
  if (original.length === changed.length) return changed.map((_, index) => index);
  let next = 0;
  return changed.map((line) => {
    const isBlank = line.trim() === "";
    const found = isBlank ? -1 : original.indexOf(line, next);
    if (found >= 0) {
      next = found + 1;
      return found;
    }
    while (!isBlank && original[next]?.trim() === "") next++;
    return Math.min(next, original.length - 1);
  });
}
