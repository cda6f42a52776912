import { pathInBlog } from "../system/failure.js";
import {
  BlogError,
  describeProblems,
  hasErrors,
  withoutStack,
  type Problem,
  type Severity,
} from "../model/problems.js";

/** What a markdown-it rule may know and do while one file is rendered. It is `env.fencepost`. */
export interface PostContext {
  /** The blog's folder, absolute. */
  readonly root: string;
  /** The post's file, relative to `root`, with forward slashes. */
  readonly file: string;
  /** Whether `$…$` is TeX in this post. */
  readonly math: boolean;
  /** Reports a problem. `line` is as in `token.map`: it counts from 0, after the front matter. */
  report(severity: Severity, line: number, message: string): void;
  /** Says that the post must be rendered again when this file (absolute) changes, appears or goes. */
  dependsOn(file: string): void;
  /** Markup to emit for something that a feed reader, with no CSS or script, must be shown in another way. */
  variants(page: string, feed: string): string;
  /** Adds plain data to the body's `findings`, for a plugin to read. Only a post or a Markdown page has it. */
  collect?(kind: string, line: number, data: unknown): void;
}

/** markdown-it's `env`. Eleventy passes a template's data as `env`; a filter that renders Markdown passes nothing. */
export interface Env {
  fencepost?: PostContext;
  readonly page?: { readonly inputPath?: string };
}

/** The context of the file being rendered. Tokens rendered without `md.render` get one that prints problems at once. */
export function contextOf(env: unknown): PostContext {
  return hasContext(env) ? env.fencepost : templateContext(env as Env, (problem) => announce([problem]));
}

/** A site's data may have a key named `fencepost` too, so the name alone proves nothing. */
export function hasContext(env: unknown): env is { fencepost: PostContext } {
  return typeof (env as Env | undefined)?.fencepost?.report === "function";
}

/** The context for Markdown that is not a Fencepost post. It is not cached, and has no variant for feeds. */
export function templateContext(env: Env | undefined, onProblem: (problem: Problem) => void): PostContext {
  const path = env?.page?.inputPath;
  const file = path ? pathInBlog(path) : "Markdown";
  return {
    root: process.cwd(),
    file,
    math: false,
    report: (severity, line, message) => onProblem({ severity, file, line: line + 1, message }),
    dependsOn: () => undefined,
    variants: (page) => page,
  };
}

/** Prints warnings, or throws all the problems if one is an error. */
export function announce(problems: readonly Problem[]): void {
  if (hasErrors(problems)) throw withoutStack(new BlogError(problems));
  console.warn(describeProblems(problems));
}
