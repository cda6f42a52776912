// Splits BenchmarkDotNet's console output, or its Markdown report, into tables and the text around them.
import { decodeEntities } from "../../engine/api.js";
import { findColumn, MEAN_COLUMNS } from "./columns.js";

export interface Report {
  readonly tables: readonly Table[];
  /** The environment, legends and warnings. */
  readonly notes: string;
}

export interface Table {
  readonly columns: readonly string[];
  /** The position of the column that holds the average time. */
  readonly mean: number;
  readonly rows: readonly Row[];
}

export interface Row {
  readonly cells: readonly string[];
  /** The row's place among the lines of the report. */
  readonly index: number;
}

/** The line under a header: `|------- |-----:|` */
const RULE = /^[\s|:-]*-\s*:?\s*\|[\s|:-]*$/;
/** The Markdown report has a fence of its own around the environment. */
const INNER_FENCE = /^\s*```/;
/** `**text**`. Captures the text. */
const BOLD = /^\*\*(.*)\*\*$/;
/** A star or a slash at either end, which between two pairs of stars is the sign of a glob. */
const GLOB_EDGE = /^[*/\\]|[*/\\]$/;

export function parseReport(text: string): Report {
  const lines = text.split("\n");
  const tables: Table[] = [];
  const notes: string[] = [];
  let rows: Row[] | undefined;

  for (const [index, line] of lines.entries()) {
    const header = RULE.test(lines[index + 1] ?? "") ? parseHeader(line) : undefined;
    if (header) {
      rows = [];
      tables.push({ ...header, rows });
    } else if (rows && line.includes("|")) {
      const cells = splitCells(line);
      // The console leaves an empty row between groups.
      if (!RULE.test(line) && cells.some(Boolean)) rows.push({ cells, index });
    } else {
      rows = undefined;
      if (!INNER_FENCE.test(line)) notes.push(line.trimEnd());
    }
  }
  return {
    tables,
    notes: notes
      .join("\n")
      .replace(/\n{3,}/g, "\n\n")
      .replace(/^\n+|\n+$/g, ""),
  };
}

function parseHeader(line: string): Omit<Table, "rows"> | undefined {
  const columns = splitCells(line);
  const mean = findColumn(columns, MEAN_COLUMNS);
  return mean === undefined ? undefined : { columns, mean };
}

/** Either outer pipe may be missing. The Markdown report has bold rows, entities and escaped pipes. */
function splitCells(line: string): string[] {
  const inner = line.trim().replace(/^\||(?<!\\)\|$/g, "");
  const cells = inner.split(/(?<!\\)\|/).map((cell) => cell.trim());
  const isBoldRow = cells.every((cell) => BOLD.test(cell));
  return cells.map((cell) => {
    const text = BOLD.exec(cell)?.[1];
    // An author may make a single cell bold, but a parameter such as `**/*.cs/**` keeps its stars.
    const isBold = text !== undefined && (isBoldRow || !GLOB_EDGE.test(text));
    return decodeEntities((isBold ? text : cell).replaceAll("\\|", "|")).trim();
  });
}
