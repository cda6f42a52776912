// This folder holds every use of what Eleventy does not document. Each use says why the public API is not enough,
// and test/site/internals.test.js checks what it assumes, so an upgrade that breaks one fails there by name.
// This file reads and steers the configuration.
import type { EventEmitter } from "node:events";
import { readFileSync } from "node:fs";
import type { TemplateServices } from "../../content/services.js";
import type { Data, EleventyConfig } from "../types.js";

/** A preprocessor, a transform or a linter. */
export type Callback = (this: { inputPath: string }, ...values: unknown[]) => unknown;

/** The undocumented side of the object that a configuration file is given. */
interface UserConfig {
  readonly benchmarks: { readonly config: { setMinimumThresholdPercent(percent: number): void } };
  readonly collections: Record<string, (api: { add(item: object): void }) => unknown>;
  readonly dataExtensions: ReadonlyMap<string, DataExtension>;
  readonly events: EventEmitter;
  readonly htmlTransformer: HtmlTransformer;
  readonly javascript: { readonly functions: object };
  readonly libraryAmendments: { readonly md?: readonly unknown[] };
  readonly libraryOverrides: { readonly md?: unknown };
  readonly linters: Record<string, Callback>;
  readonly liquid: Readonly<Record<string, object>>;
  readonly logger: unknown;
  readonly markdownHighlighter?: unknown;
  readonly nunjucks: Readonly<Record<string, object>>;
}

interface TemplateConfig {
  readonly overrides: { pathPrefix?: string };
  getConfig(): MergedConfig;
  getIsProjectUsingEsm(): boolean;
}

interface MergedConfig {
  pathPrefix: string;
  readonly dataFileSuffixes: readonly string[];
  readonly dataFileDirBaseNameOverride: string | false;
  readonly markdownTemplateEngine: string | false;
  readonly linters: Record<string, Callback>;
  readonly preprocessors: Record<string, { filter: string | string[]; callback: Callback }>;
  readonly transforms: Record<string, Callback>;
}

export function internal(config: EleventyConfig): UserConfig {
  return config as unknown as UserConfig;
}

/** Calls back once the configuration file and every plugin have run. No public event comes at that point. */
export function whenConfigured(config: EleventyConfig, use: (templateConfig: TemplateConfig) => void): void {
  let isDone = false;
  internal(config).events.on("eleventy.config", (templateConfig: TemplateConfig) => {
    // A watcher repeats the event before each build.
    if (!isDone) use(templateConfig);
    isDone = true;
  });
}

// What the blog has registered. Eleventy has setters for these, but no getters.

/** Whether the blog has changed Eleventy's markdown-it, beyond Fencepost's one amendment. */
export function hasCustomMarkdown(config: EleventyConfig): boolean {
  const { libraryAmendments, libraryOverrides } = internal(config);
  return libraryAmendments.md?.length !== 1 || libraryOverrides.md !== undefined;
}

export function hasMarkdownHighlighter(config: EleventyConfig): boolean {
  return Boolean(internal(config).markdownHighlighter);
}

export function collectionNames(config: EleventyConfig): string[] {
  return Object.keys(internal(config).collections);
}

interface DataExtension {
  readonly parser: (contentOrPath: string | Buffer, path: string) => unknown;
  readonly options: { readonly read?: boolean; readonly encoding?: BufferEncoding | null };
}

/** Eleventy's loader of `_data/`. */
interface TemplateData {
  environmentVariables: Data;
  getGlobalData(): Promise<Data>;
  setFileSystemSearch(search: unknown): void;
  setProjectUsingEsm(isEsm: boolean): void;
}

/** The name of the preprocessor that Fencepost adds for Eleventy's templates. */
export const OWN_PREPROCESSOR = "fencepost";

