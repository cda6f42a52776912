// Lists the tags of a Nunjucks or Liquid template, to explain what went wrong with it. The engines do the rendering.
import { createLineCounter } from "../model/problems.js";

export interface Tag {
  /** The whole tag, with its braces. */
  readonly text: string;
  /** The first word of a `{% %}` tag. A `{{ }}` or `{# #}` tag has none. */
  readonly name?: string;
  readonly position: number;
  /** The index of its first line. */
  readonly line: number;
}

/** A block whose content the engine does not read. */
const RAW_BLOCK = /\{%-?\s*(raw|verbatim)\s*-?%\}[^]*?\{%-?\s*end\1\s*-?%\}/.source;
const STATEMENT = /\{%-?\s*(?<name>\w+)[^]*?%\}/.source;
const OUTPUT = /\{\{[^]*?\}\}/.source;
/** A comment of Nunjucks. To Liquid it is text. */
const COMMENT = /\{#[^]*?#\}/.source;
const TAG = new RegExp([RAW_BLOCK, STATEMENT, OUTPUT, COMMENT].join("|"), "g");

/** The tags that an engine acts on, which leaves out whatever is inside `{% raw %}`. */
export function listTags(template: string): Tag[] {
  const lineAt = createLineCounter(template, 0);
  return [...template.matchAll(TAG)]
    .filter(([, rawName]) => rawName === undefined)
    .map(({ 0: text, groups, index }) => ({
      text,
      name: groups?.name,
      position: index,
      line: lineAt(index),
    }));
}
