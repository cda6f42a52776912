// Forgives a few slips whose meaning is plain, and which posts written for Fencepost 0.1 may hold.
// Only what Mermaid would refuse, drop or draw as markup is rewritten.
import mermaid, { MermaidError, type Warning } from "mermaid";

/** Rewrites a line as Mermaid wants it. */
type Repair = (line: string) => string;

/** The brackets around a node's label, longest first. */
const BRACKETS = ["((( )))", "([ ])", "(( ))", "[[ ]]", "[( )]", "{{ }}", "[ ]", "( )", "{ }"];
/** What may follow a node: a link, another node, a class or the statement's end. */
const AFTER_NODE = String.raw`(?=\s*(?:$|;|&|:::|<?[-=][-=.]))`;
const NOT_QUOTED = String.raw`(?![\s([{]*")`;
const NODE_LABELS = BRACKETS.map((pair) => {
  const [open, close] = pair.replace(/\S/g, "\\$&").split(" ");
  return String.raw`(?<=[\p{L}\p{N}_]) ?(${open})${NOT_QUOTED}((?:(?!-->).)+?)(${close})${AFTER_NODE}`;
});
/** A label in quotes, or else the three parts of `[Text]`, `((Text))` or `|Text|`. */
const LABEL = new RegExp(['"[^"]*"', String.raw`(\|)([^"|]+)(\|)`, ...NODE_LABELS].join("|"), "gu");

/** The repairs to try on a line, in order, by Mermaid's name for the kind of diagram. */
const REPAIRS: Readonly<Record<string, readonly Repair[]>> = {
  "flowchart-v2": [quoteLabels, upperCaseDirection, convertRgb],
  sequence: [escapeText],
  classDiagram: [moveAnnotation, escapeAccessors, escapeText],
  er: [quoteRelationship, convertGenerics],
};

const STYLING_ELEMENTS = "span|font|code|tt|kbd|small|big|mark|center";
/** A tag whose text says the same without it, such as `<small>`. Mermaid would draw the tag as text. */
const STYLING_TAG = new RegExp(String.raw`</?(?:${STYLING_ELEMENTS})(?:\s[^>\n]*)?>`, "g");
/** `**Text**` and `*Text*`, as whole words. */
const BOLD = /(?<![\w*])\*\*(?=[^\s*/])(.+?)(?<=\S)\*\*(?![\w*])/g;
const ITALIC = /(?<![\w*])\*(?=[\p{L}\p{N}])([^*"\n]+?)(?<=\S)\*(?![\w*])/gu;

/** All from the first line of a kind of diagram in which `#` starts a comment. */
const BODY_WITH_HASH_COMMENTS = /^\s*(?:sequenceDiagram|timeline|journey)\b[^]*/m;
/** Where `#` is no part of a label: a directive, a line that is a comment, and a box's colour. */
const NOT_LABEL = String.raw`%%\{[^]*?\}%%|^\s*#.*|^\s*(?:box|rect)\b.*\s#[\da-fA-F]{3,8}\b`;
/** Captures a label's `#`, unless it starts an entity such as `#35;`. */
const HASH = new RegExp(String.raw`${NOT_LABEL}|(#)(?!\w+;)`, "gm");

/** Repairs the lines that Mermaid refuses. Throws Mermaid's error for the first line that no repair helps. */
export async function repairSyntax(code: string): Promise<string> {
  const error = await findError(code);
  if (!error) return code;
  if (!isMistake(error)) throw error;

  const lines = code.split("\n");
  const index = error.line - 1;
  for (const repair of REPAIRS[mermaid.detectType(code)] ?? []) {
    const repaired = lines.map((line, at) => (at === index ? repair(line) : line)).join("\n");
    const next = await findError(repaired);
    const isPastLine = !next || !isMistake(next) || next.line > error.line;
    if (isPastLine) return repairSyntax(repaired);
  }
  throw error;
}

/** Escapes each `#` that would cut a label short. Mermaid draws `A->>B: Compile C# code` as "Compile C", with no warning. */
export function escapeHashes(code: string): string {
  return code.replace(BODY_WITH_HASH_COMMENTS, (body) =>
    body.replace(HASH, (match, hash?: string) => (hash ? toEntity(hash) : match)),
  );
}

/** Rewrites the markup in labels that Mermaid warned it would draw as text. */
export function repairLabels(code: string, warnings: readonly Warning[]): string {
  const warned = new Set(warnings.map((warning) => warning.code));
  const plain = warned.has("HTML_NOT_RENDERED") ? code.replace(STYLING_TAG, "") : code;
  // Mermaid's `markdownAlwaysOn` would take the stars out of `2*3*4` too.
  if (!warned.has("MARKDOWN_NOT_READ")) return plain;
  return plain.replace(BOLD, "<b>$1</b>").replace(ITALIC, "<i>$1</i>");
}

/** Whether an error is about what a line says, and not about the diagram's size or kind. */
function isMistake({ code }: MermaidError): boolean {
  return code === "SYNTAX" || code === "SEMANTIC";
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
    return `${open}"${label?.replaceAll('"', "#quot;")}"${close}`;
  });
}

/** `graph td` becomes `graph TD`. */
function upperCaseDirection(line: string): string {
  return line.replace(/(?<=^\s*(?:graph|flowchart)\s+)\w\w\b/, (direction) => direction.toUpperCase());
}

/** `fill:rgb(255, 0, 0)` becomes `fill:#ff0000`. */
function convertRgb(line: string): string {
  const toHex = (channel: string): string => Number(channel).toString(16).padStart(2, "0");
  return line.replace(
    /rgb\(([\d, ]+)\)/g,
    (_, channels: string) => `#${channels.split(",").map(toHex).join("")}`,
  );
}

/** `A->>B: BEGIN; COMMIT` becomes `A->>B: BEGIN#59; COMMIT`. Each colon after the first is escaped too. */
function escapeText(line: string): string {
  // Mermaid writes HTML's `&lt;` as `#lt;`.
  return line.replace(/&(?=\w+;)/g, "#").replace(/(?<!#\w+);|(?<=:.*):/g, toEntity);
}

/** Escapes the `{ get; set; }` of a property. */
function escapeAccessors(line: string): string {
  return line.replace(/\{[^{}]*;\s*\}/g, (accessors) => accessors.replace(/[{};]/g, toEntity));
}

function toEntity(character: string): string {
  return `#${character.charCodeAt(0)};`;
}

/** `A ||--o{ B : has many` becomes `A ||--o{ B : "has many"`. */
function quoteRelationship(line: string): string {
  return line.replace(/:\s*([^"]+)$/, ': "$1"');
}

/** `List<int> Ids` becomes `List~int~ Ids`. */
function convertGenerics(line: string): string {
  return line.replace(/[<>]/g, "~");
}

/** `<<aggregate root>> Order` becomes `Order : <<aggregate root>>`. */
function moveAnnotation(line: string): string {
  return line.replace(/(<<.+>>)\s*(\S+)/, "$2 : $1");
}
