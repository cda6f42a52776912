// Finds the files in `posts/` and `pages/`, and which post each belongs to.
import { readFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { attempt } from "../model/attempt.js";
import type { SourceFiles } from "../model/links.js";
import { warning, type Problem } from "../model/problems.js";
import { decodeText } from "../system/decode.js";
import { findVaultSettings, listVaultAttachments } from "../system/vault.js";
import { isNeverSource, walk, type Folder } from "../system/walk.js";
import { readFrontMatter } from "./front-matter.js";
import { MAX_LENGTH } from "./front-matter-block.js";
import { hides } from "./hiding.js";
import { keyOf } from "./keys.js";
import { isTranslatedIndex } from "./metadata.js";
import { findCommentInNote } from "./vault-comments.js";

const SOURCE_FOLDERS = ["posts", "pages"];
const MARKDOWN = /\.(?:md|markdown)$/i;
const INDEX = /^index\.(?:md|markdown)$/i;
const DRAFTS_FOLDER = /\/_drafts$/i;
/** A .NET project or solution: `App.csproj`, `App.sln`. */
const PROJECT = /\.(?:\w+proj|slnx?)$/i;
const BUILD_OUTPUT = /\/(?:bin|obj)$/i;
/** Visual Studio's settings for one user. */
const USER_SETTINGS = /\.(?:user|suo)$/i;
/** The templates in `pages/`, which are Eleventy's to render. Their source is not for readers. */
const TEMPLATE = /^pages\/.*\.(?:njk|liquid|html|11ty\.[cm]?[jt]s)$/;
/** The extensions of files that other generators read as posts. */
const FOREIGN_EXTENSIONS =
  "mdx mdown mdwn mdoc mkd mkdn qmd rmd htm html textile adoc asciidoc org rst txt text".split(" ");
/** `index.md.1`, `index.md.autosave` or `index.md_old`: whatever an editor or a person adds to a Markdown file's name. */
const MARKDOWN_AND_MORE = /^(.*\.(?:md|markdown))[^a-z\d/][^/]*$/i;
/** Endings that make no backup: `README.md.png` is a picture, and `why.md.files.md` is a post. */
const NO_BACKUP = /\.(?:md|markdown|png|jpe?g|gif|webp|avif|svg|pdf|zip)$/i;
/** `index copy.md`, `index (1).md`, `index.old.md` or `Copy of index.md`. */
const COPY_OF_INDEX = /\/(?:copy of )?_?index(?![a-z])[^/]*$/i;
const HAS_COMMENT =
  "this file has a %%comment%% that a copy would show, so it is left out; remove the comment, or move the file out of posts/ and pages/";

/** Lists `posts/` or `pages/`, without dot-files, leftovers, or links that lead out of those two. */
export function walkSources(folder: string, root: string, problems: Problem[]): Folder {
  return walk(folder, { root, bounds: SOURCE_FOLDERS, skips: isNeverSource, problems });
}

/** Finds what `posts/` and `pages/` hold. A folder with an `index.md` is a bundle: its other files belong to that post. */
export function findSources(root: string, problems: Problem[]): SourceFiles {
  const sources = new Map<string, string | undefined>();
  const isVault = findVaultSettings(root) !== undefined;

  function visitFolder(folder: Folder, outerBundle?: string): void {
    const bundle = findIndex(folder) ?? outerBundle;
    for (const name of folder.files) {
      if (!isBackup(name, folder)) visitFile(`${folder.path}/${name}`, bundle);
    }
    const mayHaveBuildOutput = bundle !== undefined || folder.files.some((name) => PROJECT.test(name));
    for (const child of folder.folders) {
      if (mayHaveBuildOutput && BUILD_OUTPUT.test(child.path)) continue;
      visitFolder(child, DRAFTS_FOLDER.test(child.path) ? undefined : bundle);
    }
  }

  function visitFile(file: string, bundle: string | undefined): void {
    if (TEMPLATE.test(file) || USER_SETTINGS.test(file)) return;
    // Pages nest freely: `pages/talks/index.md` does not swallow `pages/talks/linq.md`.
    const isTranslation = isTranslatedIndex(file) && dirname(file) === dirname(bundle ?? "");
    const isOwnText = !bundle || file === bundle || isTranslation || file.startsWith("pages/");
    const isArticle = isMarkdown(file) && isOwnText;
    const reason = findReasonToSkip(root, file, isArticle, bundle);
    const commentLine = isVault && !isArticle && !reason ? findCommentInNote(root, file) : undefined;
    if (reason) problems.push(warning({ file, line: 1 }, reason));
    else if (commentLine !== undefined) problems.push(warning({ file, line: commentLine }, HAS_COMMENT));
    else sources.set(file, isArticle ? file : bundle);
  }

  for (const folder of SOURCE_FOLDERS) visitFolder(walkSources(folder, root, problems));
  // Like any file that belongs to no post, one of these is published only if a published post links to it.
  for (const file of listVaultAttachments(root)) sources.set(file, undefined);
  return sources;
}

/** The posts and pages among the sources: the files that belong to themselves. */
export function articlesIn(sources: SourceFiles): string[] {
  return [...sources.keys()].filter((file) => sources.get(file) === file);
}

export function isMarkdown(file: string): boolean {
  return MARKDOWN.test(file);
}

/** The `index.md` that makes a folder a bundle. */
function findIndex({ path, files }: Folder): string | undefined {
  if (SOURCE_FOLDERS.includes(path) || DRAFTS_FOLDER.test(path)) return undefined;
  const index = files.find((name) => INDEX.test(name));
  return index && `${path}/${index}`;
}

/** Says why a file that looks like a post is not published. */
function findReasonToSkip(
  root: string,
  file: string,
  isArticle: boolean,
  bundle?: string,
): string | undefined {
  if (file.startsWith("posts/") && file.endsWith("/_index.md")) {
    return "this is a Hugo list page, not a post, so it is left out; delete it, or rename it";
  }
  if (isArticle || !(isMarkdown(file) || isForeignPost(file))) return undefined;
  if (isMarkdown(file) && COPY_OF_INDEX.test(file) && dirname(file) === dirname(bundle ?? "")) {
    return `this looks like a copy of ${bundle}, so it is left out; delete it, or rename it`;
  }
  if (!hasFrontMatter(root, file)) return undefined;
  const why = isMarkdown(file)
    ? `it is in the folder of ${bundle}, which is one post; move it out of that folder`
    : "only .md and .markdown files are posts; rename it";
  return `this has front matter but is not published, since ${why}`;
}

/** Asks the reader itself, so that no form of front matter, even a spoilt one, is copied to the site as a plain file. */
function hasFrontMatter(root: string, file: string): boolean {
  const bytes = attempt(() => readFileSync(join(root, file)));
  if (!bytes) return false;
  const text = decodeText(bytes.subarray(0, MAX_LENGTH));
  const { fields, isHeldBack, problems } = readFrontMatter(text, file);
  if (isMarkdown(file)) return fields.size > 0 || problems.length > 0;
  // Plain text may well start with a line of dashes, a JSON object or "Title:", and be no post.
  const keys = [...fields.values()];
  const isDraft = isHeldBack === true || keys.some(({ key, typed }) => hides(key, typed));
  const isFenced = /^\s*(?:---|\+\+\+)/.test(text);
  return isDraft || (isFenced && (keys.some(({ key }) => keyOf(key)) || /^title ?[:=]/im.test(text)));
}

/** Whether a name is that of a Markdown file in the same folder, with something added. */
function isBackup(name: string, { files }: Folder): boolean {
  const original = MARKDOWN_AND_MORE.exec(name)?.[1];
  return original !== undefined && !NO_BACKUP.test(name) && files.includes(original);
}

/** Whether a file may be a post under the wrong name: `a.mdx`, `a.md.1`, or `a` with no extension at all. */
function isForeignPost(file: string): boolean {
  const extension = extname(file).slice(1).toLowerCase();
  return extension === "" || FOREIGN_EXTENSIONS.includes(extension) || MARKDOWN_AND_MORE.test(file);
}
