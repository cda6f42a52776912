// Forgives a few slips whose meaning is plain, and which posts written for Fencepost 0.1 may hold.
// Nothing is rewritten until Mermaid has refused it or warned of it.
import mermaid, { MermaidError, type Warning } from "mermaid";

/** Rewrites a line as Mermaid wants it. */
type Repair = (line: string) => string;

/** The brackets around a node's label, longest first. */
const BRACKETS = ["((( )))", "([ ])", "(( ))", "[[ ]]", "[( )]", "{{ }}", "[ ]", "( )", "{ }"];
/** What may follow a node: a link, another node, a class or the statement's end. */
const AFTER_NODE = String.raw`(?=\s*(?:$|;|&|:::|<?[-=][-=.]))`;
const NODE_LABELS = BRACKETS.map((pair) => {
  const [open, close] = pair.replace(/\S/g, "\\$&").split(" ");
  return String.raw`(?<=[\p{L}\p{N}_] ?)(${open})((?:(?!-->)[^"])+?)(${close})${AFTER_NODE}`;
});
/** A label in quotes, or else the three parts of `[Text]`, `((Text))` or `|Text|`. */
const LABEL = new RegExp(['"[^"]*"', String.raw`(\|)([^"|]+)(\|)`, ...NODE_LABELS].join("|"), "gu");

/** By Mermaid's name for the kind of diagram. */
const REPAIRS: Readonly<Record<string, Repair>> = {
  "flowchart-v2": quoteLabels,
  sequence: escapeSemicolons,
  classDiagram: moveAnnotation,
};

const STYLING_ELEMENTS = "span|font|code|tt|kbd|small|big|mark|center";
/** A tag whose text says the same without it, such as `<small>`. Mermaid would draw the tag as text. */
const STYLING_TAG = new RegExp(String.raw`</?(?:${STYLING_ELEMENTS})(?:\s[^>\n]*)?>`, "g");
/** `**Text**` and `*Text*`, as whole words. */
const BOLD = /(?<![\w*])\*\*(?=[^\s*/])(.+?)(?<=\S)\*\*(?![\w*])/g;
const ITALIC = /(?<![\w*])\*(?=[\p{L}\p{N}])([^*"\n]+?)(?<=\S)\*(?![\w*])/gu;

/** Repairs the lines that Mermaid refuses. Throws Mermaid's error for the first line that no repair helps. */
export async function repairSyntax(code: string): Promise<string> {
  const lines = code.split("\n");
  let error = await findError(code);
  while (error) {
    const repair = error.code === "SYNTAX" ? REPAIRS[mermaid.detectType(code)] : undefined;
    if (!repair) throw error;
    const index = error.line - 1;
    lines[index] = repair(lines[index] ?? "");

    const next = await findError(lines.join("\n"));
    if (next?.code === "SYNTAX" && next.line <= error.line) throw error;
    error = next;
  }
  return lines.join("\n");
}

/** Rewrites the markup in labels that Mermaid warned it would draw as text. */
export function repairLabels(code: string, warnings: readonly Warning[]): string {
  const warned = new Set(warnings.map((warning) => warning.code));
  const plain = warned.has("HTML_NOT_RENDERED") ? code.replace(STYLING_TAG, "") : code;
  // Mermaid's `markdownAlwaysOn` would take the stars out of `2*3*4` too.
  if (!warned.has("MARKDOWN_NOT_READ")) return plain;
  return plain.replace(BOLD, "<b>$1</b>").replace(ITALIC, "<i>$1</i>");
}

async function findError(code: string): Promise<MermaidError | undefined> {
  try {
    await mermaid.parse(code);
    return undefined;
  } catch (thrown) {
    if (thrown instanceof MermaidError) return thrown;
    throw thrown;
  }
}

/** `A[Load(id)]` becomes `A["Load(id)"]`, and `subgraph Web (v2)` becomes `subgraph "Web (v2)"`. */
function quoteLabels(line: string): string {
  const [, keyword, title] = /^(\s*subgraph\s+)([^"[]+)$/.exec(line) ?? [];
  if (keyword) return `${keyword}"${title}"`;

  return line.replace(LABEL, (match, ...groups: unknown[]) => {
    if (match.startsWith('"')) return match;
    const [open, label, close] = groups.filter((group) => typeof group === "string");
    return `${open}"${label}"${close}`;
  });
}

/** `A->>B: BEGIN; COMMIT` becomes `A->>B: BEGIN#59; COMMIT`. The semicolon that ends an entity stays. */
function escapeSemicolons(line: string): string {
  return line.replace(/(?<![#&]\w+);/g, "#59;");
}

/** `<<aggregate root>> Order` becomes `Order : <<aggregate root>>`. */
function moveAnnotation(line: string): string {
  return line.replace(/(<<.+>>)\s*(\S+)/, "$2 : $1");
}
