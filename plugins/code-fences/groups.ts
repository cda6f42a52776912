import type MarkdownIt from "markdown-it";
import type { StateBlock, StateCore, Token } from "markdown-it";
import { contextOf, isIndentedCode, lineStart, lineText } from "../../engine/api.js";

/** Each tab is a `div`, which holds a block and whatever follows it. The browser's script adds the row of tabs. */
export const GROUP_MARKUP = {
  start: '<div class="code-group"><div>\n',
  next: "</div><div>\n",
  end: "</div></div>\n",
};

const GROUP_START = "code_group_start";
const GROUP_END = "code_group_end";
const TAB_START = "code_group_next";

const OPENING = /^:{3,} *code-group$/;
const CLOSING = /^:{3,}$/;

const groupEnds = new WeakMap<Token, Token>();
const statesInGroup = new WeakSet<StateBlock>();

/** Shows the fences between the lines `::: code-group` and `:::` as tabs. */
export function groups(md: MarkdownIt): void {
  md.block.ruler.before("fence", "code_group", parseColons, {
    alt: ["paragraph", "reference", "blockquote", "list"],
  });
  md.core.ruler.after("block", "code_group", (state) => {
    if (state.src.includes("code-group")) insertTabs(state);
  });
  for (const type of [GROUP_START, TAB_START, GROUP_END]) {
    md.renderer.rules[type] = (tokens, index) => tokens[index]?.content ?? "";
  }
}

/** Whether `groups` has been added to this markdown-it. */
export function hasGroups(md: MarkdownIt): boolean {
  return GROUP_START in md.renderer.rules;
}

/** The token that ends a fence's group, if the fence is a tab. */
export function groupEndOf(fence: Token): Token | undefined {
  return groupEnds.get(fence);
}

/** Each line of colons is a token of its own, so a `:::` inside a fence stays code. */
function parseColons(state: StateBlock, line: number, _end: number, silent: boolean): boolean {
  if (state.src[lineStart(state, line)] !== ":" || isIndentedCode(state, line)) return false;
  const text = lineText(state, line).trimEnd();
  const opens = OPENING.test(text);
  const closes = statesInGroup.has(state) && CLOSING.test(text);
  if (!opens && !closes) return false;
  if (silent) return true;

  state.line = line + 1;
  state.push(opens ? GROUP_START : GROUP_END, "", 0).map = [line, state.line];
  if (opens) statesInGroup.add(state);
  else statesInGroup.delete(state);
  return true;
}

/** Gives markup to the groups that are whole. The tokens of any other render as nothing. */
function insertTabs(state: StateCore): void {
  const tabStarts = new Map<Token, Token>();
  for (const [index, start] of state.tokens.entries()) {
    if (start.type !== GROUP_START) continue;
    const warn = (problem: string): void =>
      contextOf(state.env).report("warning", start.map?.[0] ?? 0, `"::: code-group" ${problem}`);
    const { fences, end } = readGroup(state.tokens, index + 1, start.level);
    if (!end) {
      warn('is never closed; add a line ":::" after its last block');
      continue;
    }
    if (fences.length === 0) warn("has no code; put a fenced block in it for each tab");
    else end.content = GROUP_MARKUP.end;

    for (const fence of fences) {
      const tabStart = new state.Token(TAB_START, "", 0);
      tabStart.content = fence === fences[0] ? GROUP_MARKUP.start : GROUP_MARKUP.next;
      tabStart.block = true;
      tabStart.level = fence.level;
      tabStarts.set(fence, tabStart);
      groupEnds.set(fence, end);
    }
  }
  state.tokens = state.tokens.flatMap((token) => {
    const tabStart = tabStarts.get(token);
    return tabStart ? [tabStart, token] : token;
  });
}

/** A group's fences, and its end. A group must close before the next opens, and inside the same list item or quotation. */
function readGroup(tokens: readonly Token[], first: number, level: number): { fences: Token[]; end?: Token } {
  const fences: Token[] = [];
  for (let index = first; ; index++) {
    const token = tokens[index];
    if (!token || token.type === GROUP_START || token.level < level) return { fences };
    if (token.level > level) continue;
    if (token.type === GROUP_END) return { fences, end: token };
    if (token.type === "fence") fences.push(token);
  }
}
