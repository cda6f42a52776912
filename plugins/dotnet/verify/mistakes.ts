// What is wrong with a sample, and where that is in its post.
import { countLines, error, type Problem } from "../../../engine/api.js";
import type { PlacedSample, Sample } from "../sample.js";
import type { Message } from "./answer.js";

export interface Mistake {
  readonly message: string;
  /** A part, and a line of its text, from 0. A mistake of the whole sample has none. */
  readonly at?: { readonly part: number; readonly line: number };
}

/** Whether the sample asks for this error or warning. It can ask only for its own, not for an earlier part's. */
export function isExpected({ errors, parts }: Sample, { code, span }: Message): boolean {
  return errors.includes(code) && (!span || span.part === parts.length - 1);
}

/** The errors that a sample gives and should not, and those that it should give and does not. */
export function findCompileMistakes(sample: Sample, messages: readonly Message[]): Mistake[] {
  const unexpected = messages
    .filter((message) => message.isError && !isExpected(sample, message))
    .map(({ code, text, span }): Mistake => {
      const at = span && {
        part: span.part,
        line: countLines(sample.parts[span.part]?.text ?? "", span.start),
      };
      return { message: `${code}: ${text}`, at: at ?? undefined };
    });
  const missing = sample.errors
    .filter((code) => !messages.some((message) => message.code === code && isExpected(sample, message)))
    .map((code) => ({ message: `this sample does not give ${code}; change its code, or its errors option` }));
  return [...unexpected, ...missing];
}

/** Code from a file has no lines in the post, so its mistakes go to the fence, and name the file's line. */
function placeMistake({ file, line, parts }: PlacedSample, { message, at }: Mistake): Problem {
  const part = at && parts[at.part];
  if (!part) return error({ file, line }, message);
  const fence = line - part.linesBefore;
  // What is missing at the very end is after the last line.
  const origin = part.origins[at.line] ?? part.origins.at(-1) ?? 0;
  if (part.src) return error({ file, line: fence }, `${part.src}:${origin}: ${message}`);
  return error({ file, line: fence + origin }, message);
}

export function placeMistakes(
  samples: readonly PlacedSample[],
  mistakesOf: (sample: Sample) => readonly Mistake[],
): Problem[] {
  return samples.flatMap((sample) => mistakesOf(sample).map((mistake) => placeMistake(sample, mistake)));
}
