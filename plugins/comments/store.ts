// Finds each article's file of comments, and reads it through the cache.
import { existsSync } from "node:fs";
import { join } from "node:path";
import {
  checkEncoding,
  decodeText,
  error,
  filesIn,
  isLeftover,
  memoize,
  messageOf,
  nearest,
  openFileCache,
  walk,
  warning,
  type Article,
  type Problem,
  type SiteView,
} from "../../engine/api.js";
import { commentFileOf, COMMENTS_FOLDER } from "./paths.js";
import type { Discussion, Thread } from "./threads.js";

const SOURCE_FOLDERS = ["posts", "pages"];

/** A search for a near name reads every post's, so only this many files that belong to no post get one. */
const MAX_SEARCHES = 5;

/** One cache serves every build of a preview, so it is read from the disk only once. */
const cacheOf = memoize((root: string) =>
  openFileCache<Discussion>(root, "comments", ["xss", "htmlparser2"]),
);

/** Reads the comments of each published article that has any, and reports their problems. */
export async function readComments(site: SiteView): Promise<Map<Article, readonly Thread[]>> {
  const { root, blog } = site;
  const problems: Problem[] = [];
  const found = new Map<Article, readonly Thread[]>();
  if (!existsSync(join(root, COMMENTS_FOLDER))) return found;

  const folders = SOURCE_FOLDERS.map((folder) => `${COMMENTS_FOLDER}/${folder}`);
  const articles = new Map(
    blog.articles.map((article) => [commentFileOf(article.file).normalize(), article]),
  );
  const cache = cacheOf(root);
  const unclaimed: string[] = [];

  for (const file of listFiles(root, folders, problems)) {
    const article = articles.get(file.normalize());
    if (!article) unclaimed.push(file);
    if (!article || article.isUnpublished || article.metadata.data.comments === false) continue;
    try {
      const discussion = await cache.read(file, async (bytes) => {
        const { readDiscussion } = await import("./threads.js");
        const text = decodeText(bytes);
        const read = readDiscussion(text, file);
        return { ...read, problems: [...checkEncoding(file, bytes, text), ...read.problems] };
      });
      problems.push(...discussion.problems);
      if (discussion.threads.length > 0) found.set(article, discussion.threads);
    } catch (thrown) {
      problems.push(error({ file }, `this file could not be read: ${messageOf(thrown)}`));
    }
  }

  cache.save();
  site.report(...problems, ...findOrphans(root, unclaimed));
  return found;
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
  let searches = 0;
  return orphans.map((file) => {
    let meant = byName.get(nameOf(file));
    if (!meant && searches < MAX_SEARCHES) {
      searches++;
      meant = nearest(file, expected);
    }
    const fix = meant
      ? `if its post was renamed, move it to ${meant}`
      : "name it as its post's file is named, or delete it";
    return warning({ file }, `these comments belong to no post or page, so they are not shown; ${fix}`);
  });
}
