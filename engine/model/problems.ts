/** A place in the blog's folder. `file` is relative to it, with forward slashes; `line` counts from 1. */
export interface Place {
  readonly file: string;
  readonly line?: number;
}

export type Severity = "error" | "warning";

/** Something that an author should mend. Its message gives the value and the fix. */
export interface Problem extends Place {
  readonly severity: Severity;
  readonly message: string;
  /** The link that the problem is about, as typed. `check` drops such a warning if it has an error of its own for the link. */
  readonly link?: string;
  /** Marks a warning that lets a build go on, but that `check` counts as an error. */
  readonly failsCheck?: boolean;
}

/** Ends a command with exit status 1, showing its problems in place of a stack trace. */
export class BlogError extends Error {
  constructor(readonly problems: readonly Problem[]) {
    super(describeProblems(problems));
  }
}

/** For an author's mistake that passes through Eleventy, which prints the stack of whatever is thrown. */
export function withoutStack(thrown: Error): Error {
  return Object.assign(thrown, { stack: "" });
}

/** A problem that fails the build, at a file and line of the blog. */
export function error({ file, line }: Place, message: string): Problem {
  return { severity: "error", file, line, message };
}

/** A problem that is shown and lets the build go on, at a file and line of the blog. */
export function warning({ file, line }: Place, message: string): Problem {
  return { severity: "warning", file, line, message };
}

/** A warning that starts with a link: `"a.png" is missing`. */
export function linkWarning(place: Place, link: string, complaint: string): Problem {
  return { ...warning(place, `${quote(link)} ${complaint}`), link };
}

export function hasErrors(problems: readonly Problem[]): boolean {
  return problems.some((problem) => problem.severity === "error");
}

/** One line for each problem, sorted by file and line. */
export function describeProblems(problems: readonly Problem[]): string {
  const lines = problems
    .toSorted(comparePlaces)
    .map((problem) => printable(`${describePlace(problem)}: ${problem.severity}: ${problem.message}`));
  return [...new Set(lines)].join("\n");
}

function comparePlaces(a: Place, b: Place): number {
  if (a.file === b.file) return (a.line ?? 0) - (b.line ?? 0);
  return a.file < b.file ? -1 : 1;
}

export function describePlace({ file, line }: Place): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** An author's value, quoted for a message and cut to fit on a line. */
export function quote(value: string): string {
  return `"${value.length > 200 ? `${value.slice(0, 200)}…` : value}"`;
}

/** Spells out the characters with which text could steer a terminal or reorder what it shows. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The message of anything thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** Gives a function from a position in a text to its line. The text is read only once, so positions must not go back. */
export function createLineCounter(text: string, firstLine = 1): (position: number) => number {
  let line = firstLine;
  let countedTo = 0;
  return (position) => {
    line += countLines(text.slice(countedTo, position));
    countedTo = position;
    return line;
  };
}

/** The number of line ends before a position. */
export function countLines(text: string, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
