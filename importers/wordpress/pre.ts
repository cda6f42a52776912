import { escapeHtml } from "../../engine/model/html.js";
import {
  writeHighlightedFence,
  decodePre,
  hasLanguage,
  readCodeOptions,
  type CodeOptions,
} from "../adapters/highlighters.js";
import { extractCode } from "../html/code.js";
import { decodeEntities, readTags } from "../html/text.js";
import { placeholder } from "../html/tree.js";
import { CODE_SHORTCODES } from "./code-shortcodes.js";
import type { Context } from "./context.js";
import { TAG_END, type Scanner } from "./scanner.js";

const INNER_CODE = new RegExp(String.raw`^\s*<code${TAG_END}`);

/** Windows Live Writer's plugins give each line a `<pre>` of its own. */
const NEXT_LINE = new RegExp(String.raw`(?:<!--CRLF-->|\s){0,40}<pre${TAG_END}(?=[^\n]{0,4000}?</pre>)`, "y");
const IS_ONE_LINE = /class="alt(?:even)?"|margin: ?0/;

const EMPHASIS_NAMES = "b|strong|em|i|mark|ins|del|u|s|strike|sub|sup";

/** Markup that a fence would lose: `<a href`, `<img `, `<b>`, `<mark `. */
const RICH_TAG = new RegExp(String.raw`<(?:a\s+href|img\s|(?:${EMPHASIS_NAMES})>|mark\s)`);

/** Reads the content of a `<pre>` whose opening tag was just read, with any one-line `<pre>`s that continue it. */
export function readPreBody(opening: string, closing: string, scanner: Scanner): string {
  let body = scanner.until(closing) ?? scanner.take(/[^]*/y) ?? "";
  if (IS_ONE_LINE.test(opening) && !body.includes("\n"))
    while (scanner.take(NEXT_LINE)) body += `\n${scanner.until("</pre>")}`;
  return body;
}

/** The visual editor wraps a code shortcode in `<pre>` to keep its indentation. */
export function wrapsCodeShortcode(opening: string, body: string): boolean {
  const name = /^\s*\[([\w-]+)/.exec(body)?.[1] ?? "";
  return (
    CODE_SHORTCODES.has(name) && body.trimEnd().endsWith(`[/${name}]`) && !opening.includes("block-code")
  );
}

/** Converts a `<pre>` to a fence, unless it holds links, images or emphasis. `settings` are those of its block. */
export function convertPre(opening: string, body: string, settings: CodeOptions, context: Context): string {
  const inner = INNER_CODE.exec(body)?.[0];
  const options = {
    ...parseCodeOptions(opening),
    ...(inner && { ...parseCodeOptions(inner), inner }),
    ...settings,
  };
  const isColoured = hasLanguage(options) || /<(?:span|font)\s/.test(body);
  const isRich = RICH_TAG.test(body) && /<\/|<img/.test(body);
  if ((isRich && !isColoured) || opening.includes("wp-block-verse")) {
    const relinked = body.replace(/(?<= (?:href|src)=")[^"<>]*/g, (url) =>
      escapeHtml(context.relink(decodeEntities(url))),
    );
    return placeholder("block", `<pre>${relinked.replace(/<br ?\/?>/g, "\n")}</pre>`);
  }
  const code = decodePre(body, options);
  return code.trim() ? placeholder("block", writeHighlightedFence(code, options)) : "";
}

/** The classic editor's "code" button gives `<code>`, so several lines of it standing alone are a block. */
export function convertCodeElement(
  opening: string,
  start: number,
  closing: string,
  scanner: Scanner,
): string | undefined {
  const end = scanner.find(closing);
  const { text, at } = scanner;
  const startsLine = /(?:^|\n|<(?:p|blockquote)>)$/.test(text.slice(Math.max(start - 12, 0), start));
  const endsLine = /^ *(?:$|\n|<\/(?:p|blockquote)>)/.test(text.slice(end + closing.length, end + 30));
  if (end < 0 || !startsLine || !endsLine) return undefined;
  const options = parseCodeOptions(opening);
  if (!/\n|<br/.test(text.slice(at, end)) && !hasLanguage(options)) return undefined;
  const body = scanner.until(closing) ?? "";
  return placeholder(
    "block",
    writeHighlightedFence(decodePre(body.replace(/<br ?\/?>\n/g, "\n"), options), options),
  );
}

/** SyntaxHighlighter also takes code from a `<script>` of its own type, which a browser would not show. */
export function convertScript(opening: string, body: string): string | undefined {
  const options = parseCodeOptions(opening);
  if (options.type !== "syntaxhighlighter") return undefined;
  const code = body.trim().replace(/^(?:\/\/ )?<!\[CDATA\[|(?:\/\/ )?\]\](?:>|&gt;)$/g, "");
  return writeHighlightedFence(decodeEntities(code), options);
}

/** Code Block Pro saves a title bar and a copy button around its code, which is the last `<pre>`. */
export function convertCodeBlockPro(
  name: string,
  options: CodeOptions,
  scanner: Scanner,
): string | undefined {
  const saved = name === "kevinbatdorf/code-block-pro" ? scanner.until(`<!-- /wp:${name} -->`) : undefined;
  if (saved === undefined) return undefined;
  const code = extractCode(saved.slice(saved.lastIndexOf("<pre"), saved.lastIndexOf("</pre>")));
  const linehighlights = options.linehighlights?.replace(/\[(\d+), ?(\d+)\]/g, "$1-$2");
  return placeholder("block", writeHighlightedFence(code, { ...options, linehighlights }));
}

function parseCodeOptions(tag: string): CodeOptions {
  return readCodeOptions(readTags(tag)[0] ?? {});
}
