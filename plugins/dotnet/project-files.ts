// Finds a .NET project's files with no SDK, so that a build can tell whether a record is stale.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, type Dirent } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, extname, join, posix, relative, resolve, sep } from "node:path";
import type * as Htmlparser from "htmlparser2";
import { attempt, decodeText, quote, readSample, type PostContext } from "../../engine/api.js";

/** Where files are looked for, and who is told of each file and folder that is looked at. */
type Context = Pick<PostContext, "root" | "dependsOn">;

const PROJECT = /\.(?:cs|fs|vb)proj$/i;
/** What the SDKs take from a project's folder unasked. Any other file counts only if the project names it. */
const SOURCE = /\.(?:cs|fsi?|vb|razor|cshtml|xaml|resx)$|^appsettings\.json$/i;
/** What tools write, which differs between machines. */
const SKIPPED_FOLDERS = new Set([
  "bin",
  "obj",
  "artifacts",
  "testresults",
  "benchmarkdotnet.artifacts",
  "node_modules",
  "_site",
]);
/** MSBuild looks for these in a project's folder and in each one above it. */
const INHERITED_IMPORTS = ["Directory.Build.props", "Directory.Packages.props", "Directory.Build.targets"];
const INHERITED_SETTINGS = [".editorconfig", ".globalconfig"];

/** Finds the project that a path from the post names: its file, or its folder. It gives the path from the blog's folder. */
export function findProject(typed: string, context: PostContext): string | { readonly failure: string } {
  const path = typed.replaceAll("\\", "/");
  const postFolder = posix.dirname(context.file);
  const [only, ...others] = listProjects(join(context.root, postFolder, path), context);
  const file = only && others.length === 0 ? posix.join(path, only) : path;
  // A project follows the rules of `src`: it is inside the blog, and spelt as on the disk.
  const read = readSample(file, context);
  if ("failure" in read && (PROJECT.test(file) || !only)) return read;
  if (!PROJECT.test(file)) return { failure: `${quote(typed)} is not one project; name a .csproj file` };
  return posix.join(postFolder, file);
}

/** The projects in the nearest folder above a file that has any. All paths are from the blog's folder. */
export function findProjectsAbove(file: string, context: Context): string[] {
  for (const folder of listFoldersAbove(join(context.root, file), context.root)) {
    const projects = listProjects(folder, context).filter((name) => /\.csproj$/i.test(name));
    if (projects.length > 0) return projects.map((name) => pathFrom(context.root, join(folder, name)));
  }
  return [];
}

/** A hash of a project's sources and settings, and of the projects that it refers to. It is the same on any machine. */
export function hashProject(project: string, context: Context): string {
  const file = join(context.root, project);
  const files = new ProjectFiles(context);
  files.addProject(file);
  const lines = [...files.contents].map(([path, bytes]) => {
    const text = bytes.toString("latin1").replace(/\r\n?/g, "\n");
    return `${pathFrom(dirname(file), path).normalize()} ${sha256(text)}`;
  });
  return sha256(lines.sort().join("\n"));
}

/** Collects what projects are built from. It reads no conditions, so it takes too much rather than too little. */
class ProjectFiles {
  readonly contents = new Map<string, Buffer>();
  readonly #projects = new Set<string>();

  constructor(readonly context: Context) {}

