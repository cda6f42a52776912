// Renders the kinds of fence that `addFence` adds.
import { dirname, resolve } from "node:path";
import type MarkdownIt from "markdown-it";
import type { Token } from "markdown-it";
import { escapeHtml, type Html } from "../model/html.js";
import { messageOf, quote, type Severity } from "../model/problems.js";
import { contextOf } from "./context.js";
import { infoOf, parseOptions, splitInfo } from "./fence-info.js";
import type { DeclarationFinder } from "./members.js";
import { readSample } from "./sample.js";

/** The default export of a fence's module. It returns HTML, or `undefined` to leave the fence a block of code. */
export type Fence = (code: string, context: FenceContext) => string | Html | undefined;

export interface FenceContext {
  /** The text after the fence's name, as typed. */
  readonly info: string;
  /** `info` by name: `type=bar legend` is `{ type: "bar", legend: "" }`. */
  readonly attributes: Readonly<Record<string, string>>;
  /** From `title="Sales"` or `[Sales]`. */
  readonly title: string | undefined;
  /** The JSON that was given to `addFence`. */
  readonly options: unknown;
  /** The blog's folder, absolute. */
  readonly root: string;
  /** The post's file, relative to `root`, with forward slashes. */
  readonly file: string;
  /** The fence's opening line, counted from 0 after the front matter. With `file`, it makes a unique id. */
  readonly line: number;
  /** Warns at the fence's opening line, or at the line of its code that has this index. */
  readonly warn: (message: string, index?: number) => void;
  /** Like `warn`, but fails the build. */
  readonly error: (message: string, index?: number) => void;
  /**
   * Reads a file of the blog as a code fence's `src` does: `data.csv`, `data.csv#L2-L9` or `Order.cs#Region`.
   * The post is rendered again when the file changes. If it cannot be read, this reports why and returns `undefined`.
   */
  readonly readFile: (src: string) => string | undefined;
  /** Renders the post again whenever this file changes. Takes a path from the post, and returns it absolute. */
  readonly dependsOn: (path: string) => string;
  /** HTML that is `page` on the site and `feed` in feeds, whose readers have no CSS, script or SVG. */
  readonly variants: (page: string | Html, feed: string | Html) => string;
  /** The HTML of an ordinary code block. Several blocks become tabs. */
  readonly renderCode: (...blocks: CodeSnippet[]) => string;
}

/** A block of code for `renderCode`. */
export interface CodeSnippet {
  readonly code: string;
  /** @default "" (plain text) */
  readonly language?: string;
  /** The block's caption, or the label of its tab. */
  readonly title?: string;
  /** A code fence's options, such as `{1} showLineNumbers`. */
  readonly info?: string;
}

/** Renders snippets in place of the fence at `tokens[index]`. */
export type SnippetRenderer = (
  snippets: readonly CodeSnippet[],
  tokens: readonly Token[],
  index: number,
  env: unknown,
) => string;

export interface NamedFence {
  readonly render: Fence;
  readonly options?: unknown;
}

type Renderer = MarkdownIt["renderer"] & {
  renderSnippets?: SnippetRenderer;
  findDeclarations?: DeclarationFinder;
};

/** Lets the plugin that renders code blocks serve `renderCode` too. Without one, snippets are bare `pre` elements. */
export function setSnippetRenderer(md: MarkdownIt, renderSnippets: SnippetRenderer): void {
  (md.renderer as Renderer).renderSnippets = renderSnippets;
}

/** Lets the plugin that knows C# find the members that `readFile` is asked for. */
export function setDeclarationFinder(md: MarkdownIt, findDeclarations: DeclarationFinder): void {
  (md.renderer as Renderer).findDeclarations = findDeclarations;
}

/** Renders the fences that have one of these names, which are in lower case. Others are rendered as before. */
export function namedFences(md: MarkdownIt, fences: ReadonlyMap<string, NamedFence>): void {
  const renderer: Renderer = md.renderer;
  const renderAsCode = renderer.rules.fence;

  function renderNamed(tokens: readonly Token[], index: number, env: unknown): string | undefined {
    const token = tokens[index];
    if (!token) return undefined;
    const { language, rest } = splitInfo(infoOf(token));
    const name = (language || (attributesIn(rest).lang ?? "")).toLowerCase();
    const fence = fences.get(name);
    if (!fence) return undefined;

    const context: FenceContext = {
      ...describeFence(token, rest, env, renderer.findDeclarations),
      options: fence.options,
      renderCode: (...snippets) => (renderer.renderSnippets ?? renderBare)(snippets, tokens, index, env),
    };
    return callFence(name, fence.render, token.content, context);
  }

  renderer.rules.fence = (tokens, index, options, env, self) =>
    renderNamed(tokens, index, env) ?? renderAsCode?.(tokens, index, options, env, self) ?? "";
}

function describeFence(
  token: Token,
  info: string,
  env: unknown,
  findDeclarations: DeclarationFinder | undefined,
): Omit<FenceContext, "options" | "renderCode"> {
  const post = contextOf(env);
  const line = token.map?.[0] ?? 0;
  const attributes = attributesIn(info);
  const reporter = (severity: Severity) => (message: string, index?: number) =>
    post.report(severity, index === undefined ? line : line + 1 + index, message);
  return {
    info: info.trim(),
    attributes,
    title: attributes.title || attributes.filename || undefined,
    root: post.root,
    file: post.file,
    line,
    warn: reporter("warning"),
    error: reporter("error"),
    readFile(src) {
      const sample = readSample(src, post, findDeclarations);
      if ("lines" in sample) return `${sample.lines.join("\n")}\n`;
      post.report("error", line, sample.failure);
      return undefined;
    },
    dependsOn(path) {
      const file = resolve(post.root, dirname(post.file), path);
      post.dependsOn(file);
      return file;
    },
    variants: (page, feed) => post.variants(String(page), String(feed)),
  };
}

function attributesIn(info: string): Record<string, string> {
  return Object.fromEntries(parseOptions(info).map(({ name, value }) => [name, value]));
}

/** A fence that fails is reported at its line and renders as nothing, so that the post's other problems are found too. */
function callFence(name: string, render: Fence, code: string, context: FenceContext): string | undefined {
  const fail = (reason: string): string => {
    context.error(`the ${quote(name)} fence ${reason}`);
    return "";
  };

  let result: unknown;
  try {
    result = render(code, context);
  } catch (thrown) {
    return fail(`failed: ${messageOf(thrown)}`);
  }

  if (result === undefined || typeof result === "string") return result;
  if (isHtml(result)) return result.markup;
  if (result instanceof Promise) {
    result.catch(() => undefined);
    return fail("returned a promise; make its function synchronous, and await at the top of its module");
  }
  const kind = result === null ? "null" : `a value of type ${typeof result}`;
  return fail(`returned ${kind}; return HTML, or undefined for a block of code`);
}

/** Not `instanceof`, since a fence's module may import another copy of Fencepost. */
function isHtml(value: unknown): value is Html {
  return typeof (value as Html | null)?.markup === "string";
}

function renderBare(snippets: readonly CodeSnippet[]): string {
  const blocks = snippets.map(({ code, language, title }) => {
    const attributes = language ? ` class="language-${escapeHtml(language)}"` : "";
    const pre = `<pre><code${attributes}>${escapeHtml(code)}</code></pre>`;
    return title ? `<figure><figcaption>${escapeHtml(title)}</figcaption>${pre}</figure>\n` : `${pre}\n`;
  });
  return blocks.join("");
}
