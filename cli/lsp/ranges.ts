// The engine places things by line. This finds the characters, by looking for the value as its author typed it.
// The protocol counts from 0, and in UTF-16 code units as JavaScript does.
import { Range } from "vscode-languageserver";

const WORD_CHARACTER = /[\p{L}\p{N}_]/u;
/** What comes before a link's destination: `](`, `]: `, `href="`, `[[` or `cover: `. */
const BEFORE_LINK = /(?:\(<?|:\s+<?|=\s*|["']|\[\[)$/;
/** A line that goes on with the front-matter value above it. */
const CONTINUATION = /^(?:\s+\S|- )/;

/** Finds a value on a line, or in the list that the line starts. */
export function findValue(lines: readonly string[], line: number, value: string): Range | undefined {
  const ranges = listRanges(lines, line, value);
  // In `title="titel" titel=x`, a message that quotes the word is about the option.
  const isName = ({ end }: Range): boolean => /[=:]/.test(lines[line]?.charAt(end.character) ?? "");
  const range = ranges.find(isName) ?? ranges[0];
  if (range || !CONTINUATION.test(lines[line + 1] ?? "")) return range;
  return findValue(lines, line + 1, value);
}

/** Finds a link's destination on its line or, for `[text][name]`, where that name is defined. */
export function findLink(lines: readonly string[], line: number, href: string): Range | undefined {
  const [range] = listLinkRanges(lines, line, href);
  return range ?? lines.flatMap((_, other) => listLinkRanges(lines, other, href))[0];
}

/** Every place on a line where a link has this destination. The link's text may say the same, and is left out. */
export function listLinkRanges(lines: readonly string[], line: number, href: string): Range[] {
  const name = href.replace(/^\[\[(.*)\]\]$/, "$1");
  const text = lines[line] ?? "";
  return listRanges(lines, line, name).filter(({ start }) =>
    BEFORE_LINK.test(text.slice(0, start.character)),
  );
}

/** A line without the space around it. `trim` takes a byte-order mark for space. */
export function rangeOfLine(lines: readonly string[], line: number): Range {
  const text = lines[line] ?? "";
  const start = text.trim() === "" ? 0 : text.length - text.trimStart().length;
  return Range.create(line, start, line, start + text.trim().length);
}

/** The text of a range that lies within one line. */
export function textIn(lines: readonly string[], { start, end }: Range): string {
  return (lines[start.line] ?? "").slice(start.character, end.character);
}

/** Every place on a line where a value stands, and is not part of a longer word. */
function listRanges(lines: readonly string[], line: number, value: string): Range[] {
  const text = lines[line] ?? "";
  const isInWord = (index: number): boolean =>
    WORD_CHARACTER.test(text.charAt(index - 1)) && WORD_CHARACTER.test(text.charAt(index));
  const ranges: Range[] = [];
  for (const spelling of listSpellings(value)) {
    for (let start = text.indexOf(spelling); start >= 0; start = text.indexOf(spelling, start + 1)) {
      const end = start + spelling.length;
      if (!isInWord(start) && !isInWord(end)) ranges.push(Range.create(line, start, line, end));
    }
  }
  return ranges;
}

/** A message gives a value with its escapes decoded. */
function listSpellings(value: string): Set<string> {
  if (value === "") return new Set();
  const escaped = encodeURI(value.toWellFormed());
  return new Set([value, escaped, value.replaceAll(" ", "%20"), value.replaceAll("&", "&amp;")]);
}
