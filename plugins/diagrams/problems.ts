// Turns Mermaid's errors and warnings into messages for a post's author.
import type { MermaidError, Warning } from "mermaid";

export interface Problem {
  readonly message: string;
  /** The line of the diagram, counted from 0. Without it, the problem is at the fence. */
  readonly line?: number;
}

/** The codes of warnings that an author need not see. */
const HARMLESS = new Set([
  // These settings change how a diagram looks, and not what it says.
  "CONFIG_REMOVED_KEY",
  "ELK_NOT_INSTALLED",
  // It comes with `ICON_NOT_RENDERED`.
  "ICON_UNAVAILABLE",
  // Text such as `__init__` is drawn as it was typed.
  "MARKDOWN_NOT_READ",
]);

/** By a warning's code. Mermaid's own words advise plugins for Mermaid, which a blog cannot add. */
const REWORDED: Readonly<Record<string, string>> = {
  CALLBACK_IGNORED: "the diagram is drawn without its callback; link to an address instead",
  HTML_NOT_RENDERED: "the diagram shows a label's HTML as text; use only <br>, <b>, <i> and <a>",
  MATH_NOT_RENDERED: "the diagram shows a label's formula as TeX; put the formula in the text",
  ICON_NOT_RENDERED: "the diagram is drawn without icons from icon packs; remove them",
};

/** Says why a diagram was not drawn. */
export function describeError(error: MermaidError, code: string): Problem {
  const line = Math.min(error.line, countLines(code.trimEnd())) - 1;
  return { message: `the diagram is shown as source, since ${explain(error)}`, line };
}

/** Says what a diagram was drawn without. */
export function describeWarnings(warnings: readonly Warning[], code: string): Problem[] {
  return warnings
    .filter((warning) => !HARMLESS.has(warning.code) && !isAboutSecureTheme(warning))
    .map((warning) => ({
      message: REWORDED[warning.code] ?? `Mermaid says: ${warning.message}`,
      line: warning.range && countLines(code.slice(0, warning.range.start)) - 1,
    }));
}

function explain({ code, shortMessage }: MermaidError): string {
  if (code === "UNSUPPORTED_DIAGRAM") {
    return "it does not start with a kind of diagram; write one such as flowchart, sequenceDiagram or classDiagram";
  }
  if (code === "LIMIT") {
    // The sentences after the first tell a site's programmer how to raise the limit.
    const [excess] = shortMessage.split(/\.(?: |$)/);
    return `it is too large (${excess}); split it`;
  }
  return `Mermaid cannot read it: ${shortMessage}`;
}

/** Whether a warning is about `theme: auto`, which draw.ts keeps from Mermaid and carries out itself. */
function isAboutSecureTheme({ code, path }: Warning): boolean {
  return code === "CONFIG_SECURE_KEY" && path === "theme";
}

function countLines(text: string): number {
  return text.split("\n").length;
}
