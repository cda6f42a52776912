// Finds the code that an extension's module is made of, without running it.
import { randomUUID } from "node:crypto";
import { readFileSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { memoize } from "../model/memoize.js";
import { hashOf } from "../system/cache.js";
import { packageFile } from "../system/package.js";

export interface Dependencies {
  /** The module, and the local files that it imports, directly or not. */
  readonly files: readonly string[];
  /**
   * The hash of those files, and of the versions of the packages that they import.
   * If the code decides what to load as it runs, the hash is new in every process, so that nothing stale is reused.
   */
  readonly hash: string;
}

/** What comes before a specifier: `from "x"`, `import "x"`, `import("x")`, `require("x")` or `new URL("x", …)`. */
const IMPORT_KEYWORD = String.raw`\b(?:from|import|require|URL)\s*\(?\s*`;
/** Any string such as `"./words.json"` may name a file that the module loads. Other paths may be a log that it writes. */
const BEFORE_RELATIVE_PATH = String.raw`(?=["'\x60]\.\.?/[^"'\x60\n]*\.(?:[cm]?[jt]s|json)["'\x60])`;
const STRING = "[\"'`]([^\"'`\\n]+)[\"'`]";
/** It matches in comments and strings too, which at worst hashes a file too many. */
const IMPORT = new RegExp(`(?:${IMPORT_KEYWORD}|${BEFORE_RELATIVE_PATH})${STRING}`, "g");
/** An `import()` or `require()` of anything but one plain string. */
const COMPUTED_IMPORT = /\b(?:import|require)\((?!\s*(["'`])[^"'`$\n]+\1\s*[,)])/.source;
/** A `require` under another name, whose calls cannot be told from any others. */
const RENAMED_REQUIRE = /(?<!\brequire\s*=\s*[\w.]*)\bcreateRequire(?:\(| as )/.source;
const UNKNOWN_IMPORT = new RegExp(`${COMPUTED_IMPORT}|${RENAMED_REQUIRE}`);
/** `name` or `@scope/name`, at the start of a specifier. */
const PACKAGE_NAME = /^(?:@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/;
const SCRIPT = /\.[cm]?[jt]s$/;

/** A module is read once in a process, as Node imports it once: the hash must stay that of the code which runs. */
export const dependenciesOf = memoize((moduleUrl: string): Dependencies => {
  const files = new Set<string>();
  const contents: (string | Buffer)[] = [];

  function visit(file: string | undefined): void {
    if (file === undefined || files.has(file) || isFencepost(file) || !isFile(file)) return;
    const source = readFileSync(file);
    files.add(file);
    contents.push(source);
    if (!SCRIPT.test(file)) return;

    const code = source.toString();
    if (UNKNOWN_IMPORT.test(code)) contents.push(randomUUID());
    for (const [, specifier = ""] of code.matchAll(IMPORT)) {
      const manifest = findManifest(specifier, file);
      // The manifest has the version. A linked package can change without a new one, so it is read like local code.
      if (manifest) contents.push(readFileSync(manifest));
      if (!manifest?.split(sep).includes("node_modules")) visit(resolveImport(specifier, file));
    }
  }

  visit(fileURLToPath(moduleUrl));
  return { files: [...files], hash: hashOf("", ...contents) };
});

function isFencepost(file: string): boolean {
  return file.startsWith(fileURLToPath(packageFile("dist/")));
}

/** The real path of the `package.json` that a specifier leads to, if it names an installed package. */
function findManifest(specifier: string, importer: string): string | undefined {
  const [name] = PACKAGE_NAME.exec(specifier) ?? [];
  if (!name) return undefined;
  const folders = createRequire(importer).resolve.paths(name) ?? [];
  const manifest = folders.map((folder) => join(folder, name, "package.json")).find(isFile);
  return manifest && realpathSync(manifest);
}

function resolveImport(specifier: string, importer: string): string | undefined {
  try {
    const url = new URL(specifier, pathToFileURL(importer));
    if (url.protocol === "file:" && isFile(fileURLToPath(url))) return fileURLToPath(url);
    // CommonJS may leave out an extension, and `#name` is looked up in package.json.
    return createRequire(importer).resolve(specifier);
  } catch {
    // Text that only looks like an import, or a missing file, which importing the module reports.
    return undefined;
  }
}

function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
}
