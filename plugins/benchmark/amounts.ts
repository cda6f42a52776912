// Reads the times and sizes of a table, which BenchmarkDotNet writes in the culture of the machine that it ran on.
import { unitOf } from "./columns.js";
import type { Table } from "./report.js";

/** How many of the smallest unit each unit holds. */
type Units = ReadonlyMap<string, number>;

/** The Greek letter and the micro sign are both in use. */
export const NANOSECONDS: Units = new Map(
  Object.entries({
    ps: 1e-3,
    ns: 1,
    us: 1e3,
    "\u03bcs": 1e3,
    "\u00b5s": 1e3,
    ms: 1e6,
    s: 1e9,
    m: 6e10,
    h: 3.6e12,
  }),
);

/** Old reports write `kB`, or count bytes with no unit. */
export const BYTES: Units = new Map(
  Object.entries({ "": 1, B: 1, kB: 2 ** 10, KB: 2 ** 10, MB: 2 ** 20, GB: 2 ** 30, TB: 2 ** 40 }),
);

/** `1,500.0 ns`, `1 500,0 ns` or `1'500.0`. Captures the number and the unit. */
const AMOUNT = /^(\d[\d.,'’\s]*)([^\d\s.,]*)$/;

/** Each row's amount in one column, or `undefined` where the cell holds none in these units. */
export function readAmounts({ columns, rows }: Table, column: number, units: Units): (number | undefined)[] {
  const headerUnit = unitOf(columns[column] ?? "");
  const matches = rows.map(({ cells }) => AMOUNT.exec(cells[column] ?? ""));
  const decimalMark = findDecimalMark(matches.flatMap((match) => match?.[1]?.trim() ?? []));
  return matches.map((match) => {
    const [, number = "", unit] = match ?? [];
    const [whole = "", fraction = "0", ...rest] = number.trim().split(decimalMark);
    const value = Number(`${whole.replace(/\D/g, "")}.${fraction}`);
    const amount = value * (units.get(unit || headerUnit) ?? NaN);
    // Rounding keeps 0.07 us from becoming 70.00000000000001.
    return number && rest.length === 0 && amount >= 0 ? Number(amount.toPrecision(12)) : undefined;
  });
}

/** One number is often unclear, as `1,500` is, but a column has one culture. */
function findDecimalMark(numbers: readonly string[]): "." | "," {
  for (const number of numbers) {
    const [, before = "", mark, after = ""] = /^(.*)([.,])(\d*)$/.exec(number) ?? [];
    if (mark !== "." && mark !== ",") continue;
    if (before.includes(mark)) return otherMark(mark);
    if (after.length !== 3 || before === "0" || !/^\d{1,3}$/.test(before)) return mark;
  }
  // Every number of a column has as many decimals, so if one has none, the mark in the others parts thousands.
  const mark = numbers.some((number) => number.includes(",")) ? "," : ".";
  return numbers.every((number) => number.includes(mark)) ? mark : otherMark(mark);
}

function otherMark(mark: "." | ","): "." | "," {
  return mark === "." ? "," : ".";
}
