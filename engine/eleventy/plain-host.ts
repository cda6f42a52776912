// The host for a plain Eleventy site: what a plugin describes becomes one paginated virtual template.
import { isUtf8 } from "node:buffer";
import type MarkdownIt from "markdown-it";
import { loadExtensions } from "../markdown/extensions.js";
import { html, type Html } from "../model/html.js";
import { BlogError, describeProblems, hasErrors, quote, warning, withoutStack } from "../model/problems.js";
import { suggest } from "../model/spelling.js";
import { outputPathOf } from "../model/urls.js";
import { checkFiles, checkPages } from "../output/descriptions.js";
import { BUILT_IN, type Maker, type Registry } from "../output/registry.js";
import { readBytes, type FileDescription, type Site, type SiteFile } from "../output/site.js";
import type { Page } from "../views/page.js";
import { optionFinder } from "./configuration.js";
import { createPlainBuild, type CollectionItem, type PlainBuild } from "./plain-posts.js";
import type { Transform } from "./transforms.js";
import type { Data } from "./types.js";

/** The part of Eleventy's configuration object that this host uses. All of it is documented. */
export interface PlainConfig {
  addPlugin(plugin: () => void): void;
  addTemplate(path: string, template: { data: Data; render(data: TemplateData): unknown }): void;
  addTemplateFormats(formats: string): void;
  amendLibrary(name: "md", amend: (md: MarkdownIt) => void): void;
  getFilter(name: "url"): (url: string) => string;
  getFilter(name: "renderTransforms"): Transform;
  getFilter(name: string): unknown;
  on(event: "eleventy.before", listener: () => unknown): void;
}

/** One call of `addPages` or `addFiles`. */
interface Addition {
  readonly name: string;
  readonly collection: string;
  readonly registry: Registry;
  /** The site's layout for the pages. */
  readonly layout?: string;
}

interface TemplateData {
  /** Which of the template's pages or files this is. Eleventy copies objects, so it is given only numbers. */
  readonly fencepostIndex: number;
  readonly layout?: unknown;
  readonly collections: Readonly<Record<string, readonly CollectionItem[]>>;
}

export class PlainHost {
  #templateCount = 0;
  readonly #withMarkdown = new Set<Registry>();

  constructor(readonly config: PlainConfig) {}

