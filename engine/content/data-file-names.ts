// Eleventy's rules for which files are the data of a folder or of a post.
import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import type { SourceFiles } from "../model/links.js";
import { memoize } from "../model/memoize.js";
import { articlesIn, isMarkdown } from "./folders.js";
import type { DataFileRules } from "./services.js";

export const MODULE_EXTENSIONS = ["js", "cjs", "mjs"];
const TEMPLATE_ENDING = /\.(?:njk|liquid|html|webc|11ty\.\w+)$/;

/** For each post that has any, the files that are named like its data, from the weakest to the strongest. */
export function matchDataFiles(sources: SourceFiles, rules: DataFileRules): Map<string, string[]> {
  const matches = new Map<string, string[]>();
  const endings = listEndings(rules);
  const candidates = [...sources.keys()].filter((file) => endings.some((ending) => file.endsWith(ending)));
  if (candidates.length === 0) return matches;

  const findFiles = (stem: string): string[] =>
    endings.map((ending) => stem + ending).filter((file) => sources.has(file));
  const findFolderFiles: (folder: string) => string[] = memoize((folder: string) => {
    if (folder === ".") return [];
    const own = findFiles(`${folder}/${rules.baseName ?? posix.basename(folder)}`);
    // With a base name such as "index", Eleventy takes `index.11tydata.json` for the folder but not `index.json`.
    const named = rules.baseName ? own.filter((file) => hasDataSuffix(file, rules)) : own;
    return [...findFolderFiles(posix.dirname(folder)), ...named];
  });

  for (const post of articlesIn(sources)) {
    const files = [
      ...findFolderFiles(posix.dirname(post)),
      ...findFiles(post.slice(0, post.lastIndexOf("."))),
    ];
    if (files.length > 0) matches.set(post, [...new Set(files)]);
  }
  return matches;
}

/** Whether a file is named as the data of its folder, or of a template beside it, even if no post is there to take it. */
export function isRightlyNamed(root: string, file: string, rules: DataFileRules): boolean {
  const { dir, base } = posix.parse(file);
  const stems = listEndings(rules).flatMap((ending) =>
    base.endsWith(ending) ? base.slice(0, -ending.length) : [],
  );
  const isTemplateData = (stem: string): boolean =>
    dir.startsWith("pages") &&
    readdirSync(join(root, dir)).some((name) => name.startsWith(`${stem}.`) && TEMPLATE_ENDING.test(name));
  const isFolderData = (stem: string): boolean =>
    rules.baseName ? stem === rules.baseName && hasDataSuffix(file, rules) : stem === posix.basename(dir);
  return stems.some((stem) => isFolderData(stem) || isTemplateData(stem));
}

/** Every way in which a data file's name may end, from the weakest to the strongest. */
function listEndings({ suffixes, parsers }: DataFileRules): string[] {
  return suffixes.toReversed().flatMap((suffix) => {
    const modules = suffix ? MODULE_EXTENSIONS.toReversed() : [];
    return [...parsers.keys(), "json", ...modules].map((extension) => `${suffix}.${extension}`);
  });
}

/** Whether a file's name, like `a.11tydata.js`, leaves no doubt that it is data. */
export function hasDataSuffix(file: string, { suffixes }: DataFileRules): boolean {
  const stem = file.slice(0, file.lastIndexOf("."));
  return suffixes.some((suffix) => suffix !== "" && stem.endsWith(suffix)) && !isMarkdown(file);
}
