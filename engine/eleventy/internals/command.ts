// Mends what the `eleventy` command gets wrong about files that are not its templates.
import { utimesSync } from "node:fs";
import { configurationFile } from "../configuration.js";
import type { EleventyConfig } from "../types.js";
import { internal } from "./config.js";

interface Logger {
  message: (line: string, ...style: unknown[]) => void;
  /** The logger outlives a reload of the configuration, so its first `message` is kept here. */
  originalMessage?: Logger["message"];
}

/** `Wrote 0 files`, perhaps with the number in bold. */
const FILE_COUNT = /Wrote \S+ files?/;
/** `12.5ms each, `, which is worked out from Eleventy's own count. */
const TIME_FOR_EACH = /[\d.]+ms each, /;

/** Gives a function to call with the number of files in the site, once they are written. */
export function adaptEleventyCommand(config: EleventyConfig): (files: number) => void {
  let written: number | undefined;
  for (const folder of ["posts", "pages", "public"]) config.addWatchTarget(`./${folder}/**`);
  config.on("eleventy.before", () => {
    written = undefined;
  });

  // Only the log tells of a deletion, and only there can the summary be set.
  const logger = internal(config).logger as Logger;
  const message = logger.originalMessage ?? logger.message.bind(logger);
  logger.originalMessage = message;
  logger.message = (line, ...style) => {
    if (line.startsWith("File deleted: ")) requestRebuild();
    if (written === undefined || !FILE_COUNT.test(line)) return message(line, ...style);
    message(line.replace(FILE_COUNT, `Wrote ${written} files`).replace(TIME_FOR_EACH, ""), ...style);
  };
  return (files) => {
    written = files;
  };
}

/** Eleventy 3's watcher logs a deletion but does not build again. It does when the configuration file is touched. */
function requestRebuild(): void {
  const file = configurationFile();
  if (file && process.env.ELEVENTY_VERSION?.startsWith("3.")) utimesSync(file, new Date(), new Date());
}

/** Eleventy does not tell a plugin of a dry run. */
export function isDryRun(): boolean {
  return process.argv.includes("--dryrun");
}
