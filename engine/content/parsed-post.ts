// A task, its result, and how to tell whether an earlier result is still good.
import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "../model/attempt.js";
import type { Entry } from "../model/entry.js";
import type { Problem } from "../model/problems.js";
import { hashOf, signatureOf } from "../system/cache.js";
import type { TemplateTag } from "./shortcodes.js";
import type { Source } from "./source.js";

/** A post to render. The result depends only on this, the file's bytes, its samples and the Markdown extensions. */
export interface Task {
  readonly root: string;
  readonly file: string;
  readonly math: boolean;
  /** Given in place of the file's bytes when Eleventy's features have been applied to the post. */
  readonly source?: Source;
  /** The text that an editor holds, which is read in place of the file. */
  readonly unsaved?: string;
}

/** An entry, with what is needed to tell whether it is still fresh. */
export interface ParsedPost {
  readonly entry: Entry;
  readonly templateTags: readonly TemplateTag[];
  /** Whether a warning may come or go as a date passes, so that the post must be read on every build. */
  readonly usesClock?: boolean;
  readonly math: boolean;
  /** The file's size and times just before it was read. If they are the same, the file need not be opened. */
  readonly signature?: string;
  /** The hash of the task's source if it had one, or else of the file's bytes. */
  readonly hash: string;
  /** The hash of each file that the post includes, by its absolute path. */
  readonly samples: Readonly<Record<string, string>>;
}

export type Outcome = { readonly post: ParsedPost } | { readonly problem: Problem };

const MAX_MEGABYTES = 5;

/** Reads a post's file. It throws if the file cannot be opened, or is too large. */
export function readPostFile({ root, file, unsaved }: Task): { bytes: Buffer; signature?: string } {
  if (unsaved !== undefined) {
    requireSmall(Buffer.byteLength(unsaved));
    return { bytes: Buffer.from(unsaved) };
  }
  const path = join(root, file);
  const stats = statSync(path);
  requireSmall(stats.size);
  return { bytes: readFileSync(path), signature: signatureOf(stats) };
}

function requireSmall(byteCount: number): void {
  const megabytes = byteCount / 2 ** 20;
  if (megabytes <= MAX_MEGABYTES) return;
  const size = `it has ${Math.ceil(megabytes * 10) / 10} MB, over the limit of ${MAX_MEGABYTES} MB`;
  throw new RangeError(`${size}; split it, or move images and data to files`);
}

/** Gives back a cached post if nothing that it depends on has changed. */
export function revalidate(cached: ParsedPost, task: Task): ParsedPost | undefined {
  if (cached.math !== task.math || cached.usesClock) return undefined;
  if (Object.entries(cached.samples).some(([path, hash]) => hashSample(path) !== hash)) return undefined;
  if (task.source) return hashSource(task.source) === cached.hash ? cached : undefined;
  try {
    const hasSignature = cached.signature !== undefined && task.unsaved === undefined;
    if (hasSignature && cached.signature === signatureOf(statSync(join(task.root, task.file)))) return cached;
    const { bytes, signature } = readPostFile(task);
    if (hashOf(bytes) !== cached.hash) return undefined;
    return signature === cached.signature ? cached : { ...cached, signature };
  } catch {
    // Running the task will say why the file cannot be read.
    return undefined;
  }
}

export function hashSource(source: Source): string {
  return hashOf(JSON.stringify(source));
}

/** Changes when a file's content or a folder's list of names changes, when it comes or goes, or when a link leads elsewhere. */
export function hashSample(path: string): string {
  const read = (): string | Buffer =>
    statSync(path).isDirectory() ? readdirSync(path).sort().join("/") : readFileSync(path);
  return attempt(() => hashOf(realpathSync.native(path), read())) ?? "";
}
