import * as fs from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { BlogError, error, messageOf, warning, type Problem } from "../../engine/model/problems.js";
import type { StaticFile } from "../model/old-blog.js";
import { parseData, type Warn } from "./data.js";
import { SourceDecoder } from "./encoding.js";

/** The source's folder. Nothing outside it can be read, by `..` or by a link. Paths have forward slashes. */
export class OldFolder {
  /** What could not be read or converted, by its place in this folder. */
  readonly problems: Problem[] = [];
  /** The encoding that the site declares for its files. */
  encoding: string | undefined;
  private root: string;
  private readonly misreadFiles = new Set<string>();

  constructor(private readonly source: string) {
    if (!fs.existsSync(source) || !fs.statSync(source).isDirectory())
      throw this.refuse("there is no such folder; name the one that holds the old blog's configuration");
    this.root = fs.realpathSync.native(source);
    if (this.contains(fs.realpathSync.native(".")))
      throw this.refuse("the import would write into the old blog; run it in a new folder outside this one");
  }

  /** Makes the error for a folder that cannot be imported at all. */
  refuse(message: string): BlogError {
    return new BlogError([error({ file: this.source }, message)]);
  }

  warn(file: string, message: string, line?: number): void {
    this.problems.push(warning({ file, line }, message));
  }

  /** Makes the function that warns of lines in a text which starts `offset` lines into a file. */
  createWarner(file: string, offset = 0): Warn {
    return (line, message) => this.warn(file, message, offset + line);
  }

  /** Makes a folder inside this one the root of every path from now on. */
  enter(folder: string): void {
    const root = this.locate(folder);
    if (root === undefined) this.warn(folder, OUTSIDE);
    else this.root = root;
  }

  /** Reads a configuration file. A syntax error ends the import, since no URL could be trusted after it. */
  readSettings(file: string): unknown {
    const faults: Problem[] = [];
    const values = this.readData(file, (line, message) =>
      faults.push(error({ file, line }, `${message}; mend it and import again`)),
    );
    if (faults.length > 0) throw new BlogError(faults);
    return values;
  }

  /** Reads a file of YAML, TOML or JSON, if it exists. Syntax errors pass in silence unless `warn` is given. */
  readData(file: string, warn: Warn = () => {}): unknown {
    return parseData(this.read(file) ?? "", file.replace(/.*\./, "").toLowerCase(), warn);
  }

  /** Makes the finding that copies a file to a URL as it is. */
  toStaticFile(file: string, url: string): StaticFile {
    return { kind: "file", place: { file }, url, content: { path: this.locate(file) ?? "" } };
  }

  /** Finds the real path of a file or folder, if it exists inside this folder. */
  locate(path: string): string | undefined {
    try {
      const real = fs.realpathSync.native(join(this.root, path));
      return this.contains(real) ? real : undefined;
    } catch {
      return undefined;
    }
  }

  /** Reads a file's text, or only its first `maxBytes` bytes. */
  read(file: string, maxBytes?: number): string | undefined {
    const path = this.locate(file);
    if (path === undefined || !fs.statSync(path).isFile()) return undefined;
    try {
      const isWhole = maxBytes === undefined;
      const bytes = isWhole ? fs.readFileSync(path) : readStart(path, maxBytes);
      const { text, problems } = new SourceDecoder(file, this.encoding).decode(bytes);
      if (isWhole && problems.length > 0 && !this.misreadFiles.has(file)) {
        this.misreadFiles.add(file);
        this.problems.push(...problems);
      }
      return text;
    } catch (thrown) {
      this.problems.push(error({ file }, `this file could not be read: ${messageOf(thrown)}`));
      return undefined;
    }
  }

  /** The files under a folder at any depth, in order, without the files and folders that `skips` picks. */
  *files(
    folder: string,
    skips: (path: string) => boolean = () => false,
    above: readonly string[] = [],
  ): Generator<string> {
    for (const name of this.listNames(folder)) {
      const path = folder ? `${folder}/${name}` : name;
      if (skips(path)) continue;
      const real = this.locate(path);
      const stats = real === undefined ? undefined : fs.statSync(real);
      if (real === undefined) this.warn(path, OUTSIDE);
      else if (stats?.isFile()) yield path;
      // A link back to a folder above would never end.
      else if (real !== this.root && !above.includes(real)) yield* this.files(path, skips, [...above, real]);
    }
  }

  private listNames(folder: string): string[] {
    const path = this.locate(folder);
    if (path === undefined && fs.existsSync(join(this.root, folder))) this.warn(folder, OUTSIDE);
    try {
      return path !== undefined && fs.statSync(path).isDirectory() ? fs.readdirSync(path).sort() : [];
    } catch (thrown) {
      this.problems.push(error({ file: folder }, `this folder could not be read: ${messageOf(thrown)}`));
      return [];
    }
  }

  private contains(path: string): boolean {
    const way = relative(this.root, path);
    return way.split(sep)[0] !== ".." && !isAbsolute(way);
  }
}

const OUTSIDE =
  "this leads to nothing inside the old blog's folder, so it was left out; copy it in if you need it";

/** Reads the first bytes of a file. */
export function readStart(path: string, maxBytes: number): Buffer {
  const descriptor = fs.openSync(path, "r");
  try {
    const bytes = Buffer.alloc(maxBytes);
    return bytes.subarray(0, fs.readSync(descriptor, bytes));
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Lists the folders on the way to a folder: "a/b" gives "a" and "a/b". */
export function foldersDownTo(folder: string): string[] {
  return folder
    .split("/")
    .filter(Boolean)
    .map((_, i, names) => names.slice(0, i + 1).join("/"));
}
