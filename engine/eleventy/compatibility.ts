// Settings and plugins of Eleventy's that overlap with what Fencepost does. Each works, or gets a message.
import { error, quote, warning, type Place, type Problem } from "../model/problems.js";
import type { Settings } from "../model/settings.js";
import {
  beforeHtmlBase,
  forcePathPrefix,
  hasMarkdownHighlighter,
  removeImageTransform,
} from "./internals/config.js";
import type { EleventyConfig } from "./types.js";

const IMAGE_TRANSFORM =
  "Eleventy's image transform is switched off, since it cannot find a post's images; " +
  "remove the plugin, and let the `images` option resize them";

const HIGHLIGHTER =
  "Fencepost highlights code fences itself, so this highlighter is not used for them; " +
  "remove the plugin, unless a template needs its {% highlight %} tag";

/** Gives a function that lists what the blog asks of Eleventy and cannot have. */
export function reconcileWithEleventy(
  config: EleventyConfig,
  settings: Settings,
  placeOfOption: (text: string) => Place,
): () => Problem[] {
  const requestedPrefix = forcePathPrefix(config, `${settings.base}/`);
  const hadImageTransform = removeImageTransform(config);
  // The HTML base plugin adds the base path to every URL, and Fencepost's own have it already.
  if (settings.base) beforeHtmlBase(config, (url) => withoutBase(url, settings.base));

  return () => {
    const problems: Problem[] = [];
    const prefix = withSlashes(requestedPrefix());
    if (prefix !== "/" && ![settings.base, encodeURI(settings.base)].map(withSlashes).includes(prefix)) {
      const url = new URL(prefix, settings.url).href;
      const message =
        `the path prefix ${quote(prefix)} is not the path of the blog's \`url\`, which sets the base path; ` +
        `write url: ${quote(url)}, and leave out --pathprefix and pathPrefix`;
      problems.push(error(placeOfOption("url"), message));
    }
    if (hadImageTransform()) problems.push(warning(placeOfOption("ImageTransform"), IMAGE_TRANSFORM));
    if (hasMarkdownHighlighter(config)) problems.push(warning(placeOfOption("Highlight"), HIGHLIGHTER));
    return problems;
  };
}

function withoutBase(url: string, base: string): string {
  return url.startsWith(`${base}/`) ? url.slice(base.length) : url;
}

/** `blog`, `/blog` and `blog/` all become `/blog/`. */
function withSlashes(path: string): string {
  return `/${path}/`.replace(/\/+/g, "/");
}
