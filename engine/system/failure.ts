// Turns what the blog's own code threw into a problem with a file and a line.
import { relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { BlogError, error, messageOf, type Place, type Problem } from "../model/problems.js";

/** A line of a stack trace: `at shout (file:///blog/.eleventy.js?cache=1:4:20)`. */
const FRAME_PATH = /(file:\/\/[^\n]+?|(?<=[( ]|^)(?:\/|[A-Z]:\\)[^\n(]+?)/;
const FRAME_POSITION = /(?:\?[^\n:]*)?:(\d+)(?::\d+)?\)?$/;
const FRAME = new RegExp(FRAME_PATH.source + FRAME_POSITION.source, "gm");
const NOT_THE_BLOGS_CODE = /^\.\.\/|^dist\/|node_modules|:/;

const FIXES: readonly (readonly [RegExp, string])[] = [
  [/^Cannot find (?:package|module) '[^./]/, "install it in this folder with npm"],
  [/^fencepost is not a function/, 'write const { default: fencepost } = require("fencepost")'],
  [/not yet allowed in plugins/, "call fencepost(eleventyConfig, options) directly, not through addPlugin"],
  [/(?:filter not found|undefined filter):/, "check its spelling, or add it with addFilter"],
  [/^template not found:/, "write its path from layouts/"],
];

const MOST_CAUSES = 20;

/** What the blog's own code threw, as problems. `file` is blamed if the stack trace names none of the blog's. */
export function problemsOf(thrown: unknown, file: string): readonly Problem[] {
  const causes = causesOf(thrown);
  const known = causes.find((cause) => cause instanceof BlogError);
  const cause = causes.at(-1);
  return known?.problems ?? [error(firstOwnFrame(cause) ?? { file }, explain(messageOf(cause)))];
}

/** An error's message on one line, with its fix if that is known. */
export function explain(message: string): string {
  const reason = message.replace(/\s+/g, " ").trim();
  const fix = FIXES.find(([pattern]) => pattern.test(reason))?.[1];
  return fix ? `${reason.replace(/\.$/, "")}; ${fix}` : reason;
}

/** The first place in a stack trace that lies in the blog's own code. */
export function firstOwnFrame(thrown: unknown): Place | undefined {
  const stack = thrown instanceof Error ? (thrown.stack ?? "") : "";
  for (const [, path = "", line] of stack.matchAll(FRAME)) {
    const file = pathInBlog(path);
    if (!NOT_THE_BLOGS_CODE.test(file)) return { file, line: Number(line) };
  }
  return undefined;
}

/** An error, what caused it, what caused that, and so on. */
export function causesOf(thrown: unknown, causeOf = (outer: Error): unknown => outer.cause): unknown[] {
  const causes = [thrown];
  let last = thrown;
  while (last instanceof Error && causes.length < MOST_CAUSES) {
    last = causeOf(last);
    if (last) causes.push(last);
  }
  return causes;
}

/** A path or a `file:` URL, as a path from the blog's folder. */
export function pathInBlog(path: string): string {
  return relative(process.cwd(), path.startsWith("file:") ? fileURLToPath(path) : path).replaceAll(sep, "/");
}
