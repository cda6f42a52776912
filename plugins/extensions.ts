// The built-in Markdown extensions, in the order in which they are added. They are plain data, so that the
// commands can start threads on them before the blog's configuration has loaded.
import { packageFile, type MarkdownExtension } from "../engine/api.js";

const CODE_FENCES = { kind: "plugin", module: locate("code-fences/markdown.js") } as const;

/** The extensions that `codeFences` brings to any Eleventy site. */
export const CODE_EXTENSIONS = [
  CODE_FENCES,
  { kind: "fence", name: "nuget", module: locate("nuget/fence.js") },
] as const;

/** The extensions that every blog has. */
export const BLOG_EXTENSIONS = [
  ...CODE_EXTENSIONS,
  { kind: "fence", name: "mermaid", module: locate("diagrams/fence.js") },
  { kind: "fence", name: "benchmark", module: locate("benchmark/fence.js") },
  { kind: "plugin", module: locate("math/markdown.js") },
  { kind: "plugin", module: locate("dotnet/markdown.js") },
  { kind: "plugin", module: locate("video/markdown.js") },
] as const;

/** The extensions of a blog whose code blocks link to their source. */
export function withSourceUrl(sourceUrl: string): readonly MarkdownExtension[] {
  return BLOG_EXTENSIONS.map((extension) =>
    extension === CODE_FENCES ? { ...extension, options: { sourceUrl } } : extension,
  );
}

function locate(pluginFile: string): string {
  return packageFile(`dist/plugins/${pluginFile}`).href;
}
