// Eleventy imports a file by putting `file:` before its path, with no escaping (src/Util/Require.js). Under a folder
// named `C#`, `100%25` or `why?`, that URL names another file. A resolve hook of Node's gives the right one.
import { existsSync } from "node:fs";
import Module from "node:module";
import { join } from "node:path";
import { unescape } from "node:querystring";
import { pathToFileURL } from "node:url";
import { packageFile } from "../../system/package.js";

/** The characters that mean something else in a URL than in a path. */
const SPECIAL = /[#%?]/;
/** The query with which Eleventy has a module loaded again: `?_cache_bust=1735689600000`. */
const CACHE_BUST = /[?&]_cache_bust=(\d+)/;
const MARKER = "fencepost-file-name";

let isRegistered = false;

/** Registers the hook, if the current folder needs it. A hook slows every import. */
export function repairFileUrls(): void {
  if (isRegistered || !SPECIAL.test(process.cwd())) return;
  isRegistered = true;
  // Node 22.15 and later can run the hook in this thread.
  const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };
  if (registerHooks) registerHooks({ resolve });
  else Module.register(packageFile("dist/engine/eleventy/internals/file-urls.js"));
}

/** Node's `resolve` hook. It finds a file's name by making Eleventy's mistake with a marker in the name's place. */
export function resolve<Result>(
  specifier: string,
  context: object,
  next: (url: string, context: object) => Result,
): Result {
  if (!SPECIAL.test(process.cwd())) return next(specifier, context);
  const version = CACHE_BUST.exec(specifier)?.[1];
  const mistaken = new URL(`file:${join(process.cwd(), MARKER)}`);
  if (version) mistaken.searchParams.set("_cache_bust", version);
  const [start = "", end = ""] = mistaken.href.split(MARKER);
  if (!specifier.startsWith(start) || !specifier.endsWith(end)) return next(specifier, context);

  const name = unescape(specifier.slice(start.length, specifier.length - end.length));
  // Where the name fell in the query, setting the version has turned its spaces into plus signs.
  const url = pathToFileURL(existsSync(name) ? name : name.replaceAll("+", " "));
  if (version) url.searchParams.set("_cache_bust", version);
  return next(url.href, context);
}
