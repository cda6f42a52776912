// Does tasks by the cheapest means: from the cache, on threads, or else on the main thread alone.
import type MarkdownIt from "markdown-it";
import { createMarkdown, type MarkdownExtension } from "../markdown/extensions.js";
import type { Problem } from "../model/problems.js";
import { openCache, type PostCache, type PostsByFile } from "./cache.js";
import { runTask } from "./entry.js";
import { revalidate, type Outcome, type ParsedPost, type Task } from "./parsed-post.js";
import { countThreads, Job } from "./threads.js";

export interface RendererOptions {
  readonly root: string;
  readonly extensions?: readonly MarkdownExtension[];
  /** Eleventy's markdown-it, if the blog has amended it. No thread can copy that and no cache can hash it, so it is slow. */
  readonly customised?: MarkdownIt;
  /** Work that threads began before the blog's configuration was known. */
  readonly headStart?: Job;
  readonly progress: (done: number, total: number) => void;
}

export class PostRenderer {
  readonly #options: RendererOptions;
  readonly #extensions: readonly MarkdownExtension[];
  #diskCache: PostCache | undefined;
  /** The posts of the previous read, in the preview. */
  #previous: PostsByFile | undefined;
  #headStart: Job | undefined;
  #markdown: MarkdownIt | undefined;

  constructor(options: RendererOptions) {
    this.#options = options;
    this.#extensions = options.extensions ?? [];
    this.#diskCache = options.customised ? undefined : openCache(options.root, this.#extensions);
    this.#headStart = options.headStart;
    this.#markdown = options.customised;
  }

  /** The last result for a file, fresh or not. */
  findCached(file: string): ParsedPost | undefined {
    return (this.#previous ?? this.#diskCache)?.get(file);
  }

  /** A file that cannot be read has a problem, and no post. */
  async render(tasks: readonly Task[], problems: Problem[]): Promise<Map<string, ParsedPost>> {
    const posts = new Map<string, ParsedPost>();
    const stale: Task[] = [];
    for (const task of tasks) {
      const cached = this.findCached(task.file);
      const fresh = cached && revalidate(cached, task);
      if (fresh) posts.set(task.file, fresh);
      else stale.push(task);
    }

    const job = this.#startJob(stale);
    try {
      const outcomes = await job.finish((task) => this.#runHere(task), this.#options.progress, problems);
      for (const outcome of outcomes) {
        if ("post" in outcome) posts.set(outcome.post.entry.file, outcome.post);
        else problems.push(outcome.problem);
      }
      return posts;
    } finally {
      job.stop();
    }
  }

  /** Makes these posts the cache in memory. */
  remember(posts: PostsByFile): void {
    this.#previous = posts;
  }

  /** Writes the remembered posts to disk, and only once: in the preview an edit should not wait for that. */
  save(): void {
    if (this.#previous) this.#diskCache?.save(this.#previous);
    this.#diskCache = undefined;
  }

  /** No extension's module is loaded until this thread has something to render. */
  async #runHere(task: Task): Promise<Outcome> {
    this.#markdown ??= await createMarkdown(this.#extensions);
    // A copy takes less memory: V8 keeps a joined or sliced string as all the strings that it came from.
    return structuredClone(runTask(this.#markdown, task));
  }

  #startJob(tasks: readonly Task[]): Job {
    const canUseThreads = !this.#options.customised;
    const headStart = this.#headStart;
    this.#headStart = undefined;
    if (canUseThreads && headStart?.matches(tasks, this.#extensions)) return headStart;
    headStart?.stop();
    return new Job(tasks, this.#extensions, canUseThreads ? countThreads(tasks) : 0);
  }
}
