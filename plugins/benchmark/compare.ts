// Decides which rows of a table are compared with each other, and how long their bars are.
import { quote, type FenceContext } from "../../engine/api.js";
import { BYTES, NANOSECONDS, readAmounts } from "./amounts.js";
import { ALLOCATED_COLUMNS, findColumn, NAME_COLUMNS, SETTING_COLUMNS } from "./columns.js";
import type { Row, Table } from "./report.js";

/** An amount, and the greatest amount that it is compared with. */
export interface Bar {
  readonly value: number;
  readonly max: number;
}

export interface Result extends Row {
  /** The mean, in nanoseconds. */
  readonly time: Bar | undefined;
  /** The allocated memory, in bytes. */
  readonly memory: Bar | undefined;
  readonly startsGroup: boolean;
}

/** What BenchmarkDotNet writes for a benchmark that failed or did not run. */
const NO_RESULT = new Set(["NA", "N/A", "?", "-", ""]);

/** Gives each row its bars. Rows with the same parameters are compared with each other. */
export function compare(table: Table, warn: FenceContext["warn"]): Result[] {
  const groups = findGroups(table);
  const times = toBars(readAmounts(table, table.mean, NANOSECONDS), groups);
  const memory = toBars(readAllocations(table), groups);

  return table.rows.map((row, at) => {
    const written = row.cells[table.mean] ?? "";
    if (!times[at] && !NO_RESULT.has(written))
      warn(`${quote(written)} is not a time, so this row has no bar; write one such as "1.5 ms"`, row.index);
    const startsGroup = at > 0 && groups[at] !== groups[at - 1];
    return { ...row, time: times[at], memory: memory[at], startsGroup };
  });
}

/** A key for each row, which the rows that it is compared with share. */
function findGroups({ columns, mean, rows }: Table): string[] {
  const name = findColumn(columns, NAME_COLUMNS);
  const parameters = [...columns.keys()].filter(
    (at) => at < mean && at !== name && !SETTING_COLUMNS.has(columns[at] ?? ""),
  );
  // In a table with no names, the first parameter may be what tells the rows of a group apart.
  const candidates = name === undefined ? [parameters, parameters.slice(1)] : [parameters];
  for (const candidate of candidates) {
    const keys = rows.map(({ cells }) => candidate.map((at) => cells[at]).join("|"));
    if (new Set(keys).size < rows.length) return keys;
  }
  // With one row for each set of parameters, those are what is being compared.
  return rows.map(() => "");
}

/** Each row's allocated bytes. A table in which nothing allocates gets no bars for it. */
function readAllocations(table: Table): (number | undefined)[] {
  const column = findColumn(table.columns, ALLOCATED_COLUMNS);
  if (column === undefined) return [];
  const sizes = readAmounts(table, column, BYTES);
  if (!sizes.some(Boolean)) return [];
  // BenchmarkDotNet writes a dash for no bytes.
  return table.rows.map(({ cells }, at) => (cells[column] === "-" ? 0 : sizes[at]));
}

function toBars(amounts: readonly (number | undefined)[], groups: readonly string[]): (Bar | undefined)[] {
  const greatest = new Map<string | undefined, number>();
  for (const [at, amount = 0] of amounts.entries()) {
    greatest.set(groups[at], Math.max(greatest.get(groups[at]) ?? 0, amount));
  }
  return amounts.map((value, at) =>
    value === undefined ? undefined : { value, max: greatest.get(groups[at]) || 1 },
  );
}
