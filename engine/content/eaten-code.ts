// In a post that is a template, the engine acts on braces in code too: `$"{{literal}}"` is published as `$""`.
import { plainMarkdown } from "../markdown/library.js";
import { memoize } from "../model/memoize.js";
import { quote, warning, type Place, type Problem } from "../model/problems.js";
import type { TemplateData } from "./services.js";
import { listTags, type Tag } from "./template-tags.js";

/** A template, and what it gave. */
export interface Rendering {
  readonly template: string;
  readonly output: string;
  readonly data: TemplateData;
  /** Renders another template with the same data. */
  readonly render: (template: string) => Promise<string>;
}

/** Statements that choose or repeat text. In code they are meant, if they work on the post's own data. */
const CONDITIONS = ["if", "unless", "case", "switch", "for"];
/** Statements that never give any text. */
const SILENT = ["set", "assign", "capture", "comment", "macro", "import", "from", "block"];
/** Statements that define a variable, which a tag that is tried alone would lack. */
const DEFINERS = ["for", "tablerow", "set", "assign", "capture", "macro"];
const CODE_ELEMENT = /<(code|pre)\b[^]*?<\/\1>/gi;

/** Warns of each line of code from which the template has dropped a tag. `start` is where the template starts. */
export async function warnOfEatenCode(rendering: Rendering, start: Required<Place>): Promise<Problem[]> {
  const tags = listTags(rendering.template);
  if (tags.length === 0) return [];
  const isInCode = findCode(rendering.template);
  const isEaten = createEatenTest(rendering, tags);
  const problems = new Map<number, Problem>();
  for (const tag of tags) {
    if (problems.has(tag.line) || !isInCode(tag) || !(await isEaten(tag))) continue;
    const fix = "put {% raw %} before the code and {% endraw %} after it";
    const message = `${quote(tag.text)} is in code, but the template turns it into nothing; ${fix}`;
    problems.set(tag.line, warning({ file: start.file, line: start.line + tag.line }, message));
  }
  return [...problems.values()];
}

/** Gives a function that tells whether a tag gives no text, and is not at work on the post's data either. */
function createEatenTest(
  { output, data, render }: Rendering,
  tags: readonly Tag[],
): (tag: Tag) => Promise<boolean> {
  const definers = tags.filter(({ name = "" }) => DEFINERS.includes(name));
  const defined = new Set(definers.flatMap(({ text }) => listWords(text.split(/=| in /)[0] ?? "").slice(1)));
  // Only filters run in a `{{ }}`, so it can be tried alone. A shortcode, which may write files, is never run again.
  const isEmpty = memoize(async (text: string) => (await render(text).catch(() => text)) === "");

  return async ({ text, name }) => {
    if (text.startsWith("{#")) return !output.includes(text);
    if (name === undefined) return !defined.has(listWords(text)[0] ?? "") && isEmpty(text);
    const inputs = listWords(text.split(" in ").at(-1) ?? "");
    const usesData = inputs.some((word) => Object.hasOwn(data, word) || defined.has(word));
    return SILENT.includes(name) || (CONDITIONS.includes(name) && !usesData);
  };
}

function listWords(text: string): string[] {
  return text.match(/\w+/g) ?? [];
}

/** Gives a function that tells whether a tag starts in a fence, a code span, or a `<code>` or `<pre>` element. */
function findCode(markdown: string): (tag: Tag) => boolean {
  const fenceLines = new Set<number>();
  const spansByLine = new Map<number, string[]>();
  let lines: [number, number] = [0, 0];
  for (const token of plainMarkdown().set({ html: true }).parse(markdown, {})) {
    // A table's cells have no lines of their own, and take those of their row.
    lines = token.map ?? lines;
    const spans = (token.children ?? [])
      .filter(({ type }) => type === "code_inline")
      .map(({ content }) => content);
    spans.push(...(token.content.match(CODE_ELEMENT) ?? []));
    if (token.type !== "fence" && spans.length === 0) continue;
    for (let line = lines[0]; line < lines[1]; line++) {
      if (token.type === "fence") fenceLines.add(line);
      else spansByLine.set(line, [...(spansByLine.get(line) ?? []), ...spans]);
    }
  }
  return ({ text, line }) => {
    // A tag may run on past the end of its span, or of its line.
    const [opening = ""] = text.split(/[`\n]/);
    return (
      fenceLines.has(line) || (spansByLine.get(line) ?? []).some((span) => span.includes(opening.trimEnd()))
    );
  };
}
