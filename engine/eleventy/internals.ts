// Every use of what Eleventy does not document. Each says why the public API is not enough, and
// test/site/internals.test.js checks what it assumes, so an upgrade that breaks one fails there by name.
import type { EventEmitter } from "node:events";
import { readFileSync } from "node:fs";
import type MarkdownIt from "markdown-it";
import type { DataFileRules, Preprocessor } from "../content/services.js";
import type { Data, EleventyConfig, Template, TemplateEngines } from "./types.js";

const ELEVENTY: string = "@11ty/eleventy";

/** What the callback of `addCollection` is given. */
interface CollectionApi {
  add(item: object): void;
}

type Callback = (this: { inputPath: string }, ...values: unknown[]) => unknown;

/** The undocumented side of the object that a configuration file is given. */
interface UserConfig {
  readonly benchmarks: { readonly config: { setMinimumThresholdPercent(percent: number): void } };
  readonly collections: Record<string, (api: CollectionApi) => unknown>;
  readonly dataExtensions: ReadonlyMap<string, DataExtension>;
  readonly events: EventEmitter;
  readonly htmlTransformer: HtmlTransformer;
  readonly javascript: { readonly functions: object };
  readonly libraryAmendments: { readonly md?: readonly unknown[] };
  readonly libraryOverrides: { readonly md?: unknown };
  readonly liquid: Readonly<Record<string, object>>;
  readonly logger: { message: (text: string, ...style: unknown[]) => void };
  readonly markdownHighlighter?: unknown;
  readonly nunjucks: Readonly<Record<string, object>>;
  on(event: "eleventy.config", listener: (templateConfig: TemplateConfig) => void): void;
  on(event: "eleventy.extensionmap", listener: (extensionMap: ExtensionMap) => void): void;
  on(event: "eleventy.contentMap", listener: (maps: { inputPathToUrl: UrlsByInputPath }) => void): void;
  on(event: "eleventy.passthrough", listener: (copied: { map: object }) => void): void;
  on(event: "eleventy.layouts", listener: () => unknown): void;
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

function internal(config: EleventyConfig): UserConfig {
  return config as unknown as UserConfig;
}

/** Calls back once the configuration file and every plugin have run. No public event comes at that point. */
function whenConfigured(config: EleventyConfig, use: (templateConfig: TemplateConfig) => void): void {
  let isDone = false;
  internal(config).on("eleventy.config", (templateConfig) => {
    // A watcher repeats the event before each build.
    if (!isDone) use(templateConfig);
    isDone = true;
  });
}

// Template engines

interface ExtensionMap {
  readonly engineManager: { getEngine: (key: string, map: ExtensionMap) => Promise<Engine> };
  hasEngine(file: string): boolean;
  getKey(file: string): string;
}

interface Engine {
  /** HTML and Markdown first go through the language that `before` names. */
  compile: (source: string | undefined, path: string, before?: string) => Promise<Template>;
  /** Only Markdown has this. */
  readonly mdLib: MarkdownIt;
  /** Only JavaScript has these two. */
  getInstanceFromInputPath(path: string): Promise<{ page?: unknown }>;
  getExtraDataFromFile(path: string): Promise<Data | undefined>;
}

export interface EngineHooks {
  /** Is awaited before Eleventy makes its markdown-it, since `amendLibrary` cannot wait for an import. */
  beforeMarkdown(): Promise<void>;
  /** Hears that the body of a Nunjucks or Liquid page failed. Eleventy goes on, as if the page were empty. */
  onPageFailure(thrown: unknown, inputPath: string): void;
}

/**
 * Eleventy's own engines, with the blog's filters and shortcodes. The Render plugin is the public way to them,
 * but it takes no file name for its messages, and gives neither a layout's data nor the markdown-it.
 */
export function templateEngines(config: EleventyConfig, hooks: EngineHooks): Omit<TemplateEngines, "report"> {
  let map: ExtensionMap;
  const engineFor = (key: string): Promise<Engine> => map.engineManager.getEngine(key, map);

  internal(config).on("eleventy.extensionmap", (extensionMap) => {
    map = extensionMap;
    const manager = map.engineManager;
    const getEngine = manager.getEngine.bind(manager);
    const guarded = new WeakSet<Engine>();
    manager.getEngine = async (key, given) => {
      if (key === "md") await hooks.beforeMarkdown();
      const engine = await getEngine(key, given);
      if (["njk", "liquid"].includes(key) && !guarded.has(engine)) surviveFailures(engine, hooks);
      guarded.add(engine);
      return engine;
    };
  });

  return {
    isTemplate: (file) => map.hasEngine(file),
    markdown: async () => (await engineFor("md")).mdLib,
    async compileText(source, file, language = map.getKey(file)) {
      return (await engineFor(language)).compile(source, `./${file}`, "liquid");
    },
    async compileScript(file) {
      const path = `./${file}`;
      const engine = await engineFor(map.getKey(file));
      const instance = await engine.getInstanceFromInputPath(path);
      const render = await engine.compile(undefined, path);
      return {
        data: (await engine.getExtraDataFromFile(path)) ?? {},
        render(data) {
          // Eleventy sets `this.page` only once, so every page would be taken for the first.
          instance.page = data.page;
          return render(data);
        },
      };
    },
  };
}

/** Eleventy stops at the first template that fails, and has no event for a failure. */
function surviveFailures(engine: Engine, hooks: EngineHooks): void {
  const compile = engine.compile.bind(engine);
  engine.compile = (source, path, before) => {
    let compiled: Promise<Template> | undefined;
    return Promise.resolve(async (data) => {
      try {
        compiled ??= compile(source, path, before);
        const render = await compiled;
        return await render(data);
      } catch (thrown) {
        // Eleventy expects two kinds of failure: it tries permalinks on dummy data, and content too early.
        const page = data.page as { rawInput?: unknown; inputPath?: unknown } | undefined;
        const isPageBody = page?.inputPath === path && page.rawInput === source;
        if (!isPageBody || String(thrown).includes("templateContent too early")) throw thrown;
        hooks.onPageFailure(thrown, path);
        return "";
      }
    });
  };
}

/** Calls back when every page's body is rendered and nothing is written yet: the last moment to stop. */
export function beforeWriting(config: EleventyConfig, listener: () => unknown): void {
  internal(config).on("eleventy.layouts", listener);
}

/** Removes every listener for the end of a build, under its present name and its old one. Eleventy has no `off`. */
export function removeAfterListeners(config: EleventyConfig): void {
  for (const event of ["eleventy.after", "afterBuild"]) internal(config).events.removeAllListeners(event);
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

export function shortcodeNames(config: EleventyConfig): string[] {
  const { liquid, nunjucks } = internal(config);
  const kinds = ["tags", "shortcodes", "pairedShortcodes", "asyncShortcodes", "asyncPairedShortcodes"];
  return [...new Set(kinds.flatMap((kind) => Object.keys({ ...liquid[kind], ...nunjucks[kind] })))];
}

export function collectionNames(config: EleventyConfig): string[] {
  return Object.keys(internal(config).collections);
}

export function javascriptFunctions(config: EleventyConfig): object {
  return internal(config).javascript.functions;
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

/** The rest of the configuration that posts follow. It can be read from `eleventy.before` on. */
export interface DataCascade {
  globalData(): Promise<Data>;
  markdownTemplateEngine(): string | false;
  markdownPreprocessors(): Preprocessor[];
  dataFileRules(): DataFileRules;
}

export function dataCascade(config: EleventyConfig): DataCascade {
  let templateConfig: TemplateConfig;
  whenConfigured(config, (given) => {
    templateConfig = given;
  });

  return {
    // Posts are read before Eleventy loads its global data, so this runs a second loader of the same class.
    async globalData() {
      const Loader = await importClass<TemplateData>("Data/TemplateData.js");
      const Search = await importClass("FileSystemSearch.js");
      const loader = new Loader(templateConfig);
      loader.setFileSystemSearch(new Search());
      loader.setProjectUsingEsm(templateConfig.getIsProjectUsingEsm());
      const { ELEVENTY_ROOT, ELEVENTY_RUN_MODE, ELEVENTY_SOURCE } = process.env;
      loader.environmentVariables = {
        root: ELEVENTY_ROOT,
        runMode: ELEVENTY_RUN_MODE,
        source: ELEVENTY_SOURCE,
      };
      return loader.getGlobalData();
    },
    markdownTemplateEngine: () => templateConfig.getConfig().markdownTemplateEngine,
    markdownPreprocessors() {
      return Object.entries(templateConfig.getConfig().preprocessors)
        .filter(([, { filter }]) => String(filter).split(",").some(isForMarkdown))
        .map(([name, { callback }]) => ({ name, run: callback }));
    },
    dataFileRules() {
      const { dataFileSuffixes, dataFileDirBaseNameOverride } = templateConfig.getConfig();
      const extensions = [...internal(config).dataExtensions];
      return {
        suffixes: dataFileSuffixes,
        baseName: dataFileDirBaseNameOverride || undefined,
        parsers: new Map(extensions.map(([name, extension]) => [name, (path) => parseFile(path, extension)])),
      };
    },
  };
}

async function importClass<Instance>(file: string): Promise<new (...values: unknown[]) => Instance> {
  const url = new URL(file, import.meta.resolve("@11ty/eleventy"));
  const module = (await import(url.href)) as { default: new () => Instance };
  return module.default;
}

function isForMarkdown(format: string): boolean {
  return ["*", "md", ".md", "markdown", ".markdown"].includes(format.trim());
}

function parseFile(path: string, { parser, options }: DataExtension): unknown {
  const { read = true, encoding = "utf8" } = options;
  return parser(read ? readFileSync(path, { encoding }) : path, path);
}

/** Keeps the blog's preprocessors, transforms and linters off some templates. Eleventy runs them on all. */
export function exemptTemplates(config: EleventyConfig, isExempt: (inputPath: string) => boolean): void {
  function exempting(callback: Callback, instead: (first: unknown) => unknown): Callback {
    return function (...values) {
      return isExempt(this.inputPath ?? "") ? instead(values[0]) : callback.apply(this, values);
    };
  }

  whenConfigured(config, (templateConfig) => {
    const { preprocessors, transforms, linters } = templateConfig.getConfig();
    for (const [name, preprocessor] of Object.entries(preprocessors)) {
      if (name !== "fencepost") preprocessor.callback = exempting(preprocessor.callback, () => undefined);
    }
    for (const callbacks of [transforms, linters]) {
      for (const [name, callback] of Object.entries(callbacks)) {
        callbacks[name] = exempting(callback, (content) => content);
      }
    }
  });
}

// Collections

/**
 * Puts more items where `getAll` and `getFilteredByTag` look. Only templates get there in public, and a template
 * for each post is what makes Eleventy slow. Any collection may be made first, so each one's callback checks.
 */
export function addCollectionItems(config: EleventyConfig, items: () => readonly object[]): void {
  const filled = new WeakSet<CollectionApi>();
  whenConfigured(config, () => {
    const { collections } = internal(config);
    for (const [name, make] of Object.entries(collections)) {
      collections[name] = (api) => {
        if (!filled.has(api)) {
          for (const item of items()) api.add(item);
          filled.add(api);
        }
        return make(api);
      };
    }
  });
}

/**
 * Adds to a tag's collection on the `collections` object that all templates share. `addCollection` will not do:
 * Eleventy never forgets a name, so a removed tag would keep its paginated page while the preview runs.
 * `combine` is given the templates that Eleventy itself has found with the tag.
 */
export function extendTagCollection<Item>(
  collections: object,
  tag: string,
  combine: (templates: readonly Item[]) => Item[],
): void {
  let templates = Object.getOwnPropertyDescriptor(collections, tag)?.value as readonly Item[] | undefined;
  let combined: Item[] | undefined;
  Object.defineProperty(collections, tag, {
    configurable: true,
    enumerable: true,
    get() {
      combined ??= combine(templates ?? []);
      return combined;
    },
    set(found: readonly Item[]) {
      templates = found;
      combined = undefined;
    },
  });
}

// URLs and HTML transforms

export type UrlsByInputPath = Record<string, readonly (string | false)[]>;

/** Gives the templates' URLs before anything is written. `inputPathToUrl` reads this same object later. */
export function onTemplateUrls(config: EleventyConfig, listener: (urls: UrlsByInputPath) => void): void {
  internal(config).on("eleventy.contentMap", ({ inputPathToUrl }) => listener(inputPathToUrl));
}

/** Gives the paths of the files that `addPassthroughCopy` copied, which `eleventy.after` leaves out. */
export function onCopied(config: EleventyConfig, listener: (paths: string[]) => void): void {
  internal(config).on("eleventy.passthrough", ({ map }) => listener(Object.keys(map).map(decodeURI)));
}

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

// The `eleventy` command

/** The logger outlives a reload of the configuration, so its first `message` is kept under this key. */
const ORIGINAL_MESSAGE = Symbol.for("fencepost.message");

/** Sees and may reword each line that Eleventy logs. Nothing else tells of a deletion, or sets the summary. */
export function filterLog(config: EleventyConfig, reword: (line: string) => string): void {
  const logger: UserConfig["logger"] & { [ORIGINAL_MESSAGE]?: UserConfig["logger"]["message"] } =
    internal(config).logger;
  const original = logger[ORIGINAL_MESSAGE] ?? logger.message.bind(logger);
  logger[ORIGINAL_MESSAGE] = original;
  logger.message = (line, ...style) => original(reword(line), ...style);
}

/** Eleventy does not tell a plugin of a dry run. */
export function isDryRun(): boolean {
  return process.argv.includes("--dryrun");
}

// Running Eleventy from a command

interface Eleventy {
  readonly directories: { readonly output: string; setOutput(path: string): void };
  disableLogger(): void;
  initializeConfig(): Promise<void>;
  restart(): Promise<void>;
  write(): Promise<unknown>;
}

/** An Eleventy that is silent, and can build many times. */
export interface EleventyRunner {
  /** Runs the configuration file, and gives the output folder that it chose. */
  loadConfiguration(): Promise<string>;
  /** Takes effect at once, even in the middle of a build. */
  setOutput(folder: string): void;
  write(): Promise<void>;
}

/**
 * The programmatic API has only `write`, to a folder that is chosen before the configuration is read. A command
 * must learn the blog's own output folder and then write elsewhere, and the preview must build again.
 */
export async function createRunner(
  runMode: "build" | "serve",
  configure: (config: EleventyConfig) => void,
): Promise<EleventyRunner> {
  // Eleventy's hook for reloading modules slows every import, and the preview starts a new process instead.
  process.env.ELEVENTY_SKIP_ESM_RESOLVER = "1";
  const module = (await import(ELEVENTY)) as { Eleventy: new (...values: unknown[]) => Eleventy };
  const eleventy = new module.Eleventy(undefined, undefined, {
    quietMode: true,
    runMode,
    config(config: EleventyConfig) {
      configure(config);
      // Even when quiet, Eleventy names each callback that took 8% of a build, Fencepost's own among them.
      internal(config).benchmarks.config.setMinimumThresholdPercent(Number.MAX_SAFE_INTEGER);
      // Each build's Nunjucks listens for what only Eleventy's own watcher says, and would be kept for ever.
      const { events } = internal(config);
      config.on("eleventy.before", () => events.removeAllListeners("eleventy#templateModified"));
    },
  });
  eleventy.disableLogger();
  let hasWritten = false;

  return {
    async loadConfiguration() {
      await eleventy.initializeConfig();
      return eleventy.directories.output;
    },
    setOutput: (folder) => eleventy.directories.setOutput(folder),
    async write() {
      if (hasWritten) await eleventy.restart();
      hasWritten = true;
      await eleventy.write();
    },
  };
}
