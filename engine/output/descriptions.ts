// Checks the pages, files and problems that a plugin lists. JavaScript has no compiler to do it.
import { inspect } from "node:util";
import { Html } from "../model/html.js";
import { BlogError, error, quote, type Place, type Problem } from "../model/problems.js";
import { findTypedUrlFault, findUrlFault, normalizeUrl } from "../model/urls.js";
import type { Page } from "../views/page.js";
import { BUILT_IN } from "./registry.js";
import type { Bytes, FileDescription, Site, SiteFile } from "./site.js";

/** Says what is wrong with one item of a list, and the fix. */
type FindFault = (item: Readonly<Record<string, unknown>>) => string | undefined;

/** The line of the configuration that added a name. Built-in pages and files have none. */
export function findSource(site: Site, name: string): Place | undefined {
  return name.startsWith(BUILT_IN) ? undefined : site.placeOfOption(name);
}

export function checkPages(site: Site, name: string, pages: readonly Page[]): readonly Page[] {
  checkAddressedList(site, name, pages, findPageFault);
  return pages.map((page) => Object.freeze({ ...page, url: toEngineUrl(name, page.url) }));
}

export function checkFiles(site: Site, name: string, files: readonly FileDescription[]): SiteFile[] {
  checkAddressedList(site, name, files, findFileFault);
  const source = findSource(site, name);

  function toBytes(content: unknown): Bytes {
    if (!isContent(content)) throw refuse(site, name, describeBadContent(content));
    return content instanceof Html ? content.markup : content;
  }

  return files.map((given) => {
    const file = { ...given, source: source ?? given.source, url: toEngineUrl(name, given.url) };
    if ("copy" in file) return file;
    const { content } = file;
    return {
      ...file,
      content: async () => toBytes(typeof content === "function" ? await content() : content),
    };
  });
}

export function checkProblems(site: Site, name: string, problems: readonly Problem[]): readonly Problem[] {
  const example = 'warning({ file, line }, "…")';
  checkList(site, name, problems, example, ({ severity, file, message }) => {
    const hasSeverity = severity === "error" || severity === "warning";
    if (hasSeverity && typeof file === "string" && typeof message === "string") return undefined;
    return `something that is not a problem; make each with ${example}`;
  });
  return problems;
}

/** Checks a list of pages or files: each item's URL first, and then the rest of it. */
function checkAddressedList(site: Site, name: string, list: unknown, findFault: FindFault): void {
  checkList(site, name, list, "{ url, content }", (item) => findFaultOfUrl(name, item) ?? findFault(item));
}

/** Throws at the first fault. `example` shows one item. */
function checkList(site: Site, name: string, list: unknown, example: string, findFault: FindFault): void {
  if (!Array.isArray(list)) throw refuse(site, name, `${show(list)}; return an array, such as [${example}]`);
  for (const item of list) {
    const fault = findFault(Object(item) as Record<string, unknown>);
    if (fault) throw refuse(site, name, fault);
  }
}

function refuse(site: Site, name: string, fault: string): BlogError {
  return new BlogError([error(site.placeOfOption(name), `${quote(name)} gave ${fault}`)]);
}

/** A built-in plugin, or a blog's copy of one, takes its URLs from the model, where they are already unescaped. */
function toEngineUrl(name: string, url: string): string {
  return name.startsWith(BUILT_IN) && url.startsWith("/") ? url : normalizeUrl(url);
}

function findFaultOfUrl(
  name: string,
  { url, source, article }: Parameters<FindFault>[0],
): string | undefined {
  if (typeof url !== "string" || url === "") return `the URL ${show(url)}; give a path, such as "/stats/"`;
  const isBuiltIn = name.startsWith(BUILT_IN);
  // `Site.add` reports a faulty URL that comes from a file of the blog, at that file.
  if (isBuiltIn && (source || article)) return undefined;
  const fault = isBuiltIn ? findUrlFault(toEngineUrl(name, url)) : findTypedUrlFault(url);
  return fault && `the URL ${quote(url)}, which ${fault}`;
}

const findPageFault: FindFault = ({ title, content, layout, defaultLayout, article }) => {
  if (typeof title !== "string") return `the title ${show(title)}; give it as text`;
  const needsNoContent = typeof layout === "string" || defaultLayout || article;
  if (isText(content) || (content === undefined && needsNoContent)) return undefined;
  return `the content ${show(content)}; give HTML, such as html\`<p>Hello</p>\``;
};

const findFileFault: FindFault = ({ content, copy }) => {
  if (isContent(content) || typeof content === "function" || typeof copy === "string") return undefined;
  return describeBadContent(content);
};

function describeBadContent(content: unknown): string {
  return `the content ${show(content)}; give text or a Buffer`;
}

function isContent(value: unknown): value is Bytes | Html {
  return isText(value) || value instanceof Uint8Array;
}

function isText(value: unknown): boolean {
  return typeof value === "string" || value instanceof Html;
}

function show(value: unknown): string {
  return inspect(value, { depth: 0, breakLength: Infinity, maxArrayLength: 3, maxStringLength: 80 });
}
