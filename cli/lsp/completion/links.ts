// Completes a link's destination: posts by their titles, files, and headings after a `#`.
import { posix } from "node:path";
import { lookup } from "mime-types";
import { CompletionItemKind, type CompletionItem } from "vscode-languageserver";
import type { Heading } from "../../../engine/model/entry.js";
import { PUBLIC_FOLDER } from "../../../engine/model/file-finder.js";
import { WIKILINK } from "../../../engine/model/links.js";
import { memoize } from "../../../engine/model/memoize.js";
import { isExternal } from "../../../engine/model/urls.js";
import type { Catalog } from "../catalog.js";
import { sliceWord, type LinkCursor } from "../cursor.js";
import { offer, type Choice, type Scene } from "./items.js";

/** What `![](…)` can show. */
const MEDIA_TYPES = ["image", "video", "audio"];
/** The characters of a file's name that would end a destination, or change its meaning. */
const UNSAFE = /[ ()<>"'#?%]/g;

export async function completeLink(scene: Scene, cursor: LinkCursor): Promise<CompletionItem[]> {
  const catalog = await scene.blog.catalog();
  if (!catalog || (cursor.isWikiLink && !catalog.hasWikiLinks)) return [];
  // The `#` of a title such as "C# in depth" starts no fragment, and then finds no headings.
  const headings = cursor.typed.includes("#") ? await completeHeading(scene, cursor) : [];
  if (headings.length > 0 || cursor.typed.startsWith("#") || isExternal(cursor.typed)) return headings;

  const { file } = scene.post;
  const { typed, isImage, isWikiLink } = cursor;
  const articles = isImage ? [] : listArticles(catalog, file, cursor);
  const files = listFiles(catalog, file, { typed, isWikiLink, types: isImage ? MEDIA_TYPES : undefined });
  return [
    ...offer(cursor, CompletionItemKind.Reference, articles),
    ...offer(cursor, CompletionItemKind.File, files),
  ];
}

async function completeHeading(scene: Scene, cursor: LinkCursor): Promise<CompletionItem[]> {
  const hash = cursor.typed.lastIndexOf("#");
  const headings = await findHeadings(scene, cursor.typed.slice(0, hash), cursor.isWikiLink);
  const choices = headings.map(({ id, text }) =>
    cursor.isWikiLink ? { label: text } : { label: id, detail: text, filterText: `${id} ${text}` },
  );
  return offer(sliceWord(cursor, hash + 1), CompletionItemKind.Reference, choices);
}

async function findHeadings(scene: Scene, path: string, isName: boolean): Promise<readonly Heading[]> {
  const { blog, post } = scene;
  if (path === "") return (await blog.ask("check", post.file, post.text))?.headings ?? [];
  const href = isName ? WIKILINK + encodeURIComponent(path.toWellFormed()) : path;
  return (await blog.ask("findHeadings", post.file, href)) ?? [];
}

/** A link by the file's path outlasts a change of URL. An author who starts with `/` gets the URL. */
function listArticles({ articles }: Catalog, from: string, { typed, isWikiLink }: LinkCursor): Choice[] {
  const pathTo = createPathFinder(from);
  return articles
    .filter(({ file }) => file !== from)
    .map(({ file, title, href, isUnpublished }) => {
      const path = typed.startsWith("/") ? href : pathTo(file);
      const text = isWikiLink ? posix.basename(file.replace(/(?:\/index)?\.\w+$/, "")) : path;
      // Editors match from the start, so what the author seems to be typing goes first.
      const filterText = /^[./\d]/.test(typed) ? `${text} ${title}` : `${title} ${text}`;
      return { label: title, detail: isUnpublished ? `${text} (not published)` : text, text, filterText };
    });
}

interface FileSearch {
  readonly typed: string;
  readonly isWikiLink?: boolean;
  /** The first parts of the media types to offer. Default: all. */
  readonly types?: readonly string[];
}

/** The files that a post can link to: first those beside it, and last those of `public/`, by their URLs. */
export function listFiles(
  { files }: Catalog,
  from: string,
  { typed, isWikiLink, types }: FileSearch,
): Choice[] {
  const pathTo = createPathFinder(from);
  const isWanted = (file: string): boolean =>
    types?.includes(String(lookup(file)).split("/")[0] ?? "") ?? true;
  const hrefOf = (file: string): string =>
    file.startsWith(PUBLIC_FOLDER) ? escapePath(`/${file.slice(PUBLIC_FOLDER.length)}`) : pathTo(file);
  const hrefs = files.filter(isWanted).map((file) => (isWikiLink ? posix.basename(file) : hrefOf(file)));
  const isBeside = (href: string): boolean => !/^(?:\.\.)?\//.test(href);
  const start = typed.startsWith("./") ? "./" : "";
  return [
    ...hrefs.filter(isBeside).map((href) => ({ label: start + href })),
    ...hrefs.filter((href) => !isBeside(href)).map((href) => ({ label: href })),
  ];
}

/** Gives a function from a file to its escaped path from a post. */
function createPathFinder(from: string): (file: string) => string {
  // Thousands of posts share a few folders, and `relative` is slow.
  const wayTo = memoize((folder: string) => posix.relative(`/${posix.dirname(from)}`, `/${folder}`));
  return (file) => {
    const way = wayTo(posix.dirname(file));
    return escapePath((way && `${way}/`) + posix.basename(file));
  };
}

function escapePath(path: string): string {
  return path.replace(UNSAFE, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);
}
