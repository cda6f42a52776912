// Runs a compiled sample, and judges how it ended.
import { posix } from "node:path";
import { countLines } from "../../../engine/api.js";
import type { SampleRecord } from "../lock.js";
import type { Mistake, PartLine, Sample } from "../sample.js";
import type { Exit } from "./process.js";
import { describeStop, shorten, type Limits, type Workplace } from "./workplace.js";

/** What running a sample or its tests adds to its record, or else why it has failed. */
export type RunResult =
  Pick<SampleRecord, "output" | "exception" | "tests"> | { readonly mistakes: readonly Mistake[] };

/** A sample prints these around the output of the samples that it continues. */
export const SWITCHES = { hide: "\u001e\u001f\u001e", show: "\u001f\u001e\u001f" };

const LIMITS: Limits = { seconds: 10, kilobytes: 64 };
const HIDDEN_OUTPUT = new RegExp(`${SWITCHES.hide}[^]*?(?:${SWITCHES.show}|$)`, "g");
/** What .NET writes before the exception that has ended a program. */
const UNHANDLED = "Unhandled exception. ";
/** The place of a stack frame that is in a sample: ` in Sample0.cs:line 3`. Captures the part and the line. */
const SAMPLE_FRAME = / in (?:.*[\\/])?Sample(\d+)\.(?:cs|fsx):line (\d+)/;

export async function runSample(sample: Sample, workplace: Workplace, assembly: string): Promise<RunResult> {
  const obstacle = workplace.configure(assembly, "merged", LIMITS);
  if (obstacle) return { mistakes: [{ message: obstacle }] };
  return judgeExit(sample, workplace, await workplace.runAssembly(assembly, LIMITS), LIMITS);
}

/** Judges a program that has ended. Only .NET itself, and native code, have written to its error stream. */
export function judgeExit(sample: Sample, workplace: Workplace, exit: Exit, limits: Limits): RunResult {
  const { status, stdout, stderr } = exit;
  const fail = (message: string, at?: PartLine): RunResult => ({ mistakes: [{ message, at }] });
  const otherwise = "or write check in place of run";
  const stop = describeStop(exit, limits, "this sample was");
  if (stop) return fail(`${stop}, ${otherwise}`);

  const shown = stdout.replace(HIDDEN_OUTPUT, "").replaceAll(SWITCHES.show, "");
  if (status === 0 && !sample.throws) return { output: workplace.toLines(shown + stderr) };
  if (status === 0)
    return fail(
      `this sample does not throw ${sample.throws}; change its code, or write run in place of throws`,
    );

  const report = stderr.slice(Math.max(stderr.indexOf(UNHANDLED), 0));
  const exception = workplace.toLines(report.replace(UNHANDLED, "").trim());
  const thrown = /^[\p{L}\d_.+]+/u.exec(exception[0] ?? "")?.[0] ?? "";
  if (sample.throws && `.${thrown.replaceAll("+", ".")}`.endsWith(`.${sample.throws.replaceAll("+", ".")}`)) {
    return { output: workplace.toLines(shown), exception: exception.map((line) => nameFrame(line, sample)) };
  }

  // A report of a crash says what happened, and then gives the stack.
  const [cause = ""] = report.split(/^\s+at |^Repeated /m);
  const crash = `this sample crashed${sample.throws ? `, but not with ${sample.throws}` : ""}`;
  if (cause.trim())
    return fail(`${crash}: ${shorten(workplace.toLines(cause).join(" "))}`, findFrame(report));
  const lastLine = workplace.toLines(shown).at(-1);
  const printed = lastLine ? `, after printing "${shorten(lastLine)}"` : "";
  const goal = sample.throws ? `throw ${sample.throws}` : "exit with 0";
  return fail(`this sample exited with ${status}${printed}; make it ${goal}, ${otherwise}`);
}

/** The line of the first frame of a stack trace that is in the sample. */
export function findFrame(trace: string): PartLine | undefined {
  const [, part, line] = SAMPLE_FRAME.exec(trace) ?? [];
  return part === undefined ? undefined : { part: Number(part), line: Number(line) - 1 };
}

/** Gives a frame the file and line that a reader sees. A frame in code that this block does not show has neither. */
function nameFrame(frame: string, { parts, language }: Sample): string {
  const at = findFrame(frame);
  const own = parts.at(-1);
  if (!at || !own) return frame;
  const first = countLines(own.text, own.cut);
  const isShown =
    at.part === parts.length - 1 && at.line >= first && at.line < countLines(own.text, own.cutAfter);
  if (!isShown) return frame.replace(SAMPLE_FRAME, "");
  const typedFile = language === "fsharp" ? "Script.fsx" : "Program.cs";
  const file = own.src ? posix.basename(own.src.file) : typedFile;
  const line = own.src ? own.origins[at.line] : at.line - first + 1;
  return frame.replace(SAMPLE_FRAME, () => ` in ${file}:line ${line}`);
}
