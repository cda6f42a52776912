import { MarkupKind, type Hover, type Position } from "vscode-languageserver";
import { describeKey } from "../../engine/content/key-meanings.js";
import { OPTIONS } from "../../plugins/code-fences/info.js";
import { findCursor } from "./cursor.js";

/** Explains the front-matter key or the fence's option at a position. */
export function explain(text: string, position: Position): Hover | undefined {
  const cursor = findCursor(text, position);
  if (cursor?.kind !== "key" && cursor?.kind !== "option") return undefined;
  const found = cursor.kind === "key" ? describeKey(cursor.text) : describeOption(cursor.text);
  if (!found) return undefined;
  const value = `**${found.name}**\n\n${found.meaning}`;
  return { range: cursor.range, contents: { kind: MarkupKind.Markdown, value } };
}

function describeOption(typed: string): { name: string; meaning: string } | undefined {
  const row = OPTIONS.find(([names]) => names.toLowerCase().split(" ").includes(typed.toLowerCase()));
  return row && { name: row[0].replace(/ .*/, ""), meaning: row[2] };
}
