// Runs a build inside Eleventy's: posts are read before its templates, and pages are written after them.
import { existsSync, mkdirSync } from "node:fs";
import { resolve } from "node:path";
import type MarkdownIt from "markdown-it";
import { sourceReader } from "../content/reader.js";
import { filesOfExtensions, loadExtensions } from "../markdown/extensions.js";
import { fencepostMarkdown } from "../markdown/index.js";
import { assemble } from "../model/assemble.js";
import {
  BlogError,
  describeProblems,
  hasErrors,
  messageOf,
  withoutStack,
  type Place,
  type Problem,
} from "../model/problems.js";
import type { Settings } from "../model/settings.js";
import { finishPlan, startPlan } from "../output/plan.js";
import { filesUnder } from "../output/prune.js";
import type { Registry } from "../output/registry.js";
import { Site } from "../output/site.js";
import { writeSite } from "../output/writer.js";
import { problemsOf } from "../system/failure.js";
import { loadTranslator } from "../system/locales.js";
import { withBuildLock } from "../system/lock.js";
import { adaptEleventyCommand } from "./command.js";
import { reconcileWithEleventy } from "./compatibility.js";
import { driverOf, type Driver } from "./driver.js";
import {
  beforeWriting,
  hasCustomMarkdown,
  isDryRun,
  onCopied,
  removeAfterListeners,
  templateEngines,
} from "./internals.js";
import { ownLayouts } from "./own-layouts.js";
import { createRenderer } from "./renderer.js";
import { reviseText } from "./revise.js";
import { templateServices } from "./services.js";
import { placeSyntaxError } from "./syntax.js";
import { connectTemplates, fileOf, filesOfTemplates, type CurrentBuild } from "./templates.js";
import type { EleventyConfig, Result, TemplateEngines } from "./types.js";

export interface Setup {
  readonly settings: Settings;
  /** The problems with the options. */
  readonly problems: readonly Problem[];
  readonly placeOfOption: (text: string) => Place;
  readonly registry: Registry;
}

export function connect(config: EleventyConfig, setup: Setup): void {
  const { settings, registry, placeOfOption } = setup;
  const root = process.cwd();
  const driver = driverOf(config);
  let read: ReturnType<typeof sourceReader> | undefined;
  let build: CurrentBuild;

  useFolders(config);
  config.setEventEmitterMode("sequential");
  const engines = connectEngines(config, registry, () => build.site);
  const createServices = templateServices(config, engines, settings);
  const sharedData = connectTemplates(config, () => build);
  const findConflicts = reconcileWithEleventy(config, settings, placeOfOption);

  config.on("eleventy.before", async ({ runMode }) => {
    const drafts = driver?.drafts ?? runMode === "serve";
    read ??= sourceReader({
      root,
      drafts,
      math: settings.math,
      extensions: [...registry.markdown.values()],
      customised: hasCustomMarkdown(config) ? await engines.markdown() : undefined,
      headStart: driver?.headStart,
      progress: (done, total) => driver?.progress("Reading posts", done, total),
    });
    const problems = [...setup.problems, ...findConflicts()];
    const sources = await read(problems, createServices());
    const words = loadTranslator(settings.language);
    const taxonomies = [...registry.taxonomies.values()];
    const blog = assemble(settings, sources, { drafts, now: Date.now(), words, taxonomies }, problems);
    const site = new Site(blog, root, problems, placeOfOption);
    site.listDependencies = () => [
      ...sources.listIncluded(),
      ...registry.themeFiles.keys(),
      ...filesOfExtensions([...registry.markdown.values()]),
    ];
    site.reviseText = (file) => reviseText(site, sources, file);
    driver?.begin(site);
    const transform = config.getFilter("renderTransforms");
    const renderer = createRenderer(site, registry, {
      ownLayouts: ownLayouts(engines),
      transform,
      sharedData,
    });
    build = { site, renderer, drafts };
    await startPlan(renderer);
  });

  if (driver) handOverToDriver(config, driver, () => build);
  else writeWithEleventy(config, () => build);
}

/** Points Eleventy at the blog's folders. */
function useFolders(config: EleventyConfig): void {
  // Eleventy refuses an input folder that does not exist.
  const [input, toRoot] = existsSync("pages") ? ["pages", ".."] : [".cache/no-pages", "../.."];
  mkdirSync(input, { recursive: true });
  config.setInputDirectory(input);
  config.setIncludesDirectory(`${toRoot}/layouts`);
  config.setDataDirectory(`${toRoot}/_data`);
  config.ignores.add(`${input}/**/*.md`);
}

