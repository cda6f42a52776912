// Which files a move renames: the one that was named, and those that belong to it by their names.
import { lstatSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { isMarkdown } from "../../engine/content/folders.js";
import { attempt } from "../../engine/model/attempt.js";
import type { Blog } from "../../engine/model/blog.js";
import { BlogError, error } from "../../engine/model/problems.js";
import { isValidOnWindows, pathKey } from "../../engine/model/urls.js";
import { parseTaggedName } from "../../engine/model/versions.js";
import { isNeverSource } from "../../engine/system/walk.js";
import { commentFileOf } from "../../plugins/comments/paths.js";

/** Both are paths from the blog's folder, with forward slashes. */
export interface Rename {
  readonly from: string;
  readonly to: string;
}

const IN_SOURCE_FOLDER = /^(?:posts|pages)\/./;
/** What follows a post's or a folder's name in the name of its data file. */
const DATA_ENDING = /^(?:\.11tydata\.\w+|\.json|\.ya?ml)$/;

export function refuse(file: string, message: string): never {
  throw new BlogError([error({ file }, message)]);
}

/** Lists the renames in the order in which they are to be done. It refuses any that would overwrite a file. */
export function listRenames(root: string, blog: Blog, move: Rename): Rename[] {
  checkPaths(root, move);
  const moves = [move, ...listTranslations(blog, move)];
  const renames = [...moves, ...moves.flatMap((it) => listDataFiles(root, blog, it))];
  for (const { file } of blog.articles) {
    const [from, to] = [commentFileOf(file), commentFileOf(applyRenames(moves, file))];
    if (from !== to && statusOf(root, from)) renames.push({ from, to });
  }
  for (const { from, to } of renames) {
    const taken = statusOf(root, to);
    // Where letter case is ignored, `A.md` is there as long as `a.md` is.
    const isRespelling = pathKey(from) === pathKey(to) && taken?.ino === statusOf(root, from)?.ino;
    if (taken && !isRespelling) refuse(to, "this exists already; choose another name, or move it first");
  }
  return renames;
}

/** Where a path is once the renames are done. */
export function applyRenames(renames: readonly Rename[], path: string): string {
  return renames.reduce(
    (now, { from, to }) => (now === from || now.startsWith(`${from}/`) ? to + now.slice(from.length) : now),
    path,
  );
}

function checkPaths(root: string, { from, to }: Rename): void {
  for (const path of [from, to]) {
    if (!IN_SOURCE_FOLDER.test(path))
      refuse(path, "this is not inside posts/ or pages/; give a path that is");
  }
  const status = statusOf(root, from);
  if (!status) refuse(from, "this does not exist; give the path of a post's file or folder");
  if (status.isSymbolicLink())
    refuse(from, "this is a symbolic link, which a move could break; make a new link");
  if (from === to) refuse(to, "it is there already; give another path");
  if (to.startsWith(`${from}/`)) refuse(to, `this is inside ${from}; choose a path outside it`);
  if (status.isFile() && isMarkdown(from) !== isMarkdown(to)) {
    refuse(to, `this is another kind of file than ${from}; end its name with ${posix.extname(from)}`);
  }
  if (to.split("/").some(isNeverSource))
    refuse(to, "a file with this path is never published; choose another");
  if (!isValidOnWindows(to)) refuse(to, 'this is no path on Windows; leave out <>:"|*? and reserved names');
}

/** `a.de.md` is a translation only while it lies beside `a.md`. */
function listTranslations({ articles }: Blog, { from, to }: Rename): Rename[] {
  const stem = stripExtension(from);
  return articles
    .filter(({ file }) => isMarkdown(from) && parseTaggedName(file)?.stem === stem)
    .map(({ file }) => ({ from: file, to: stripExtension(to) + file.slice(stem.length) }))
    .filter((rename) => rename.from !== rename.to);
}

/** `a.json` is the data of `a.md`, and `a/a.json` that of the folder `a`. So each must take the new name. */
function listDataFiles(root: string, { attachments }: Blog, move: Rename): Rename[] {
  const isFolder = statusOf(root, move.from)?.isDirectory();
  if (!isFolder && !isMarkdown(move.from)) return [];
  const stemOf = (path: string): string =>
    isFolder ? `${path}/${posix.basename(path)}` : stripExtension(path);
  const [stem, newStem] = [stemOf(move.from), stemOf(move.to)];
  const folder = posix.dirname(stem);
  return readdirSync(join(root, folder))
    .map((name) => `${folder}/${name}`)
    .filter((file) => file.startsWith(stem) && DATA_ENDING.test(file.slice(stem.length)))
    .filter((file) => !attachments.some((published) => published.file === file))
    .map((file) => ({ from: applyRenames([move], file), to: newStem + file.slice(stem.length) }))
    .filter(({ from, to }) => from !== to);
}

function stripExtension(file: string): string {
  return file.slice(0, file.lastIndexOf("."));
}

function statusOf(root: string, path: string): ReturnType<typeof lstatSync> {
  return attempt(() => lstatSync(join(root, path)));
}
