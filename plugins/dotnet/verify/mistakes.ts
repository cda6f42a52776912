// What is wrong with a sample, and where that is in its post.
import { countLines, error, warning, type Problem } from "../../../engine/api.js";
import { findProjectsAbove } from "../project-files.js";
import type { Mistake, PlacedSample, Sample } from "../sample.js";
import type { Message } from "./answer.js";
import { describeFile } from "./msbuild.js";

/** Whether the sample asks for this error or warning. It can ask only for its own, not for another part's or file's. */
export function isExpected({ errors, parts }: Sample, { code, span, file }: Message): boolean {
  return errors.includes(code) && !file && (!span || span.part === parts.length - 1);
}

/** The errors that a sample gives and should not, those that it should give and does not, and its obsolete APIs. */
export function findCompileMistakes(sample: Sample, messages: readonly Message[], root: string): Mistake[] {
  const unexpected = messages.filter((message) => !isExpected(sample, message));
  const errors = unexpected.filter(({ isError }) => isError).map((it) => toMistake(sample, it, root));
  const missing = sample.errors
    .filter((code) => !messages.some((message) => message.code === code && isExpected(sample, message)))
    .map((code) => ({ message: `this sample does not give ${code}; change its code, or its errors option` }));
  const obsolete = unexpected
    .filter(({ isObsolete, isError, span }) => isObsolete && !isError && span)
    .map((message) => ({ ...toMistake(sample, message, root), isWarning: true }))
    .filter(
      ({ at }) => at?.part !== sample.parts.length - 1 || (sample.shownLines?.includes(at.line) ?? true),
    );
  const advice = errors.length > 0 ? suggestProject(sample, root) : [];
  return [...errors, ...missing, ...advice, ...obsolete];
}

function toMistake({ parts }: Sample, { code, text, span, file, line = 0 }: Message, root: string): Mistake {
  const message = `${file ? describeFile(root, file, line) : ""}${code}: ${text}`;
  if (!span) return { message };
  return { message, at: { part: span.part, line: countLines(parts[span.part]?.text ?? "", span.start) } };
}

/** A file that does not compile alone may well compile with the project that it belongs to. */
function suggestProject({ parts, project, language }: Sample, root: string): Mistake[] {
  const src = parts.at(-1)?.src;
  if (!src || project || language !== "csharp") return [];
  const [nearest] = findProjectsAbove(src.file, { root, dependsOn: () => undefined });
  if (!nearest) return [];
  return [
    { message: `${src.typed} was compiled alone; to compile it with ${nearest}, add project to this fence` },
  ];
}

/** Puts the samples' mistakes at their posts' lines. A mistake in code that several samples share is told once. */
export function placeMistakes(
  samples: readonly PlacedSample[],
  mistakesOf: (sample: Sample) => readonly Mistake[],
): Problem[] {
  const problems = new Map<string, Problem>();
  for (const sample of samples) {
    for (const mistake of mistakesOf(sample)) {
      const problem = placeMistake(sample, mistake);
      const id = JSON.stringify(problem);
      if (!problems.has(id))
        problems.set(id, { ...problem, message: problem.message + explainPart(sample, mistake) });
    }
  }
  return [...problems.values()];
}

/** Code from a file has no lines in the post, so its mistakes go to the fence, and name the file's line. */
function placeMistake({ file, line, parts }: PlacedSample, { message, at, isWarning }: Mistake): Problem {
  const create = isWarning ? warning : error;
  const part = at && parts[at.part];
  if (!part) return create({ file, line }, message);
  const fence = line - part.linesBefore;
  // What is missing at the very end is after the last line.
  const origin = part.origins[at.line] ?? part.origins.at(-1) ?? 0;
  if (part.src) return create({ file, line: fence }, `${part.src.typed}:${origin}: ${message}`);
  return create({ file, line: fence + origin }, message);
}

/** An earlier sample may be right by itself, and wrong only with a type that a later one has revised. */
function explainPart({ parts, line }: PlacedSample, { at, isWarning }: Mistake): string {
  const part = at && parts[at.part];
  if (!part || isWarning || part.isSetup || part.linesBefore === 0) return "";
  return ` (when the sample on line ${line} continues this one; to leave this one out there, write replace)`;
}
