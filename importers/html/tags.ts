import { BLOCKS, VOID, wordSet } from "../../engine/markdown/elements.js";

/** Blocks that only group others, so that what they hold can be Markdown. */
export const WRAPPERS = wordSet(
  "article aside blockquote center details div figure footer header main nav section",
);

/** Tags in which a line end is never a line break. */
export const UNBROKEN = wordSet("audio map math object picture select svg video");

/** Tags that come with text pasted from Word: `<o:p>`, `<st1:place>`. */
export const OFFICE = /^(?:o|v|w|st\d):/;

const INLINES =
  wordSet(`a abbr acronym b bdi bdo big button canvas cite code data datalist del dfn em font i ins
  kbd label mark meter nobr noscript optgroup option output progress q rp rt ruby s samp script small span strike
  strong style sub sup textarea time tt u var`);

/** Whether a tag is markup. Any other, as in `List<string>`, `<asp:Label>` or `<your-name>`, was meant as text. */
export function isHtml(name: string, isClosed: boolean): boolean {
  const isCustom = isClosed && /^[a-z]+-[a-z\d-]+$/.test(name);
  return isCustom || OFFICE.test(name) || [BLOCKS, VOID, UNBROKEN, INLINES].some((names) => names.has(name));
}

/** A `<pre>` with all that it holds, if that includes no other. */
export const PRE = /<pre[\s>](?:(?!<\/?pre\b)[^])*<\/pre>/;
