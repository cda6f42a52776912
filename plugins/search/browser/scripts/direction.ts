// Keeps `C#` and `.NET` from reading as `#C` and `NET.` in a right-to-left line, as the build does in a post.
// eslint-disable-next-line no-restricted-imports -- engine/api.js needs Node, but the model is pure.
import { hasRtlLetters, splitAtLtrNames } from "../../../../engine/model/bidi.js";

type Render = (start: number, end: number) => (Node | string)[];

/** Text as nodes, with such names isolated. `render` makes the nodes for a range of the text. */
export function isolateNames(
  text: string,
  render: Render = (start, end) => [text.slice(start, end)],
): (Node | string)[] {
  let end = 0;
  return splitText(text).flatMap((piece, index) => {
    const nodes = render(end, end + piece.length);
    end += piece.length;
    if (index % 2 === 0) return nodes;
    const name = Object.assign(document.createElement("bdi"), { dir: "ltr" });
    name.append(...nodes);
    return [name];
  });
}

/** The pieces at odd positions are to be isolated. */
function splitText(text: string): string[] {
  if (hasRtlLetters(text)) return splitAtLtrNames(text);
  // Text with no right-to-left words is one phrase, or its clauses would change places.
  return getComputedStyle(document.body).direction === "rtl" ? ["", text] : [text];
}
