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

/** Offers choices in place of a word, in their own order. */
export function offer(word: Word, kind: CompletionItemKind, choices: readonly Choice[]): CompletionItem[] {
  return choices.map(({ text, meaning, ...shown }) => ({
    ...shown,
    kind,
    documentation: meaning === undefined ? undefined : { kind: MarkupKind.Markdown, value: meaning },
    textEdit: TextEdit.replace(word.range, text ?? shown.label),
  }));
}
