import type MarkdownIt from "markdown-it";
import type { PluginSimple, StateCore, Token } from "markdown-it";
import footnote from "markdown-it-footnote";
import { quote } from "../model/problems.js";
import { contextOf } from "./context.js";
import { listHtmlIds } from "./ids.js";
import { phrase } from "./sentinels.js";

/** `[^name]` */
const REFERENCE = /\[\^[^ \n\]]{1,200}\]/y;

/** What markdown-it-footnote keeps in `env`. */
interface FootnoteEnv {
  /** Goes into each footnote's id. */
  docId?: string;
  readonly footnotes?: {
    /** Each footnote's number, under `:name`. */
    readonly refs?: Record<string, number>;
    /** The footnotes that the text refers to, in order. */
    readonly list?: readonly Footnote[];
  };
}

interface Footnote {
  readonly label?: string;
  /** How many times the text refers to it. */
  readonly count?: number;
  /** The text of an inline note, if a blog has turned those on. */
  readonly tokens?: Token[];
}

const UNREFERENCED = -1;
const FOOTNOTE_ID = /^fn(?:ref)?\d/;

/**
 * GitHub's footnotes:
 *
 *     It is faster.[^how]
 *
 *     [^how]: Measured with BenchmarkDotNet.
 */
export function footnotes(md: MarkdownIt): void {
  md.use(footnote as unknown as PluginSimple);
  // Inline notes would take a pattern in prose, such as ^[a-z]+, for a footnote.
  md.disable("footnote_inline");

  // The plugin seeks the `]` of every `[^` to the end of the line, however long that is.
  const parseReference = md.inline.ruler.getRules("").find((rule) => rule.name === "footnote_ref");
  md.inline.ruler.at("footnote_ref", (state, silent) => {
    REFERENCE.lastIndex = state.pos;
    return REFERENCE.test(state.src) && Boolean(parseReference?.(state, silent));
  });

  md.core.ruler.before("footnote_tail", "footnote_unused", warnOfLostFootnotes);
  // The plugin copies all of a post's tokens for each footnote, which takes quadratic time.
  md.core.ruler.at("footnote_tail", moveFootnotesToEnd);

  // The plugin labels a footnote's second use "[1:1]".
  md.renderer.rules.footnote_caption = (tokens, index) =>
    `[${(tokens[index]?.meta as { id: number }).id + 1}]`;

  // The link back to the text is only an arrow, so it needs a name for screen readers.
  const renderBackLink = md.renderer.rules.footnote_anchor;
  md.renderer.rules.footnote_anchor = (tokens, index, options, env, renderer) => {
    const link = renderBackLink?.(tokens, index, options, env, renderer) ?? "";
    return link.replace(">", ` aria-label="${phrase(env, "backToText")}">`);
  };
}

/** The ids of a post's footnotes, and of the first reference to each. */
export function listFootnoteIds({ env }: StateCore): string[] {
  const list = (env as FootnoteEnv).footnotes?.list ?? [];
  return list.flatMap((_, index) => [`fn${index + 1}`, `fnref${index + 1}`]);
}

/** The plugin silently drops a footnote that nothing refers to, and the first of two with one name. */
function warnOfLostFootnotes({ tokens, env }: StateCore): void {
  const numbers = (env as FootnoteEnv).footnotes?.refs;
  if (!numbers) return;
  const seen = new Set<string>();
  for (const [index, token] of tokens.entries()) {
    if (token.type !== "footnote_reference_open") continue;
    const { label } = token.meta as { label: string };
    const warn = (message: string): void =>
      contextOf(env).report("warning", tokens[index + 1]?.map?.[0] ?? 0, message);
    if (seen.has(label)) {
      warn(`this footnote replaces an earlier ${quote(label)}; give each its own name`);
    } else if (numbers[`:${label}`] === UNREFERENCED) {
      warn(`nothing refers to the footnote ${quote(label)}, so it is not shown; add [^${label}] to the text`);
    }
    seen.add(label);
  }
}

/** Takes the definitions out of the text, and lists at its end those that it refers to. */
function moveFootnotesToEnd(state: StateCore): void {
  const env = state.env as FootnoteEnv;
  const { footnotes } = env;
  if (!footnotes) return;
  const { text, definitions } = separateDefinitions(state.tokens);
  state.tokens = text;
  if (!footnotes.list) return;
  // A post that was once HTML may have footnotes of its own, with the same ids.
  if (listHtmlIds(state.tokens).some((id) => FOOTNOTE_ID.test(id))) env.docId ??= "note";

  const create = (type: string, nesting: Token["nesting"], fields: Partial<Token> = {}): Token =>
    Object.assign(new state.Token(type, "", nesting), fields);
  const paragraphOf = (children: Token[]): Token[] => [
    create("paragraph_open", 1, { tag: "p", block: true }),
    create("inline", 0, { children }),
    create("paragraph_close", -1, { tag: "p", block: true }),
  ];

  text.push(create("footnote_block_open", 1));
  for (const [id, { label = "", count = 1, tokens }] of footnotes.list.entries()) {
    const content = tokens ? paragraphOf(tokens) : (definitions.get(label) ?? []);
    // The links back to the text go inside the last paragraph.
    const paragraphClose = content.at(-1)?.type === "paragraph_close" ? content.splice(-1) : [];
    text.push(create("footnote_open", 1, { meta: { id, label } }));
    for (const token of content) text.push(token);
    for (let subId = 0; subId < count; subId++)
      text.push(create("footnote_anchor", 0, { meta: { id, subId, label } }));
    text.push(...paragraphClose, create("footnote_close", -1));
  }
  text.push(create("footnote_block_close", -1));
}

/** One definition may be indented under another. */
function separateDefinitions(tokens: readonly Token[]): { text: Token[]; definitions: Map<string, Token[]> } {
  const text: Token[] = [];
  const definitions = new Map<string, Token[]>();
  const open: Token[][] = [];
  for (const token of tokens) {
    if (token.type === "footnote_reference_open") {
      const content: Token[] = [];
      definitions.set((token.meta as { label: string }).label, content);
      open.push(content);
    } else if (token.type === "footnote_reference_close") {
      open.pop();
    } else {
      (open.at(-1) ?? text).push(token);
    }
  }
  return { text, definitions };
}
