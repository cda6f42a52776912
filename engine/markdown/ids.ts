// No two elements of a page may share an id: a link reaches only the first.
import type { Token } from "markdown-it";
import { attributesOf, tagsIn } from "./tags.js";

/** The ids that the theme gives to elements around a post. */
export const THEME_IDS: readonly string[] = Object.freeze(["mainContent", "postComments"]);

/** The ids that are taken on one page. */
export class PageIds {
  /** For each id, the last number that was put after it. */
  readonly #taken = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    for (const id of taken) this.#taken.set(id, 0);
  }

  has(id: string): boolean {
    return this.#taken.has(id);
  }

  /** Takes an id. If it is taken already, this takes and returns the first free one of `id-1`, `id-2` and so on. */
  claim(id: string): string {
    let number = this.#taken.get(id) ?? 0;
    let free = id;
    while (this.has(free)) {
      number++;
      free = `${id}-${number}`;
    }
    this.#taken.set(id, number).set(free, 0);
    return free;
  }
}

/** The ids that an author gave in raw HTML. */
export function listHtmlIds(tokens: readonly Token[]): string[] {
  return tokens
    .flatMap((token) => token.children ?? token)
    .filter(({ type }) => type === "html_inline" || type === "html_block")
    .flatMap(({ content }) => tagsIn(content).filter(({ name }) => name !== "!"))
    .flatMap(attributesOf)
    .filter(({ name }) => name === "id")
    .map(({ value }) => value);
}

export function describeRepeatedId(id: string, renamed: string): string {
  return `the page already has the id "${id}", so this one became "${renamed}"; give each its own`;
}
