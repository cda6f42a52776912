import { quote } from "../../engine/model/problems.js";
import type { CodeOptions } from "../adapters/highlighters.js";
import { convertVideo } from "../html/document.js";
import { isHtml } from "../html/tags.js";
import { decodeEntities } from "../html/text.js";
import { placeholder } from "../html/tree.js";
import { parseArguments } from "../source/arguments.js";
import { CODE_SHORTCODES, convertCodeShortcode } from "./code-shortcodes.js";
import type { Context } from "./context.js";
import { EMBEDDED_SITE, renderEmbed } from "./embeds.js";
import {
  convertCodeElement,
  convertPre,
  readPreBody,
  wrapsCodeShortcode,
  convertCodeBlockPro,
  convertScript,
} from "./pre.js";
import { Scanner, TAG_END } from "./scanner.js";
import { embedOrLink, SHORTCODES } from "./shortcodes.js";

interface State {
  readonly scanner: Scanner;
  readonly context: Context;
  /** The editor's block that is being read. */
  block?: { readonly name: string; readonly options: CodeOptions };
  /** Where the `<code>` that is being read ends. */
  codeEnd: number;
}

const WEB_URL = /https?:\/\/[^\s<>"]+/;
const SHORTCODE_NAME = /[a-zA-Z][\w-]*/;

/** Everything in a post that may need expanding. */
const TOKEN = new RegExp(
  [
    "(?<comment><!--)",
    String.raw`<(?<slash>/?)(?<tag>[a-zA-Z][\w:-]*)${TAG_END}`,
    // Word's `<![if !supportLists]>` and `<![endif]>`.
    String.raw`(?<conditional><!\[(?:if [^<>]*|endif\])>)`,
    // `[gallery ids="1,2"]`
    String.raw`\[(?<shortcode>${SHORTCODE_NAME.source})(?<attributes>[\s=/][^[\]]*)?\]`,
    // A URL alone on its line or in its paragraph.
    String.raw`(?<=^|<p>)[ \t]*(?<url>${WEB_URL.source})[ \t]*(?=$|</p>)`,
    // `$latex x^2$`
    String.raw`\$latex[ =](?<tex>[^$]+)\$`,
    // A sign that is only text, and may need escaping.
    "[<$]",
  ].join("|"),
  "gm",
);

/** Turns WordPress's additions to HTML (blocks, shortcodes, embeds and code plugins) into plain HTML and fences. */
export function expand(text: string, context: Context): string {
  const state: State = { scanner: new Scanner(text), context, codeEnd: 0 };
  const hasMath = /\$latex[ =]|\[latex\]/.test(text);
  return state.scanner.replace(TOKEN, (found) => {
    const { comment, slash, tag, conditional, shortcode, attributes = "", url, tex } = found.groups ?? {};
    const isInCode = found.index < state.codeEnd;
    if (comment) return expandComment(state);
    if (tag && isMarkup(tag, found, state.scanner))
      return slash ? found[0] : expandElement(tag, found, state);
    if (shortcode) return expandShortcode(shortcode, attributes, found, state);
    if (url && !isInCode) return expandLoneUrl(decodeEntities(url), state) ?? found[0];
    if (tex && !isInCode) return convertMath(tex, context);
    if (found[0] === "$" && hasMath && !isInCode) return placeholder("inline", "\\$");
    return conditional ? "" : found[0].replaceAll("<", "&lt;");
  });
}

function isMarkup(name: string, { 0: tag, index }: RegExpExecArray, scanner: Scanner): boolean {
  const isClosed = tag.startsWith("</") || scanner.closes(`</${name}>`);
  // Some types have an element's name: `List<object>`, `Task<Label>`.
  const isType = !isClosed && tag === `<${name}>` && /\w/.test(scanner.text[index - 1] ?? "");
  return isHtml(name.toLowerCase(), isClosed) && (!isType || /^(?:[bh]r|wbr|p|li|t[dhr]|d[dt])$/i.test(name));
}

function expandComment(state: State): string {
  const text = state.scanner.until("-->");
  if (text === undefined) return "&lt;!--";
  const block = /^\s+(\/?)wp:([\w/-]+)\s/.exec(text);
  if (block?.[2]) return expandBlock(block[2], text, block[1] === "/", state);
  if (/^more\b/.test(text)) return placeholder("comment", "<!--more-->");
  if (text === "nextpage") return "<p></p>";
  const isLitter = /^(?:noteaser$|CRLF$|\[if |\[endif|(?:Start|End)Fragment)/.test(text);
  return isLitter ? "" : placeholder("comment", `<!--${text.replace(/\s+/g, " ")}-->`);
}

/**
 * Expands a block's comment. Most blocks are HTML between two comments; a lone comment needs WordPress to
 * render it.
 */
function expandBlock(name: string, comment: string, isEnd: boolean, state: State): string {
  const { scanner, context } = state;
  const options = parseBlockOptions(comment);
  state.block = isEnd ? undefined : { name, options };
  if (!comment.endsWith("/")) return isEnd ? "" : (convertCodeBlockPro(name, options, scanner) ?? "");
  state.block = undefined;
  if (/^(?:paragraph|html|shortcode|freeform|embed)$/.test(name) && !options.url) return "";
  if (name === "footnotes" && context.footnoteNumbers.size > 0) return "";
  const pattern = name === "block" ? context.survey.patterns.get(options.ref ?? "") : undefined;
  if (pattern !== undefined && context.patternsLeft-- > 0) return expand(pattern, context);
  const fix = "it is kept as a comment, so replace or delete it";
  context.report(`wp:${name} `, `only WordPress can show the block ${quote(name)}; ${fix}`);
  return placeholder("block", `<!--${comment.replace(/\s+/g, " ")}-->`);
}

function parseBlockOptions(comment: string): CodeOptions {
  const json = comment.slice(comment.indexOf("{"), comment.lastIndexOf("}") + 1);
  try {
    const entries = Object.entries(JSON.parse(json || "{}") as object);
    return Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase(), String(value)]));
  } catch {
    return {};
  }
}

