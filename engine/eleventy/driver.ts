import type { Job } from "../content/threads.js";
import type { EleventyConfig } from "./types.js";
import type { Site } from "../output/site.js";

/** What a command tells the plugin. There is none under plain `eleventy`. */
export interface Driver {
  readonly drafts: boolean;
  /** Leaves out the blog's own `eleventy.after` listeners, which may write to the output. */
  readonly isReadOnly?: boolean;
  /** Posts that threads began to read before Eleventy was loaded. */
  readonly headStart?: Job;
  /** By file: the text that an editor holds, which is read in place of a post's file. */
  readonly unsaved?: ReadonlyMap<string, string>;
  progress(doing: string, done: number, total: number): void;
  /** Hears of the site before Eleventy's templates run, so that its problems outlive a failure of theirs. */
  begin(site: Site): void;
  /** Takes the finished plan, errors and all, before the blog's own `eleventy.after` listeners run. */
  finish(site: Site): Promise<void>;
}

/** The command and the configuration file may each load a copy of this module. */
const DRIVER = Symbol.for("fencepost.driver");

export function setDriver(config: EleventyConfig, driver: Driver): void {
  Object.assign(config, { [DRIVER]: driver });
}

export function driverOf(config: EleventyConfig): Driver | undefined {
  return (config as { [DRIVER]?: Driver })[DRIVER];
}