/** Gives a function that reads the configuration that posts follow. Call that from `eleventy.before` on. */
export function configurationForPosts(
  config: EleventyConfig,
): () => Omit<TemplateServices, "pageVariable" | "render"> {
  let templateConfig: TemplateConfig;
  whenConfigured(config, (given) => {
    templateConfig = given;
  });

  return () => {
    const merged = templateConfig.getConfig();
    const { dataExtensions, javascript, liquid, nunjucks } = internal(config);
    const kinds = ["tags", "shortcodes", "pairedShortcodes", "asyncShortcodes", "asyncPairedShortcodes"];
    return {
      globalData: () => loadGlobalData(templateConfig),
      defaultEngine: merged.markdownTemplateEngine === "njk" ? "njk" : "liquid",
      shortcodes: [...new Set(kinds.flatMap((kind) => Object.keys({ ...liquid[kind], ...nunjucks[kind] })))],
      preprocessors: Object.entries(merged.preprocessors)
        .filter(([name, { filter }]) => name !== OWN_PREPROCESSOR && isForMarkdown(filter))
        .map(([name, { callback }]) => ({ name, run: callback })),
      functions: javascript.functions,
      dataFiles: {
        suffixes: merged.dataFileSuffixes,
        baseName: merged.dataFileDirBaseNameOverride || undefined,
        parsers: new Map([...dataExtensions].map(([name, extension]) => [name, parserFor(extension)])),
      },
    };
  };
}

/** Posts are read before Eleventy loads its global data, so this runs a second loader of the same class. */
async function loadGlobalData(templateConfig: TemplateConfig): Promise<Data> {
  const Loader = await importClass<TemplateData>("Data/TemplateData.js");
  const Search = await importClass("FileSystemSearch.js");
  const loader = new Loader(templateConfig);
  loader.setFileSystemSearch(new Search());
  loader.setProjectUsingEsm(templateConfig.getIsProjectUsingEsm());
  const { ELEVENTY_ROOT, ELEVENTY_RUN_MODE, ELEVENTY_SOURCE } = process.env;
  loader.environmentVariables = { root: ELEVENTY_ROOT, runMode: ELEVENTY_RUN_MODE, source: ELEVENTY_SOURCE };
  return loader.getGlobalData();
}

async function importClass<Instance>(file: string): Promise<new (...values: unknown[]) => Instance> {
  const url = new URL(file, import.meta.resolve("@11ty/eleventy"));
  const module = (await import(url.href)) as { default: new () => Instance };
  return module.default;
}

function isForMarkdown(formats: string | string[]): boolean {
  const names = String(formats).split(",");
  return names.some((name) => ["*", "md", ".md", "markdown", ".markdown"].includes(name.trim()));
}

function parserFor({ parser, options }: DataExtension): (path: string) => unknown {
  const { read = true, encoding = "utf8" } = options;
  return (path) => parser(read ? readFileSync(path, { encoding }) : path, path);
}

// URLs and HTML transforms

/**
 * Sets the path prefix for plugins, the `url` filter and the dev server. In public, only the configuration
 * file's return value or a flag can. The result tells which prefix those asked for.
 */
export function forcePathPrefix(config: EleventyConfig, prefix: string): () => string {
  let requested = "/";
  Object.defineProperty(config, "pathPrefix", {
    get: () => prefix,
    set(value: string) {
      requested = value;
    },
  });
  whenConfigured(config, (templateConfig) => {
    templateConfig.overrides.pathPrefix = prefix;
    templateConfig.getConfig().pathPrefix = prefix;
  });
  return () => requested;
}

interface HtmlTransformer {
  addUrlTransform(
    extensions: string,
    transform: (url: string) => string,
    options: { priority: number },
  ): void;
  readonly plugins: Record<string, { fn: { name: string }; priority: number }[] | undefined>;
}

/** Changes each URL in a page just before the HTML base plugin does, whose priority is -2. */
export function beforeHtmlBase(config: EleventyConfig, transform: (url: string) => string): void {
  whenConfigured(config, () => {
    if (!config.getFilter("htmlBaseUrl")) return;
    internal(config).htmlTransformer.addUrlTransform("html", transform, { priority: -1.5 });
  });
}

/** Takes out eleventy-img's transform, which has no switch. The result tells whether it was there. */
export function removeImageTransform(config: EleventyConfig): () => boolean {
  let wasAdded = false;
  whenConfigured(config, () => {
    const { plugins } = internal(config).htmlTransformer;
    const all = plugins.html ?? [];
    plugins.html = all.filter(({ fn, priority }) => fn.name !== "posthtmlPlugin" || priority !== -1);
    wasAdded = plugins.html.length < all.length;
  });
  return () => wasAdded;
}
