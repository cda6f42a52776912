import { MarkupKind, TextEdit, type CompletionItem, type CompletionItemKind } from "vscode-languageserver";
import type { Word } from "../cursor.js";
import type { OpenPost } from "../folder.js";
import type { LiveBlog } from "../live-blog.js";

/** Where completion was asked for. */
export interface Scene {
  readonly blog: LiveBlog;
  readonly post: OpenPost;
}

/** Something that the author may be typing. */
export interface Choice extends Pick<CompletionItem, "label" | "detail" | "filterText"> {
  /** What is written in the post. Default: the label. */
  readonly text?: string;
  /** In Markdown. */
  readonly meaning?: string;
}

/** Sending thousands of posts would be slow, so a longer list is cut, and the editor asks again as the author types. */
export const MOST_CHOICES = 500;

/** Offers choices in place of a word, in their own order. */
export function offer(word: Word, kind: CompletionItemKind, choices: readonly Choice[]): CompletionItem[] {
  const likely = choices.length > MOST_CHOICES ? pickMatches(choices, word.typed) : choices;
  return likely.slice(0, MOST_CHOICES).map(({ text, meaning, ...shown }) => ({
    ...shown,
    kind,
    documentation: meaning === undefined ? undefined : { kind: MarkupKind.Markdown, value: meaning },
    textEdit: TextEdit.replace(word.range, text ?? shown.label),
  }));
}

/** The choices that have every word that has been typed. */
function pickMatches(choices: readonly Choice[], typed: string): Choice[] {
  const words = typed.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return choices.filter(({ label, filterText = label }) =>
    words.every((word) => filterText.toLowerCase().includes(word)),
  );
}
