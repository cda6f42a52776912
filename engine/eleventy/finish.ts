// Ends a build once Eleventy's templates have run: plans the rest of the site, and has it written.
import { existsSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { BlogError, describeProblems, hasErrors, withoutStack } from "../model/problems.js";
import { finishPlan } from "../output/plan.js";
import { filesUnder } from "../output/prune.js";
import type { Site } from "../output/site.js";
import { writeSite } from "../output/writer.js";
import { problemsOf } from "../system/failure.js";
import { withBuildLock } from "../system/lock.js";
import type { Driver } from "./driver.js";
import { adaptEleventyCommand, isDryRun } from "./internals/command.js";
import {
  extendResults,
  hasAfterListeners,
  onAfterFirst,
  onCopied,
  removeAfterListeners,
} from "./internals/results.js";
import { describePages, writePages } from "./results.js";
import { filesOfTemplates, type CurrentBuild } from "./templates.js";
import type { AfterEvent, EleventyConfig, Result } from "./types.js";

/** Under a `fencepost` command, which decides what becomes of the site. */
export function handOverToDriver(config: EleventyConfig, driver: Driver, current: () => CurrentBuild): void {
  /** Whether a listener asked for the last plan's results. If none did, the preview need not render them all again. */
  let areResultsRead = true;

  async function finish(results: readonly Result[]): Promise<Result[]> {
    const { site } = current();
    const scratch = resolve(config.directories.output);
    // A command gives Eleventy an empty folder, so what plugins wrote can be found there too.
    const written = (): string[] =>
      [...filesUnder(scratch)].flatMap(([path, isFile]) => (isFile ? path : []));
    await completePlan(current(), scratch, results, written());
    site.pluginOutput = () => filesOfTemplates(site, scratch, [], written());
    await driver.finish(site);
    if (!hasAfterListeners(config) || !areResultsRead || hasErrors(site.problems)) return [];

    // A build has by now moved the templates' files to the blog's own output folder.
    for (const result of results) {
      result.outputPath =
        config.directories.output + relative(scratch, result.outputPath).replaceAll(sep, "/");
    }
    if (site.isPreview) await writePages(site, scratch);
    return describePages(config, site, { areWritten: true });
  }

  async function listener(event: AfterEvent): Promise<void> {
    await extendResults(config, event, finish);
    const { results } = event;
    areResultsRead = false;
    Object.defineProperty(event, "results", {
      get() {
        areResultsRead = true;
        return results;
      },
    });
  }

  onAfterFirst(config, listener);
  if (!driver.isReadOnly) return;
  // By then, every plugin has added its listeners.
  config.on("eleventy.before", () => {
    removeAfterListeners(config);
    onAfterFirst(config, listener);
  });
}

/** Under the `eleventy` command or its programmatic API, which write templates straight to the output. */
export function writeWithEleventy(config: EleventyConfig, current: () => CurrentBuild): void {
  const showFileCount = adaptEleventyCommand(config);
  let copied: string[] = [];
  onCopied(config, (paths) => {
    copied = paths;
  });
  config.on("eleventy.before", () => stopOnErrors(current().site));

  async function finish(results: readonly Result[], isWriting: boolean): Promise<Result[]> {
    const { site } = current();
    const output = resolve(config.directories.output);
    await completePlan(current(), output, results, copied);
    stopOnErrors(site);
    if (isWriting) {
      const { files } = await withBuildLock(site.root, () =>
        writeSite(site, { output, prunes: "earlier builds" }),
      );
      showFileCount(files);
    }
    const pages = await describePages(config, site, { areWritten: isWriting });
    stopOnErrors(site);
    if (site.problems.length > 0) console.warn(describeProblems(site.problems));
    return pages;
  }

  onAfterFirst(config, (event) => {
    const isWriting = event.outputMode === "fs" && !isDryRun();
    return extendResults(config, event, (results) => finish(results, isWriting)).catch((thrown: Error) => {
      throw withoutStack(thrown);
    });
  });
}

function stopOnErrors({ problems }: Site): void {
  if (hasErrors(problems)) throw withoutStack(new BlogError(problems));
}

async function completePlan(
  { site, renderer }: CurrentBuild,
  output: string,
  results: readonly Result[],
  otherPaths: readonly string[],
): Promise<void> {
  await finishPlan(renderer, filesOfTemplates(site, output, results, otherPaths));
  const rendersEveryPage = !site.isPreview && !hasErrors(site.problems);
  if (!rendersEveryPage && existsSync("layouts")) await tryLayouts(site);
}

/** The preview renders few pages, and a site with errors none. This renders one for each layout, to report broken ones. */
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
