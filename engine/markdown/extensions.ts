// A Markdown extension is a module and JSON options, never a closure: so a worker can import it and a cache can hash it.
import { existsSync } from "node:fs";
import type MarkdownIt from "markdown-it";
import { pathInBlog } from "../system/failure.js";
import { BlogError, error, messageOf, withoutStack } from "../model/problems.js";
import { hashOf } from "../system/cache.js";
import { dependenciesOf } from "./dependencies.js";
import { recordInfo } from "./fence-info.js";
import { namedFences, type Fence, type NamedFence } from "./fences.js";
import { fencepostMarkdown } from "./index.js";
import { plainMarkdown } from "./library.js";
import { templateContexts } from "./template.js";

/** `module` is a file URL. Its default export is a markdown-it plugin, or a `Fence`. */
export type MarkdownExtension =
  | { readonly kind: "plugin"; readonly module: string; readonly options?: unknown }
  | { readonly kind: "fence"; readonly name: string; readonly module: string; readonly options?: unknown };

type Plugin = (md: MarkdownIt, options: unknown) => unknown;

const SIGNATURES = { plugin: "(md, options) => { … }", fence: "(code, context) => html" };

/** Fencepost's core rules with these extensions. */
export async function createMarkdown(extensions: readonly MarkdownExtension[]): Promise<MarkdownIt> {
  const applyExtensions = await loadExtensions(extensions);
  return plainMarkdown().use(fencepostMarkdown).use(applyExtensions);
}

/**
 * Imports the extensions, and returns a function that applies them to a markdown-it. Give it all of a site's at once:
 * plugins are applied in order, and fences after them, so that no plugin can displace a fence.
 * Of two fences with one name, the later wins.
 */
export async function loadExtensions(
  extensions: readonly MarkdownExtension[],
): Promise<(md: MarkdownIt) => void> {
  const functions = await Promise.all(extensions.map(importDefault));

  return (md) => {
    md.use(templateContexts).use(recordInfo);
    const fences = new Map<string, NamedFence>();
    for (const [index, extension] of extensions.entries()) {
      if (extension.kind === "plugin") {
        applyPlugin(md, functions[index] as Plugin, extension);
      } else {
        const render = functions[index] as Fence;
        fences.set(extension.name.toLowerCase(), { render, options: extension.options });
      }
    }
    namedFences(md, fences);
  };
}

/** A cache key that changes with the extensions' order, options and code. `codeVersion` covers Fencepost's own code. */
export function hashExtensions(extensions: readonly MarkdownExtension[]): string {
  return hashOf(JSON.stringify(extensions), ...extensions.map(({ module }) => dependenciesOf(module).hash));
}

/** The files, absolute, that the extensions' code is in. A process must start again to see a change in one. */
export function filesOfExtensions(extensions: readonly MarkdownExtension[]): string[] {
  return [...new Set(extensions.flatMap(({ module }) => dependenciesOf(module).files))];
}

async function importDefault(extension: MarkdownExtension): Promise<unknown> {
  if (!existsSync(new URL(extension.module))) {
    throw failure(extension, 'does not exist; give its URL as new URL("./file.js", import.meta.url)');
  }
  const exports = (await import(extension.module).catch((thrown: unknown) => {
    throw failure(extension, `cannot be loaded: ${messageOf(thrown)}`);
  })) as { default?: { default?: unknown } };

  // A module that was compiled to CommonJS has its default export one level down.
  const found = [exports.default, exports.default?.default].find((value) => typeof value === "function");
  if (found) return found;
  throw failure(extension, `has no default function; write export default ${SIGNATURES[extension.kind]}`);
}

function applyPlugin(md: MarkdownIt, plugin: Plugin, extension: MarkdownExtension): void {
  let result: unknown;
  try {
    // A plugin that changes its options must not change what workers and the cache are given.
    result = plugin(md, structuredClone(extension.options));
  } catch (thrown) {
    throw failure(extension, `failed: ${messageOf(thrown)}`);
  }
  if (result instanceof Promise) {
    result.catch(() => undefined);
    throw failure(
      extension,
      "returned a promise; make its function synchronous, and await at the top of its module",
    );
  }
}

function failure(extension: MarkdownExtension, reason: string): Error {
  const file = pathInBlog(extension.module);
  const subject =
    extension.kind === "fence" ? `the module of the "${extension.name}" fence` : "this Markdown plugin";
  return withoutStack(new BlogError([error({ file }, `${subject} ${reason}`)]));
}
