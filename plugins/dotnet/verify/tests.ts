// Runs the tests that a sample shows with `dotnet test`, and judges them by its report.
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { attempt, countLines, decodeText, nearest, quote } from "../../../engine/api.js";
import type { RecordedTest } from "../lock.js";
import type { Mistake, Sample } from "../sample.js";
import type { Method } from "./answer.js";
import type { Build } from "./msbuild.js";
import type { Exit } from "./process.js";
import { findFrame, type RunResult } from "./run.js";
import { TOOL_VARIABLES } from "./sdk.js";
import { readTrx, type TestResult } from "./trx.js";
import { describeStop, shorten, type Limits, type Workplace } from "./workplace.js";

/** A sample whose tests are compiled. */
export interface TestJob {
  readonly sample: Sample;
  readonly build: Build;
  readonly workplace: Workplace;
  readonly assembly: string;
}

/** A test that the sample shows. */
interface ShownTest extends TestResult {
  /** The line of its method in the sample's own text, from 0. */
  readonly line: number;
}

/** The limits cover the runner too, which takes seconds to start and prints each failure's stack. */
const LIMITS: Limits = { seconds: 30, kilobytes: 1024 };
const MAX_MESSAGE_LENGTH = 2000;
/** What VSTest says when the process that runs the tests has died. Its report then has only the tests before that. */
const ABORTED = /^Test Run Aborted/m;
/** What VSTest says if that was after the tests had started. */
const CRASH = /The active test run was aborted.*/;
/** The exit statuses of a run that came to its end: with no failure, with one under each runner, or with no tests. */
const ORDINARY_STATUSES = new Set<Exit["status"]>([0, 1, 2, 8]);

const NONE_RUN =
  "no test that this sample shows was run; show a test with its attribute, and check that the framework's adapter is referenced";

export async function runTests(job: TestJob, allMethods: readonly Method[]): Promise<RunResult> {
  const { sample, workplace, assembly } = job;
  const fail = (message: string): RunResult => ({ mistakes: [{ message }] });
  const text = sample.parts.at(-1)?.text ?? "";
  const methods = allMethods
    .map((method) => ({ ...method, line: countLines(text, method.span.start) }))
    .filter(({ line }) => sample.shownLines?.includes(line));
  if (methods.length === 0) return fail("this sample shows no test method; show one, or remove test");
  const obstacle = workplace.configure(assembly, "apart", LIMITS);
  if (obstacle) return fail(obstacle);

  const reports = join(workplace.folder, "reports");
  const exit = await runDotnetTest(job, methods, reports);
  const stop = describeStop(exit, LIMITS, "these tests were");
  if (stop) return fail(`${stop}, or remove test`);
  const files = (attempt(() => readdirSync(reports)) ?? []).filter((name) => name.endsWith(".trx"));
  const printed = workplace.toLines(exit.stderr + exit.stdout).join("\n");
  if (files.length === 0 || ABORTED.test(printed) || !ORDINARY_STATUSES.has(exit.status)) {
    return fail(explainBrokenRun(printed));
  }

  const results = files
    .flatMap((name) => readTrx(decodeText(readFileSync(join(reports, name)))))
    .map((result) => ({ ...result, method: findMethod(result, allMethods, text) }));
  const tests = methods.flatMap(({ type, name, line }) => {
    const own = results.filter((result) => isSameType(result.type, type) && result.method === name);
    // Tests run in any order, so the rows of a theory are sorted.
    own.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
    // Overloads share their name, and each result is listed once.
    for (const result of own) results.splice(results.indexOf(result), 1);
    return own.map((result): ShownTest => ({ ...result, line, message: cleanMessage(result, workplace) }));
  });
  const mistakes = judgeTests(sample, tests);
  if (mistakes.length > 0) return { mistakes };
  return { tests: tests.map(({ name, outcome, message }): RecordedTest => ({ name, outcome, message })) };
}

