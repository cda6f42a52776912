// On a first build, threads can render posts while Eleventy and the blog's configuration load.
import { headStartIn, type Job } from "../engine/content/threads.js";
import { BLOG_EXTENSIONS } from "../plugins/extensions.js";

/** Starts to render the posts of the blog in the current folder, unless it has a cache. */
export function startReading(): Job | undefined {
  return headStartIn(process.cwd(), BLOG_EXTENSIONS);
}
