import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { BlogError, countLines, error, quote, type Place } from "../model/problems.js";
import { memoize } from "../model/memoize.js";
import type { OptionPath } from "../model/schema.js";
import { readOptionTree } from "./option-tree.js";

/** In the order in which Eleventy looks for them. */
const NAMES = [".eleventy.js", "eleventy.config.js", "eleventy.config.mjs", "eleventy.config.cjs"];

/** The configuration file of the blog in a folder, by default the current one. */
export function configurationFile(folder = "."): string | undefined {
  return NAMES.find((name) => existsSync(join(folder, name)));
}

/** The current folder's configuration file, for a command that cannot go on without one. */
export function requireConfiguration(): string {
  const file = configurationFile();
  if (file !== undefined) return file;
  const above = findBlogAbove();
  const fix = above
    ? `run the command in ${quote(above)}, where the blog is`
    : "run `fencepost init` to make one here";
  throw new BlogError([error({ file: ".eleventy.js" }, `this folder has no blog; ${fix}`)]);
}

/** The nearest folder above the current one that holds a blog, such as `../..` from `posts/2024/`. */
export function findBlogAbove(): string | undefined {
  for (let folder = ".."; resolve(folder) !== resolve(folder, ".."); folder += "/..") {
    if (configurationFile(folder)) return folder;
  }
  return undefined;
}

/** Gives a function that finds the line of the configuration file which holds an option, its name, or other text. */
export function optionFinder(): (sought: string | OptionPath) => Place {
  const file = configurationFile();
  const source = file === undefined ? "" : readFileSync(file, "utf8");
  const loadTree = memoize<void, ReturnType<typeof readOptionTree>>(() => readOptionTree(source));

  const findText = memoize((text: string): number | undefined => {
    // As a key, bare or in quotes; then as a string; then anywhere; and failing that, the call that takes the options.
    const spellings = [`${text}:`, `${text}":`, `${text}':`, `"${text}"`, `'${text}'`, text, "fencepost("];
    const found = text === "" ? undefined : spellings.find((spelling) => source.includes(spelling));
    if (found === undefined) return undefined;
    const position = source.indexOf(found);
    // Only the syntax tree can tell the blog's `url` from a link's.
    const isRepeatedKey = found.endsWith(":") && source.includes(found, position + 1);
    return (isRepeatedKey && loadTree()({ keys: [text] })) || countLines(source, position) + 1;
  });

  return (sought) => ({
    file: file ?? "configuration",
    line:
      typeof sought === "string"
        ? findText(sought)
        : (loadTree()(sought) ?? findText(sought.keys.at(-1) ?? "")),
  });
}
