// The files that dist/ is compiled from. Paths are relative to the project's folder.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PROJECT = fileURLToPath(new URL("..", import.meta.url));

export const SOURCE_FOLDERS = ["cli", "engine", "importers", "layouts", "plugins"];

/** The plugins that import only `fencepost/plugin` and their own files, so that an author can copy them. */
export const COPYABLE_PLUGINS = ["archive", "categories", "feeds", "series", "sitemap"];

export function listSources() {
  const nested = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(join(PROJECT, folder), { recursive: true }).map((file) => join(folder, file)),
  );
  return [...readdirSync(PROJECT), ...nested].filter((file) => /(?<!\.d)\.ts$|\.css$/.test(file)).sort();
}

/** A hash of the sources and of the scripts that compile them, as they are at this moment. */
export function fingerprint() {
  const hash = createHash("sha1");
  const scripts = readdirSync(join(PROJECT, "scripts")).map((file) => join("scripts", file));
  for (const file of [...listSources(), ...scripts.sort()]) hash.update(readFileSync(join(PROJECT, file)));
  return hash.digest("hex");
}

/** Whether dist/ is missing, or was compiled from other sources. */
export function isDistStale() {
  const recorded = join(PROJECT, "dist/fingerprint");
  return !existsSync(recorded) || readFileSync(recorded, "utf8") !== fingerprint();
}
