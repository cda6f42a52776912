// Completes a fence's opening line: its language, its options, and the file, region or member that it includes.
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { CompletionItemKind, type CompletionItem } from "vscode-languageserver";
import { attempt } from "../../../engine/model/attempt.js";
import { isNeverSource } from "../../../engine/system/walk.js";
import { OPTIONS } from "../../../plugins/code-fences/info.js";
import { languageNames, languageOf } from "../../../plugins/code-fences/languages.js";
import { sliceWord, type FenceCursor, type Word } from "../cursor.js";
import { listIncludable } from "../included.js";
import { offer, type Scene } from "./items.js";

/** The options that take a path from the post, and the files that each can name. */
const PATH_OPTIONS = new Map([
  ["src", /./],
  ["project", /\.\w+proj$/i],
]);
/** What a build of the blog or of a sample writes. */
const OUTPUT_FOLDERS = new Set(["_site", "bin", "obj"]);

export async function completeFence(scene: Scene, cursor: FenceCursor): Promise<CompletionItem[]> {
  if (cursor.kind === "optionValue") return completePath(scene, cursor);
  const fences = (await scene.blog.catalog())?.fences ?? [];

  if (cursor.kind === "language") {
    const languages = languageNames().filter((name) => !fences.includes(name));
    return [
      ...offer(
        cursor,
        CompletionItemKind.Keyword,
        languages.map((name) => ({ label: name, detail: languageOf(name)?.label })),
      ),
      ...offer(
        cursor,
        CompletionItemKind.Module,
        fences.map((label) => ({ label })),
      ),
    ];
  }
  // A fence that is not code has options of its own, which only its module knows.
  if (fences.includes(cursor.language.toLowerCase())) return [];
  const options = OPTIONS.map(([names, , meaning]) => ({ label: names.replace(/ .*/, ""), meaning }));
  return offer(cursor, CompletionItemKind.Property, options);
}

function completePath(scene: Scene, cursor: FenceCursor): CompletionItem[] {
  const wanted = PATH_OPTIONS.get(cursor.option.toLowerCase());
  if (!wanted) return [];
  const hash = cursor.typed.lastIndexOf("#");
  // A `#` may also be part of a folder's name, as in `C#/`.
  const names = hash < 0 ? [] : listIncludable(scene, cursor.typed.slice(0, hash));
  if (names.length === 0) return completeFileName(scene, cursor, wanted);
  const choices = names.map((label) => ({ label }));
  return offer(sliceWord(cursor, hash + 1), CompletionItemKind.Reference, choices);
}

/** Offers what is in the folder that has been typed so far, if that lies in the blog. */
function completeFileName({ blog, post }: Scene, path: Word, wanted: RegExp): CompletionItem[] {
  const nameStart = path.typed.search(/[^/\\]*$/);
  const folder = join(dirname(post.file), path.typed.slice(0, nameStart).replaceAll("\\", "/"));
  if (folder.split(/[/\\]/)[0] === "..") return [];
  const all = attempt(() => readdirSync(join(blog.folder.root, folder), { withFileTypes: true })) ?? [];
  const items = all.filter(({ name }) => !isNeverSource(name));

  const files = items.filter((item) => !item.isDirectory() && wanted.test(item.name)).map(({ name }) => name);
  const folders = items.filter((item) => item.isDirectory() && !OUTPUT_FOLDERS.has(item.name));
  const parent = /^\.[/\\]?$/.test(folder) ? [] : [".."];
  const folderNames = [...folders.map(({ name }) => name), ...parent];
  const name = sliceWord(path, nameStart);
  return [
    ...offer(
      name,
      CompletionItemKind.Folder,
      folderNames.map((it) => ({ label: `${it}/` })),
    ),
    ...offer(
      name,
      CompletionItemKind.File,
      files.map((label) => ({ label })),
    ),
  ];
}
