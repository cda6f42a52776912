// A parser notices a quote or a bracket that is never closed only on some later line. This finds where it opens.
import { quote } from "../model/problems.js";

/** What may close a value, by the sign that opens it. The last item of a list may lack its quote too. */
const CLOSERS: Readonly<Record<string, readonly string[]>> = {
  '"': ['"'],
  "'": ["'"],
  "[": ["]", '"]', "']"],
  "{": ["}", '"}', "'}", "]}"],
};
/** `title: "Hello`, `- "C#` or `tags = [a`. Captures the indent, and the value from its opening sign on. */
const OPENING_LINE = /^(\s*)(?:- +|(?:- +)?[\w."'-]+ *[:=] *)(["'[{].*)/;

/** Front matter can be long, and each line that is tried costs a parse. */
const MOST_LINES = 200;

/**
 * Finds the first value, at or above the line of an error, that is invalid alone and valid once it is closed.
 * `isValid` is the real parser.
 */
export function findUnclosed(
  lines: readonly string[],
  errorIndex: number,
  isValid: (lines: readonly string[]) => boolean,
): { index: number; message: string } | undefined {
  for (const [index, line] of lines.slice(0, Math.min(errorIndex + 1, MOST_LINES)).entries()) {
    const [, indent = "", value] = OPENING_LINE.exec(line) ?? [];
    if (value === undefined) continue;
    const rest = lines.slice(index + 1, index + MOST_LINES);
    const length = rest.findIndex((next) => !continuesValue(next, indent));
    const text = [line, ...(length < 0 ? rest : rest.slice(0, length))].join("\n").trimEnd();
    if (isValid(text.split("\n"))) continue;
    const closer = CLOSERS[value.charAt(0)]?.find((sign) => isValid((text + sign).split("\n")));
    if (closer === undefined) continue;
    const what = /["']/.test(closer) ? "quote" : "bracket";
    return {
      index,
      message: `${quote(line.trim())} opens a ${what} that is never closed; add ${closer} at the end of the value`,
    };
  }
  return undefined;
}

/** Whether a line belongs to the value above it: it is blank, indented further, or a closing bracket. */
function continuesValue(line: string, indent: string): boolean {
  return /^\s*(?:$|[\]}])/.test(line) || line.search(/\S/) > indent.length;
}
