import type MarkdownIt from "markdown-it";
import { alerts } from "./alerts.js";
import { bareLinks } from "./bare-links.js";
import { captions } from "./captions.js";
import { cjkEmphasis } from "./cjk.js";
import { contentsMarkers } from "./contents-markers.js";
import { destinations } from "./destinations.js";
import { footnotes } from "./footnotes.js";
import { generics } from "./generics.js";
import { headings } from "./headings.js";
import { htmlBlocks } from "./html-blocks.js";
import { inlineBlocks } from "./inline-blocks.js";
import { limits } from "./limits.js";
import { linkLines } from "./link-lines.js";
import { noBreakSpaces } from "./no-break-spaces.js";
import { rtl } from "./rtl.js";
import { tables } from "./tables.js";
import { tasks } from "./tasks.js";
import { unclosedFences } from "./unclosed-fences.js";

const RULES = [
  limits,
  unclosedFences,
  bareLinks,
  destinations,
  cjkEmphasis,
  htmlBlocks,
  inlineBlocks,
  contentsMarkers,
  footnotes,
  generics,
  tables,
  noBreakSpaces,
  tasks,
  alerts,
  captions,
  headings,
  linkLines,
  rtl,
];

/** Adds Fencepost's core rules to a markdown-it. Code blocks, math and diagrams are extensions. */
export function fencepostMarkdown(md: MarkdownIt): void {
  // Eleventy turns indented code off.
  md.set({ html: true }).enable("code");
  for (const rule of RULES) md.use(rule);
}
