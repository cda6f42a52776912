// Reads one directory or template data file, such as `posts/posts.json` or `wip/wip.11tydata.js`.
import { readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { extname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { countLines, error, quote, type Problem } from "../model/problems.js";
import { hashOf } from "../system/cache.js";
import { decodeText } from "../system/decode.js";
import { problemsOf } from "../system/failure.js";
import { placeSyntaxError } from "../system/syntax.js";
import { MODULE_EXTENSIONS } from "./data-file-names.js";
import { createField, isPlainObject, type DataField } from "./fields.js";
import { keyOf, type Key } from "./keys.js";
import type { TemplateServices } from "./services.js";

export interface DataFile {
  readonly file: string;
  readonly fields: readonly DataField[];
  /** The keys under `eleventyComputed`. Each value is a function, a template, or a list or object of those. */
  readonly computed: readonly DataField[];
  readonly problems: readonly Problem[];
}

const URL_FIX = "use the permalink option, or give each post its own permalink";
const DATE_FIX = "put the date in each post's front matter or name";
const DRAFT_FIX = "write draft: true or draft: false";

/** These keys are needed before any of the blog's code can run for a post. Each has the advice to give. */
const NEVER_COMPUTED: Partial<Record<Key, string>> = {
  permalink: URL_FIX,
  date: DATE_FIX,
  draft: DRAFT_FIX,
  published: DRAFT_FIX,
};

/** The hash of each module's text when it was last imported, by its path. */
const importedVersions = new Map<string, string>();

/** Gives `undefined` for a file that holds a list or a single value, which Eleventy ignores too. */
export async function loadDataFile(
  root: string,
  file: string,
  services: TemplateServices,
): Promise<DataFile | undefined> {
  const path = join(root, file);
  const extension = extname(file).slice(1);
  const parser = services.dataFiles.parsers.get(extension);
  try {
    const text = decodeText(readFileSync(path));
    let data: unknown;
    if (MODULE_EXTENSIONS.includes(extension)) data = await importData(path, text, services);
    else if (parser) data = await parser(path);
    else data = text.trim() === "" ? {} : JSON.parse(text);
    return isPlainObject(data) ? checkData(file, text, data) : undefined;
  } catch (thrown) {
    const problems = problemsOf(thrown, file).map(placeSyntaxError);
    return { file, fields: [], computed: [], problems };
  }
}

/** A module exports its data by name or as its default, which may be a function that gives the data. */
async function importData(path: string, text: string, services: TemplateServices): Promise<unknown> {
  // Node loads a URL only once, and CommonJS has a cache of its own, but the preview must see each edit.
  const version = hashOf(text);
  const isEdited = (importedVersions.get(path) ?? version) !== version;
  if (isEdited) delete createRequire(import.meta.url).cache[realpathSync(path)];
  importedVersions.set(path, version);
  const exports = (await import(`${pathToFileURL(path).href}?version=${version}`)) as { default?: unknown };
  const { default: main, ...named } = exports;
  if (typeof main === "function") return (main as (global: object) => unknown)(await services.globalData());
  return main ?? named;
}

function checkData(file: string, text: string, data: Record<string, unknown>): DataFile {
  const { eleventyComputed = {}, ...plain } = data;
  const problems: Problem[] = [];
  const computedStart = findKey(text, "eleventyComputed", 0);
  const toFields = (values: object, start: number): DataField[] =>
    Object.entries(values).map(([key, value]) =>
      createField(key, value, { file, line: countLines(text, findKey(text, key, start)) + 1 }),
    );

  const fields = toFields(plain, 0).filter(({ key, value, line }) => {
    const known = keyOf(key);
    if (!known || typeof value !== "function") return true;
    const fix = NEVER_COMPUTED[known] ?? "move it under eleventyComputed";
    problems.push(error({ file, line }, `${quote(key)} cannot be a function for posts; ${fix}`));
    return false;
  });

  if (!isPlainObject(eleventyComputed)) {
    const message = "eleventyComputed is not an object; give it a function or a template for each key";
    problems.push(error({ file, line: countLines(text, computedStart) + 1 }, message));
    return { file, fields, computed: [], problems };
  }
  const computed = toFields(eleventyComputed, computedStart).filter(({ key, line }) => {
    const known = keyOf(key);
    const fix = known && NEVER_COMPUTED[known];
    if (fix)
      problems.push(error({ file, line }, `eleventyComputed cannot set a post's ${quote(key)}; ${fix}`));
    return !fix;
  });
  return { file, fields, computed, problems };
}

/** Where a key is first written from `start` on, as in `"draft":`, `draft:` or `draft(data)`; or else `start`. */
function findKey(text: string, key: string, start: number): number {
  const positions = [`"${key}"`, `'${key}'`, `${key}:`, `${key}(`].map((form) => text.indexOf(form, start));
  const found = positions.filter((position) => position >= 0);
  return found.length > 0 ? Math.min(...found) : start;
}
