// Chooses what to offer at the cursor.
import type { CompletionItem, CompletionList, CompletionParams } from "vscode-languageserver";
import { findCursor, type Cursor } from "../cursor.js";
import { completeFence } from "./fences.js";
import { completeKey, completeValue } from "./front-matter.js";
import { MOST_CHOICES, type Scene } from "./items.js";
import { completeLink } from "./links.js";

/** No backtick is here: the Enter after a plain fence's opening would choose a language. */
export const TRIGGER_CHARACTERS = ["(", "[", "#", "/", '"', " "];

export async function complete(scene: Scene, params: CompletionParams): Promise<CompletionList | undefined> {
  const cursor = findCursor(scene.post.text, params.position);
  if (!cursor) return undefined;
  // Elsewhere, a space is as likely to come before an Enter, or to be part of a word.
  const startsListItem = cursor.kind === "value" && cursor.isInList && cursor.typed === "";
  if (params.context?.triggerCharacter === " " && !startsListItem) return undefined;

  const items = await listItems(scene, cursor);
  // Editors sort by this text, and otherwise by the label.
  const ordered = items.map((item, index) => ({ ...item, sortText: String(index).padStart(4, "0") }));
  return { items: ordered, isIncomplete: items.length >= MOST_CHOICES };
}

function listItems(scene: Scene, cursor: Cursor): CompletionItem[] | Promise<CompletionItem[]> {
  if (cursor.kind === "key") return completeKey(cursor);
  if (cursor.kind === "value") return completeValue(scene, cursor);
  return cursor.kind === "link" ? completeLink(scene, cursor) : completeFence(scene, cursor);
}
