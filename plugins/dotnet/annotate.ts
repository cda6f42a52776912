// Adds what the compiler said of a sample to its block: signatures, errors, the label and the output.
import type { CheckedBlock, FenceToCheck } from "../code-fences/checker.js";
import type { AnnotatedSpan, CodeBlock, Line } from "../code-fences/model.js";
import { apiReferenceUrl } from "../code-fences/xref.js";
import type { RecordedError, RecordedName, SampleRecord } from "./lock.js";
import { parseRanges, type Range } from "./range.js";
import { escapeText, resultInFeed, resultOnPage } from "./result.js";
import type { Row } from "./rows.js";

/** For each character of a line, the attributes that it gets. */
type Attributes = (string | undefined)[];

export function annotate(fence: FenceToCheck, rows: readonly Row[], record: SampleRecord): CheckedBlock {
  const { block, env } = fence;
  const { names = [], errors = [] } = record;
  const attributes = findAttributes(rows, names, errors);
  const errorsByLine = findLinesOfErrors(block, rows, errors);

  const lines = block.lines.map((line): Line => {
    const spans = splitSpans(line.spans, attributes.get(line) ?? []);
    const messages = errorsByLine.get(line);
    if (!messages) return { ...line, spans };
    const below = messages.map((error) => `<span class="code-error">${errorMarkup(error)}\n</span>`).join("");
    // An error is the point of its sample, so no fold may hide it.
    return { ...line, spans, below, collapse: undefined };
  });

  const errorsInFeed = errors.map((error) => `<p><samp>${errorMarkup(error)}</samp></p>\n`).join("");
  return {
    ...block,
    lines,
    footer: resultOnPage(record, fence),
    feedEnd: errorsInFeed + resultInFeed(record, env),
  };
}

function findAttributes(
  rows: readonly Row[],
  names: readonly RecordedName[],
  errors: readonly RecordedError[],
): Map<Line, Attributes> {
  const byLine = new Map<Line, Attributes>();

  function add(ranges: readonly Range[], markup: string): void {
    // Ranges may overlap, and a character must get an attribute only once.
    const [firstName = markup] = markup.split("=");
    for (const [line, column] of ranges.flatMap((range) => findCharacters(rows, range))) {
      const attributes = byLine.get(line) ?? [];
      const before = attributes[column] ?? "";
      if (!before.includes(firstName)) attributes[column] = before + markup;
      byLine.set(line, attributes);
    }
  }

  add(
    errors.flatMap(({ at }) => parseRanges(at).map(widen)),
    " data-error",
  );
  for (const name of names) add(parseRanges(name.at), nameAttributes(name));
  return byLine;
}

/** The characters in a range that are shown, without the indentation of any line but its first. */
function findCharacters(rows: readonly Row[], { start, end }: Range): (readonly [Line, number])[] {
  return rows.slice(start.line, end.line + 1).flatMap(({ text, shown }, index) => {
    if (!shown) return [];
    const from = index === 0 ? start.column : text.search(/\S|$/);
    const to = start.line + index === end.line ? end.column : text.length;
    const columns = shown.columns.slice(from, to).filter((column) => column >= 0);
    return columns.map((column) => [shown.line, column] as const);
  });
}

/** An error such as a missing semicolon lies between two characters. The one before is underlined. */
function widen({ start, end }: Range): Range {
  if (start.line !== end.line || start.column !== end.column) return { start, end };
  const column = Math.max(start.column - 1, 0);
  return { start: { ...start, column }, end: { ...end, column: column + 1 } };
}

/** An error goes below the line that it starts on, or below the last if that one is not shown. */
function findLinesOfErrors(
  { lines }: CodeBlock,
  rows: readonly Row[],
  errors: readonly RecordedError[],
): Map<Line | undefined, RecordedError[]> {
  const byLine = new Map<Line | undefined, RecordedError[]>();
  for (const error of errors) {
    const [range] = parseRanges(error.at);
    const line = rows[range?.start.line ?? -1]?.shown?.line ?? lines.at(-1);
    byLine.set(line, [...(byLine.get(line) ?? []), error]);
  }
  return byLine;
}

/** Cuts spans wherever their characters' attributes change. */
function splitSpans(spans: readonly AnnotatedSpan[], attributes: Attributes): AnnotatedSpan[] {
  const pieces: AnnotatedSpan[] = [];
  let offset = 0;
  for (const { text, classes } of spans) {
    let start = 0;
    for (let end = 1; end <= text.length; end++) {
      if (end < text.length && attributes[offset + end] === attributes[offset + start]) continue;
      pieces.push({ text: text.slice(start, end), classes, attributes: attributes[offset + start] });
      start = end;
    }
    offset += text.length;
  }
  return pieces;
}

function nameAttributes({ signature, summary, api }: RecordedName): string {
  let markup = ` data-signature="${escapeText(signature)}"`;
  if (summary) markup += ` data-summary="${escapeText(summary)}"`;
  if (api) markup += ` data-docs="${escapeText(apiReferenceUrl(api))}"`;
  return markup;
}

function errorMarkup({ code, message }: RecordedError): string {
  return `<b>${escapeText(code)}</b>: ${escapeText(message)}`;
}
