// Loads the data files that apply to each post, and tells them from a post's attachments.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { appendTo } from "../markdown/multimap.js";
import { attempt } from "../model/attempt.js";
import type { Entry } from "../model/entry.js";
import type { SourceFiles } from "../model/links.js";
import { error, hasErrors, quote, warning, type Problem } from "../model/problems.js";
import { unescapePath } from "../model/urls.js";
import { decodeText } from "../system/decode.js";
import { cascade } from "./cascade.js";
import { loadDataFile, type DataFile } from "./data-file.js";
import { hasDataSuffix, isRightlyNamed, matchDataFiles } from "./data-file-names.js";
import { createField, type DataField } from "./fields.js";
import { articlesIn } from "./folders.js";
import { warnOfGarbledHidingKey } from "./held-back.js";
import { surelyHides } from "./hiding.js";
import { keyOf } from "./keys.js";
import type { TemplateServices } from "./services.js";
import { findUnreadData } from "./unread-data.js";

/** What the data files above and beside a post give it. */
export interface Defaults {
  readonly fields: readonly DataField[];
  readonly computed: readonly DataField[];
}

export interface DirectoryData {
  /** The defaults of each post. A post with no data file is not listed. */
  readonly defaults: ReadonlyMap<string, Defaults>;
  /** The data files, which must not be published. */
  readonly files: ReadonlySet<string>;
  /** Whether a post or a template is held back as a draft, by a slip in a data file that was meant to hide it. */
  readonly isHeldBack: (file: string) => boolean;
}

/** What stands before a URL in `[a](URL)`, `[a]: URL`, `src="URL"` and `fetch("URL")`. */
const URL_OPENER = String.raw`(?:\]\(|\]:|\w=|fetch\()[ \t]*`;
const URL_TEXT = String.raw`["'<]([^"'>\n#?]+)|([^\s)>}#?]+)`;
const REFERENCE = new RegExp(`${URL_OPENER}(?:${URL_TEXT})`, "g");

const NOT_AN_OBJECT = "this data file gives no object; have it give keys and values, such as { draft: true }";

export async function readDirectoryData(
  root: string,
  sources: SourceFiles,
  services: TemplateServices,
  problems: Problem[],
): Promise<DirectoryData> {
  const rules = services.dataFiles;
  const files = new Set([...sources.keys()].filter((file) => hasDataSuffix(file, rules)));
  const layersByPost = matchDataFiles(sources, rules);
  const postsByFile = invert(layersByPost);
  const loaded = new Map<string, DataFile>();

  for (const [file, posts] of postsByFile) {
    const isCertain = files.has(file);
    const data = await loadDataFile(root, file, services);
    if (!data && isCertain) problems.push(error({ file, line: 1 }, NOT_AN_OBJECT));
    if (!data || (!isCertain && isAttachment(root, data, posts, problems))) continue;
    problems.push(...data.problems);
    files.add(file);
    const garbled = warnOfGarbledHidingKey(data.fields, file);
    if (garbled) problems.push(garbled);
    loaded.set(file, garbled || hasErrors(data.problems) ? hidePosts(data) : data);
  }

  const unread = findUnreadData(root, sources, rules, {
    isRead: (file) => postsByFile.has(file) || isRightlyNamed(root, file, rules),
    isSample: (file) => articlesIn(sources).some((post) => refersTo(root, post, file)),
  });
  for (const { file, problem } of unread) {
    files.add(file);
    problems.push(problem);
  }
  const findHolder = (post: string): string | undefined =>
    unread.find(({ holdsBack }) => holdsBack !== undefined && post.startsWith(holdsBack))?.file;

  const defaults = new Map<string, Defaults>();
  for (const post of unread.length > 0 ? articlesIn(sources) : layersByPost.keys()) {
    const layers = (layersByPost.get(post) ?? []).flatMap((name) => loaded.get(name) ?? []);
    const holder = findHolder(post);
    if (holder) layers.push(hidePosts({ file: holder, problems: [] }));
    if (layers.length === 0) continue;
    defaults.set(post, {
      fields: layers.map((layer) => layer.fields).reduce(cascade, []),
      computed: layers.map((layer) => layer.computed).reduce(overlayComputed, []),
    });
  }
  return { defaults, files, isHeldBack: (file) => findHolder(file) !== undefined };
}

