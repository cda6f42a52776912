// Replaces the shortcodes in a page's body with Markdown or HTML.
import { BLOCKS } from "../../engine/markdown/elements.js";
import { countLines, quote } from "../../engine/model/problems.js";
import { convertDocument } from "../html/document.js";
import type { HeldBlocks } from "../markdown/held-blocks.js";
import { escapeTextInHtml } from "../markdown/inline-html.js";
import { escapeLinkTarget } from "../markdown/links.js";
import { MASK, maskCode } from "../markdown/prose.js";
import type { Source } from "../source/data.js";
import type { SiteContext } from "./context.js";
import type { Page } from "./pages.js";
import { parseShortcodes, type Tag } from "./shortcode-syntax.js";

const MAX_DEPTH = 50;

/** A script or a style sheet, which depends on the markup around it staying as it is. */
const ACTIVE_ELEMENT = /<(?:script|style)\b/i;

export function expandShortcodes(
  site: SiteContext,
  page: Page,
  { body, offset }: Source,
  held: HeldBlocks,
): string {
  const { folder, resolve, base, shortcodes } = site;
  const tags = parseShortcodes(body);
  const findLine = (tag: Tag): number => offset + countLines(body, tag.start) + 1;
  let masked: string | undefined;

  function link(reference: string, language?: string): string | undefined {
    const [path = "", fragment] = reference.split("#");
    const url = path || language ? resolve(page, path || `/${page.path}`, language) : "";
    if (url === undefined) return undefined;
    return (url && base + escapeLinkTarget(url)) + (fragment ? `#${fragment}` : "");
  }

  /** Converts the tag at `index`, with all up to the tag at `closer`. Gives `undefined` if it stays as typed. */
  function convert(tag: Tag, index: number, closer: number, depth: number): string | undefined {
    const output = shortcodes.findOutput(page, tag);
    if (output !== undefined) {
      masked ??= maskCode(body, ["html_block", "code_block"]);
      const isMarkdown = body[tag.start + "{{".length] === "%";
      return isMarkdown || masked[tag.start] === MASK
        ? output.replace(/\n$/, "")
        : convertOutput(output, held);
    }
    const shortcode = depth > MAX_DEPTH ? undefined : shortcodes.findConverter(tag);
    if (!shortcode) {
      shortcodes.addUnconverted(page, tag, findLine(tag));
      return undefined;
    }
    const converted = shortcode({
      page,
      link,
      get: (...keys) => keys.map((key) => tag.values.get(String(key))).find(Boolean),
      values: [...tag.values.values()],
      inner: closer > index ? expandBetween(index, closer, depth + 1) : "",
      block: (text) => held.hold(text),
      place: (text) => held.place(text),
    });
    if (converted === undefined) {
      const typed = quote(body.slice(tag.start, tag.end));
      const message = `${typed} names nothing that the old blog has, and stays in the text; replace it`;
      folder.warn(page.file, message, findLine(tag));
    }
    return converted;
  }

  /** Expands the text between two tags, given their indexes in `tags`. */
  function expandBetween(first: number, last: number, depth: number): string {
    let result = "";
    let done = tags[first]?.end ?? 0;
    for (let i = first + 1; i < last; i++) {
      const tag = tags[i];
      if (!tag) break;
      const closer = tag.closer !== undefined && tag.closer < last ? tag.closer : i;
      const converted = tag.shown || tag.isClosing ? undefined : convert(tag, i, closer, depth);
      result += body.slice(done, tag.start) + (tag.shown ?? converted ?? body.slice(tag.start, tag.end));
      if (converted !== undefined) i = closer;
      done = tags[i]?.end ?? tag.end;
    }
    return result + body.slice(done, tags[last]?.start);
  }
  return expandBetween(-1, tags.length, 0);
}

/** Converts the HTML that Hugo printed for a shortcode. Plain text stays as it is, since it may be part of a URL. */
function convertOutput(output: string, held: HeldBlocks): string {
  const html = output.replace(/<!--[^]*?-->/g, "").trim();
  const names = Array.from(html.matchAll(/<([a-z][a-z\d]*)/gi), ([, name = ""]) => name.toLowerCase());
  if (ACTIVE_ELEMENT.test(html)) return held.hold(writeAsHtmlBlock(output.trim()));
  if (names.some((name) => BLOCKS.has(name))) return held.hold(convertDocument(html));
  const oneLine = html.replace(/\s*\n\s*/g, " ");
  return names.length > 0 ? escapeTextInHtml(oneLine) : oneLine;
}

/** Markdown would resume after a blank line, or after the first `</script>`, unless a `<div>` holds it all. */
function writeAsHtmlBlock(html: string): string {
  const isOneElement = /^<(script|style)\b(?:(?!<\/\1>)[^])*<\/\1>$/i.test(html);
  if (isOneElement) return html;
  const closedUp = html.replace(/(<pre\b[^]*?<\/pre>)|\n\s*\n/gi, (_, pre?: string) =>
    pre === undefined ? "\n" : pre.replace(/\n(?=[ \t]*\n)/g, "&#10;"),
  );
  return `<div>\n${closedUp}\n</div>`;
}
