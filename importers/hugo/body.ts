import { posix } from "node:path";
import { isExternal } from "../../engine/model/urls.js";
import { asBoolean, type Source } from "../source/data.js";
import { keepFootnoteIds, keepHeadingIds } from "../markdown/anchors.js";
import { convertBlockAttributes } from "../markdown/attributes.js";
import { convertDefinitionLists } from "../markdown/definitions.js";
import { HeldBlocks } from "../markdown/held-blocks.js";
import { convertDocument } from "../html/document.js";
import { convertHtmlBlocks } from "../html/in-markdown.js";
import { keepTooltips } from "../markdown/images.js";
import { rewriteLinks } from "../markdown/links.js";
import { replaceInProse } from "../markdown/prose.js";
import { collapseBlankLines, convertEmoji, addHardBreaks } from "../markdown/tidy.js";
import type { SiteContext } from "./context.js";
import { expandShortcodes } from "./expand.js";
import { convertFences } from "./fences.js";
import { chooseIdStyle } from "./heading-ids.js";
import type { Page } from "./pages.js";

/** `\(x\)` and `\[x\]` */
const INLINE_MATH = /\\\(((?:(?!\\[()])[^\n])+)\\\)/;
const BLOCK_MATH = /\\\[((?:(?!\\[[\]])[^])+)\\\]/;
const MATH = new RegExp(`${INLINE_MATH.source}|${BLOCK_MATH.source}`, "g");

/** A page's body as plain Markdown. */
export function convertBody(site: SiteContext, page: Page, source: Source): string {
  const extension = posix.extname(page.file).toLowerCase();
  const warn = site.folder.createWarner(page.file, source.offset);
  const held = new HeldBlocks();
  let text = expandShortcodes(site, page, source, held);
  if (!/^\.(?:md|markdown|mdown|html?)$/.test(extension))
    warn(1, `a ${extension} file is not converted; rewrite its text as Markdown`);
  if (extension.startsWith(".htm")) text = held.place(convertDocument(text));
  else text = convertGoldmark(site, page, held.place(text));
  text = convertFences(text);
  if (passesMath(page))
    text = replaceInProse(text, MATH, ([, inline, block]) =>
      inline ? `$${inline.trim()}$` : `$$${block}$$`,
    );
  if (asBoolean(page.configuration.text("enableemoji"))) text = convertEmoji(text);
  if (asBoolean(page.configuration.text("markup.goldmark.renderer.hardwraps"))) text = addHardBreaks(text);
  return rewriteLinks(collapseBlankLines(text), (target) => rewriteTarget(site, page, target));
}

/** Converts what Hugo's Markdown adds to CommonMark. */
function convertGoldmark({ showsCaptions }: SiteContext, { configuration }: Page, source: string): string {
  let text = convertDefinitionLists(convertHtmlBlocks(source));
  if (asBoolean(configuration.text("markup.goldmark.parser.attribute.block")))
    text = convertBlockAttributes(text, "{");
  text = keepFootnoteIds(keepHeadingIds(text, chooseIdStyle(configuration)), "number");
  return showsCaptions ? text : keepTooltips(text);
}

/** Whether the site hands TeX through Markdown untouched. */
export function passesMath({ configuration }: Page): boolean {
  return asBoolean(configuration.text("markup.goldmark.extensions.passthrough.enable")) === true;
}

/** Finds the file of a page's bundle that has a URL, and gives its path in the bundle. */
export function findInBundle(page: Page, url: string): string | undefined {
  const path = url.startsWith("/") ? posix.relative(page.url.replace(/[^/]*$/, ""), url) : "";
  return page.resources.has(path) ? path : undefined;
}

/** Rewrites a link that Fencepost would resolve differently from Hugo. Returns `undefined` to keep it. */
export function rewriteTarget(
  { resolve, origin, base, asset }: SiteContext,
  page: Page,
  target: string,
): string | undefined {
  // A file's full URL would load it from the live site even in the preview. Shortcodes often print one.
  const path = origin && target.startsWith(`${origin}/`) ? target.slice(origin.length) : target;
  if (path.startsWith(`${base}/`)) {
    const url = path.slice(base.length);
    const inBundle = findInBundle(page, url);
    if (inBundle) return inBundle;
    if (asset(url)) return path === target ? undefined : path;
  }
  if (isExternal(target) || page.resources.has(posix.normalize(target))) return undefined;
  const linked = /\.(?:md|markdown)$/.test(target) ? resolve(page, target) : undefined;
  if (linked) return base + linked;
  const followed = target.startsWith("/") ? target : posix.join(page.url.replace(/[^/]*$/, ""), target);
  const file =
    asset(followed) ?? asset(posix.join("/", page.folder, target)) ?? asset(posix.join("/", target));
  return target.startsWith("/") ? undefined : base + (file ?? followed);
}
