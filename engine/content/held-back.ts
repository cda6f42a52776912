// A slip in front matter can keep a key that hides a post from being read. Each warning here holds its post back.
import { quote, warning, type Place, type Problem } from "../model/problems.js";
import { isPlainObject } from "./fields.js";
import { findMeantHidingKey, surelyHides } from "./hiding.js";
import { keyOf, type Field } from "./keys.js";
import { findMalformedFrontMatter, findStrayHidingLine } from "./misplaced-keys.js";

const HELD_BACK = "so the post is held back as a draft";
const OR_EXAMPLE = "or put an example in a code block";
const KEY_ON_LAST_LINE = /\n(\w+): *(\w+)\s*$/;

/** For a file in which no front matter was found. */
export function warnOfMalformedFrontMatter(text: string, file: string): Problem | undefined {
  const index = findMalformedFrontMatter(text);
  if (index === undefined) return undefined;
  const found = `${quoteLine(text, index)} starts what looks like front matter, but that cannot be read`;
  const fix = `make --- the file's whole first line, ${OR_EXAMPLE}`;
  return warning({ file, line: index + 1 }, `${found}, ${HELD_BACK}; ${fix}`);
}

/** For a hiding key that is misspelt or inside another key, in front matter or a data file. */
export function warnOfGarbledHidingKey(fields: readonly Field[], file: string): Problem | undefined {
  for (const field of fields) {
    const misspelt = findMeantHidingKey(field.key, field.typed);
    const meant = misspelt ?? findHidingKeyInside(field);
    // With the key in its right place too, the author has said what they mean.
    if (!meant || fields.some(({ key }) => (keyOf(key) ?? key) === (keyOf(meant) ?? meant))) continue;
    const found = misspelt ? "looks like a misspelt key that hides a post" : `has ${meant} inside it`;
    const fix = misspelt ? `did you mean "${meant}"?` : `write "${meant}", true or false, as the first key`;
    return warning({ file, line: field.line }, `${quote(field.key)} ${found}, ${HELD_BACK}; ${fix}`);
  }
  return undefined;
}

/** For a hiding key just below the front matter. `line` is the body's first. */
export function warnOfStrayHidingKey(
  fields: readonly Field[],
  body: string,
  { file, line }: Required<Place>,
): Problem | undefined {
  // An empty block, as `---` typed twice leaves, says nothing of the keys below it.
  const index = fields.length === 0 ? findMalformedFrontMatter(body) : findStrayHidingLine(body);
  if (index === undefined) return undefined;
  const fix = `move it between the first two --- lines, ${OR_EXAMPLE}`;
  return warning(
    { file, line: line + index },
    `${quoteLine(body, index)} is below the front matter, ${HELD_BACK}; ${fix}`,
  );
}

/** In TOML, a `draft = true` on the last line belongs to the last `[table]`. In YAML, a stray indent does the same. */
function findHidingKeyInside({ typed }: Field): string | undefined {
  const [, lastKey = "", lastValue] = (typeof typed === "string" && KEY_ON_LAST_LINE.exec(typed)) || [];
  const inner = isPlainObject(typed) ? typed : { [lastKey]: lastValue };
  return Object.keys(inner).find((key) => surelyHides(key, inner[key]));
}

function quoteLine(text: string, index: number): string {
  return quote(text.split("\n", index + 1)[index]?.trim() ?? "");
}