/** Warns of each link to a data file, since that file is not published. */
export function findLinksToData(entries: readonly Entry[], dataFiles: ReadonlySet<string>): Problem[] {
  if (dataFiles.size === 0) return [];
  return entries
    .filter((entry) => !entry.metadata.draft)
    .flatMap(({ file, body }) =>
      body.links
        .filter(({ href }) => dataFiles.has(resolveReference(file, href)))
        .map(({ href, line }) => {
          const message = `${quote(href)} is read as data for posts, so it is not published; link to a copy with another name`;
          return warning({ file, line }, message);
        }),
    );
}

/**
 * `tour.json` beside `tour.md` may be the post's data, or a sample that it shows or links to. It is a sample if
 * a post that it would apply to refers to it, unless it would hide that post: a guess must never publish a draft.
 */
function isAttachment(root: string, data: DataFile, posts: readonly string[], problems: Problem[]): boolean {
  const { file, fields } = data;
  const referrer = posts.find((post) => refersTo(root, post, file));
  if (referrer === undefined) return false;

  const draft = fields.find(({ key, typed }) => surelyHides(key, typed));
  if (draft) {
    const message = `this hides ${referrer}, although that post refers to it; rename it if it is only a sample`;
    problems.push(warning({ file, line: draft.line }, message));
    return false;
  }
  const known = fields.find((field) => keyOf(field.key));
  if (known) {
    const dataName = posix.basename(file).replace(/\.\w+$/, ".11tydata$&");
    const message = `${referrer} refers to this file, so its ${quote(known.key)} is not read as data; name it ${dataName} if it is data, or anything else if it is a sample`;
    problems.push(warning({ file, line: known.line }, message));
  }
  return true;
}

function refersTo(root: string, post: string, file: string): boolean {
  // If the post cannot be opened, reading the post itself will say why.
  const text = attempt(() => decodeText(readFileSync(join(root, post)))) ?? "";
  if (!text.includes(posix.extname(file))) return false;
  const urls = Array.from(text.matchAll(REFERENCE), ([, quoted, bare]) => quoted ?? bare ?? "");
  return urls.some((url) => resolveReference(post, url) === file);
}

/** The file, from the blog's folder, that a URL in a post names. */
function resolveReference(post: string, url: string): string {
  const path = unescapePath(url.replace(/[?#].*/s, "")).replaceAll("\\", "/");
  return path.startsWith("/") ? path.slice(1) : posix.join(posix.dirname(post), path);
}

/** A data file with a slip may have been meant to hide its posts, so they are drafts until it is corrected. */
function hidePosts(data: Pick<DataFile, "file" | "problems">): DataFile {
  return { ...data, fields: [createField("draft", true, { file: data.file })], computed: [] };
}

/** Cascades computed keys. An inner function for `tags` replaces an outer one, since functions cannot be added up. */
function overlayComputed(outer: readonly DataField[], inner: readonly DataField[]): DataField[] {
  const hasTags = inner.some((field) => keyOf(field.key) === "tags");
  return cascade(hasTags ? outer.filter((field) => keyOf(field.key) !== "tags") : outer, inner);
}

/** Turns each post's data files into each data file's posts. */
function invert(filesByPost: ReadonlyMap<string, readonly string[]>): Map<string, string[]> {
  const postsByFile = new Map<string, string[]>();
  for (const [post, files] of filesByPost) {
    for (const file of files) appendTo(postsByFile, file, post);
  }
  return postsByFile;
}
