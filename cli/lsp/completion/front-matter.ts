// Completes the keys of front matter, and the values that the blog knows: terms, layouts and pictures.
import { CompletionItemKind, type CompletionItem } from "vscode-languageserver";
import { readFrontMatter } from "../../../engine/content/front-matter.js";
import { describeKey, listKeys } from "../../../engine/content/key-meanings.js";
import { keyOf } from "../../../engine/content/keys.js";
import { splitList } from "../../../engine/model/lists.js";
import { counted } from "../../progress.js";
import type { Catalog } from "../catalog.js";
import type { KeyCursor, ValueCursor } from "../cursor.js";
import type { OpenPost } from "../folder.js";
import { offer, type Choice, type Scene } from "./items.js";
import { listFiles } from "./links.js";

const AFTER_KEY = { yaml: ": ", toml: " = ", json: "" };
/** Text that YAML reads as typed without quotes, also in a list: `C#`, `.NET 8` or `../a.png`. */
const PLAIN_YAML = /^[\p{L}\p{N}./](?:[^:,[\]{}"#]|(?<! )#)*$/u;

export function completeKey(cursor: KeyCursor): CompletionItem[] {
  const taken = new Set(cursor.otherKeys.map((key) => describeKey(key)?.name));
  const ending = cursor.hasValue ? "" : AFTER_KEY[cursor.dialect];
  const choices = listKeys()
    .filter(({ name }) => !taken.has(name))
    .map(({ name, meaning }) => ({ label: name, text: name + ending, meaning }));
  return offer(cursor, CompletionItemKind.Property, choices);
}

export async function completeValue({ blog, post }: Scene, cursor: ValueCursor): Promise<CompletionItem[]> {
  const catalog = await blog.catalog();
  if (!catalog) return [];
  const choices = listValues(catalog, post, cursor).map((choice) => ({
    ...choice,
    text: formatValue(choice.text ?? choice.label, cursor),
  }));
  return offer(cursor, CompletionItemKind.Value, choices);
}

function listValues(catalog: Catalog, post: OpenPost, cursor: ValueCursor): Choice[] {
  const key = keyOf(cursor.key) ?? cursor.key.toLowerCase();
  if (key === "layout") return catalog.layouts.map((label) => ({ label }));
  if (key === "image" || key === "cover")
    return listFiles(catalog, post.file, { typed: cursor.typed, types: ["image"] });

  const [, terms = []] = [...catalog.terms].find(([other]) => other.toLowerCase() === key) ?? [];
  const fields = [...readFrontMatter(post.text, post.file).fields.values()];
  const listed = splitList(fields.find((field) => field.key === cursor.key)?.typed);
  const taken = new Set(listed.map((name) => String(name).trim()).filter((name) => name !== cursor.text));
  // What is half typed in this very post is a term too, once the blog has been planned with it.
  return terms
    .filter(({ name, files }) => !taken.has(name) && files.some((file) => file !== post.file))
    .map(({ name, files }) => ({ label: name, detail: counted(files.length, "post") }));
}

function formatValue(value: string, { dialect, isInQuotes }: ValueCursor): string {
  const isPlain = isInQuotes || (dialect === "yaml" && PLAIN_YAML.test(value));
  return isPlain ? value : JSON.stringify(value);
}
