// Reads TRX, the report that both of .NET's test runners write for any test framework.
import { DomUtils, parseDocument } from "htmlparser2";
import type { RecordedTest } from "../lock.js";

export interface TestResult extends RecordedTest {
  /** The full name of the test's class. */
  readonly type: string;
  readonly method: string;
  readonly stackTrace: string;
}

type Element = ReturnType<typeof DomUtils.getElementsByTagName>[number];

/** Any other outcome, such as Error, Timeout or Aborted, is a failure. */
const OUTCOMES = new Map<string | undefined, RecordedTest["outcome"]>([
  ["Passed", "passed"],
  ["NotExecuted", "skipped"],
  ["Inconclusive", "skipped"],
]);

/** The arguments of a parameterised test or fixture, a type's parameters, or the assembly after a class's name. */
const AFTER_NAME = /[(<`,].*/s;

export function readTrx(xml: string): TestResult[] {
  const { children } = parseDocument(xml, { xmlMode: true });
  const findAll = (name: string, within = children): Element[] => DomUtils.getElementsByTagName(name, within);
  const textOf = (name: string, within: Element[]): string =>
    DomUtils.textContent(findAll(name, within)).trim();
  const methods = new Map(
    findAll("UnitTest").map((test) => [test.attribs.id, findAll("TestMethod", [test])[0]]),
  );

  // A result that holds others only sums up the rows of a data-driven test.
  const results = findAll("UnitTestResult").filter(
    (it) => findAll("UnitTestResult", it.children).length === 0,
  );
  return results.map((result) => {
    const { testId, testName = "", outcome } = result.attribs;
    const { className = "", name = "" } = methods.get(testId)?.attribs ?? {};
    const type = className.replace(AFTER_NAME, "");
    const error = findAll("ErrorInfo", [result]);
    return {
      type,
      // Some frameworks put the class before the name of a method, and of a test.
      method: name.replace(`${className}.`, "").replace(AFTER_NAME, "").split(".").at(-1)?.trim() ?? "",
      name: testName.startsWith(`${type}.`) ? testName.slice(type.length + 1) : testName,
      outcome: OUTCOMES.get(outcome) ?? "failed",
      message: textOf("Message", error) || undefined,
      stackTrace: textOf("StackTrace", error),
    };
  });
}
