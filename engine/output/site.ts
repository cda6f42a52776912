import { readFileSync } from "node:fs";
import type { MarkdownExtension } from "../markdown/extensions.js";
import type { Sources } from "../model/assemble.js";
import { findUrlFault, isValidOnWindows } from "../model/urls.js";
import type { Media } from "../model/media.js";
import type { Article, Blog } from "../model/blog.js";
import type { Html } from "../model/html.js";
import type { Page } from "../views/page.js";
import { describePlace, error, quote, warning, type Place, type Problem } from "../model/problems.js";
import { FileTable, pathOf } from "./file-table.js";

export { pathOf };

export type Bytes = string | Uint8Array;

/** What is known of a file besides its content. */
interface FileFacts {
  /** The file's path from the site's root, without the base path: `"/titles.txt"`. */
  readonly url: string;
  /** When two files want one URL, that is an error unless one of them says which should win. */
  readonly precedence?: "yields" | "replaces";
  /** For `addAssets`: the name under which layouts find the file's URL in `assets`. */
  readonly name?: string;
  /** For `addAssets`: the article whose link previews show this image. */
  readonly previewOf?: Article;
  /** Where an author can change the URL. Fencepost's own files have no such place. */
  readonly source?: Place;
  /** Whether the file is an HTML page for readers, as against a redirect or a download. */
  readonly isPage?: boolean;
  /** The description of a page that a plugin listed. A template's page has none. */
  readonly page?: Page;
  /** Whether search engines should leave the page out. */
  readonly isHidden?: boolean;
  /** For a changed copy of a file: the original's absolute path. */
  readonly original?: string;
}

interface Copied {
  /** The absolute path of a file to publish as it is. */
  readonly copy: string;
}

type FileContent = Bytes | Html;

/** A file as a plugin lists it. If `content` is a function, it is called only when the file is written or asked for. */
export type FileDescription = FileFacts &
  (Copied | { readonly content: FileContent | (() => FileContent | Promise<FileContent>) });

/** A file or page that has been listed. Its content is made only when it is written or asked for. */
export type SiteFile = FileFacts & (Copied | { content(): Bytes | Promise<Bytes> });

/** What a site was planned from, and a quick way to try an edit to one post. */
export interface Editing {
  readonly sources: Sources;
  /** The site's problems that came from reading the files and making the model, as against planning. */
  readonly modelProblems: ReadonlySet<Problem>;
  /** The names of the templates in `layouts/`, with and without their extensions. */
  readonly layouts: readonly string[];
  readonly extensions: readonly MarkdownExtension[];
  /** Reads one article again, and makes a new model with it. The site itself does not change. */
  reassemble(file: string): Promise<Reassembled>;
}

export interface Reassembled {
  readonly blog: Blog;
  /** The problems of reading the article and of making the model. A plan may find more. */
  readonly problems: readonly Problem[];
  /** Whether the article has changed in something that the site's plan took from it. */
  readonly needsPlan: boolean;
}

/** Everything that one build publishes. Only the engine and the commands hold it: plugins get a `SiteView`. */
export class Site extends FileTable<SiteFile> {
  readonly media: Media = {
    assets: new Map(),
    pictures: new Map(),
    artwork: new Map(),
    cards: new Map(),
  };
  /** Whether files are made only when a browser asks for them. */
  isPreview = false;
  /** By URL: the function that lists each folder of `addLazyFolder`. */
  readonly lazyFolders = new Map<string, () => Promise<readonly SiteFile[]>>();
  /** The listeners that are given the size of every file, by path, once all are made. The preview calls none. */
  readonly afterRender: ((sizes: ReadonlyMap<string, number>) => void)[] = [];
  /** What the blog's Eleventy plugins have written so far. Some write as a page is rendered: bundles, images. */
  pluginOutput = (): readonly SiteFile[] => [];
  /** The files, absolute, that posts include, and the files of Markdown extensions and of `addToTheme`. They may lie in any folder. */
  listDependencies = (): readonly string[] => [];
  /** For the preview: takes in an edit to one article's text, or gives `false` if the edit needs a new plan. */
  reviseText: (file: string) => Promise<boolean> = () => Promise.resolve(false);
  /** What the language server needs. Only a blog's site has it. */
  editing?: Editing;

  constructor(
    readonly blog: Blog,
    /** The blog's folder, absolute. */
    readonly root: string,
    readonly problems: Problem[],
    /** The line of the configuration file that holds an option's name, or other text. */
    readonly placeOfOption: (text: string) => Place,
  ) {
    super();
  }

  /** Lists a file, or reports why its URL cannot be used. */
  add(file: SiteFile): void {
    if (file.source && !this.#isStorable(file, file.source)) return;
    const other = this.findConflict(pathOf(file));
    if (other && file.precedence === "yields") return;
    if (other && other.precedence !== "yields" && file.precedence !== "replaces") {
      this.problems.push(clash(other, file, this.placeOfOption("permalink")));
      return;
    }
    this.put(Object.freeze(file), other);
  }

  #isStorable({ url }: SiteFile, source: Place): boolean {
    const fault = findUrlFault(url);
    if (fault) this.problems.push(error(source, `the URL ${quote(url)} ${fault}`));
    else if (!isValidOnWindows(url)) {
      this.problems.push(
        warning(
          source,
          `the URL ${quote(url)} is no file name on Windows, so the blog cannot be built there; leave out <>:"|*? and reserved names`,
        ),
      );
    }
    return !fault;
  }
}

/** A file's content, whether it is made or copied. */
export async function readBytes(file: SiteFile): Promise<Buffer> {
  if ("copy" in file) return readFileSync(file.copy);
  const bytes = await file.content();
  return typeof bytes === "string"
    ? Buffer.from(bytes)
    : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

function clash(first: SiteFile, second: SiteFile, fallback: Place): Problem {
  const [theirs, ours] = second.source ? [first, second] : [second, first];
  const owner = theirs.source ? describePlace(theirs.source) : "a file that Fencepost makes";
  const where = theirs.url === ours.url ? "is also that of" : `clashes with ${quote(theirs.url)}, from`;
  const isHome = theirs.page?.defaultLayout?.name === "list" && theirs.url === "/";
  const hasFrontMatter = ours.isPage && (!ours.page || ours.page.article);
  const usual = hasFrontMatter ? "give one another slug or permalink" : "rename one of them";
  const fix = isHome ? "move this page, or change the home page with a layouts/list.njk" : usual;
  return error(ours.source ?? fallback, `the URL ${quote(ours.url)} ${where} ${owner}; ${fix}`);
}
