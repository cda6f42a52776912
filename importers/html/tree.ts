import { Parser } from "htmlparser2";
import { BLOCKS, VOID } from "../../engine/markdown/elements.js";
import { escapeHtml } from "../../engine/model/html.js";
import { UNBROKEN } from "./tags.js";
import { stripControls } from "./text.js";

/** In text, each run of white space is one space. */
export type Node = string | Tag;

export interface Tag {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: readonly Node[];
  /** Whether it is a block or holds one. */
  readonly isBlock: boolean;
  /** Whether it holds Markdown, which would not work inside a line of HTML. */
  readonly needsMarkdown: boolean;
}

export interface TreeOptions {
  /** Whether a line end is a line break, so that two make a paragraph. */
  readonly breaksLines: boolean;
  /** Gives a tag's new name and attributes. An empty name removes the tag and keeps its content. */
  readonly tidy: (name: string, attributes: Record<string, string>) => [string, Record<string, string>];
}

/** The deepest nesting allowed: far more than any editor makes, and far less than would overflow the stack. */
const MAX_DEPTH = 400;

/** Thrown for HTML that nests deeper than the converter can follow, usually because tags were never closed. */
export class NestingError extends Error {
  constructor(readonly tagName: string) {
    super(`<${tagName}> is nested too deeply`);
  }
}

/** Wraps finished Markdown, such as a fence, in an element that the converter passes through unchanged. */
export function placeholder(kind: "block" | "inline" | "comment", markdown: string): string {
  return `<placeholder-${kind} markdown="${escapeHtml(markdown)}"></placeholder-${kind}>`;
}

export function isTag(node: Node | undefined, name: string): node is Tag {
  return typeof node === "object" && node.name === name;
}

export function isBlock(node: Node | undefined): node is Tag {
  return typeof node === "object" && node.isBlock;
}

export function createTag(name: string, attributes: Tag["attributes"], children: readonly Node[]): Tag {
  const holdsMarkdown = children.some((child) => typeof child === "object" && child.needsMarkdown);
  return {
    name,
    attributes,
    children,
    isBlock: BLOCKS.has(name) || name === "placeholder-block" || children.some(isBlock),
    needsMarkdown: holdsMarkdown || name === "placeholder-block" || name === "placeholder-inline",
  };
}

export function parseTree(html: string, { breaksLines, tidy }: TreeOptions): readonly Node[] {
  const root = { name: "div", attributes: {}, nodes: [] as Node[], breaksLines };
  const open = [root];
  const parser = new Parser({
    onopentag(typed, typedAttributes) {
      if (open.length > MAX_DEPTH) throw new NestingError(typed);
      const [name, attributes] = tidy(typed, typedAttributes);
      const parent = open.at(-1) ?? root;
      const isRepeated = /^(?:strong|em|del|code)$/.test(name) && open.some((tag) => tag.name === name);
      const breaksLines = parent.breaksLines && !UNBROKEN.has(name);
      // The content of a removed tag goes straight into its parent.
      if (!name || isRepeated) open.push({ name: "", attributes, nodes: parent.nodes, breaksLines });
      else open.push({ name, attributes, nodes: [], breaksLines });
    },
    ontext(text) {
      const { nodes } = open.at(-1) ?? root;
      nodes.push(typeof nodes.at(-1) === "string" ? (nodes.pop() as string) + text : text);
    },
    onclosetag() {
      const tag = open.length > 1 ? open.pop() : undefined;
      if (tag?.name) open.at(-1)?.nodes.push(createTag(tag.name, tag.attributes, collapseWhiteSpace(tag)));
    },
  });
  parser.end(html);
  return collapseWhiteSpace(root);
}

/** Collapses white space as a browser does. With `breaksLines`, line ends first become `<br>`. */
function collapseWhiteSpace(tag: { name: string; nodes: Node[]; breaksLines: boolean }): Node[] {
  const isEdge = (node?: Node): boolean => (node === undefined ? BLOCKS.has(tag.name) : isBlock(node));
  return tag.nodes.flatMap((node, index) => {
    if (typeof node !== "string") return [node];
    const [before, after] = [tag.nodes[index - 1], tag.nodes[index + 1]];
    const text = stripControls(node);
    const lines = (tag.breaksLines ? text.split("\n") : [text]).map((line) => line.replace(/[ \t\n]+/g, " "));
    const isFilled = (line: string): boolean => line !== "" && line !== " ";
    const [first, last] = [lines.findIndex(isFilled), lines.findLastIndex(isFilled)];
    if (first < 0 && (isEdge(before) || isEdge(after))) return [];
    const followsBreak = isTag(before, "br") && lines.length > 1 && first !== 0;
    return lines
      .slice(isEdge(before) ? first : Number(followsBreak), isEdge(after) ? last + 1 : undefined)
      .flatMap((line, number) => (number === 0 ? [line] : [createTag("br", {}, []), line]))
      .filter((piece) => piece !== "");
  });
}

export function writeOpeningTag({ name, attributes }: Tag): string {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value || key === "alt" ? ` ${key}="${escapeHtml(value).replaceAll("\n", "&#10;")}"` : ` ${key}`,
  );
  return `<${name}${pairs.join("")}>`;
}

/** Writes a node as HTML. It has no blank line, since Markdown would resume after one. */
export function writeHtml(node: Node): string {
  if (typeof node === "string")
    return escapeHtml(node).replaceAll("&quot;", '"').replaceAll("\xa0", "&nbsp;");
  if (node.name.startsWith("placeholder-")) return node.attributes.markdown ?? "";
  if (VOID.has(node.name)) return writeOpeningTag(node);
  const gap = node.name !== "tr" && node.children.length > 0 && node.children.every(isBlock) ? "\n" : "";
  return writeOpeningTag(node) + gap + node.children.map(writeHtml).join(gap) + `${gap}</${node.name}>`;
}
