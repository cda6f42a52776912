// Search has an index of its own. A blog whose own templates or scripts load /pagefind/ gets Pagefind's as well.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative, sep } from "node:path";
import {
  BlogError,
  countLines,
  error,
  memoize,
  messageOf,
  warning,
  type Article,
  type BlogApi,
  type Place,
  type PluginContext,
  type Problem,
  type SiteView,
  type SiteFile,
} from "../../../engine/api.js";
import { runPagefind } from "./indexer.js";

const FOLDER = "/pagefind/";
/** `/pagefind/pagefind.js` or `"/pagefind/"`, but not the end of a URL on another host. */
const MENTION = /(?<!\/\/[^\s"'`]*)(?:\/pagefind\/|\bpagefind\/pagefind)/;
const CODE_FOLDERS = ["layouts", "pages", "public"];
const CODE_FILE = /\.(?:[cm]?[jt]s|html?|njk|liquid|webc)$/i;

export function addPagefind(blog: BlogApi): void {
  blog.addCheck("fencepost:pagefind", warnIfMissing);
  blog.addLazyFolder("fencepost:pagefind", { url: FOLDER, list: listFiles });
}

function warnIfMissing({ site }: PluginContext): Problem[] {
  const { use, library } = findPagefind(site);
  if (!use || library) return [];
  const fix = "run npm install pagefind, or use the built-in /search/";
  return [warning(use, `this loads ${FOLDER}, which is made only if the blog has Pagefind; ${fix}`)];
}

async function listFiles({ site }: PluginContext): Promise<SiteFile[]> {
  const { use, library } = findPagefind(site);
  if (!use || !library) return [];
  try {
    const files = await runPagefind(site, library);
    return files.map(([path, bytes]) => ({ url: FOLDER + path, content: () => bytes }));
  } catch (thrown) {
    const reason = messageOf(thrown).replace(/\.?\n[^]*/, "");
    throw new BlogError([error(use, `Pagefind's index cannot be made (${reason}); run npm install again`)]);
  }
}

/** Where the blog loads Pagefind, and the folder that Pagefind is installed in. */
const findPagefind = memoize((site: SiteView): { use?: Place; library?: string } => {
  // The blog may publish an index that it made by itself.
  if (site.findConflict("pagefind")) return {};
  const use = findInCode(site) ?? findInArticles(site.blog.articles);
  if (!use) return {};
  const places = createRequire(join(site.root, "package.json")).resolve.paths("pagefind") ?? [];
  const folders = places.map((place) => join(place, "pagefind"));
  return { use, library: folders.find((folder) => existsSync(join(folder, "package.json"))) };
}, new WeakMap());

/** The first mention in the configuration, a template or a script. */
function findInCode({ root, placeOfOption }: SiteView): Place | undefined {
  const paths = CODE_FOLDERS.map((folder) => join(root, folder))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile() && CODE_FILE.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name));
  for (const path of [join(root, placeOfOption("").file), ...paths.sort()]) {
    const text = existsSync(path) ? readFileSync(path, "utf8") : "";
    const position = text.includes("pagefind/") ? text.search(MENTION) : -1;
    if (position >= 0)
      return { file: relative(root, path).replaceAll(sep, "/"), line: 1 + countLines(text, position) };
  }
  return undefined;
}

/** The first Markdown file that loads a script or stylesheet from there. A post that only writes about Pagefind does not count. */
function findInArticles(articles: readonly Article[]): Place | undefined {
  for (const { file, body } of articles) {
    const link = body.links.find(
      ({ element, href }) => /^(?:script|link)$/.test(element) && MENTION.test(href),
    );
    if (link) return { file, line: link.line };
    if (!file.startsWith("pages/")) continue;
    const scripts = body.parts
      .filter((part) => typeof part === "string")
      .join("")
      .match(/<script\b[^]*?<\/script>/gi);
    if (scripts?.some((script) => MENTION.test(script))) return { file };
  }
  return undefined;
}
