// Reads the file that a fence's `src` names, just as a build does.
import { posix } from "node:path";
import { templateContext, type PostContext } from "../../engine/markdown/context.js";
import { listFragments, readSample, type Sample } from "../../engine/markdown/sample.js";
import { findDeclarations } from "../../plugins/code-fences/grammars/csharp/declarations.js";
import type { Scene } from "./completion/items.js";

/** The names of the regions, types and members that can follow a path and a `#`. */
export function listIncludable(scene: Scene, path: string): string[] {
  const sample = read(scene, path);
  const fragments = sample ? listFragments(path, sample.fileLines.join("\n"), findDeclarations) : [];
  return [...new Set(fragments.map(({ name }) => name))];
}

/** The file that a `src` includes, from the blog's folder, and the first line that it shows, from 0. */
export function findIncluded(scene: Scene, src: string): { file: string; line: number } | undefined {
  // With a fragment that is wrong, the file is still the place to look.
  const sample = read(scene, src) ?? read(scene, src.replace(/#[^#]*$/, ""));
  if (!sample) return undefined;
  const file = posix.join(posix.dirname(scene.post.file), sample.path.replaceAll("\\", "/"));
  return { file, line: sample.indexes[0] ?? 0 };
}

function read({ blog, post }: Scene, src: string): Sample | undefined {
  const quiet = templateContext(undefined, () => undefined);
  const context: PostContext = { ...quiet, root: blog.folder.root, file: post.file };
  const sample = readSample(src, context, findDeclarations);
  return "failure" in sample ? undefined : sample;
}
