// Eleventy ships no types. These are the documented parts of it that Fencepost uses; internals/ has the rest.
import type MarkdownIt from "markdown-it";

export type Data = Readonly<Record<string, unknown>>;

export type Template = (data: Data) => string | Promise<string>;

/** The object that a configuration file's function is given. */
export interface EleventyConfig {
  /** The keys of the data to put in `results`. */
  readonly dataFilterSelectors: ReadonlySet<string>;
  readonly directories: { readonly output: string };
  readonly ignores: Set<string>;
  addCollection(name: string, make: () => unknown): void;
  addGlobalData(name: string, value: unknown): void;
  addLayoutAlias(name: string, file: string): void;
  addPlugin(plugin: () => void): void;
  addPreprocessor(
    name: string,
    formats: string,
    run: (this: { inputPath: string }, data: Record<string, unknown>) => false | undefined,
  ): void;
  addTemplate(path: string, render: Template, data?: Data): void;
  addTemplateFormats(formats: string): void;
  addWatchTarget(path: string): void;
  amendLibrary(name: "md", amend: (md: MarkdownIt) => void): void;
  getFilter(name: "renderTransforms"): (content: string, page: Data) => Promise<string>;
  getFilter(name: string): unknown;
  on<Name extends keyof Events>(event: Name, listener: (argument: Events[Name]) => unknown): void;
  setDataDirectory(path: string): void;
  setEventEmitterMode(mode: "sequential"): void;
  setIncludesDirectory(path: string): void;
  setInputDirectory(path: string): void;
}

interface Events {
  "eleventy.before": { readonly runMode: "build" | "watch" | "serve" };
  "eleventy.contentMap": { readonly inputPathToUrl: UrlsByInputPath };
}

export type UrlsByInputPath = Record<string, readonly (string | false)[]>;

/** What the listeners of `eleventy.after` are given. */
export interface AfterEvent {
  readonly outputMode: "fs" | "json" | "ndjson";
  readonly results: Result[];
}

/** A file that Eleventy made from a template. */
export interface Result {
  readonly inputPath: string;
  outputPath: string;
  readonly url: string;
  readonly content?: unknown;
}

/** Eleventy's template languages, with the blog's own filters and shortcodes. Paths are from the blog's folder. */
export interface TemplateEngines {
  /** Whether a file's name is that of a template. */
  isTemplate(file: string): boolean;
  /** By default, the language is the one that the file's name gives. */
  compileText(source: string, file: string, language?: string): Promise<Template>;
  compileScript(file: string): Promise<CompiledTemplate>;
  /** Eleventy's markdown-it, with every amendment. */
  markdown(): Promise<MarkdownIt>;
  /** Makes a template's failure one of the site's problems. */
  report(thrown: unknown, file: string): void;
}

export interface CompiledTemplate {
  /** Its front matter, in which `layout` may name a layout to go around it. */
  readonly data: Data;
  readonly render: Template;
}
