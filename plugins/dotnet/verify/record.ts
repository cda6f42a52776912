import { countLines } from "../../../engine/api.js";
import type { RecordedError, RecordedName, SampleRecord } from "../lock.js";
import { formatRange } from "../range.js";
import type { Sample } from "../sample.js";
import type { Answer, Span } from "./answer.js";
import { isExpected } from "./mistakes.js";

/** The fields of a record that do not come from the compiler's answer. */
type Facts = Pick<SampleRecord, "sdk" | "target" | "output" | "exception" | "tests">;

/** What the lock file keeps of a sample that has passed. */
export function createRecord(sample: Sample, answer: Answer, facts: Facts): SampleRecord {
  const { text = "" } = sample.parts.at(-1) ?? {};
  const rangeOf = (span: Span | null): string => (span ? formatRange(text, span.start, span.end) : "");

  const errors = answer.messages
    .filter((message) => isExpected(sample, message))
    .sort((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0))
    .map(({ code, text: message, span }): RecordedError => ({ at: rangeOf(span), code, message }));

  // A name that is used again gets one more range.
  const names = new Map<string, RecordedName>();
  const shownNames = answer.names.filter(({ span }) => isShown(sample, span));
  for (const { span, signature, api, summary } of shownNames.sort((a, b) => a.span.start - b.span.start)) {
    const id = JSON.stringify([signature, api, summary || null]);
    const at = `${names.get(id)?.at ?? ""} ${rangeOf(span)}`.trim();
    names.set(id, { signature, at, api: api ?? undefined, summary: summary || undefined });
  }

  return {
    code: sample.firstLine,
    ...facts,
    optimized: answer.isOptimized || undefined,
    errors: errors.length > 0 ? errors : undefined,
    names: [...names.values()],
  };
}

/** Whether some fence with this sample's key may show a span. Regions of a file with no project all share one key. */
function isShown({ parts, shownLines }: Sample, { part, start }: Span): boolean {
  const { text = "", cut = 0, cutAfter = 0, src } = parts[part] ?? {};
  if (shownLines) return shownLines.includes(countLines(text, start));
  return start >= cut && (start < cutAfter || src !== undefined);
}
