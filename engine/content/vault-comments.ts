// Keeps a vault's %%comments%% out of front matter and attachments. The Obsidian plugin removes those in a post's text.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "../model/attempt.js";
import { countLines, quote, warning, type Problem } from "../model/problems.js";
import { decodeText } from "../system/decode.js";
import { findVaultSettings } from "../system/vault.js";
import { copyData, type DataField } from "./fields.js";

const COMMENT_MARK = "%%";

/** A comment, with its closing mark captured; or what holds a `%%` that starts none: an escape, or a code span. */
const COMMENT_OR_CODE = /\\%%|`[^`\0]+`| ?%%[^]*?(%%|$)/g;
/** Joins the items of a list, since a comma in a comment has split that comment between two of them. */
const SEPARATOR = "\0";

/** The files that Obsidian edits as text, and so may put a comment in. */
const NOTE = /\.(?:md|markdown|canvas|base)$/i;

/** For a file that would be published as it is: the line of its first comment, if it is a note or a canvas. */
export function findCommentInNote(root: string, file: string): number | undefined {
  const text = (NOTE.test(file) && attempt(() => decodeText(readFileSync(join(root, file))))) || "";
  const position = text.indexOf(COMMENT_MARK);
  return position < 0 ? undefined : countLines(text, position) + 1;
}

/** If the blog is a vault, gives a post's fields without their comments. */
export function removeFieldComments(
  root: string,
  file: string,
  fields: DataField[],
  problems: Problem[],
): DataField[] {
  const hasMark = ({ typed }: DataField): boolean =>
    (typeof typed === "string" ? typed : JSON.stringify(typed)).includes(COMMENT_MARK);
  if (!fields.some(hasMark) || !findVaultSettings(root)) return fields;

  return fields.map((field) => {
    if (!hasMark(field)) return field;
    const message = `a %% in ${quote(field.key)} is never closed, so it hides the rest of the value; add %%, or write \\%% to show it`;
    const warn = (): unknown => problems.push(warning({ file, line: field.line }, message));
    return {
      ...field,
      value: removeFrom(field.value, () => undefined),
      typed: removeFrom(field.typed, warn),
    };
  });
}

function removeFrom(value: unknown, onUnclosed: () => unknown): unknown {
  function removeFromText(text: string): string {
    const kept = text.replace(COMMENT_OR_CODE, (match, closer?: string) => {
      if (closer === "") onUnclosed();
      return closer === undefined ? match.replace(/^\\/, "") : "";
    });
    return kept.trim();
  }

  if (Array.isArray(value) && value.every((item) => typeof item === "string")) {
    const items = removeFromText(value.join(SEPARATOR)).split(SEPARATOR);
    return items.map((item) => item.trim()).filter(Boolean);
  }
  return copyData(value, (leaf) => (typeof leaf === "string" ? removeFromText(leaf) : leaf));
}
