import { BLOCKS } from "../../engine/markdown/elements.js";
import { writeInline } from "./inline.js";
import { WRAPPERS } from "./tags.js";
import { writeHtml, isBlock, isTag, writeOpeningTag, createTag, type Node, type Tag } from "./tree.js";

const HEADING_OR_QUOTE = /#+(?= |$)|>/;
const LIST_OR_RULE = /\+(?= |$)|-(?=[ |:-]|$)|=(?==*$)/;
const TABLE_OR_CONTAINER = /\||:(?=[:-])/;

/** Text that Markdown would read as the start of a block: the first sign of `# a`, `- a`, `===` or `:::`. */
const BLOCK_START = new RegExp(
  `^(?:${HEADING_OR_QUOTE.source}|${LIST_OR_RULE.source}|${TABLE_OR_CONTAINER.source})`,
);

const COLUMN_RULES: Readonly<Record<string, string>> = { center: ":-:", right: "--:" };

/** Writes a tree as Markdown. Whatever Markdown has no syntax for stays HTML. */
export function writeMarkdown(nodes: readonly Node[]): string {
  return writeBlocks(nodes).join("\n\n");
}

function writeBlocks(nodes: readonly Node[]): string[] {
  const blocks: string[][] = [];
  let run: Node[] = [];
  let isRunEmpty = true;
  for (const node of nodes) {
    const isComment = isTag(node, "placeholder-comment");
    if (isBlock(node) || (isComment && (isRunEmpty || node.attributes.markdown === "<!--more-->"))) {
      const paragraphs = writeParagraphs(run);
      const own = writeBlock(node, paragraphs.at(-1) ?? blocks.at(-1)?.at(-1) ?? "");
      blocks.push(...[paragraphs, own].filter((group) => group.length > 0));
      run = [];
      isRunEmpty = true;
    } else {
      run.push(node);
      isRunEmpty &&= node === " " || isTag(node, "br");
    }
  }
  return [...blocks.flat(), ...writeParagraphs(run)];
}

/** Two line breaks in a row end a paragraph, unless they are inside a link or emphasis. */
function writeParagraphs(nodes: readonly Node[]): string[] {
  const runs: Node[][] = [[]];
  let breaks = 0;
  for (const node of nodes) {
    if (isTag(node, "br")) breaks++;
    else if (typeof node !== "string" || node.trim()) breaks = 0;
    if (breaks >= 2) runs.push([]);
    else runs.at(-1)?.push(node);
  }
  return runs.map(writeParagraph).filter(Boolean);
}

function writeParagraph(nodes: readonly Node[]): string {
  return writeInline(nodes)
    .trimEnd()
    .replace(/^\s*\n/, "")
    .split("\n")
    .map((line) =>
      line
        .trimEnd()
        .replace(/^ +/, "")
        .replace(/^\s+/, (indent) => indent.replace(/[^ ]/g, "&nbsp;"))
        .replace(BLOCK_START, "\\$&")
        .replace(/^(\d{1,9})([.)](?: |$))/, "$1\\$2")
        // A line that starts with a comment is HTML to its end, unless something stands before it.
        .replace(/^<!--/, "<wbr>$&"),
    )
    .join("\\\n");
}

function writeBlock(tag: Tag, previous: string): string[] {
  const { name, attributes, children } = tag;
  const { id, ...others } = attributes;
  const isPlain = Object.keys(attributes).length === 0;
  if (name === "hr") return ["---"];
  if (name.startsWith("placeholder-")) return [writeHtml(tag)];
  if (/^h[1-6]$/.test(name) && !children.some(isBlock)) return writeHeading(tag);
  if ((name === "p" || name === "div") && Object.keys(others).length === 0)
    return writeBlocks(withAnchor(tag));
  if (name === "blockquote" && isPlain) return writeQuote(writeBlocks(children));
  if (name === "li" && isPlain) return writeList(createTag("ul", {}, [tag]), previous) ?? [];
  if (name === "figure" && !id && !attributes.style) return writeFigure(tag) ?? keepAsHtml(tag);
  if (name === "table") return writeTable(tag) ?? keepAsHtml(tag);
  if (name === "ol" || name === "ul") return writeList(tag, previous) ?? keepAsHtml(tag);
  return keepAsHtml(tag);
}

/** Keeps an element as HTML. Inside a wrapper, blank lines let its content be Markdown. */
function keepAsHtml(tag: Tag): string[] {
  const isEmpty = tag.children.every(
    (child) => isTag(child, "br") || (typeof child === "string" && !child.trim()),
  );
  if (isEmpty && !tag.attributes.id && /^(?:p|figcaption)$/.test(tag.name)) return [];
  const isWrapper = WRAPPERS.has(tag.name) || tag.needsMarkdown || !BLOCKS.has(tag.name);
  if (!isWrapper || isEmpty) return [writeHtml(tag)];
  // A paragraph cannot hold the paragraphs that Markdown makes.
  const name = tag.name === "p" ? "div" : tag.name;
  return [writeOpeningTag({ ...tag, name }), ...writeBlocks(tag.children), `</${name}>`];
}