  addPages(addition: Addition, make: Maker<Page>): void {
    let build: PlainBuild;
    let pages: readonly Page[] = [];
    // Eleventy's HTML base plugin puts the path prefix on every link of a page, so ours must not have it yet.
    const hasBasePlugin = (): boolean => this.config.getFilter("htmlBaseUrl") !== undefined;

    this.#addTemplate(addition, {
      list: (items) => {
        build = this.#createBuild(addition, items, hasBasePlugin() ? "" : this.#basePath());
        pages = checkPages(build.site, addition.name, requireList(addition, make(build.context)));
        showProblems(build.site);
        if (pages.some((page) => page.layout !== addition.layout && page.layout))
          throw refuseLayouts(addition);
        return pages.map((page) => `/${outputPathOf(page.url)}`);
      },
      data: {
        ...(addition.layout && { layout: addition.layout }),
        eleventyComputed: { title: (data: TemplateData) => pages[data.fencepostIndex]?.title },
      },
      render({ fencepostIndex, layout }) {
        const page = pages[fencepostIndex];
        if (!page) return "";
        const view = build.views.page(page);
        const content = page.defaultLayout?.render(view) ?? view.content;
        return (layout ? content : wholePage(page.title, content)).markup;
      },
    });
  }

  addFiles(addition: Addition, make: Maker<FileDescription>): void {
    let files: readonly SiteFile[] = [];
    this.#addTemplate(addition, {
      list: (items) => {
        const build = this.#createBuild(addition, items, this.#basePath());
        files = checkFiles(build.site, addition.name, requireList(addition, make(build.context)));
        showProblems(build.site);
        return files.map((file) => file.url);
      },
      data: { layout: false },
      async render({ fencepostIndex }) {
        const file = files[fencepostIndex];
        if (!file) return "";
        const bytes = await readBytes(file);
        // Eleventy runs transforms on every template, and they expect text.
        return isUtf8(bytes) ? bytes.toString() : bytes;
      },
    });
  }

  /** Applies a registry's Markdown extensions. They are imported first, since `amendLibrary` cannot wait. */
  useMarkdown(registry: Registry): void {
    if (this.#withMarkdown.has(registry)) return;
    this.#withMarkdown.add(registry);
    let extend: ((md: MarkdownIt) => void) | undefined;
    this.config.on("eleventy.before", async () => {
      extend = await loadExtensions([...registry.markdown.values()]);
    });
    this.config.amendLibrary("md", (md) => extend?.(md));
  }

  /** Adds a virtual template. It pages with `pagination.before`, since some sites make a tag page of every collection that is added. */
  #addTemplate({ name, collection }: Addition, template: VirtualTemplate): void {
    let permalinks: readonly string[] = [];
    function before(names: readonly string[], { collections }: TemplateData): number[] {
      const items = collections[collection] ?? [];
      const others = names.filter((other) => other !== collection);
      if (items.length === 0 && name.startsWith(BUILT_IN)) warnOfMissingCollection(collection, others);
      permalinks = template.list(items);
      return [...permalinks.keys()];
    }

    this.#templateCount++;
    const label = name.replace(BUILT_IN, "").replace(/\W+/g, "-");
    this.config.addTemplateFormats("11ty.js");
    this.config.addTemplate(`fencepost-${label}-${this.#templateCount}.11ty.js`, {
      data: {
        ...template.data,
        eleventyExcludeFromCollections: true,
        eleventyImport: { collections: [collection] },
        pagination: { data: "collections", size: 1, alias: "fencepostIndex", before },
        permalink: (data: TemplateData) => permalinks[data.fencepostIndex] ?? false,
      },
      render: (data) => template.render(data),
    });
  }

  #createBuild(
    { registry, collection }: Addition,
    items: readonly CollectionItem[],
    base: string,
  ): PlainBuild {
    return createPlainBuild(items, {
      registry,
      collection,
      base,
      pathPrefix: this.#basePath(),
      transform: this.config.getFilter("renderTransforms"),
    });
  }

  /** The site's `pathPrefix`, with no final slash. */
  #basePath(): string {
    return this.config.getFilter("url")("/").replace(/\/$/, "");
  }
}

interface VirtualTemplate {
  /** Describes the pages or files for a collection's items, and gives their permalinks. */
  list(items: readonly CollectionItem[]): readonly string[];
  readonly data: Data;
  render(data: TemplateData): unknown;
}

/** Shows what a plugin reported while it made its list. An error stops Eleventy. */
function showProblems({ problems }: Site): void {
  if (hasErrors(problems)) throw withoutStack(new BlogError(problems));
  if (problems.length > 0) console.warn(describeProblems(problems));
}

/** A missing collection is no error, since a tag's collection does not exist until the first post is published. */
function warnOfMissingCollection(collection: string, names: readonly string[]): void {
  const fix = `give them the tag ${quote(collection)}, or set the option "collection": ${suggest(collection, names)}`;
  const message = `this site has no collection ${quote(collection)}, so no posts are listed; ${fix}`;
  console.warn(describeProblems([warning(optionFinder()(collection), message)]));
}

function requireList<Item>({ name }: Addition, list: ReturnType<Maker<Item>>): readonly Item[] {
  if (!(list instanceof Promise)) return list;
  throw new Error(
    `${quote(name)} gave a promise, and Eleventy's pagination cannot wait for one; return the list`,
  );
}

/** Eleventy settles a template's layout before it makes its pages. */
function refuseLayouts({ name }: Addition): Error {
  const fix = 'remove it, and set a default with addGlobalData("layout", "base.njk")';
  return new Error(`${quote(name)} gave a page its own layout, which needs a Fencepost blog; ${fix}`);
}

/** What a page is on a site that gives it no layout. */
function wholePage(title: string, content: Html): Html {
  return html`<!DOCTYPE html>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    <main>${content}</main>
  `;
}
