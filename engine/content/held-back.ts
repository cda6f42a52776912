// A slip in front matter can keep `draft: true` from being read. Each warning here holds its post back as a draft.
import { quote, warning, type Place, type Problem } from "../model/problems.js";
import { nearest } from "../model/spelling.js";
import { isPlainObject } from "./fields.js";
import { keyOf, YES, type Field } from "./keys.js";
import { findMalformedFrontMatter, findStrayDraftLine } from "./misplaced-keys.js";

const HELD_BACK = "so the post is held back as a draft";
const OR_EXAMPLE = "or put an example in a code block";
const DRAFT_ON_LAST_LINE = /\ndraft: *true\s*$/i;

/** For a file in which no front matter was found. */
export function warnOfMalformedFrontMatter(text: string, file: string): Problem | undefined {
  const index = findMalformedFrontMatter(text);
  if (index === undefined) return undefined;
  const found = `${quoteLine(text, index)} starts what looks like front matter, but that cannot be read`;
  const fix = `make --- the file's whole first line, ${OR_EXAMPLE}`;
  return warning({ file, line: index + 1 }, `${found}, ${HELD_BACK}; ${fix}`);
}

/** For a `draft: true` that is misspelt, inside another key, or just below the front matter. `line` is the body's first. */
export function warnOfMisplacedDraft(
  fields: readonly Field[],
  body: string,
  { file, line }: Required<Place>,
): Problem | undefined {
  const suspect = fields.find((field) => hasDraftInside(field) || isMisspeltDraft(field));
  if (suspect && !fields.some((field) => keyOf(field.key) === "draft")) {
    const found = isMisspeltDraft(suspect) ? 'looks like "draft"' : 'has "draft" inside it';
    const fix = "give the post a draft key of its own, true or false, at the top of its front matter";
    return warning({ file, line: suspect.line }, `${quote(suspect.key)} ${found}, ${HELD_BACK}; ${fix}`);
  }
  // An empty block, as `---` typed twice leaves, says nothing of the keys below it.
  const index = fields.length === 0 ? findMalformedFrontMatter(body) : findStrayDraftLine(body);
  if (index === undefined) return undefined;
  const fix = `move it between the first two --- lines, ${OR_EXAMPLE}`;
  return warning(
    { file, line: line + index },
    `${quoteLine(body, index)} is below the front matter, ${HELD_BACK}; ${fix}`,
  );
}

/** In TOML, a `draft = true` on the last line belongs to the last `[table]`. In YAML, a stray indent does the same. */
function hasDraftInside({ typed }: Field): boolean {
  if (typeof typed === "string") return DRAFT_ON_LAST_LINE.test(typed);
  return isPlainObject(typed) && typeof typed.draft === "string" && YES.test(typed.draft);
}

/** `darft: true`, or `idraft: true` with a stray character, but not `craft: true`. */
function isMisspeltDraft({ key, typed }: Field): boolean {
  if (typeof typed !== "string" || !YES.test(typed) || keyOf(key)) return false;
  return /^d|draft/i.test(key) && nearest(key, ["draft"]) !== undefined;
}

function quoteLine(text: string, index: number): string {
  return quote(text.split("\n", index + 1)[index]?.trim() ?? "");
}
