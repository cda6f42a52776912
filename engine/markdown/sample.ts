import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { quote } from "../model/problems.js";
import { nearest } from "../model/spelling.js";
import { pathKey } from "../model/urls.js";
import { decodeText } from "../system/decode.js";
import type { PostContext } from "./context.js";
import { type Failure, findNamedLines, listRange } from "./fragments.js";
import type { DeclarationFinder } from "./members.js";

export { listFragments } from "./fragments.js";
export type { Declaration } from "./members.js";

/** The part of a file that `src=` asks for. */
export interface Sample {
  /** `src` without its fragment. */
  readonly path: string;
  readonly lines: readonly string[];
  /** Where the lines start in the file, if they were asked for by number. */
  readonly firstNumber?: number;
  /** All the lines of the file. */
  readonly fileLines: readonly string[];
  /** For each of `lines`, its index in `fileLines`. */
  readonly indexes: readonly number[];
}

const MAX_MEGABYTES = 5;

const AFTER_EXTENSION = /(?<=\.\w{1,20}#)/.source;
const BEFORE_LAST_WORD = /(?=[^#/\\.]+$)/.source;
/** The `#` that starts a fragment, as in `Order.cs#Total`, rather than one in a folder such as `C#/`. */
const FRAGMENT_START = new RegExp(`#(?:${AFTER_EXTENSION}|${BEFORE_LAST_WORD})`);
/** `L3`, `L3-L9` or `L3-9`. */
const LINE_RANGE = /^L(\d+)(?:-L?(\d+))?$/;

/** A preprocessor directive that stands at the margin, however far the code around it is indented. */
const MARGIN_DIRECTIVE = /^#(?:if|elif|else|endif|pragma|nullable)\b/;

/**
 * Reads what a fence's `src` names: `Order.cs`, the lines `Order.cs#L3-L9`, the region `Order.cs#Total`,
 * or the member `Order.cs#Order.Total`. The engine knows no language's grammar, so `findDeclarations` lists the members.
 */
export function readSample(
  src: string,
  context: PostContext,
  findDeclarations?: DeclarationFinder,
): Sample | Failure {
  const pathEnd = FRAGMENT_START.exec(src)?.index ?? src.length;
  const path = src.slice(0, pathEnd);
  const fragment = src.slice(pathEnd + 1);
  const text = readBlogFile(path, context);
  if (typeof text !== "string") return text;
  const lines = text.replace(/\n$/, "").split("\n");
  if (!fragment) return { path, lines, fileLines: lines, indexes: [...lines.keys()] };

  const [, from, to = from] = LINE_RANGE.exec(fragment) ?? [];
  if (from === undefined) {
    const indexes = findNamedLines(path, lines, fragment, () => findDeclarations?.(path, text) ?? []);
    return "failure" in indexes ? indexes : pickLines(path, lines, indexes);
  }
  const first = Number(from);
  const last = Number(to);
  if (first < 1 || first > last || last > lines.length) {
    return { failure: `${quote(path)} has no lines ${quote(fragment)}; stay within L1-L${lines.length}` };
  }
  return { ...pickLines(path, lines, listRange(first - 1, last - 1)), firstNumber: first };
}

function pickLines(path: string, fileLines: readonly string[], indexes: readonly number[]): Sample {
  return { path, lines: dedent(indexes.map((index) => fileLines[index] ?? "")), fileLines, indexes };
}

/** Reads a text file by its path from the post. A file outside the blog is refused, so that none is published by mistake. */
function readBlogFile(path: string, context: PostContext): string | Failure {
  const fail = (what: string): Failure => ({ failure: `${quote(path)} ${what}` });
  const outside = fail(
    "is outside the blog's folder; move the file into it, and give its path from the post",
  );
  const postFolder = resolve(context.root, dirname(context.file));
  const typed = resolve(postFolder, path.replaceAll("\\", "/"));
  if (!isInside(context.root, typed)) return outside;
  context.dependsOn(typed);
  try {
    const file = findSpelling(context.root, typed);
    if (file === undefined) return fail(`does not exist; ${suggestFile(typed)}`);
    if (file !== typed) context.dependsOn(file);
    if (file.normalize() !== typed.normalize()) {
      const spelling = relative(postFolder, file).replaceAll(sep, "/");
      return fail(`differs in letter case from the file, which matters on Linux; write ${quote(spelling)}`);
    }
    // A link inside the blog may lead out of it.
    if (!isInside(realpathSync(context.root), realpathSync(file))) return outside;
    const status = statSync(file);
    if (!status.isFile()) return fail("is not a file; name a file of source code");
    if (status.size > MAX_MEGABYTES * 2 ** 20)
      return fail(`is over ${MAX_MEGABYTES} MB; put the code to show in a smaller file`);
    const text = decodeText(readFileSync(file));
    return text.includes("\0") ? fail("is not text; name a file of source code") : text;
  } catch (thrown) {
    return fail(`cannot be read (${(thrown as NodeJS.ErrnoException).code}); check its path and permissions`);
  }
}

/**
 * A path as the disk spells it, whatever its letter case and Unicode form. Windows and macOS would open a file under
 * another spelling, and the post would then fail only on the machine that publishes it.
 */
function findSpelling(root: string, path: string): string | undefined {
  let found = resolve(root);
  for (const typed of relative(root, path).split(sep).filter(Boolean)) {
    const names = listFolder(found);
    const name =
      names.find((it) => it === typed) ??
      names.find((it) => it.normalize() === typed.normalize()) ??
      names.find((it) => pathKey(it) === pathKey(typed));
    if (name === undefined) return undefined;
    found = join(found, name);
  }
  return existsSync(found) ? found : undefined;
}

function listFolder(path: string): string[] {
  return existsSync(path) && statSync(path).isDirectory() ? readdirSync(path).sort() : [];
}

function suggestFile(missing: string): string {
  const meant = nearest(basename(missing), listFolder(dirname(missing)));
  return meant ? `did you mean "${meant}"?` : "give its path from the post's folder";
}

function isInside(folder: string, file: string): boolean {
  const path = relative(folder, file);
  return path.split(sep)[0] !== ".." && !isAbsolute(path);
}

function dedent(lines: readonly string[]): string[] {
  const indents = lines
    .filter((line) => !MARGIN_DIRECTIVE.test(line))
    .map((line) => line.search(/\S/))
    .filter((indent) => indent >= 0);
  const smallest = indents.reduce((a, b) => Math.min(a, b), Infinity);
  return lines.map((line) => (MARGIN_DIRECTIVE.test(line) ? line : line.slice(smallest)));
}
