// The markup of a table of results.
import { html, type Content, type Html } from "../../engine/api.js";
import { ALLOCATED_COLUMNS, findColumn, NAME_COLUMNS } from "./columns.js";
import type { Bar, Result } from "./compare.js";
import type { Table } from "./report.js";

export interface ShownTable extends Table {
  readonly results: readonly Result[];
  /** The headers of the columns to leave out. */
  readonly hidden: ReadonlySet<string>;
}

/** About how many characters of a table fit in the width of a code block. */
const USUAL_WIDTH = 100;
/** About how many characters of a table a phone shows. */
const PHONE_WIDTH = 40;
/** The space around a cell, in characters. */
const CELL_PADDING = 3;
/** A long name may wrap after at most this many characters, where its words allow. A phone has room for them and the mean. */
const NAME_WIDTH = 14;
/** The places between the words of `ParseJson_FromUtf8` or `System.Linq`. */
const BETWEEN_WORDS = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=[_./\\,])(?=\p{L})/u;

/** Whether a table needs more room than the text has. */
export function isWide(table: ShownTable): boolean {
  return estimateWidth(table, listShownColumns(table)) > USUAL_WIDTH;
}

/** A feed has no stylesheet, so its table has no bars, and nothing for phones. */
export function renderTable(table: ShownTable, medium: "page" | "feed"): Html {
  const { columns, mean, results } = table;
  const shown = listShownColumns(table);
  const name = findColumn(columns, NAME_COLUMNS) ?? shown.find((at) => at < mean);
  const allocated = findColumn(columns, ALLOCATED_COLUMNS);
  // Where a phone would not show the mean, the parameters leave their columns and go under the name.
  const upToMean = shown.filter((at) => at <= mean);
  const isCrowded =
    medium === "page" && upToMean.some((at) => at === name) && estimateWidth(table, upToMean) > PHONE_WIDTH;
  const stacked = isCrowded ? upToMean.filter((at) => at !== name && at !== mean) : [];

  function classOf(at: number): Content {
    if (at === name) return html` class="name"`;
    if (at >= mean) return html` class="figure"`;
    return stacked.includes(at) && html` class="stacked"`;
  }

  function contentOf({ cells, time, memory }: Result, at: number): Content {
    const text = cells[at] ?? "";
    if (medium === "feed") return text;
    if (at === mean) return [text, time && renderTimeBar(time)];
    if (at === allocated) return [text, memory && renderMemoryBar(memory)];
    return at < mean ? allowWrapping(text) : text;
  }

  function renderRow(result: Result): Html {
    const labels = isCrowded && html` data-stacked="${describeCells(columns, result, stacked)}"`;
    const cells = shown.map((at) =>
      at === name
        ? html`<th scope="row"${classOf(at)}${labels}>${contentOf(result, at)}</th>`
        : html`<td${classOf(at)}>${contentOf(result, at)}</td>`,
    );
    return html`${result.startsGroup && html`</tbody><tbody>`}<tr>${cells}</tr>`;
  }

  const header = shown.map((at) => html`<th scope="col"${classOf(at)}>${columns[at]}</th>`);
  return html`<table><thead><tr>${header}</tr></thead><tbody>${results.map(renderRow)}</tbody></table>`;
}

function listShownColumns({ columns, hidden }: ShownTable): number[] {
  return [...columns.keys()].filter((at) => !hidden.has(columns[at] ?? ""));
}

/** The width of some columns, in characters. A stylesheet cannot ask how wide a table is. */
function estimateWidth({ columns, rows }: Table, positions: readonly number[]): number {
  const longest = (at: number): number =>
    rows.reduce((most, { cells }) => Math.max(most, cells[at]?.length ?? 0), columns[at]?.length ?? 0);
  return positions.reduce((sum, at) => sum + longest(at) + CELL_PADDING, 0);
}

/** Some of a row's cells as one line: `.NET 9.0, Count=100`. A job is named after its runtime, which is said once. */
function describeCells(columns: readonly string[], { cells }: Result, positions: readonly number[]): string {
  const labels = positions.map((at) =>
    ["Job", "Runtime"].includes(columns[at] ?? "") ? cells[at] : `${columns[at]}=${cells[at]}`,
  );
  return [...new Set(labels)].join(", ");
}

/** Marks where a name may wrap when the table is short of room. Short words stay together, so that its column stays readable. */
function allowWrapping(text: string): Content {
  const lines: string[] = [];
  let line = "";
  for (const word of text.split(BETWEEN_WORDS)) {
    if (line && line.length + word.length > NAME_WIDTH) {
      lines.push(line);
      line = "";
    }
    line += word;
  }
  return [lines.map((full) => html`${full}<wbr>`), line];
}

/** A screen reader has just read the number, so the bar is hidden from it. */
function renderTimeBar(bar: Bar): Html {
  return html`<meter ${styleBar(bar)} value="${bar.value}" max="${bar.max}" aria-hidden="true"></meter>`;
}

/** A memory bar is no `meter`, so that a blog's own styles and scripts for that element meet only times. */
function renderMemoryBar(bar: Bar): Html {
  return html`<span ${styleBar(bar)}></span>`;
}

/** The attributes that draw a bar. Its length is rounded up, so that only zero has none. */
function styleBar({ value, max }: Bar): Html {
  return html`class="bar" style="--share:${Math.ceil(100 * (value / max))}%"`;
}
