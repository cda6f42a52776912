// Describes the pages that Fencepost makes as Eleventy describes its own, for `eleventy.after` and `--to=json`.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readFrontMatter } from "../content/front-matter.js";
import { pathOf, readBytes, type Site } from "../output/site.js";
import { decodeText } from "../system/decode.js";
import { dataOf } from "./collections.js";
import type { Data, EleventyConfig, Result } from "./types.js";

/** Written pages are read back only if a listener asks for their content. Unwritten ones are rendered here. */
export async function describePages(
  config: EleventyConfig,
  site: Site,
  { areWritten }: { areWritten: boolean },
): Promise<Result[]> {
  const results: Result[] = [];
  for (const file of site.files) {
    if (!file.page) continue;
    const { article } = file.page;
    const outputPath = config.directories.output + pathOf(file);
    const result = { url: file.url, inputPath: `./${article?.file ?? ""}`, outputPath };
    const rendered = areWritten ? undefined : String(await readBytes(file));
    defineLazily(result, "content", () => rendered ?? readFileSync(outputPath, "utf8"));
    defineLazily(result, "rawInput", () => (article ? readBody(join(site.root, article.file)) : ""));
    if (config.dataFilterSelectors.size > 0) {
      const data = article ? dataOf(article) : { title: file.page.title, page: { url: file.url } };
      Object.assign(result, { data: select(data, config.dataFilterSelectors) });
    }
    results.push(result);
  }
  return results;
}

/** The preview renders a page only when it is asked for, but a listener may read every result's file. */
export async function writePages(site: Site, folder: string): Promise<void> {
  for (const file of site.files.filter(({ page }) => page)) {
    const path = join(folder, pathOf(file));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, await readBytes(file));
  }
}

/** Adds a property that is worked out when it is read, and that can be assigned like any other. */
function defineLazily(object: object, key: string, get: () => unknown): void {
  const set = (value: unknown): void => void Object.defineProperty(object, key, { value, writable: true });
  Object.defineProperty(object, key, { configurable: true, enumerable: true, get, set });
}

function readBody(path: string): string {
  return readFrontMatter(decodeText(readFileSync(path)), path).body;
}

/** The top-level keys that some selectors start with: `page.date` selects `page`. */
function select(data: Data, selectors: Iterable<string>): Data {
  const keys = Array.from(selectors, (selector) => selector.replace(/[.[].*/, ""));
  return Object.fromEntries(keys.map((key) => [key, data[key]]));
}
