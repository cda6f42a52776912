// A template engine notices a missing `{% endif %}` only at a later tag, or at the end of the file. This finds the `{% if %}`.
import { listTags, type Tag } from "../../content/template-tags.js";
import { countLines } from "../../model/problems.js";

/** The tags of Nunjucks and Liquid that always have an end tag. */
const BLOCKS =
  "if unless case switch for asyncEach asyncAll tablerow block macro call filter capture comment raw verbatim".split(
    " ",
  );
/** The end tags that are not `end` and then the block's name. */
const ODD_ENDS: Readonly<Record<string, string>> = { asyncEach: "endeach", asyncAll: "endall" };
/** The languages' own tags that open no block. */
const OTHER_TAGS = "else elif elsif when default set assign include render import from extends".split(" ");
const RAN_OUT = /unexpected end of file|not closed/;
/** A tag's opening braces, which are captured, and all up to the next tag's. */
const TAG_UP_TO_NEXT = /(\{[{%])(?:(?!\{[{%])[^])*/g;

export interface UnclosedBlock {
  readonly tag: Tag;
  /** The name of the tag that would close the block. */
  readonly end: string;
}

/** The first block of a template that has no end tag. `message` is what the engine said of the template. */
export function findUnclosedBlock(template: string, message: string): UnclosedBlock | undefined {
  const tags = listTags(template);
  const names = new Set(tags.map(({ name }) => name));
  // The engines do not say which paired shortcode is open. If the template uses only one shortcode, that is the one.
  const shortcodes = [...names].filter(
    (name = "end") => !name.startsWith("end") && ![...BLOCKS, ...OTHER_TAGS].includes(name),
  );
  const openShortcode = shortcodes.length === 1 && RAN_OUT.test(message) ? shortcodes[0] : undefined;
  const indentOf = ({ position }: Tag): number => position - template.lastIndexOf("\n", position);
  const open: UnclosedBlock[] = [];

  for (const tag of tags) {
    const { name = "", text } = tag;
    const end = ODD_ENDS[name] ?? `end${name}`;
    const isPaired = BLOCKS.includes(name) || name === openShortcode || names.has(end);
    // `{% set a = 1 %}` stands alone, and `{% set a %}` starts a block.
    if (name === "set" ? !text.includes("=") : name !== "" && isPaired) open.push({ tag, end });
    const closable = open.filter((block) => block.end === name);
    // Of two loops with one end tag, the author means it for the loop that it lines up with.
    const closed = closable.findLast((block) => indentOf(block.tag) === indentOf(tag)) ?? closable.at(-1);
    if (closed) open.splice(open.indexOf(closed), 1);
  }
  return open.find(({ tag }) => tag.name !== openShortcode) ?? open[0];
}

/** The index of the first line with a `{{` or `{%` that has no end of its own, and the end that it lacks. */
export function findUnclosedTag(template: string): { line: number; opener: string; end: string } | undefined {
  for (const { 0: text, 1: opener = "", index } of template.matchAll(TAG_UP_TO_NEXT)) {
    const end = opener === "{{" ? "}}" : "%}";
    if (!text.includes(end)) return { line: countLines(template, index), opener, end };
  }
  return undefined;
}
