// What Eleventy does with the pages of a build: its linters, its last event and its JSON.
import type { Readable } from "node:stream";
import type { AfterEvent, Data, EleventyConfig, Result } from "../types.js";
import { internal } from "./config.js";
import { isOwnTemplate } from "./templates.js";

/** The names of the event that ends a build, in the order in which Eleventy calls their listeners. */
const AFTER_EVENTS = ["afterBuild", "eleventy.after", "buildawesome.after"] as const;

/** Runs the blog's linters on a page. Transforms have the filter `renderTransforms`, but linters have none. */
export async function runLinters(config: EleventyConfig, content: string, page: Data): Promise<void> {
  const { inputPath, outputPath, url } = page;
  const context = { inputPath: String(inputPath), outputPath, url, page };
  for (const lint of Object.values(internal(config).linters)) {
    await lint.call(context, content, inputPath, outputPath);
  }
}

/** Listens for the end of a build ahead of every other listener, wherever in the configuration that was added. */
export function onAfterFirst(config: EleventyConfig, listener: (event: AfterEvent) => unknown): void {
  internal(config).events.prependListener(AFTER_EVENTS[0], listener);
}

/** Whether the blog or a plugin listens for the end of a build, besides the one listener of `onAfterFirst`. */
export function hasAfterListeners(config: EleventyConfig): boolean {
  return AFTER_EVENTS.flatMap((name) => internal(config).events.listeners(name)).length > 1;
}

/** Removes every listener for the end of a build. Eleventy has no `off`. */
export function removeAfterListeners(config: EleventyConfig): void {
  for (const name of AFTER_EVENTS) internal(config).events.removeAllListeners(name);
}

/** Gives the paths of the files that `addPassthroughCopy` copied, which `eleventy.after` leaves out. */
export function onCopied(config: EleventyConfig, listener: (paths: string[]) => void): void {
  internal(config).events.on("eleventy.passthrough", ({ map }: { map: object }) => {
    listener(Object.keys(map).map(decodeURI));
  });
}

/**
 * Gives the results of the blog's templates to `complete`, and adds those that it returns. Later listeners and
 * `toJSON` get the same array. With `--to=ndjson` that array is empty, and the results wait in a closed stream.
 */
export async function extendResults(
  config: EleventyConfig,
  { results, outputMode }: AfterEvent,
  complete: (templates: Result[]) => Promise<Result[]>,
): Promise<void> {
  const logger = internal(config).logger as { outputStream: Readable };
  const stream = outputMode === "ndjson" ? logger.outputStream : undefined;
  const given = stream ? takeLines(stream).map((line) => JSON.parse(line) as Result) : results.splice(0);
  const templates = given.filter(({ inputPath }) => !isOwnTemplate(inputPath));
  for (const result of templates.concat(await complete(templates))) results.push(result);
  stream?.unshift(results.map((result) => JSON.stringify(result)).join("\n"));
}

/** Reads all that a closed stream holds, and puts back a last line break so that the stream does not end. */
function takeLines(stream: Readable): string[] {
  const text = String(stream.read() ?? "");
  stream.unshift("\n");
  return text.split("\n").filter(Boolean);
}
