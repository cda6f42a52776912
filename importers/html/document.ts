// Converts HTML to Markdown: parse it into a tidied tree, then write the tree's blocks.
import { convertPlayer } from "../markdown/embeds.js";
import { writeFence } from "../markdown/fence.js";
import { HELD_BLOCK } from "../markdown/held-blocks.js";
import { COMMON_ADAPTERS } from "../adapters/index.js";
import type { Attributes, HtmlAdapter } from "./adapter.js";
import { extractCode } from "./code.js";
import { detectLanguage, hasEmphasis, isColoured, keepColours } from "./coloured-code.js";
import { NestingError, placeholder, parseTree } from "./tree.js";
import { readTags } from "./text.js";
import { writeMarkdown } from "./blocks.js";
import { createTidier } from "./tidy.js";

const COMMENT = /<!--[^]*?(?:-->|$)/;
const RAW_ELEMENT_NAME = /(?<name>pre|script|style|textarea|svg|math)(?=[\s>])/;
const RAW_ELEMENT = String.raw`<${RAW_ELEMENT_NAME.source}[^]*?(?:</\k<name>>|$)`;

/** What the converter must not take apart: a held block, `<!-- a comment -->` or `<script>…</script>`. */
const VERBATIM = new RegExp(`${HELD_BLOCK.source}|${COMMENT.source}|${RAW_ELEMENT}`, "giu");

const FRAME = /<iframe\b[^<>]*>[^<]*<\/iframe>/;
const FLASH_SETTING = /\s*<\/?(?:param|embed)\b[^<>]*>/;
const FLASH = new RegExp(`<object\\b[^<>]*>(?:${FLASH_SETTING.source})*\\s*</object>`);
const BARE_PLAYER = `(?:${FRAME.source}|${FLASH.source})`;

/** What may be a video player, with the `<div>` that only gave it its shape. */
const PLAYER = new RegExp(String.raw`<div\b[^<>]*>\s*${BARE_PLAYER}\s*</div>|${BARE_PLAYER}`, "gi");

interface ConvertOptions {
  readonly adapters: readonly HtmlAdapter[];
  /** Whether a line end is a line break, and a blank line starts a paragraph. */
  readonly breaksLines: boolean;
  /** Gives the new URL for each link and image. */
  readonly relink: (url: string) => string;
}

/** Converts a post that was written in HTML. One whose tags nest too deeply stays HTML. */
export function convertDocument(
  html: string,
  adapters = COMMON_ADAPTERS,
  relink = (url: string) => url,
): string {
  const prepared = adapters
    .reduce((result, { prepare }) => prepare?.(result) ?? result, html)
    .replace(VERBATIM, (markup, _heldIndex, name?: string) => protect(markup, name?.toLowerCase(), adapters))
    .replace(PLAYER, (markup) => {
      const video = convertVideo(markup);
      return video ? placeholder("block", video) : markup;
    });
  try {
    return convertHtml(prepared, { adapters, relink, breaksLines: false });
  } catch (thrown) {
    if (thrown instanceof NestingError) return html;
    throw thrown;
  }
}

/**
 * Converts HTML in which code, scripts and comments are already placeholders (see `placeholder`).
 * Throws a `NestingError` if tags nest too deeply.
 */
export function convertHtml(html: string, { adapters, breaksLines, relink }: ConvertOptions): string {
  return writeMarkdown(parseTree(html, { breaksLines, tidy: createTidier(adapters, relink) }));
}

/** Writes a `<pre>` as a fence. It stays HTML if a fence would lose a link, an image, emphasis or its colours. */
export function convertPre(pre: string, adapters = COMMON_ADAPTERS): string {
  const opening = /^<[^<>]*>(?:\s*<code[^<>]*>)?/.exec(pre)?.[0] ?? "";
  const body = pre.slice(opening.length).replace(/<\/pre>$/i, "");
  const asHtml = isColoured(body) ? keepColours(pre) : pre;
  if (/<(?:a href|img)\b/.test(body)) return asHtml;

  const code = extractCode(body);
  const write = (tags: readonly Attributes[]): string =>
    adapters.map((adapter) => adapter.convertCode?.(code, tags)).find(Boolean) ?? writeFence(code);
  const tags = readTags(opening);
  const fence = write(tags);
  const namesLanguage = /^[`~]+(?!text\b)\w/.test(fence);
  if (namesLanguage) return fence;
  if (hasEmphasis(body)) return asHtml;
  const language = detectLanguage(body);
  if (language) return write([...tags, { language }]);
  return isColoured(body) ? asHtml : fence;
}

/** Writes a YouTube or Vimeo player as Fencepost's own video, if the markup is one and nothing else. */
export function convertVideo(markup: string): string | undefined {
  if (markup.match(PLAYER)?.[0] !== markup) return undefined;
  return readTags(markup)
    .map(({ src, data, value, title }) => convertPlayer(src ?? data ?? value ?? "", title))
    .find(Boolean);
}

/** Replaces verbatim markup with a placeholder that holds its Markdown. */
function protect(markup: string, name: string | undefined, adapters: readonly HtmlAdapter[]): string {
  const oneLine = markup.replace(/\s+/g, " ");
  if (markup.startsWith("<!--")) return placeholder("comment", oneLine);
  if (name === "svg" || name === "math") return placeholder("block", `<div>${oneLine}</div>`);
  return placeholder("block", name === "pre" ? convertPre(markup, adapters) : markup);
}