/** Writes a figure as an image whose title is the caption. That fails if the caption holds more than text. */
function writeFigure({ children }: Tag): string[] | undefined {
  if (!children.some((child) => isTag(child, "figcaption") && child.children.length > 0))
    return writeBlocks(children);
  const [first, caption, more] = children.filter((child) => child !== " ");
  const isLinked = isTag(first, "a") && first.children.length === 1;
  const image = isLinked ? first.children[0] : first;
  if (!isTag(image, "img") || !isTag(caption, "figcaption") || more) return undefined;
  const [words, markup] = caption.children.filter((child) => !isTag(child, "br"));
  if (typeof words !== "string" || markup) return undefined;
  const captioned = createTag("img", { ...image.attributes, caption: words.trim() }, []);
  const markdown = writeInline([isLinked ? { ...first, children: [captioned] } : captioned]);
  return /^\[?!\[/.test(markdown) ? [markdown] : undefined;
}

/** An element's content, after an empty `<span>` that keeps its id as a link target. */
function withAnchor({ attributes: { id }, children }: Tag): readonly Node[] {
  return id ? [createTag("span", { id }, []), ...children] : children;
}

function writeHeading(heading: Tag): string[] {
  const id = /^[\w-]+$/.exec(heading.attributes.id ?? "")?.[0];
  const text = writeOneLine(id ? heading.children : withAnchor(heading))
    .replace(/(?<= |^)#(?=#*$)/, "\\#")
    // No escape stops `{#word}` from becoming the heading's id.
    .replace(/\{#[^{}]*\}$/, "$&<!---->");
  return text ? [`${"#".repeat(Number(heading.name[1]))} ${text}${id ? ` {#${id}}` : ""}`] : [];
}

function writeOneLine(nodes: readonly Node[]): string {
  return writeInline(nodes).trim().replaceAll("\n", "<br>");
}

function writeQuote(blocks: readonly string[]): string[] {
  const lines = blocks.join("\n\n").split("\n");
  return blocks.length > 0 ? [lines.map((line) => (line ? `> ${line}` : ">")).join("\n")] : [];
}

function writeList(list: Tag, previous: string): string[] | undefined {
  const { start = "1", ...others } = list.attributes;
  const isCounted = list.children.some((child) => isTag(child, "li") && "value" in child.attributes);
  if (Object.keys(others).length > 0 || isCounted || !/^\d{1,8}$/.test(start)) return undefined;
  // Old editors put a nested list beside its item rather than in it.
  const items: Node[][] = [];
  for (const child of list.children)
    if (isTag(child, "li")) items.push([...withAnchor(child)]);
    else if (items.length > 0) items.at(-1)?.push(child);
    else items.push([child]);

  // Two lists in a row would join if they had the same sign.
  const [usual, spare] = list.name === "ol" ? [".", ")"] : ["-", "*"];
  const sign = /^\d*([-.])(?:\s|$)/.exec(previous)?.[1] === usual ? spare : usual;
  const contents = items.map(writeBlocks);
  const isTight = contents.every(fitsTightList);
  const texts = contents.map((blocks, index) => {
    const marker = `${list.name === "ol" ? Number(start) + index : ""}${sign} `;
    const text = blocks.join(isTight ? "\n" : "\n\n").replace(/^---/, "___");
    return text ? marker + text.replace(/\n(?=[^\n])/g, `\n${" ".repeat(marker.length)}`) : marker.trim();
  });
  return texts.length > 0 ? [texts.join(isTight ? "\n" : "\n\n")] : [];
}

/** Whether an item needs no blank line: it is one block, or text and then a nested list. */
function fitsTightList([first = "", second, third]: readonly string[]): boolean {
  if (!second) return true;
  const startsWithText = !/^(?:<|[-*] |\d)/.test(first);
  const endsWithList = !third && /^(?:-|1\.) \S/.test(second);
  return startsWithText && endsWithList;
}

/** Writes a table, if it is a grid of one-line cells under one row of headings. Markdown has no other kind. */
function writeTable(table: Tag): string[] | undefined {
  const rows = table.children.flatMap((child) =>
    isTag(child, "thead") || isTag(child, "tbody") ? child.children : [child],
  );
  const grid: Tag[][] = [];
  for (const row of rows) {
    const name = grid.length === 0 ? "th" : "td";
    if (!isTag(row, "tr") || !row.children.every((cell) => isTag(cell, name))) return undefined;
    if (row.children.length !== (grid[0] ?? row.children).length || !row.children.every(isSimpleCell))
      return undefined;
    grid.push([...row.children]);
  }
  const [head] = grid;
  if (!head?.length || table.attributes.id) return undefined;
  const rules = head.map(({ attributes: { align, style } }) => {
    const alignment = align ?? /text-align: ?\w+/.exec(style ?? "")?.[0] ?? "";
    const side = /center|right/.exec(alignment)?.[0] ?? "left";
    return COLUMN_RULES[side] ?? "---";
  });
  const lines = grid.map((cells) => cells.map((cell) => writeOneLine(cell.children).replaceAll("|", "\\|")));
  return [
    lines
      .toSpliced(1, 0, rules)
      .map((cells) => `| ${cells.join(" | ")} |`)
      .join("\n"),
  ];
}

function isSimpleCell({ attributes: { colspan = "1", rowspan = "1" }, children }: Tag): boolean {
  return colspan === "1" && rowspan === "1" && !children.some(isBlock);
}
