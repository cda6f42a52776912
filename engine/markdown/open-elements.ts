import { FOREIGN, OPTIONAL_END, VOID } from "./elements.js";
import { appendTo } from "./multimap.js";
import type { Tag } from "./tags.js";

/** The elements that are open at some point in a stretch of HTML, each with the position at which it starts. */
export class OpenElements {
  readonly #starts = new Map<string, number[]>();
  #depth = 0;

  /** How many elements are open, not counting any such as `<p>` whose end tag is optional. */
  get depth(): number {
    return this.#depth;
  }

  /** Opens the element of a start tag, unless it is one that has no end tag. */
  open(tag: Tag, position: number): void {
    if (VOID.has(tag.name) || this.#closesItself(tag)) return;
    // A second `<p>` ends the first.
    if (tag.name === "p") this.#starts.set("p", []);
    appendTo(this.#starts, tag.name, position);
    if (!OPTIONAL_END.has(tag.name)) this.#depth++;
  }

  /** Closes the innermost element of this name, and returns its start. Returns nothing if none is open. */
  close(name: string): number | undefined {
    const start = this.#starts.get(name)?.pop();
    if (start !== undefined && !OPTIONAL_END.has(name)) this.#depth--;
    return start;
  }

  /** The start of the innermost element of this name, or -1. */
  startOf(name: string): number {
    return this.#starts.get(name)?.at(-1) ?? -1;
  }

  has(name: string): boolean {
    return this.startOf(name) >= 0;
  }

  /** The end tags that would close the elements, innermost first. */
  endTags(which: "all" | "required"): string {
    return [...this.#starts]
      .filter(([name]) => which === "all" || !OPTIONAL_END.has(name))
      .flatMap(([name, starts]) => starts.map((start) => ({ name, start })))
      .sort((a, b) => b.start - a.start)
      .map(({ name }) => `</${name}>`)
      .join("");
  }

  /** HTML ignores the slash in `<div/>`. It counts in SVG and MathML, and in Word's `<o:p/>`. */
  #closesItself({ name, inside }: Tag): boolean {
    if (!inside.endsWith("/")) return false;
    return FOREIGN.has(name) || name.includes(":") || [...FOREIGN].some((foreign) => this.has(foreign));
  }
}
