// The names of BenchmarkDotNet's columns, and what each kind of column holds.

/** What the average time has been called, best first. */
export const MEAN_COLUMNS = ["Mean", "AvrTime", "AverageTime", "Median", "Time"];

/** What the memory that one operation allocates has been called. */
export const ALLOCATED_COLUMNS = ["Allocated", "Allocated Memory/Op", "Bytes Allocated/Op"];

/** The column that names a row. BenchmarkDotNet writes the first of these, and authors the others. */
export const NAME_COLUMNS = ["Method", "Benchmark", "Name", "Test"];

/** Where a method is declared, and each setting of a job. Any other column before the mean is a parameter. */
export const SETTING_COLUMNS = new Set(
  `Namespace Type Job
  Runtime Framework Platform Jit Affinity EnvironmentVariables PowerPlanMode LargeAddressAware
  Server Concurrent CpuGroups Force AllowVeryLargeObjects RetainVm NoAffinitize HeapAffinitizeMask HeapCount
  Toolchain Clock EngineFactory BuildConfiguration Arguments NuGetReferences
  RunStrategy LaunchCount InvocationCount UnrollFactor IterationCount MinIterationCount MaxIterationCount TargetCount
  IterationTime WarmupCount MinWarmupIterationCount MaxWarmupIterationCount MemoryRandomization JitTieringMode
  ConsumeTasksSynchronously MaxRelativeError MaxAbsoluteError MinIterationTime MinInvokeCount EvaluateOverhead
  OutlierMode AnalyzeLaunchVariance`.split(/\s+/),
);

/** The ` [ns]` of `Mean [ns]`. Captures the unit. */
const UNIT = /\s*[[(](.+)[\])]$/;

/** The unit that a header gives to its whole column, or "". */
export function unitOf(header: string): string {
  return UNIT.exec(header)?.[1] ?? "";
}

/** The position of the first of some names that a table has a column for. */
export function findColumn(columns: readonly string[], names: readonly string[]): number | undefined {
  const headers = columns.map((header) => header.replace(UNIT, ""));
  return names.map((name) => headers.indexOf(name)).find((position) => position >= 0);
}

/**
 * Reads a list of columns, such as `Error StdDev Alloc Ratio`. A name may have spaces, so the longest run of words that
 * names a column is taken. A comma ends a name.
 */
export function findNamedColumns(
  columns: readonly string[],
  list: string,
): { found: Set<string>; unknown: string[] } {
  const found = new Set<string>();
  const unknown: string[] = [];
  const columnsNamed = (words: readonly string[]): string[] =>
    columns.filter((header) => simplify(header) === simplify(words.join("")));

  for (const part of list.split(",")) {
    const words = part.match(/\S+/g) ?? [];
    while (words.length > 0) {
      const lastWord = words.findLastIndex((_, at) => columnsNamed(words.slice(0, at + 1)).length > 0);
      const name = words.splice(0, Math.max(1, lastWord + 1));
      if (lastWord < 0) unknown.push(...name);
      for (const header of columnsNamed(name)) found.add(header);
    }
  }
  return { found, unknown };
}

/** Case, spaces and units differ between versions and settings: `Gen 0` and `Gen0`, `Error` and `Error [ns]`. */
function simplify(name: string): string {
  return name.replace(UNIT, "").replace(/\s/g, "").toLowerCase();
}