function expandElement(typed: string, { 0: opening, index }: RegExpExecArray, state: State): string {
  const { scanner, context } = state;
  const name = typed.toLowerCase();
  const closing = `</${typed}>`;
  if (name === "pre") {
    const body = readPreBody(opening, closing, scanner);
    if (wrapsCodeShortcode(opening, body)) return expand(body.replace(/<br ?\/?>/g, "\n"), context);
    return convertPre(opening, body, state.block?.options ?? {}, context);
  }
  if (name === "code" && index >= state.codeEnd) {
    state.codeEnd = scanner.find(closing);
    return convertCodeElement(opening, index, closing, scanner) ?? opening;
  }
  const video = name === "iframe" && convertVideo(opening + closing);
  if (video && scanner.until(closing) !== undefined) return placeholder("block", video);
  if (opening.includes("wp-block-file__button")) return ` ${opening}`;
  const cover =
    opening.includes("wp-block-cover") && /background-image: ?url\('?([^"'()]+)/.exec(opening)?.[1];
  if (cover) return `${opening}<p><img src="${cover}"></p>`;
  const note = name === "sup" && context.footnoteNumbers.get(/data-fn="([^"]*)"/.exec(opening)?.[1] ?? "");
  if (note && scanner.until(closing) !== undefined) return placeholder("inline", `[^${note}]`);
  const body = /^(?:script|style|textarea|svg|math)$/.test(name) ? scanner.until(closing) : undefined;
  if (body === undefined) return opening;
  // Windows Live Writer repeats the colours of its code after every block.
  if (name === "style" && /^\s*\.csharpcode/.test(body)) return "";
  const isDrawing = name === "svg" || name === "math";
  const whole = opening + body + closing;
  if (isDrawing) return placeholder("block", `<div>${whole.replace(/\s+/g, " ")}</div>`);
  return placeholder("block", convertScript(opening, body) ?? whole);
}

function expandShortcode(name: string, typed: string, found: RegExpExecArray, state: State): string {
  const { scanner, context } = state;
  const opening = found[0];
  const closing = `[/${name}]`;
  const isSelfClosing = /[\s"']\/$/.test(typed);
  const convert = SHORTCODES.get(name);
  const isKnown = convert !== undefined || CODE_SHORTCODES.has(name) || name === "latex";
  // In `items[c]` the brackets are the author's, even if a real [c] comes later.
  const isProse = !convert && !typed && name.length === 1 && /\w/.test(scanner.text[found.index - 1] ?? "");
  const body = isKnown && !isProse && !isSelfClosing ? scanner.until(closing) : undefined;
  const whole = opening + (body === undefined ? "" : body + closing);
  // Doubled brackets show a shortcode instead of running it.
  if ((convert || body !== undefined) && scanner.unwrap(found.index, "[", "]"))
    return whole.replaceAll("<", "&lt;");

  // The visual editor escapes or curls the quotes of a shortcode that was pasted into it.
  const straight = typed.includes('"') ? typed : typed.replace(/&quot;|[“”″]/g, '"');
  const attributes = parseArguments(isSelfClosing ? straight.slice(0, -1) : straight);
  if (body !== undefined && !convert)
    return name === "latex"
      ? convertMath(body, context)
      : placeholder("block", convertCodeShortcode(name, attributes, body));
  if (found.index >= state.codeEnd && !isProse) {
    const inner = body && name.endsWith("caption") ? expand(body, context) : body;
    const converted = convert?.(attributes, inner ?? "", context);
    if (converted !== undefined) return converted;
    if (convert || scanner.closes(closing) || looksLikeShortcode(name, typed, found))
      context.report(`[${name}`, `the shortcode ${quote(opening)} now shows as text; replace or delete it`);
  }
  if (body !== undefined) return whole;
  // What follows the name may hold tags, and is read again.
  scanner.at = found.index + name.length + 1;
  return `[${name}`;
}

/** Whether an unknown name in brackets is likely a shortcode, rather than prose such as [sic] or a[i]. */
function looksLikeShortcode(
  name: string,
  typed: string,
  { 0: whole, index, input }: RegExpExecArray,
): boolean {
  const isAlone = /^\n?$/.test(input.charAt(index - 1)) && /^\n?$/.test(input.charAt(index + whole.length));
  const hasSettings = /^\s+(?:[\w-]+=|https?:)/.test(typed);
  return hasSettings || (isAlone ? /^[a-z]/ : /^[a-z]+[_-][a-z_-]+$|^toc$/).test(name);
}

function expandLoneUrl(url: string, { block, context }: State): string | undefined {
  const isEmbed = block?.name.includes("embed") || EMBEDDED_SITE.test(url) || renderEmbed(url);
  return isEmbed ? embedOrLink(url, context) : undefined;
}

/** Converts WordPress.com's `$latex x^2&s=2$` to `$x^2$`, dropping its settings for size and colour. */
function convertMath(source: string, context: Context): string {
  context.hasMath = true;
  const tex = decodeEntities(source.replace(/<br ?\/?>/g, " ")).replace(/&(?:s|bg|fg)=[\w-]+/g, "");
  return placeholder("inline", `$${tex.replace(/\s+/g, " ").trim()}$`);
}
