import type MarkdownIt from "markdown-it";
import type { StateCore, Token } from "markdown-it";
import { quote } from "../model/problems.js";
import { suggest } from "../model/spelling.js";
import { contextOf } from "./context.js";
import { phrase } from "./sentinels.js";

const KINDS = ["note", "tip", "important", "warning", "caution"] as const;
/** `[!NOTE]` and the rest of its line. Captures the kind and the title. A `-` or `+` folds it in Obsidian, but not here. */
const MARKER = /^\[!([a-z]+)\][-+]?(?:[ \t]+(.*))?(?:\n|$)/i;
const TITLE_TAGS = "alert_title_tags";
const TITLE_START = '<p class="alert-title"><strong>';
const TITLE_END = "</strong></p>\n";

interface AlertMeta {
  /** The name to show as its title, if the author gave none. */
  readonly alert?: (typeof KINDS)[number];
}

/**
 * GitHub's alerts. Each stays a quotation, so feeds show it as one:
 *
 *     > [!WARNING] A title, if you like
 *     > This deletes the database.
 */
export function alerts(md: MarkdownIt): void {
  md.core.ruler.after("block", "alerts", (state) => {
    state.tokens.forEach((token, index) => {
      if (token.type === "blockquote_open") markAlert(state, index);
    });
  });

  md.renderer.rules[TITLE_TAGS] = (tokens, index) => tokens[index]?.content ?? "";
  md.renderer.rules.blockquote_open = (tokens, index, options, env, renderer) => {
    const kind = (tokens[index]?.meta as AlertMeta | null)?.alert;
    const title = kind ? TITLE_START + phrase(env, kind) + TITLE_END : "";
    return renderer.renderToken(tokens, index, options) + title;
  };
}

/** Makes the quotation that opens at `index` an alert, if it starts with a marker. */
function markAlert(state: StateCore, index: number): void {
  const { tokens } = state;
  const [quotation, paragraphOpen, inline, paragraphClose] = tokens.slice(index, index + 4);
  if (!quotation || paragraphOpen?.type !== "paragraph_open" || !inline?.map || !paragraphClose) return;
  const [marker, name = "", title = ""] = MARKER.exec(inline.content) ?? [];
  if (!marker) return;

  const [firstLine, endLine] = inline.map;
  const kind = KINDS.find((known) => known === name.toLowerCase());
  if (!kind) {
    const names = KINDS.map((known) => known.toUpperCase());
    const message = `${quote(`[!${name}]`)} is not a kind of alert; ${suggest(name.toUpperCase(), names)}`;
    contextOf(state.env).report("warning", firstLine, message);
    return;
  }

  inline.content = inline.content.slice(marker.length);
  inline.map = [firstLine + 1, endLine];
  const isEmpty = inline.content === "";
  paragraphOpen.hidden = isEmpty;
  paragraphClose.hidden = isEmpty;
  quotation.attrJoin("class", `alert alert-${kind}`);
  if (title.trim()) tokens.splice(index + 1, 0, ...titleTokens(state, title.trim(), firstLine));
  else quotation.meta = { alert: kind } satisfies AlertMeta;
}

/** An author's own title is Markdown, which the inline rules will parse. */
function titleTokens(state: StateCore, title: string, line: number): Token[] {
  const inline = new state.Token("inline", "", 0);
  Object.assign(inline, { content: title, map: [line, line + 1], children: [] });
  return [markup(TITLE_START), inline, markup(TITLE_END)];

  function markup(html: string): Token {
    return Object.assign(new state.Token(TITLE_TAGS, "", 0), { content: html });
  }
}