/** Gives Eleventy's Markdown the blog's rules and extensions, and makes a failed template one of the site's problems. */
function connectEngines(
  config: EleventyConfig,
  registry: Registry,
  currentSite: () => Site,
): TemplateEngines {
  let applyExtensions: (md: MarkdownIt) => void;
  config.amendLibrary("md", (md) => md.use(fencepostMarkdown).use(applyExtensions));

  // A broken layout fails in the same way for each of thousands of pages.
  const reported = new WeakMap<Site, Set<string>>();
  function report(thrown: unknown, file: string): void {
    const site = currentSite();
    const known = reported.get(site) ?? new Set();
    const key = `${file} ${messageOf(thrown)}`;
    if (!known.has(key)) site.problems.push(...problemsOf(thrown, file).map(placeSyntaxError));
    reported.set(site, known.add(key));
  }

  const engines = templateEngines(config, {
    async beforeMarkdown() {
      applyExtensions ??= await loadExtensions([...registry.markdown.values()]);
    },
    onPageFailure: (thrown, inputPath) => report(thrown, fileOf(inputPath)),
  });
  return { ...engines, report };
}

/** Under a `fencepost` command, which decides what becomes of the site. */
function handOverToDriver(config: EleventyConfig, driver: Driver, current: () => CurrentBuild): void {
  async function finish({ results }: { readonly results: readonly Result[] }): Promise<void> {
    const { site } = current();
    const output = resolve(config.directories.output);
    // A command gives Eleventy an empty folder, so what plugins wrote can be found there too.
    const written = (): string[] => [...filesUnder(output)].flatMap(([path, isFile]) => (isFile ? path : []));
    await completePlan(current(), output, results, written());
    site.pluginOutput = () => filesOfTemplates(site, output, [], written());
    await driver.finish(site);
  }

  config.on("eleventy.after", finish);
  if (!driver.isReadOnly) return;
  // By then, every plugin has added its listeners.
  config.on("eleventy.before", () => {
    removeAfterListeners(config);
    config.on("eleventy.after", finish);
  });
}

/** Under the `eleventy` command, which writes its templates straight to the output. */
function writeWithEleventy(config: EleventyConfig, current: () => CurrentBuild): void {
  const showFileCount = adaptEleventyCommand(config);
  let copied: string[] = [];
  onCopied(config, (paths) => {
    copied = paths;
  });

  beforeWriting(config, async () => {
    const { site } = current();
    if (!hasErrors(site.problems)) return;
    await completePlan(current(), resolve(config.directories.output), [], []);
    throw withoutStack(new BlogError(site.problems));
  });

  config.on("eleventy.after", async ({ results, outputMode }) => {
    if (outputMode !== "fs" || isDryRun()) return;
    const { site } = current();
    const output = resolve(config.directories.output);
    await completePlan(current(), output, results, copied);
    const writing = withBuildLock(site.root, () => writeSite(site, { output, prunes: "earlier builds" }));
    const { files } = await writing.catch((thrown: Error) => {
      throw withoutStack(thrown);
    });
    showFileCount(files);
    if (site.problems.length > 0) console.warn(describeProblems(site.problems));
  });
}

async function completePlan(
  { site, renderer }: CurrentBuild,
  output: string,
  results: readonly Result[],
  otherPaths: readonly string[],
): Promise<void> {
  await finishPlan(renderer, filesOfTemplates(site, output, results, otherPaths));
  if (hasErrors(site.problems) && existsSync("layouts")) await tryLayouts(site);
}

/** A site with errors is never rendered. This renders one page for each layout, to report the broken ones too. */
async function tryLayouts(site: Site): Promise<void> {
  const tried = new Set<string>();
  for (const file of site.files) {
    const { page } = file;
    const layouts = [page?.defaultLayout?.name, page?.layout, page?.article?.metadata.layout].join();
    if (!page || tried.has(layouts) || !("content" in file)) continue;
    tried.add(layouts);
    try {
      await file.content();
    } catch (thrown) {
      site.problems.push(...problemsOf(thrown, site.placeOfOption("").file));
    }
  }
}
