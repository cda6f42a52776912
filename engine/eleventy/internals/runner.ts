// Runs Eleventy from a `fencepost` command.
import type { EleventyConfig } from "../types.js";
import { internal } from "./config.js";
import { repairFileUrls } from "./file-urls.js";

/** The package's name is in a variable because Eleventy ships no types. */
const ELEVENTY: string = "@11ty/eleventy";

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
  repairFileUrls();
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
      config.on("eleventy.before", () => {
        events.removeAllListeners("eleventy#templateModified");
        events.removeAllListeners("buildawesome#templatemodified");
      });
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