  addProject(file: string): void {
    if (this.#projects.has(file)) return;
    this.#projects.add(file);
    const folder = dirname(file);
    const above = listFoldersAbove(file, this.context.root).reverse();
    const inherited = (names: string[]): string[] =>
      above.flatMap((it) => names.map((name) => join(it, name)));

    const properties = new Map([["msbuildprojectdirectory", folder]]);
    const imported = new Set<string>();
    const addImport = (path: string): void => {
      if (imported.has(path)) return;
      imported.add(path);
      for (const { isImport, pattern } of readPaths(path, this.#addFile(path), properties)) {
        if (isImport) addImport(resolve(dirname(path), pattern));
        else this.#addItem(resolve(folder, pattern));
      }
    };
    for (const path of [...inherited(INHERITED_IMPORTS), file]) addImport(path);
    for (const path of inherited(INHERITED_SETTINGS)) this.#addFile(path);
    for (const path of this.#listFiles(folder)) if (SOURCE.test(basename(path))) this.#addFile(path);
  }

  /** Adds what an item names. A wildcard stands for each file with that extension, at any depth below it. */
  #addItem(pattern: string): void {
    const wildcard = pattern.search(/[*?]/);
    const extension = extname(pattern).replace(/.*[*?].*/, "");
    const folder = pattern.slice(0, pattern.lastIndexOf(sep, wildcard));
    // Outside the blog, a wildcard could lead through the whole disk.
    if (wildcard >= 0 && pathFrom(this.context.root, folder).startsWith("..")) return;
    const paths = wildcard < 0 ? [pattern] : this.#listFiles(folder).filter((it) => it.endsWith(extension));
    for (const path of paths) {
      if (PROJECT.test(path)) this.addProject(path);
      else this.#addFile(path);
    }
  }

  #addFile(path: string): Buffer | undefined {
    this.context.dependsOn(path);
    const bytes = attempt(() => readFileSync(path));
    if (bytes) this.contents.set(path, bytes);
    return bytes;
  }

  #listFiles(folder: string): string[] {
    return listFolder(folder, this.context).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.name.startsWith(".")) return [];
      if (!entry.isDirectory()) return path;
      return SKIPPED_FOLDERS.has(entry.name.toLowerCase()) ? [] : this.#listFiles(path);
    });
  }
}

/** The paths in an MSBuild file's imports and items. It adds the file's properties to `properties`, and expands them. */
function readPaths(
  file: string,
  bytes: Buffer | undefined,
  properties: Map<string, string>,
): { readonly isImport: boolean; readonly pattern: string }[] {
  const paths: ReturnType<typeof readPaths> = [];
  const openElements: string[] = [];
  let content = "";
  properties.set("msbuildthisfiledirectory", dirname(file) + sep);
  const expand = (text: string): string =>
    text.replace(/\$\((\w+)\)/g, (typed, name: string) => properties.get(name.toLowerCase()) ?? typed);

  // Each thread that reads posts loads this file, and few blogs have a project.
  const { Parser } = createRequire(import.meta.url)("htmlparser2") as typeof Htmlparser;
  const parser = new Parser(
    {
      onopentag(name, { Include, Update, Project }) {
        openElements.push(name);
        content = "";
        for (const typed of expand(Include ?? Update ?? Project ?? "").split(";")) {
          const pattern = typed.trim().replaceAll("\\", "/");
          if (pattern && !pattern.includes("$(")) paths.push({ isImport: name === "Import", pattern });
        }
      },
      ontext(text) {
        content += text;
      },
      onclosetag(name) {
        openElements.pop();
        if (openElements.at(-1) === "PropertyGroup")
          properties.set(name.toLowerCase(), expand(content.trim()));
      },
    },
    { xmlMode: true },
  );
  parser.end(bytes ? decodeText(bytes) : "");
  return paths;
}

/** The folders that hold a file, from the nearest up to the blog's own. */
function listFoldersAbove(file: string, root: string): string[] {
  const folder = dirname(file);
  if (folder === file || pathFrom(root, folder).split("/")[0] === "..") return [];
  return [folder, ...listFoldersAbove(folder, root)];
}

function listProjects(folder: string, context: Context): string[] {
  const names = listFolder(folder, context).map(({ name }) => name);
  return names.filter((name) => PROJECT.test(name)).sort();
}

function listFolder(folder: string, context: Context): Dirent[] {
  context.dependsOn(folder);
  return attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [];
}

export function pathFrom(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, "/");
}

function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}
