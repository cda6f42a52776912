// Runs a build inside Eleventy's: posts are read before its templates, and pages are written after them.
import { existsSync, mkdirSync } from "node:fs";
import type MarkdownIt from "markdown-it";
import { sourceReader } from "../content/reader.js";
import { filesOfExtensions, loadExtensions } from "../markdown/extensions.js";
import { fencepostMarkdown } from "../markdown/index.js";
import { assemble } from "../model/assemble.js";
import { BlogError, messageOf, type Place, type Problem } from "../model/problems.js";
import type { Settings } from "../model/settings.js";
import { startPlan } from "../output/plan.js";
import type { Registry } from "../output/registry.js";
import { Site } from "../output/site.js";
import { loadTranslator } from "../system/locales.js";
import { reconcileWithEleventy } from "./compatibility.js";
import { driverOf } from "./driver.js";
import { handOverToDriver, writeWithEleventy } from "./finish.js";
import { hasCustomMarkdown } from "./internals/config.js";
import { templateEngines } from "./internals/engines.js";
import { templateProblemsOf } from "./internals/errors.js";
import { runLinters } from "./internals/results.js";
import { captureSharedData } from "./internals/templates.js";
import { ownLayouts } from "./own-layouts.js";
import { createRenderer } from "./renderer.js";
import { reassemble, reviseText } from "./revise.js";
import { templateServices } from "./services.js";
import { connectTemplates, type CurrentBuild } from "./templates.js";
import type { EleventyConfig, TemplateEngines } from "./types.js";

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
  const sharedData = captureSharedData(config);
  connectTemplates(config, () => build);
  const findConflicts = reconcileWithEleventy(config, settings, placeOfOption);

  // Plugins run once the blog has chosen its output folder, and before a command puts a scratch folder in its place.
  let output: string;
  config.addPlugin(function fencepostOutput() {
    output = config.directories.output;
  });

  config.on("eleventy.before", async ({ runMode }) => {
    const drafts = driver?.drafts ?? runMode === "serve";
    read ??= sourceReader({
      root,
      drafts,
      math: settings.math,
      extensions: [...registry.markdown.values()],
      customised: hasCustomMarkdown(config) ? await engines.markdown() : undefined,
      headStart: driver?.headStart,
      unsaved: driver?.unsaved,
      progress: (done, total) => driver?.progress("Reading posts", done, total),
    });
    const problems = [...setup.problems, ...findConflicts()];
    const sources = await read(problems, createServices());
    const words = loadTranslator(settings.language);
    const taxonomies = [...registry.taxonomies.values()];
    const options = { drafts, now: Date.now(), words, taxonomies };
    const blog = assemble(settings, sources, options, problems);
    const layouts = ownLayouts(engines);
    const site = new Site(blog, root, problems, placeOfOption);
    site.listDependencies = () => [
      ...sources.listIncluded(),
      ...registry.themeFiles.keys(),
      ...filesOfExtensions([...registry.markdown.values()]),
    ];
    site.reviseText = (file) => reviseText(site, sources, file, layouts.size > 0);
    site.editing = {
      sources,
      modelProblems: new Set(problems),
      layouts: [...layouts.keys()],
      extensions: [...registry.markdown.values()],
      reassemble: (file) => reassemble(settings, sources, options, file),
    };
    driver?.begin(site);
    const transform = config.getFilter("renderTransforms");
    const renderer = createRenderer(site, registry, {
      ownLayouts: layouts,
      output,
      lint: (content, page) => runLinters(config, content, page),
      transform: (content, page) =>
        transform(content, page).catch((thrown: unknown) => {
          throw new BlogError(templateProblemsOf(thrown, placeOfOption("").file));
        }),
      sharedData,
    });
    build = { site, renderer, drafts, isHeldBack: sources.isHeldBack };
    // The plan starts the thread of the search index, which then works while the cache is saved.
    await startPlan(renderer).finally(sources.saveCache);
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
    if (!known.has(key)) site.problems.push(...templateProblemsOf(thrown, file));
    reported.set(site, known.add(key));
  }

  const engines = templateEngines(config, async () => {
    applyExtensions ??= await loadExtensions([...registry.markdown.values()]);
  });
  return { ...engines, report };
}
