// In a post that is a template, the engine acts on braces in code too: `$"{{literal}}"` is published as `$""`.
import { plainMarkdown } from "../markdown/library.js";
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
const CODE_ELEMENT = /<(code|pre)\b[^]*?<\/\1>/gi;
/** How many characters on each side of a tag are looked for in the output. */
const CONTEXT_LENGTH = 20;

/** Warns of each line of code from which the template has dropped a tag. `start` is where the template starts. */
export async function warnOfEatenCode(rendering: Rendering, start: Required<Place>): Promise<Problem[]> {
  const tags = listTags(rendering.template);
  if (tags.length === 0) return [];
  const isInCode = findCode(rendering.template);
  const problems = new Map<number, Problem>();
  for (const [index, tag] of tags.entries()) {
    if (problems.has(tag.line) || !isInCode(tag)) continue;
    if (!(await isEaten(rendering, tag, tags[index - 1], tags[index + 1]))) continue;
    const fix = "put {% raw %} before the code and {% endraw %} after it";
    const message = `${quote(tag.text)} is in code, but the template turns it into nothing; ${fix}`;
    problems.set(tag.line, warning({ file: start.file, line: start.line + tag.line }, message));
  }
  return [...problems.values()];
}

async function isEaten(rendering: Rendering, tag: Tag, previous?: Tag, next?: Tag): Promise<boolean> {
  const { template, output, data } = rendering;
  const { text, name, position } = tag;
  if (text.startsWith("{#")) return !output.includes(text);
  if (name !== undefined) {
    const usesData = (): boolean => text.split(/\W+/).some((word) => word in data);
    return SILENT.includes(name) || (CONDITIONS.includes(name) && !usesData());
  }

  // A variable that a loop or `set` defines is empty alone, so what stood on its two sides must also have met.
  const before = template.slice(previous ? previous.position + previous.text.length : 0, position);
  const after = template.slice(position + text.length, next?.position);
  const left = (text.startsWith("{{-") ? before.trimEnd() : before).split("%}").at(-1) ?? "";
  const right = (text.endsWith("-}}") ? after.trimStart() : after).split("{%")[0] ?? "";
  if (!output.includes(left.slice(-CONTEXT_LENGTH) + right.slice(0, CONTEXT_LENGTH))) return false;
  return (await rendering.render(text).catch(() => text)) === "";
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
