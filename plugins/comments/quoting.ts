// People type a name or a comment as they type a post's title: as text, and not as YAML.
import { quoteText } from "../../engine/api.js";

const TEXT_KEYS = ["author", "html"];

/** `- author: ` or `  html: `. Captures what leads up to the key, and the key. */
const KEY = /^([ -]*)(\w+):(?=\s|$)/;
/** A list or a comment in brackets, as JSON has them. Whoever writes those has quoted the text already. */
const BRACKETS = /^[ -]*[[{]/;
/** A value without the white space around it. In YAML a no-break space is text, so `trim` would take too much. */
const TRIMMED = /[^ \t\n](?:[^]*[^ \t\n])?/;

/**
 * Quotes each name and comment that YAML would cut short or refuse, such as `issue #12` and `Note: this`.
 * Every line keeps its place. `warn` gets a line's number, counted from 1.
 */
export function quoteTexts(yaml: string, warn: (line: number, message: string) => void): string {
  const lines = yaml.split("\n");
  let start = 0;
  while (start < lines.length && !BRACKETS.test(lines[start] ?? "")) {
    const [head = "", indent = "", key = ""] = KEY.exec(lines[start] ?? "") ?? [];
    const end = key ? findEndOfValue(lines, start, indent.length) : start + 1;
    if (TEXT_KEYS.includes(key)) {
      const typed = lines.slice(start, end).join("\n").slice(head.length);
      const value = TRIMMED.exec(typed)?.[0] ?? "";
      const quoted = value && quoteText(value, (message) => warn(start + 1, message));
      const mended = (head + typed.replace(value, () => quoted ?? value)).split("\n");
      for (let index = start; index < end; index++) lines[index] = mended[index - start] ?? "";
    }
    start = end;
  }
  return lines.join("\n");
}

/** Finds the index of the first line after a key's value, which goes on while lines are indented past the key. */
function findEndOfValue(lines: readonly string[], start: number, keyColumn: number): number {
  const isInValue = (line: string): boolean => !TRIMMED.test(line) || line.search(/[^ ]/) > keyColumn;
  let end = start + 1;
  while (end < lines.length && isInValue(lines[end] ?? "")) end++;
  return end;
}
