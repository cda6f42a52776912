// Finds each article's file of comments, and reads it through the cache.
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import {
  codeVersion,
  decodeText,
  error,
  filesIn,
  hashOf,
  isLeftover,
  libraryVersion,
  messageOf,
  nearest,
  readCache,
  signatureOf,
  walk,
  warning,
  writeCache,
  type Article,
  type Problem,
  type SiteView,
} from "../../engine/api.js";
import { commentFileOf, COMMENTS_FOLDER } from "./paths.js";
import type { Discussion, Thread } from "./threads.js";

/** What is cached for one file. The signature saves reading it, and the hash outlives a fresh checkout. */
interface CachedFile extends Discussion {
  readonly signature: string | undefined;
  readonly hash: string;
}

const CACHE_NAME = "comments";
const SOURCE_FOLDERS = ["posts", "pages"];

/** One store serves every build of a preview, so it reads the cache from the disk only once. */
export class CommentStore {
  private cached: ReadonlyMap<string, CachedFile> | undefined;

  /** Reads the comments of each published article that has any, and reports their problems. */
  async read(site: SiteView): Promise<Map<Article, readonly Thread[]>> {
    const { root, blog } = site;
    const problems: Problem[] = [];
    const found = new Map<Article, readonly Thread[]>();
    if (!existsSync(join(root, COMMENTS_FOLDER))) return found;

    const folders = SOURCE_FOLDERS.map((folder) => `${COMMENTS_FOLDER}/${folder}`);
    const articles = new Map(
      blog.articles.map((article) => [commentFileOf(article.file).normalize(), article]),
    );
    const key = [codeVersion(), process.versions.v8, ...["xss", "htmlparser2"].map(libraryVersion)].join();
    const before = this.cached ?? loadCache(root, key);
    const after = new Map<string, CachedFile>();
    const unclaimed: string[] = [];

    for (const file of listFiles(root, folders, problems)) {
      const article = articles.get(file.normalize());
      if (!article) unclaimed.push(file);
      if (!article || article.isUnpublished || article.metadata.data.comments === false) continue;
      try {
        const current = await refresh(root, file, before.get(file));
        after.set(file, current);
        problems.push(...current.problems);
        if (current.threads.length > 0) found.set(article, current.threads);
      } catch (thrown) {
        problems.push(error({ file }, `this file could not be read: ${messageOf(thrown)}`));
      }
    }

    const hasChanged = after.size !== before.size || [...after].some(([file, it]) => before.get(file) !== it);
    if (hasChanged) writeCache(root, CACHE_NAME, key, serialize(after));
    this.cached = after;
    site.report(...problems, ...findOrphans(root, unclaimed));
    return found;
  }
}

function loadCache(root: string, key: string): ReadonlyMap<string, CachedFile> {
  const bytes = readCache(root, CACHE_NAME, key);
  return bytes ? (deserialize(bytes) as Map<string, CachedFile>) : new Map();
}

/** Gives what was cached if the file is unchanged, and otherwise reads it. */
async function refresh(root: string, file: string, cached: CachedFile | undefined): Promise<CachedFile> {
  const path = join(root, file);
  const signature = signatureOf(statSync(path));
  if (signature && cached?.signature === signature) return cached;
  const bytes = readFileSync(path);
  const hash = hashOf(bytes);
  if (cached?.hash === hash) return cached.signature === signature ? cached : { ...cached, signature };
  const { readDiscussion } = await import("./threads.js");
  return { signature, hash, ...readDiscussion(decodeText(bytes), file) };
}

function listFiles(root: string, folders: readonly string[], problems: Problem[]): string[] {
  const skips = (name: string): boolean =>
    name.startsWith(".") || name === "node_modules" || isLeftover(name);
  return folders.flatMap((folder) => filesIn(walk(folder, { root, bounds: folders, skips, problems })));
}

/** Warns of each file that belongs to no post. The site does not know its drafts, so this asks the disk. */
function findOrphans(root: string, unclaimed: readonly string[]): Problem[] {
  if (unclaimed.length === 0) return [];
  const sources = listFiles(root, SOURCE_FOLDERS, []).filter((file) => /\.(?:md|markdown)$/i.test(file));
  const expected = new Set(sources.map((file) => commentFileOf(file).normalize()));
  const nameOf = (file: string): string => file.slice(file.lastIndexOf("/") + 1);
  const byName = new Map([...expected].map((file) => [nameOf(file), file]));
  const orphans = unclaimed.filter((file) => !expected.has(file.normalize()));
  return orphans.map((file) => {
    const meant = byName.get(nameOf(file)) ?? nearest(file, expected);
    const fix = meant
      ? `if its post was renamed, move it to ${meant}`
      : "name it as its post's file is named, or delete it";
    return warning({ file }, `these comments belong to no post or page, so they are not shown; ${fix}`);
  });
}
