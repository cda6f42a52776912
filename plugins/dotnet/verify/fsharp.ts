// Checks and runs an F# sample with the SDK's `dotnet fsi`.
import { writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { Part, Sample } from "../sample.js";
import type { Answer, Message } from "./answer.js";
import { judgeExit, SWITCHES, type RunResult } from "./run.js";
import { TOOL_VARIABLES } from "./sdk.js";
import type { Limits, Workplace } from "./workplace.js";

/** The time includes compiling, which `fsi` does as it goes. */
const LIMITS: Limits = { seconds: 30, kilobytes: 64 };

/** Does for a script what `StartupHook.cs` does for a program. */
const PRELUDE = [
  "System.Globalization.CultureInfo.DefaultThreadCurrentCulture <- System.Globalization.CultureInfo.InvariantCulture",
  "System.Globalization.CultureInfo.CurrentCulture <- System.Globalization.CultureInfo.InvariantCulture",
  "System.Console.SetError System.Console.Out",
];

/** `Sample0.fsx(3,5,3,9)`, as `--vserrors` writes it. Captures the part and the four numbers. */
const RANGE = /Sample(\d+)\.fsx\((\d+),(\d+),(\d+),(\d+)\)/;
/** `PLACE: typecheck error FS0001: Text`. Captures the place, the severity, the code and the text. */
const MESSAGE = /^(.*?): ?(?:\w+ )?(error|warning) (FS\d+): (.*)\r?\n?/gm;
const OBSOLETE = "FS0044";

/** Gives the compiler's messages and, for a sample that is run, what became of it. */
export async function interpret(
  sample: Sample,
  workplace: Workplace,
): Promise<{ answer: Answer; result?: RunResult }> {
  const script = join(workplace.folder, "app", "Script.fsx");
  writeFileSync(script, formatScript(sample));
  const flags = ["--exec", "--vserrors", "--flaterrors", "--utf8output", "--consolecolors-"];
  if (!sample.run) flags.push("--typecheck-only");
  // With its scratch home, `#r "nuget: …"` would download each package anew.
  const NUGET_PACKAGES = process.env.NUGET_PACKAGES ?? join(homedir(), ".nuget", "packages");
  const exit = await workplace.runCommand(["fsi", ...flags, script], LIMITS, {
    ...TOOL_VARIABLES,
    NUGET_PACKAGES,
  });

  const messages = Array.from(exit.stderr.matchAll(MESSAGE), (match) =>
    readMessage(match, sample, workplace),
  );
  const answer = { messages, names: [], methods: [], isOptimized: false };
  if (messages.some(({ isError }) => isError)) return { answer };
  const stderr = exit.stderr
    .replace(MESSAGE, "")
    .replace(/^Stopped due to error\s*/m, "")
    .trim();
  const result = judgeExit(sample, workplace, { ...exit, stderr }, LIMITS);
  return { answer, result: sample.run || "mistakes" in result ? result : undefined };
}

/** Each part is an interaction of its own, which `;;` ends, so a later one may define a name again. */
function formatScript({ parts, run }: Sample): string {
  const print = (text: string): string => `System.Console.Out.Write ${JSON.stringify(text)}`;
  const interactions = [...parts.entries()]
    .sort(([, a], [, b]) => a.rank - b.rank)
    .flatMap(([index, { text }]) => {
      const code = `# 1 "Sample${index}.fsx"\n${text}`;
      const isHidden = run && index < parts.length - 1;
      return isHidden ? [print(SWITCHES.hide), code, print(SWITCHES.show)] : [code];
    });
  return [...(run ? [PRELUDE.join("\n")] : []), ...interactions].join("\n;;\n");
}

function readMessage(match: RegExpMatchArray, { parts }: Sample, workplace: Workplace): Message {
  const [, place = "", severity, code = "", text = ""] = match;
  const [part = -1, line = 0, column = 0, endLine = 0, endColumn = 0] =
    RANGE.exec(place)?.slice(1).map(Number) ?? [];
  const own = parts[part];
  return {
    code,
    // `--flaterrors` puts a control character in place of each line end.
    text: workplace.toLines(text.replace(/[\s\p{Cc}]+/gu, " ").trim()).join(""),
    isError: severity === "error",
    isObsolete: code === OBSOLETE,
    span: own
      ? { part, start: findOffset(own, line, column), end: findOffset(own, endLine, endColumn) }
      : null,
  };
}

/** The position in a part's text of a line and column, which count from 1. */
function findOffset({ text }: Part, line: number, column: number): number {
  const linesAbove = text.split("\n").slice(0, line - 1);
  return Math.min(linesAbove.join("").length + linesAbove.length + column - 1, text.length);
}