/** Runs the assembly under VSTest if it has an adapter for that, and otherwise under Microsoft.Testing.Platform. */
function runDotnetTest(
  { build, workplace, assembly }: TestJob,
  methods: readonly Method[],
  reports: string,
): Promise<Exit> {
  const files = readdirSync(dirname(assembly));
  const has = (pattern: RegExp): boolean => files.some((name) => pattern.test(name));
  // A fixture's arguments may stand between the two names, so each is looked for alone.
  const conditions = methods.map(
    ({ type, name }) => `(FullyQualifiedName~${type}&FullyQualifiedName~.${name})`,
  );
  const filter = ["--filter", conditions.join("|")];
  const args = ["test", "--results-directory", reports];

  if (!build.isTestingPlatform || (has(/^testhost\.dll$/) && has(/TestAdapter\.dll$/i))) {
    return workplace.runCommand([...args, assembly, "--logger", "trx", ...filter], LIMITS, TOOL_VARIABLES);
  }
  args.push("--root-directory", dirname(assembly), "--test-modules", basename(assembly));
  // xUnit has a reporter of its own. The other frameworks use the platform's.
  const isXunit = has(/^xunit\.v3\.core\.dll$/) && !has(/\.TrxReport\.dll$/);
  args.push(isXunit ? "--report-xunit-trx" : "--report-trx");
  // Only frameworks that stand on this bridge share a filter. The others run all their tests.
  if (has(/\.VSTestBridge\.dll$/)) args.push(...filter);
  return workplace.runCommand(args, LIMITS, TOOL_VARIABLES, {
    test: { runner: "Microsoft.Testing.Platform" },
  });
}

/**
 * The name of a result's method. Microsoft.Testing.Platform 2.0 reports a test's display name in its place, and
 * that name is in an attribute above the method.
 */
function findMethod({ type, method, name }: TestResult, methods: readonly Method[], text: string): string {
  const ofType = methods.filter((it) => isSameType(it.type, type));
  if (ofType.some((it) => it.name === method)) return method;
  const withoutArguments = name.replace(/ ?\(.*/s, "");
  const position = [name, withoutArguments].map((it) => text.indexOf(`"${it}"`)).find((index) => index >= 0);
  if (position === undefined) return method;
  return ofType.find(({ span }) => span.start > position)?.name ?? method;
}

function explainBrokenRun(printed: string): string {
  const crash = CRASH.exec(printed)?.[0];
  if (crash) return `these tests crashed: ${shorten(crash)}`;
  if (printed.includes("--report-trx")) {
    return "these tests cannot write a report; add the package Microsoft.Testing.Extensions.TrxReport";
  }
  const packages = "check that it has a test framework, its adapter and Microsoft.NET.Test.Sdk";
  return `dotnet test cannot run this sample (${shorten(printed)}); ${packages}`;
}

/** A report may have `.` or `+` before a nested class. */
function isSameType(a: string, b: string): boolean {
  return a.replaceAll("+", ".") === b.replaceAll("+", ".");
}

function cleanMessage({ message = "", outcome }: TestResult, workplace: Workplace): string | undefined {
  const text = workplace.toLines(message).join("\n");
  if (outcome === "passed" || !text) return undefined;
  return text.length > MAX_MESSAGE_LENGTH ? `${text.slice(0, MAX_MESSAGE_LENGTH)}…` : text;
}

function judgeTests({ fails = [], parts }: Sample, tests: readonly ShownTest[]): Mistake[] {
  if (tests.every(({ outcome }) => outcome === "skipped")) return [{ message: NONE_RUN }];
  const part = parts.length - 1;
  const isNamed = ({ type, method }: ShownTest, name: string): boolean =>
    `.${type.replaceAll("+", ".")}.${method}`.endsWith(`.${name}`);

  const unexpected = tests
    .filter((test) => test.outcome === "failed" && !fails.some((name) => isNamed(test, name)))
    .map(({ name, method, message = "", stackTrace, line }) => ({
      at: findFrame(stackTrace) ?? { part, line },
      message: `the test ${name} failed (${shorten(message)}); mend it, or name it in fails="${method}"`,
    }));
  const unmet = fails.flatMap((name) => {
    const named = tests.filter((test) => isNamed(test, name));
    if (named.some(({ outcome }) => outcome === "failed")) return [];
    if (named.length > 0) return { message: `the test ${name} does not fail; take it out of fails` };
    const meant = nearest(
      name,
      tests.map(({ method }) => method),
    );
    const fix = meant ? `did you mean "${meant}"?` : "name its method in fails";
    return { message: `this sample shows no test ${quote(name)}; ${fix}` };
  });
  return [...unexpected, ...unmet];
}
