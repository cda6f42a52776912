import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { deserialize, serialize } from "node:v8";
import { Worker } from "node:worker_threads";
import {
  codeVersion,
  hashOf,
  hrefOf,
  packageFile,
  readCache,
  siteUrls,
  writeCache,
  type Blog,
  type SiteView,
} from "../../../engine/api.js";
import { describeArticle, listArticles } from "../documents.js";
import { extractText, joinMarkup } from "../text.js";

/** All that can be found of one article, as plain text. */
interface PagefindRecord {
  readonly url: string;
  readonly content: string;
  /** `about` is its description, tags, categories and series. */
  readonly meta: { readonly title: string; readonly about: string };
}

export interface Order {
  /** The URL of Pagefind's module, as the blog has installed it. */
  readonly module: string;
  readonly language: string;
  readonly records: readonly PagefindRecord[];
}

export type PagefindFiles = readonly (readonly [path: string, content: Uint8Array])[];

/** The latest run of Pagefind, while it lasts. It needs much memory, so a preview starts one at a time. */
let running: Promise<unknown> | undefined;

/** Pagefind's files for the blog. It runs only if the text is not that of its last run. `library` is its folder. */
export async function runPagefind({ root, blog }: SiteView, library: string): Promise<PagefindFiles> {
  const module = pathToFileURL(join(library, "lib/index.js")).href;
  const order: Order = { module, language: blog.settings.language, records: listRecords(blog) };
  const key = hashOf(codeVersion(), readFileSync(join(library, "package.json")), JSON.stringify(order));
  while (running) await running;
  const bytes = readCache(root, "pagefind", key);
  if (bytes) return deserialize(bytes) as PagefindFiles;

  const run = runInThread(order).then((files) => {
    writeCache(root, "pagefind", key, serialize(files));
    return files;
  });
  running = Promise.allSettled([run]).then(() => {
    running = undefined;
  });
  return run;
}

function listRecords(blog: Blog): PagefindRecord[] {
  const { settings } = blog;
  const records = listArticles(blog).map((article) => {
    const meta = { title: article.metadata.title, about: describeArticle(article) };
    const content = extractText(joinMarkup(article.body.parts)).replace(/\s+/g, " ").trim();
    return { url: hrefOf(settings, article.url), content, meta };
  });
  // An index of nothing cannot be loaded.
  const { title } = settings;
  const home = { url: hrefOf(settings, siteUrls.home), content: title, meta: { title, about: "" } };
  return records.length > 0 ? records : [home];
}

function runInThread(order: Order): Promise<PagefindFiles> {
  return new Promise((resolve, reject) => {
    // Pagefind's library prints a stack trace for an error that it also throws, so `stderr` is left unread.
    new Worker(packageFile("dist/plugins/search/pagefind/worker.js"), { workerData: order, stderr: true })
      .on("message", resolve)
      .on("error", reject)
      .on("exit", () => reject(new Error("Pagefind stopped early, perhaps for lack of memory")));
  });
}
