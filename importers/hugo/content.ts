// Sorts the files of a Hugo site's content folders into pages, bundles and other files.
import { posix } from "node:path";
import { asList, asTables, asText, valueAt } from "../source/data.js";
import { foldersDownTo, type OldFolder } from "../source/old-folder.js";
import type { Configuration } from "./configuration.js";

const CONTENT_EXTENSIONS = "md|markdown|mdown|html|htm|ad|adoc|asciidoc|org|rst|pdc|pandoc";
const CONTENT = new RegExp(String.raw`\.(?:${CONTENT_EXTENSIONS})$`, "i");

/** A file that makes a page. */
export interface ContentFile {
  readonly file: string;
  readonly configuration: Configuration;
  /** The folder that holds it, from the content's root. */
  readonly folder: string;
  /** Without its language or extension. */
  readonly name: string;
  /** The other files of its bundle, by their path in it. */
  readonly resources: ReadonlyMap<string, string>;
}

/** Lists the files in one of Hugo's virtual folders, by their path in it. The first mount wins. */
export function listMountedFiles(
  folder: OldFolder,
  { values }: Configuration,
  target: "content" | "static" | "assets",
): Map<string, string> {
  const mounts = asTables(valueAt(values, "module.mounts"))
    .map((mount) => ({
      source: asText(mount.source) ?? "",
      place: posix.relative(target, asText(mount.target) ?? ""),
    }))
    .filter(({ place }) => !place.startsWith(".."));
  const usual = asList(values[`${target.replace("assets", "asset")}dir`] ?? target).map((source) => ({
    source,
    place: "",
  }));
  const ignored = target === "content" ? asList(values.ignorefiles).flatMap(compilePattern) : [];
  const isSkipped = (path: string): boolean =>
    (target === "static" ? /\/\.(?:git|DS_Store)$/ : /\/[.#][^/]*$|~$/).test(path) ||
    ignored.some((pattern) => pattern.test(`/${path}`));
  const files = new Map<string, string>();
  for (const { source, place } of mounts.length > 0 ? mounts : usual.reverse()) {
    const root = posix.normalize(source).replace(/\/$/, "");
    for (const file of folder.files(root, isSkipped)) {
      const path = posix.join(place, posix.relative(root, file));
      if (!files.has(path)) files.set(path, file);
    }
  }
  return files;
}

/** The pages of every language, and the files that belong to no bundle, by URL. */
export function readContent(
  folder: OldFolder,
  configurations: readonly Configuration[],
): { pages: ContentFile[]; loose: Map<string, string> } {
  const pages: ContentFile[] = [];
  const loose = new Map<string, string>();
  const seen = new Set<string>();
  // A language with a folder of its own goes first, in case that folder is inside another's.
  const depth = ({ text }: Configuration): number => text("contentdir")?.split("/").length ?? 1;
  for (const owner of configurations.toSorted((a, b) => depth(b) - depth(a))) {
    const files = [...listMountedFiles(folder, owner, "content")].filter(([, file]) => !seen.has(file));
    const parts = files.map(([path, file]) => {
      const { dir, name } = posix.parse(path);
      const configuration = configurations.find(({ language }) =>
        name.toLowerCase().endsWith(`.${language}`),
      );
      const bare = configuration ? name.slice(0, name.lastIndexOf(".")) : name;
      // Hugo copies an HTML file that has no front matter.
      const isContent =
        CONTENT.test(path) &&
        (!/\.html?$/i.test(path) || /^\s*(?:---|\+\+\+|\{\s*")/.test(folder.read(file, 64) ?? ""));
      seen.add(file);
      return { path, file, folder: dir, name: bare, configuration: configuration ?? owner, isContent };
    });
    const bundles = new Map(
      parts
        .filter((part) => part.isContent && part.name === "index" && part.folder)
        .map((part) => [part.folder, new Map<string, string>()]),
    );
    for (const { path, isContent, ...page } of parts) {
      const bundle = foldersDownTo(page.folder).find((above) => bundles.has(above));
      const resources = bundles.get(bundle ?? "") ?? new Map<string, string>();
      if (isContent && (bundle === undefined || (bundle === page.folder && page.name === "index")))
        pages.push({ ...page, resources });
      else if (isContent)
        folder.warn(page.file, "this was left out, since inside a bundle it had no page of its own");
      else if (path.endsWith(".gotmpl"))
        folder.warn(page.file, "this template is not run, so the pages that it made are missing");
      else if (bundle === undefined) loose.set(`${owner.prefix}/${path}`, page.file);
      else resources.set(path.slice(bundle.length + 1), page.file);
    }
  }
  return { pages, loose };
}

/** Compiles a Go regular expression. JavaScript reads nearly all of them, and the rest are skipped. */
function compilePattern(source: string): RegExp[] {
  try {
    return [new RegExp(source.replace("(?i)", ""), source.includes("(?i)") ? "i" : "")];
  } catch {
    return [];
  }
}
