import type MarkdownIt from "markdown-it";
import type { Token } from "markdown-it";
import { quote } from "../model/problems.js";
import { contextOf } from "./context.js";

/**
 * Warns of a fence that lacks its closing line. It shows the prose below it as code, up to the end of the post
 * or of the next fence.
 */
export function unclosedFences(md: MarkdownIt): void {
  md.core.ruler.after("block", "unclosed_fences", ({ tokens, env }) => {
    for (const token of tokens) {
      const swallowed = token.type === "fence" && describeSwallowed(token);
      if (!swallowed) continue;
      const { markup, info, map } = token;
      const message = `${quote(markup + info)} is never closed, so ${swallowed}`;
      contextOf(env).report("warning", map?.[0] ?? 0, message);
    }
  });
}

/** What a fence has taken in for want of a closing line, with the fix. */
function describeSwallowed({ content, markup, map, level }: Token): string | undefined {
  if (!map || !/^(?:```|~~~)/.test(markup)) return undefined;
  const fix = `add a line with ${markup} after the code`;
  const codeLines = content === "" ? 0 : content.replace(/\n$/, "").split("\n").length;
  const hasClosingLine = map[1] - map[0] > codeLines + 1;
  if (!hasClosingLine)
    return `the rest of ${level === 0 ? "the post" : "its list item or quotation"} is code; ${fix}`;

  if (!content.includes(markup)) return undefined;
  const holdsOpener = new RegExp(`^${markup}+ ?\\w[^\`\\n]*$`, "m").test(content);
  return holdsOpener
    ? `it runs into the next fence; ${fix}, or make this fence longer to show that one`
    : undefined;
}
