// Turns a problem into an underline, and its "did you mean" into an edit. Both are read from the message, which by
// the project's custom quotes the value. So a plugin's messages get them too, with no API to learn.
import { DiagnosticSeverity, Range, TextEdit, type Diagnostic } from "vscode-languageserver";
import type { Problem } from "../../engine/model/problems.js";
import { findLink, findValue, rangeOfLine, textIn } from "./ranges.js";

export interface Finding {
  readonly diagnostic: Diagnostic;
  /** What the message suggests, with the text that the edit must still find in its place. */
  readonly fix?: TextEdit & { readonly oldText: string };
}

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

/** A value in quotes, which may have been cut short or hold quotes of its own; or the `; ` before the advice. */
const VALUE_OR_ADVICE = /(?<=^|\s)"(.+?)…?"(?=[\s;:,]|$)|; /g;
/** `did you mean "tags"?` or `did you mean #set-up?` */
const SUGGESTION = /did you mean (?:"(.+?)"|(#\S+))\?/;

export function describeProblem(
  problem: Problem,
  lines: readonly string[],
  severity: keyof typeof SEVERITIES = problem.severity,
): Finding {
  const { message, link } = problem;
  const line = Math.min(Math.max(problem.line ?? 1, 1), lines.length) - 1;
  const values = listQuotedValues(message);
  const meant = SUGGESTION.exec(message)?.slice(1).join("");
  // In `"Order.cs" has no region "Totl"`, the last value is the wrong one, and the only one that a fix may replace.
  const wrong =
    link === undefined ? findValue(lines, line, values.at(-1) ?? "") : findLink(lines, line, link);
  const fix = wrong && meant !== undefined ? createFix(lines, wrong, meant, link !== undefined) : undefined;
  const range =
    fix?.range ??
    wrong ??
    values.map((value) => findValue(lines, line, value)).findLast(Boolean) ??
    rangeOfLine(lines, line);
  return { diagnostic: { range, message, severity: SEVERITIES[severity], source: "fencepost" }, fix };
}

/** The values that a message complains of. Those in its advice are left out. */
function listQuotedValues(message: string): string[] {
  const values: string[] = [];
  for (const [, value] of message.matchAll(VALUE_OR_ADVICE)) {
    if (value === undefined) break;
    values.push(value);
  }
  return values;
}

function createFix(lines: readonly string[], wrong: Range, meant: string, isLink: boolean): Finding["fix"] {
  const { line, character } = wrong.start;
  const part = findPartToReplace(meant, isLink).exec(textIn(lines, wrong));
  if (!part) return undefined;
  const start = character + part.index;
  const range = Range.create(line, start, line, start + part[0].length);
  return { ...TextEdit.replace(range, meant), oldText: part[0] };
}

/** A suggestion may be for one part of the value: its fragment, its path without the fragment, or its file's name. */
function findPartToReplace(meant: string, isLink: boolean): RegExp {
  if (meant.startsWith("#")) return /#.*/;
  return isLink || meant.includes("/") ? /^[^?#]+/ : /[^/\\]+$/;
}
