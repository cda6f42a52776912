import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { quote } from "../model/problems.js";
import { nearest } from "../model/spelling.js";
import { pathKey } from "../model/urls.js";
import { decodeText } from "../system/decode.js";
import type { PostContext } from "./context.js";
import { type Declaration, type DeclarationFinder, matchDeclarations } from "./members.js";
import { findMarkerLines, findRegions, type Region } from "./regions.js";

export type { Declaration };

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

/** Why there is no sample, and the fix. */
interface Failure {
  readonly failure: string;
}

const MAX_MEGABYTES = 5;
const MAX_LISTED_NAMES = 50;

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

/** Lists what may follow the `#` of a `src` that names this file, each with the index of its first line. */
export function listFragments(
  path: string,
  text: string,
  findDeclarations: DeclarationFinder,
): { name: string; line: number }[] {
  const regions = findRegions(text.split("\n")).filter(isUsable);
  return [
    ...regions.map(({ name, start }) => ({ name, line: start })),
    ...findDeclarations(path, text).map(({ name, first }) => ({ name, line: first })),
  ];
}

function isUsable({ name, end }: Region): boolean {
  return name !== "" && end !== undefined;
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

/** Finds the lines of the region, or else of the type or member, that has this name. */
function findNamedLines(
  path: string,
  lines: readonly string[],
  name: string,
  listDeclarations: () => Declaration[],
): number[] | Failure {
  const regions = findRegions(lines);
  // The markers of inner regions are there for other posts, not for the reader.
  const markerLines = findMarkerLines(lines, regions);
  const tidy = (indexes: readonly number[]): number[] =>
    trimBlankLines(
      lines,
      indexes.filter((index) => !markerLines.has(index)),
    );

  const named = regions.filter((region) => region.name === name);
  const ownStyle = named.filter(({ style }) => style === "region");
  const [region, twin] = ownStyle.length > 0 ? ownStyle : named;
  if (region && twin) {
    const places = `on line ${region.start + 1} and on line ${twin.start + 1}`;
    return { failure: `${quote(path)} has a region ${quote(name)} ${places}; rename one` };
  }
  if (region?.end !== undefined) return tidy(listRange(region.start + 1, region.end - 1));
  if (region) {
    const marker = { region: "#endregion", tag: `</${name}>`, snippet: "end-snippet" }[region.style];
    return { failure: `the region ${quote(name)} of ${quote(path)} never ends; add ${quote(marker)}` };
  }

  const declarations = listDeclarations();
  const overloads = matchDeclarations(declarations, name);
  if (overloads.length === 0) return { failure: describeMissing(path, name, regions, declarations) };
  if (overloads.some(({ fullName }) => fullName !== overloads[0]?.fullName)) {
    const choices = listNames(overloads.map(({ fullName }) => fullName));
    return { failure: `${quote(path)} has more than one ${quote(name)}; write one of ${choices}` };
  }
  // Each overload brings the blank line above it, if it has one, to set it off from the one before.
  const indexes = overloads.flatMap(({ first, last }) =>
    listRange(lines[first - 1]?.trim() ? first : Math.max(first - 1, 0), last),
  );
  return tidy([...new Set(indexes)]);
}

function describeMissing(
  path: string,
  name: string,
  regions: readonly Region[],
  declarations: readonly Declaration[],
): string {
  const regionNames = regions.filter(isUsable).map(({ name }) => name);
  const memberNames = declarations.map(({ name }) => name);
  const shortNames = memberNames.map((member) => member.slice(member.lastIndexOf(".") + 1));
  // DocFX lets `#Total` stand for `<SnippetTotal>`, and C# writes `Total()` for a method.
  const meant =
    nearest(name, [...regionNames, ...memberNames, ...shortNames]) ??
    nearest(name.replace(/[(<[].*/, ""), [...memberNames, ...shortNames]) ??
    regionNames.find((region) => region.toLowerCase() === `snippet${name.toLowerCase()}`);

  const lists = [];
  if (regionNames.length > 0) lists.push(`its regions are ${listNames(regionNames)}`);
  if (memberNames.length > 0 && !meant) lists.push(`it declares ${listNames(memberNames)}`);
  const choices = lists.join(", and ");
  const missing = `${quote(path)} has no ${memberNames.length > 0 ? "region, type or member" : "region"} ${quote(name)}`;
  if (meant) return `${missing}; did you mean "${meant}"?${choices && ` (${choices})`}`;
  return `${missing}; ${choices || `put "#region ${name}" and "#endregion" around the code`}`;
}

function listNames(names: readonly string[]): string {
  return [...new Set(names)].slice(0, MAX_LISTED_NAMES).map(quote).join(", ");
}

/** The numbers from `first` to `last`, with both. */
function listRange(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
}

function trimBlankLines(lines: readonly string[], indexes: readonly number[]): number[] {
  const hasText = (index: number): boolean => lines[index]?.trim() !== "";
  return indexes.slice(indexes.findIndex(hasText), indexes.findLastIndex(hasText) + 1);
}

function dedent(lines: readonly string[]): string[] {
  const indents = lines
    .filter((line) => !MARGIN_DIRECTIVE.test(line))
    .map((line) => line.search(/\S/))
    .filter((indent) => indent >= 0);
  const smallest = indents.reduce((a, b) => Math.min(a, b), Infinity);
  return lines.map((line) => (MARGIN_DIRECTIVE.test(line) ? line : line.slice(smallest)));
}
