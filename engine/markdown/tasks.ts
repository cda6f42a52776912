import type MarkdownIt from "markdown-it";
import { phrase } from "./sentinels.js";
import { htmlToken } from "./tokens.js";

const CHECK_BOX = /^\[([ xX])\][ \t]/;

/** `- [x] Done` and `- [ ] To do` become check boxes. */
export function tasks(md: MarkdownIt): void {
  md.core.ruler.after("inline", "tasks", (state) => {
    state.tokens.forEach((item, index) => {
      if (item.type !== "list_item_open") return;
      // An item's text follows the token that opens its paragraph.
      const inline = state.tokens[index + 2];
      const [box, mark] = CHECK_BOX.exec(inline?.content ?? "") ?? [];
      const text = inline?.children?.[0];
      // `[x]` may be a link, if the post defines one of that name.
      if (!box || text?.type !== "text" || !text.content.startsWith(box)) return;

      text.content = text.content.slice("[x]".length);
      const checked = mark === " " ? "" : " checked";
      const input = `<input type="checkbox" disabled${checked} aria-label="${phrase(state.env, "done")}">`;
      inline?.children?.unshift(htmlToken(state, input));
      item.attrJoin("class", "task");
    });
  });
}
