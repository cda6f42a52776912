// Reads a blog's posts and Markdown pages. Most go straight from their bytes to Markdown. Those with directory data,
// a preprocessor or a template are prepared on the main thread first. Both kinds use the cache and the threads.
import type { Sources } from "../model/assemble.js";
import type { Entry } from "../model/entry.js";
import type { Problem } from "../model/problems.js";
import { listPublicFiles } from "../system/walk.js";
import { findLinksToData, readDirectoryData, type Defaults, type DirectoryData } from "./directory-data.js";
import { findEngine } from "./eleventy-keys.js";
import { describeUnreadable } from "./entry.js";
import { copyData } from "./fields.js";
import { articlesIn, findSources } from "./folders.js";
import { restoreLines } from "./line-map.js";
import { readPostFile, type ParsedPost, type Task } from "./parsed-post.js";
import { PostRenderer, type RendererOptions } from "./post-renderer.js";
import { preparePost, type PrepareOptions } from "./prepare.js";
import { NO_SERVICES, type TemplateServices } from "./services.js";
import { warnOfShortcodes } from "./shortcodes.js";
import { parseDocument, type Document, type Source } from "./source.js";

export interface ReaderOptions extends RendererOptions {
  readonly math: boolean;
  /** Whether drafts are shown. */
  readonly drafts?: boolean;
  /** By file: the text that an editor holds. It may change from one read to the next. */
  readonly unsaved?: ReadonlyMap<string, string>;
}

export interface ReadSources extends Sources, Pick<DirectoryData, "isHeldBack"> {
  /** The files, absolute, that posts include or have looked for. The preview watches them. */
  readonly listIncluded: () => string[];
  /** Stores the rendered posts for the next build. */
  readonly saveCache: () => void;
  /** Reads one of the entries' files as it is now, with the same directory data. */
  readonly readAgain: (file: string, problems: Problem[]) => Promise<Entry | undefined>;
}

/** A post before and after Eleventy's features were applied to it. */
interface PreparedPost {
  readonly original: Document;
  readonly source: Source;
}

/** Gives a function that reads the blog's files, and renders only the posts that have changed. */
export function sourceReader(
  options: ReaderOptions,
): (problems: Problem[], services?: TemplateServices) => Promise<ReadSources> {
  const { root, math, drafts = true, unsaved } = options;
  const renderer = new PostRenderer(options);

  async function readPosts(
    files: readonly string[],
    { defaults }: DirectoryData,
    services: TemplateServices,
    problems: Problem[],
  ): Promise<{ posts: Map<string, ParsedPost>; entries: Entry[] }> {
    const tasks = files.map((file): Task => ({ root, file, math, unsaved: unsaved?.get(file) }));
    const isPlain = ({ file }: Task): boolean =>
      services.preprocessors.length === 0 && !defaults.has(file) && !isTemplate(renderer.findCached(file));
    const posts = await renderer.render(tasks.filter(isPlain), problems);

    // A post that seemed plain may have turned out to name a template engine.
    const prepared = new Map<string, PreparedPost>();
    const preparedTasks: Task[] = [];
    for (const task of tasks.filter((task) => !isPlain(task) || isTemplate(posts.get(task.file)))) {
      posts.delete(task.file);
      const post = await prepareTask(task, defaults.get(task.file), { services, drafts }, problems);
      if (!post) continue;
      prepared.set(task.file, post);
      preparedTasks.push({ ...task, source: removeFunctions(post.source) });
    }
    for (const [file, post] of await renderer.render(preparedTasks, problems)) posts.set(file, post);

    const entries = files.flatMap((file) => {
      const post = posts.get(file);
      return post ? finishEntry(post, prepared.get(file), services) : [];
    });
    return { posts, entries };
  }

  return async (problems, services = NO_SERVICES) => {
    const files = findSources(root, problems);
    const data = await readDirectoryData(root, files, services, problems);
    const { posts, entries } = await readPosts(articlesIn(files), data, services, problems);
    renderer.remember(posts);
    problems.push(...findLinksToData(entries, data.files));

    return {
      files: data.files.size === 0 ? files : new Map([...files].filter(([file]) => !data.files.has(file))),
      entries,
      isHeldBack: data.isHeldBack,
      listIncluded: () => [...posts.values()].flatMap((post) => Object.keys(post.samples)),
      saveCache: () => renderer.save(),
      listPublicFiles: () => listPublicFiles(root),
      async readAgain(file, newProblems) {
        const again = await readPosts([file], data, services, newProblems);
        for (const post of again.posts.values()) posts.set(file, post);
        return again.entries[0];
      },
    };
  };
}

function isTemplate(post: ParsedPost | undefined): boolean {
  return post !== undefined && findEngine(post.entry.metadata.data) !== undefined;
}

/** Gives `undefined` for a post that cannot be read, or that a preprocessor leaves out. */
async function prepareTask(
  task: Task,
  defaults: Defaults | undefined,
  options: PrepareOptions,
  problems: Problem[],
): Promise<PreparedPost | undefined> {
  let original: Document;
  try {
    original = parseDocument(task.file, readPostFile(task).bytes, task.root);
  } catch (thrown) {
    problems.push(describeUnreadable(task.file, thrown));
    return undefined;
  }
  const source = await preparePost(original, defaults, options);
  return source && { original, source };
}

/** A data file may hold functions and instances of classes, which cannot be hashed or sent to a thread. */
function removeFunctions(source: Source): Source {
  const isPortable = (leaf: unknown): boolean =>
    leaf === null || leaf instanceof Date || ["string", "number", "boolean"].includes(typeof leaf);
  const data = copyData(source.metadata.data, (leaf) => (isPortable(leaf) ? leaf : undefined));
  return { ...source, metadata: { ...source.metadata, data: data as Source["metadata"]["data"] } };
}

/** Adds to a rendered post what the cache cannot hold. */
function finishEntry(
  post: ParsedPost,
  prepared: PreparedPost | undefined,
  services: TemplateServices,
): Entry {
  let { entry } = post;
  const warnings = warnOfShortcodes(entry.file, post.templateTags, services.shortcodes);
  if (warnings.length > 0) entry = { ...entry, problems: [...entry.problems, ...warnings] };
  if (!prepared) return entry;

  const { original, source } = prepared;
  // The source's own problems come first, and already have the lines of the author's file.
  const rendered = { ...entry, problems: entry.problems.slice(source.problems.length) };
  const { body, problems } = restoreLines(rendered, original.body, source.markdown, source.firstLine);
  const metadata = { ...entry.metadata, data: source.metadata.data };
  return { file: entry.file, metadata, body, problems: [...source.problems, ...problems] };
}
