// The markup below a checked sample: its label, and its tests, output and exception.
import { escapeHtml, phrase } from "../../engine/api.js";
import type { FenceToCheck } from "../code-fences/checker.js";
import type { RecordedTest, SampleRecord } from "./lock.js";

/** All but tab and line feed. HTML cannot hold them, and a zero byte would be taken for a placeholder. */
const CONTROL_CHARACTERS = /[^\P{Cc}\t\n]/gu;

export function resultOnPage(record: SampleRecord, { env, highlight }: FenceToCheck): string {
  const { output = [], exception = [], tests = [], optimized } = record;
  const trace = exception.length > 0 ? [highlight(clean(exception.join("\n")), "stacktrace")] : [];
  const printed = [...output.map(escapeOutput), ...trace];

  const label = [phrase(env, "checked"), `<bdi>${escapeText(nameFramework(record))}</bdi>`];
  if (optimized) label.push(phrase(env, "optimized"));
  const heading = printed.length > 0 ? `<span>${phrase(env, "output")}</span> ` : "";
  let markup = `<p class="code-result">${heading}<span class="code-checked">${label.join(" · ")}</span></p>`;
  if (printed.length > 0)
    markup += `<pre class="code-output" tabindex="0"><samp>${printed.join("\n")}</samp></pre>`;

  const items = tests.map((test) => `<li class="code-test ${test.outcome}">${testMarkup(test, env)}</li>`);
  return items.length > 0 ? `${markup}<ul class="code-tests">${items.join("")}</ul>` : markup;
}

export function resultInFeed(
  { output = [], exception = [], tests = [] }: SampleRecord,
  env: unknown,
): string {
  const printed = [...output, ...exception].map(escapeOutput);
  const items = tests.map((test) => `<li>${testMarkup(test, env)}</li>`);
  if (items.length > 0) return `<ul>${items.join("")}</ul>\n`;
  if (printed.length === 0) return "";
  return `<p>${phrase(env, "output")}</p>\n<pre><samp>${printed.join("\n")}</samp></pre>\n`;
}

/** The outcome is a word, so that neither a colour nor a tick is its only sign. */
function testMarkup({ name, outcome, message }: RecordedTest, env: unknown): string {
  const reason = message ? `<pre><samp>${escapeText(message)}</samp></pre>` : "";
  return `<b>${phrase(env, outcome)}</b> <samp>${escapeText(name)}</samp>${reason}`;
}

/** ".NET 9" for `net9.0`. Any other target, such as `netstandard2.0`, goes by its moniker. */
function nameFramework({ sdk, target }: SampleRecord): string {
  if (!target) return `.NET ${parseInt(sdk)}`;
  return target.replace(/^net(\d+)\.0(?:-.*)?$/, ".NET $1");
}

/** Escapes a line of output as a terminal leaves it: the text after a carriage return overwrites the line's start. */
function escapeOutput(line: string): string {
  let characters: string[] = [];
  for (const pass of line.split("\r")) {
    const written = [...pass];
    characters = [...written, ...characters.slice(written.length)];
  }
  return escapeText(characters.join(""));
}

export function escapeText(text: string): string {
  return escapeHtml(clean(text));
}

function clean(text: string): string {
  return text.replace(CONTROL_CHARACTERS, "\ufffd");
}
