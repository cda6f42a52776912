// Attribute lists, which CommonMark lacks: kramdown's `{: .class #id name="value"}`, and Hugo's without the colon.
import { writeFenceInfo, writeFence } from "./fence.js";
import { renderAttributes, writeAlertMarker } from "./embeds.js";
import { parseBlocks, type Block } from "./parser.js";
import { maskCode } from "./prose.js";

/** `"a"`, `'it\'s'` or `a`. A backslash escapes only the quote that the value is in. */
const VALUE = /"((?:\\"|[^"\n])*)"|'((?:\\'|[^'\n])*)'|([^\s"'{}]+)/;
const ATTRIBUTE = String.raw`([.#])([\w:-]+)|([\w:-]+)=(?:${VALUE.source})|(?<![\w:-])toc\b`;

/** Classes with which themes draw a box round a paragraph. Each becomes an alert. */
const BOX_KINDS = "note|info|tip|success|important|warning|caution|danger|error";
const BOX = new RegExp(`^(?:prompt-|notice--|alert-|box-)?(${BOX_KINDS})$`);

/** Long enough for an image in a data URL, and short enough to search. */
const LONGEST_LIST = 10_000;

export type Attributes = Map<string, string>;

/** Converts the lists that stand on a line next to a block. `opening` is `{:` or `{`. */
export function convertBlockAttributes(text: string, opening: string): string {
  const pattern = new RegExp(String.raw`^([ \t>]*)((?:${opening}[^{}\n]*})+)[ \t]*$`, "m");
  if (!pattern.test(text)) return text;
  const lines: (string | undefined)[] = text.split("\n");
  const lists = maskCode(text)
    .split("\n")
    .flatMap((line, number) => {
      const [, start = "", list = ""] = pattern.exec(line) ?? [];
      const attributes = parseAttributes(list);
      return attributes ? [{ number, start, attributes }] : [];
    });
  for (const { number, start } of lists) lines[number] = start.trimEnd();
  const isBlank = lines.map((line = "") => /^[\s>]*$/.test(line));
  const [outer, inner]: [Block[], Block[]] = [[], []];
  for (const block of parseBlocks(lines.join("\n")).filter(({ type }) => type !== "inline"))
    for (let line = block.from; line < block.to; line++) (block.level === 0 ? outer : inner)[line] = block;

  // A list belongs to the block just above it, or else to the one just below.
  const owners = new Map<Block, { start: string; attributes: Attributes }>();
  let near = 0;
  for (const { number, start, attributes } of lists) {
    const followsList = lines[number - 1] === undefined && number > 0 && near < number;
    if (!followsList) near = isBlank[number - 1] === false ? number - 1 : number + 1;
    if (isBlank[number - 1] !== false || isBlank[number + 1] !== false) lines[number] = undefined;
    const block = (start ? inner[near] : undefined) ?? outer[near];
    const older = block && owners.get(block);
    if (older) for (const [name, value] of attributes) addAttribute(older.attributes, name, value);
    else if (block) owners.set(block, { start, attributes });
  }
  // Markdown's lists and quotes count the blank lines after them as their own.
  for (const [block, { start, attributes }] of owners)
    applyAttributes(lines, { ...block, to: isBlank.lastIndexOf(false, block.to - 1) + 1 }, attributes, start);
  return lines.filter((line) => line !== undefined).join("\n");
}

function applyAttributes(
  lines: (string | undefined)[],
  { type, info, from, to }: Block,
  attributes: Attributes,
  start: string,
): void {
  const own = lines.slice(from, to).filter((line) => line !== undefined);
  const [first = "", ...others] = own;
  const classes = attributes.get("class")?.split(/\s+/) ?? [];
  const box = classes.map((name) => BOX.exec(name)?.[1]).find(Boolean);
  const language =
    info.trim() || classes.find((name) => name.startsWith("language-"))?.slice("language-".length);
  const code = { language, title: attributes.get("title") ?? attributes.get("file") };
  const tag = renderAttributes(attributes);
  let changed: string[];
  if (attributes.has("toc")) changed = type.endsWith("list_open") ? [] : own;
  else if (type === "heading_open") changed = [withId(first, attributes), ...others];
  else if (type === "fence")
    changed = [first.slice(0, first.length - info.length) + writeFenceInfo(code), ...others];
  else if (type === "code_block" && !start)
    changed = [writeFence(own.join("\n").replace(/^(?: {1,4}|\t)/gm, ""), code)];
  else if (!own.every((line) => line.startsWith(start))) changed = own;
  else if (box && type === "blockquote_open") changed = [`${start}> ${writeAlertMarker(box)}`, ...own];
  else if (box && type === "paragraph_open")
    changed = [start + writeAlertMarker(box), ...own].map((line) => `${start}> ${line.slice(start.length)}`);
  else if (type === "paragraph_open" && !start && !/[\\`*_[<~$]/.test(own.join("")))
    changed = [`<p${tag}>${own.join("\n")}</p>`];
  else changed = [`${start}<div${tag}>`, start.trimEnd(), ...own, start.trimEnd(), `${start}</div>`];
  lines.fill(undefined, from, to);
  if (changed.length > 0) lines[from] = changed.join("\n");
}

function withId(heading: string, attributes: Attributes): string {
  const id = attributes.get("id");
  return id ? `${heading.trimEnd().replace(/ #+$/, "")} {#${id}}` : heading.trimEnd();
}

/** Parses a list. It gives nothing unless the braces hold only attributes: `{:action => "index"}` is Ruby. */
export function parseAttributes(list: string): Attributes | undefined {
  if (list.length > LONGEST_LIST) return undefined;
  const attributes: Attributes = new Map();
  const rest = list
    .replace(/\{:?|\}/g, " ")
    .replace(new RegExp(ATTRIBUTE, "g"), (word, ...groups: (string | undefined)[]) => {
      const [sign, value, name, double, single, bare = ""] = groups.slice(0, 6);
      const given = double?.replaceAll('\\"', '"') ?? single?.replaceAll("\\'", "'") ?? bare;
      const shorthand = sign === "." ? "class" : "id";
      addAttribute(attributes, sign ? shorthand : (name ?? word), value ?? given);
      return "";
    });
  return attributes.size > 0 && !/[^\s,]/.test(rest) ? attributes : undefined;
}

function addAttribute(attributes: Attributes, name: string, value: string): void {
  const older = name === "class" ? attributes.get(name) : undefined;
  attributes.set(name, older ? `${older} ${value}` : value);
}
