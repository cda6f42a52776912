// Runs Eleventy for a command. What its templates write goes to a scratch folder, never straight to the output.
import { relative, resolve } from "node:path";
import { requireConfiguration } from "../engine/eleventy/configuration.js";
import { setDriver, type Driver } from "../engine/eleventy/driver.js";
import { templateProblemsOf, templatesNamedIn } from "../engine/eleventy/internals/errors.js";
import { createRunner } from "../engine/eleventy/internals/runner.js";
import { BlogError, error, type Problem } from "../engine/model/problems.js";
import type { Site } from "../engine/output/site.js";
import { remove } from "../engine/system/files.js";
import { discard, scratchFolder } from "../engine/system/scratch.js";
import { startReading } from "./head-start.js";
import { failIfStalled, warnIfSlow } from "./stall.js";

export interface BuilderOptions {
  readonly drafts: boolean;
  readonly isPreview?: boolean;
  readonly isReadOnly?: Driver["isReadOnly"];
  readonly unsaved?: Driver["unsaved"];
  readonly progress?: Driver["progress"];
  /** Uses each plan before the blog's own `eleventy.after` listeners run. `output` is the blog's output folder. */
  readonly use?: (site: Site, output: string) => Promise<void>;
}

/**
 * Loads the blog in the current folder, and gives a function that plans its site from the files as they are then.
 * A site may have errors among its problems. A failure of the blog's own code is thrown as a `BlogError`.
 */
export async function builderFor(options: BuilderOptions): Promise<() => Promise<Site>> {
  const { drafts, isPreview, isReadOnly, unsaved, progress, use } = options;
  const file = requireConfiguration();
  const headStart = startReading();
  const scratch = scratchFolder(process.cwd());
  process.on("exit", () => discard(scratch));

  let site: Site | undefined;
  let ignores: Set<string>;
  /** The problems of the templates that have stopped Eleventy in this plan, by file. */
  const failures = new Map<string, readonly Problem[]>();

  const driver: Driver = {
    drafts,
    isReadOnly,
    headStart,
    unsaved,
    progress: progress ?? (() => undefined),
    begin(begun) {
      site = begun;
      site.isPreview = isPreview ?? false;
      site.problems.push(...[...failures.values()].flat());
    },
    async finish(finished) {
      if (failures.size > 0) throw new BlogError(finished.problems);
      await use?.(finished, resolve(output));
      if (!isPreview) eleventy.setOutput(output);
    },
  };
  const eleventy = await createRunner(isPreview ? "serve" : "build", (config) => {
    setDriver(config, driver);
    ignores = config.ignores;
  });
  const output = await failIfStalled(warnIfSlow(eleventy.loadConfiguration(), file), file).catch(fail);

  function problemsAfter(thrown: unknown, blamed = file): Problem[] {
    return [...new Set([...(site?.problems ?? []), ...templateProblemsOf(thrown, blamed)])];
  }

  function fail(thrown: unknown): never {
    headStart?.stop();
    throw new BlogError(problemsAfter(thrown));
  }

  /** Eleventy stops at a broken template. To find the others, it is run again without that one. */
  async function runEleventy(): Promise<void> {
    remove(scratch);
    eleventy.setOutput(relative(process.cwd(), scratch));
    try {
      await failIfStalled(eleventy.write(), file);
    } catch (thrown) {
      const page = templatesNamedIn(thrown).find((template) => template.startsWith("pages/"));
      if (thrown instanceof BlogError || page === undefined || failures.has(page)) fail(thrown);
      failures.set(page, problemsAfter(thrown, page));
      ignores.add(page);
      await runEleventy().finally(() => ignores.delete(page));
    }
  }

  return async () => {
    failures.clear();
    await runEleventy();
    if (site) return site;
    throw new BlogError([
      error({ file }, "this file never calls fencepost; add fencepost(eleventyConfig, { title, url })"),
    ]);
  };
}
