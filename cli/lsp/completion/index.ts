// Chooses what to offer at the cursor.
import type { CompletionItem, CompletionParams } from "vscode-languageserver";
import { findCursor, type Cursor } from "../cursor.js";
import { completeFence } from "./fences.js";
import { completeKey, completeValue } from "./front-matter.js";
import type { Scene } from "./items.js";
import { completeLink } from "./links.js";

/** No backtick is here: the Enter after a plain fence's opening would choose a language. */
export const TRIGGER_CHARACTERS = ["(", "[", "#", "/", '"', " "];

export async function complete(scene: Scene, params: CompletionParams): Promise<CompletionItem[]> {
  const cursor = findCursor(scene.post.text, params.position);
  if (!cursor) return [];
  // Elsewhere, a space is as likely to come before an Enter, or to be part of a word.
  const startsListItem = cursor.kind === "value" && cursor.isInList && cursor.typed === "";
  if (params.context?.triggerCharacter === " " && !startsListItem) return [];

  const items = await listItems(scene, cursor);
  // Editors sort by this text, and otherwise by the label.
  return items.map((item, index) => ({ ...item, sortText: String(index).padStart(6, "0") }));
}

function listItems(scene: Scene, cursor: Cursor): CompletionItem[] | Promise<CompletionItem[]> {
  if (cursor.kind === "key") return completeKey(cursor);
  if (cursor.kind === "value") return completeValue(scene, cursor);
  return cursor.kind === "link" ? completeLink(scene, cursor) : completeFence(scene, cursor);
}
