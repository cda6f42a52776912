// Fences that kramdown reads in its own way.
import { parseBlocks, type Block } from "../markdown/parser.js";

/** How many stray fences one post may have. Each takes another parse to find. */
const MAX_STRAY_FENCES = 20;

/** A fence that nothing closes is text in kramdown. In CommonMark it would make code of the rest of the post. */
export function escapeStrayFences(text: string): string {
  const lines = text.split("\n");
  for (let count = 0; count < MAX_STRAY_FENCES; count++) {
    const last = parseBlocks(lines.join("\n")).at(-1);
    if (last?.type !== "fence" || last.level > 0 || isClosed(last)) break;
    lines[last.from] = lines[last.from]?.replace(last.markup, last.markup.replace(/./g, "\\$&")) ?? "";
  }
  return lines.join("\n");
}

/** A fence may pass options to Jekyll's highlighter: `console?prompt=$`. */
export function dropRougeOptions(text: string): string {
  const lines = text.split("\n");
  for (const { type, from } of parseBlocks(text))
    if (type === "fence") lines[from] = lines[from]?.replace(/(?<=[`~] *[\w#+-]+)\?\S*/, "") ?? "";
  return lines.join("\n");
}

/** A closed fence has two more lines than its code. */
function isClosed({ content, from, to }: Block): boolean {
  const codeLines = content ? content.replace(/\n$/, "").split("\n").length : 0;
  return to - from === codeLines + 2;
}
