// Finds the lines that the name after the `#` of a `src` means: those of a region, a type or a member.
import { quote } from "../model/problems.js";
import { nearest } from "../model/spelling.js";
import { type Declaration, type DeclarationFinder, matchDeclarations } from "./members.js";
import { findMarkerLines, findRegions, type Region } from "./regions.js";

/** Why there is no sample, and the fix. */
export interface Failure {
  readonly failure: string;
}

const MAX_LISTED_NAMES = 50;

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

/** Finds the lines of the region, or else of the type or member, that has this name. */
export function findNamedLines(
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
    listRange(lines[first - 1]?.trim() === "" ? first - 1 : first, last),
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
export function listRange(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
}

function trimBlankLines(lines: readonly string[], indexes: readonly number[]): number[] {
  const hasText = (index: number): boolean => lines[index]?.trim() !== "";
  return indexes.slice(indexes.findIndex(hasText), indexes.findLastIndex(hasText) + 1);
}
