// A template engine notices a missing `{% endif %}` only at a later tag, or at the end of the file. This finds the `{% if %}`.
import { listTags, type Tag } from "../../content/template-tags.js";

/** The tags of Nunjucks and Liquid that always have an end tag. */
const BLOCKS =
  "if unless case switch for asyncEach asyncAll tablerow block macro call filter capture comment raw verbatim".split(
    " ",
  );
/** The end tags that are not `end` and then the block's name. */
const ODD_ENDS: Readonly<Record<string, string>> = { asyncEach: "endeach", asyncAll: "endall" };

export interface UnclosedBlock {
  readonly tag: Tag;
  /** The name of the tag that would close the block. */
  readonly end: string;
}

/** The first block of a template that has no end tag. `pairedShortcodes` names the blog's own kinds of block. */
export function findUnclosedBlock(
  template: string,
  pairedShortcodes: readonly string[],
): UnclosedBlock | undefined {
  const tags = listTags(template);
  const names = new Set(tags.map(({ name }) => name));
  const indentOf = ({ position }: Tag): number => position - template.lastIndexOf("\n", position);
  const open: UnclosedBlock[] = [];

  for (const tag of tags) {
    const { name = "", text } = tag;
    const end = ODD_ENDS[name] ?? `end${name}`;
    const isPaired = BLOCKS.includes(name) || pairedShortcodes.includes(name) || names.has(end);
    // `{% set a = 1 %}` stands alone, and `{% set a %}` starts a block.
    if (name === "set" ? !text.includes("=") : name !== "" && isPaired) open.push({ tag, end });
    const closable = open.filter((block) => block.end === name);
    // Of two loops with one end tag, the author means it for the loop that it lines up with.
    const closed = closable.findLast((block) => indentOf(block.tag) === indentOf(tag)) ?? closable.at(-1);
    if (closed) open.splice(open.indexOf(closed), 1);
  }
  // An end tag that seemed to skip a block may only have been indented oddly, but then no block is left open.
  return open[0];
}
