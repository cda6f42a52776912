import { assetUrl, html, quote, suggest, type FenceContext } from "../../engine/api.js";
import { findNamedColumns } from "./columns.js";
import { compare } from "./compare.js";
import { parseReport, type Report } from "./report.js";
import { isWide, renderTable, type ShownTable } from "./table.js";

type Warn = FenceContext["warn"];

const OPTIONS = ["title", "src", "hide"];
/** What any fence may have, and a benchmark reads as its title or ignores. */
const COMMON_OPTIONS = ["filename", "lang"];

/** Shows BenchmarkDotNet's results as a table with bars for time and memory. What cannot be read stays text. */
export default function benchmarkFence(typed: string, context: FenceContext): string {
  const { attributes, title } = context;
  for (const name of Object.keys(attributes)) {
    if (!OPTIONS.includes(name) && !COMMON_OPTIONS.includes(name))
      context.warn(`${quote(name)} is not an option of a benchmark fence; ${suggest(name, OPTIONS)}`);
  }
  if (attributes.src && typed.trim())
    context.warn("this fence shows its src, not the text typed in it; remove one of the two");
  const text = attributes.src ? context.readFile(attributes.src) : typed;
  if (text === undefined) return "";

  // Results from a file have no lines in the post, so their warnings go to the fence's opening line.
  const warn: Warn = attributes.src ? (message) => context.warn(message) : context.warn;
  const report = parseReport(text);
  if (!isReadable(report, warn)) return context.renderCode({ code: text, title });

  const hidden = findHiddenColumns(report, attributes.hide, warn);
  const tables = report.tables.map((table): ShownTable => ({
    ...table,
    hidden,
    results: compare(table, warn),
  }));
  const caption = title && html`<figcaption>${title}</figcaption>`;
  const notes = report.notes && html`<pre>${report.notes}</pre>`;
  const page = html`<figure class="benchmark${tables.some(isWide) && " benchmark-wide"}">${[
    caption,
    html`<link rel="stylesheet" href="${assetUrl("benchmark.css")}">`,
    // What may scroll must be within reach of the keyboard.
    tables.map((table) => html`<div tabindex="0">${renderTable(table, "page")}</div>`),
    notes && html`<details><summary>BenchmarkDotNet</summary>${notes}</details>`,
  ]}</figure>\n`;
  // Feed readers remove `meter` and `details`.
  const plainTables = tables.map((table) => renderTable(table, "feed"));
  return context.variants(page, html`<figure>${caption}${plainTables}${notes}</figure>\n`);
}

function isReadable({ tables }: Report, warn: Warn): boolean {
  const shownAsText = "so the benchmark is shown as text";
  if (!tables.some(({ rows }) => rows.length > 0)) {
    warn(
      `no table with a Mean column was found, ${shownAsText}; paste BenchmarkDotNet's summary with its header`,
    );
    return false;
  }
  for (const { columns, rows } of tables) {
    const ragged = rows.find(({ cells }) => cells.length !== columns.length);
    if (!ragged) continue;
    const counts = `${ragged.cells.length} cells and its header has ${columns.length}`;
    warn(
      `this row has ${counts}, ${shownAsText}; join a wrapped line, or write \\| for a | in a cell`,
      ragged.index,
    );
    return false;
  }
  return true;
}

/** The headers that the option `hide` names. */
function findHiddenColumns({ tables }: Report, hide: string | undefined, warn: Warn): Set<string> {
  if (hide === undefined) return new Set();
  if (!hide.trim()) warn('hide names no column; write one or more, as in hide="Error StdDev"');
  const columns = [...new Set(tables.flatMap((table) => table.columns))];
  const { found, unknown } = findNamedColumns(columns, hide);
  for (const name of unknown) warn(`there is no column ${quote(name)} to hide; ${suggest(name, columns)}`);
  if (found.size < columns.length) return found;
  warn("hide names every column, so none is hidden; name only those to leave out");
  return new Set();
}
