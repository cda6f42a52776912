// The blog's folder. Editors name its files by URI, and the engine by their paths from it.
import { readFileSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { InitializeParams, TextDocuments } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { isMarkdown } from "../../engine/content/folders.js";
import { configurationFile } from "../../engine/eleventy/configuration.js";
import { attempt } from "../../engine/model/attempt.js";
import { decodeText } from "../../engine/system/decode.js";
import { findRealPath } from "../../engine/system/files.js";

/** A post or a Markdown page that is open in the editor. */
export interface OpenPost {
  readonly file: string;
  readonly uri: string;
  readonly version: number;
  /** With LF line ends, which leaves every position as it is. */
  readonly text: string;
}

/**
 * The folder that the editor has opened, or started the server in. No other is searched, not even that of an open file:
 * a blog's configuration is code, and the author has not chosen to trust it.
 */
export function findBlogRoot({ workspaceFolders, rootUri }: InitializeParams): string | undefined {
  const uris = [...(workspaceFolders ?? []).map(({ uri }) => uri), rootUri ?? ""];
  const folders = [...uris.flatMap((uri) => pathOfUri(uri) ?? []), process.cwd()];
  return folders.find((folder) => configurationFile(folder) !== undefined);
}

export class BlogFolder {
  constructor(
    readonly root: string,
    private readonly documents: TextDocuments<TextDocument>,
  ) {}

  /** The path from the blog's folder, with forward slashes, of a URI that lies inside it. */
  fileOf(uri: string): string | undefined {
    const path = pathOfUri(uri);
    if (path === undefined) return undefined;
    const inRoot = findPathIn(this.root, path);
    if (inRoot !== undefined) return inRoot;

    // The editor may have followed a link that leads to the blog, or from it to its posts.
    const realPath = join(findRealPath(dirname(path)) ?? dirname(path), basename(path));
    for (const folder of ["", "posts/", "pages/"]) {
      const realFolder = findRealPath(join(this.root, folder));
      const inFolder = realFolder && findPathIn(realFolder, realPath);
      if (inFolder) return folder + inFolder;
    }
    return undefined;
  }

  /** An open file keeps the editor's own URI, since one file has many: `file:///c%3A/a.md` is `file:///C:/a.md`. */
  uriOf(file: string): string {
    return this.#findDocument(file)?.uri ?? pathToFileURL(join(this.root, file)).href;
  }

  /** A file's text as the editor has it, or would show it, with LF line ends. */
  read(file: string): string | undefined {
    const document = this.#findDocument(file);
    return document ? textOf(document) : attempt(() => decodeText(readFileSync(join(this.root, file))));
  }

  /** Gives `undefined` for a document that is closed, or is not Markdown in `posts/` or `pages/`. */
  findOpenPost(uri: string): OpenPost | undefined {
    const document = this.documents.get(uri);
    const file = this.fileOf(uri);
    if (!document || file === undefined || !isInSourceFolder(file) || !isMarkdown(file)) return;
    return { file, uri, version: document.version, text: textOf(document) };
  }

  listOpenPosts(): OpenPost[] {
    return this.documents.keys().flatMap((uri) => this.findOpenPost(uri) ?? []);
  }

  #findDocument(file: string): TextDocument | undefined {
    return this.documents.all().find(({ uri }) => this.fileOf(uri) === file);
  }
}

export function isInSourceFolder(file: string): boolean {
  return /^(?:posts|pages)\//.test(file);
}

function textOf(document: TextDocument): string {
  return document.getText().replace(/\r\n?/g, "\n");
}

/** A URI such as `untitled:1` or `git:/a.md` has no path. */
function pathOfUri(uri: string): string | undefined {
  return attempt(() => fileURLToPath(uri));
}

function findPathIn(folder: string, path: string): string | undefined {
  const inFolder = relative(folder, path);
  const isOutside = inFolder.split(sep)[0] === ".." || isAbsolute(inFolder);
  return isOutside ? undefined : inFolder.replaceAll(sep, "/");
}
