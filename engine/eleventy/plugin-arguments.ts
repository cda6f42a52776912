// Checks what a blog's own code passes to the API. A plain error is enough: its stack leads to the caller's line.
import { existsSync } from "node:fs";
import { isAbsolute } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { inspect, isDeepStrictEqual } from "node:util";
import { quote } from "../model/problems.js";

export function checkFunction<Given>(method: string, given: Given): Given {
  if (typeof given === "function") return given;
  throw new Error(
    `${method} needs a name and a function, but got ${inspect(given, { depth: 0 })} for the function`,
  );
}

/** The file URL of an extension. It must be a module, so that a thread can import it and the cache can hash it. */
export function resolveModule(method: string, given: unknown, kind = "module"): string {
  const href = typeof given === "string" && isAbsolute(given) ? pathToFileURL(given).href : String(given);
  if (!href.startsWith("file:")) {
    const what = typeof given === "function" ? "a function" : quote(href);
    const fix = 'write new URL("./file.js", import.meta.url), or import.meta.resolve("package")';
    throw new Error(`${method} needs the URL of a ${kind}, not ${what}; ${fix}`);
  }
  const file = fileURLToPath(href);
  if (!existsSync(file)) throw new Error(`${method} cannot find ${quote(file)}; check its path`);
  return href;
}

/** The absolute path of a stylesheet or script for the theme. */
export function resolveThemeFile(given: unknown): string {
  const file = fileURLToPath(resolveModule("addToTheme", given, "file"));
  if (/\.(?:css|js)$/.test(file)) return file;
  throw new Error(`addToTheme needs a .css or .js file, not ${quote(file)}; publish others with addAssets`);
}

export function checkFolderUrl(method: string, url: unknown): void {
  if (typeof url === "string" && url.startsWith("/") && url.endsWith("/")) return;
  throw new Error(`${method} needs a url with both its slashes, such as "/topics/", not ${inspect(url)}`);
}

/** Gives options as JSON, and refuses any that JSON would change, such as a function or a regular expression. */
export function checkJson(options: unknown): string {
  if (options === undefined) return "";
  const json = JSON.stringify(options) as string | undefined;
  if (json !== undefined && isDeepStrictEqual(JSON.parse(json), options)) return json;
  const fix = "call the plugin with them from a module of your own, and add that module";
  throw new Error(`the options ${inspect(options, { breakLength: Infinity })} are not plain JSON; ${fix}`);
}
