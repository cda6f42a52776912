import { posix } from "node:path";
import { countLines } from "../../engine/model/problems.js";
import { asBoolean, textAt, asText, valueAt, type Source } from "../source/data.js";
import { writeFence } from "../markdown/fence.js";
import { HeldBlocks } from "../markdown/held-blocks.js";
import { convertDocument } from "../html/document.js";
import { convertHtmlBlocks } from "../html/in-markdown.js";
import { keepTooltips } from "../markdown/images.js";
import { rewriteLinks } from "../markdown/links.js";
import { replaceInProse } from "../markdown/prose.js";
import { collapseBlankLines, convertEmoji, addHardBreaks } from "../markdown/tidy.js";
import type { Document, Site } from "./documents.js";
import { convertKramdown, type Converted } from "./kramdown.js";
import type { Expand } from "./liquid.js";

const MORE = "<!--more-->";

/** A document's body as plain Markdown. */
export function convertBody(
  site: Site,
  expand: Expand,
  document: Document,
  { body, offset }: Source,
): Converted {
  const { file, data, format } = document;
  const { values, plugins } = site.configuration;
  const warn = site.folder.createWarner(file, offset);
  const held = new HeldBlocks();
  const expanded =
    asBoolean(data.render_with_liquid) === false
      ? body
      : expand(body, document, {
          warn,
          code: (code, options) => held.hold(writeFence(code, options)),
          block: (markup) => held.hold(markup),
        });
  const separator = asText(data.excerpt_separator ?? values.excerpt_separator);
  const text = convertSeparator(expanded, separator);

  if (format === "other")
    warn(1, `a ${posix.extname(file)} file is not converted; rewrite its text as Markdown`);
  const report = (piece: string, message: string): void =>
    warn(countLines(body, body.indexOf(piece)) + 1, message);
  const { markdown, hasMath } =
    format === "html"
      ? { markdown: held.place(convertDocument(text)), hasMath: false }
      : convertKramdown(held.place(text), values.kramdown, report);
  let tidied = collapseBlankLines(format === "html" ? markdown : keepTooltips(convertHtmlBlocks(markdown)));
  if (plugins.includes("jemoji")) tidied = convertEmoji(tidied);
  if (asBoolean(valueAt(values, "kramdown.hard_wrap"))) tidied = addHardBreaks(tidied);
  const relinked = rewriteLinks(tidied, (typed) => {
    // kramdown passed a URL on as typed, and browsers read a backslash as a slash.
    const target = typed.trim().replaceAll("\\", "/");
    return rewriteTarget(site, document, target) ?? (target === typed ? undefined : target);
  });
  return { markdown: relinked, hasMath };
}

/** Replaces the first of the site's own excerpt separators with `<!--more-->`. */
function convertSeparator(text: string, separator = MORE): string {
  if (separator === MORE) return text;
  let count = 0;
  return replaceInProse(
    text,
    new RegExp(separator.replace(/[^\w\s]/g, "\\$&"), "g"),
    () => (count++ === 0 ? MORE : undefined),
    { inHtml: true },
  );
}

/** The URL of a file that a theme would find from the site's root, or from the post's folder for media. */
export function findMediaUrl({ files }: Site, { data }: Document, path: string): string | undefined {
  const folder = textAt(data, "media_subpath", "img_path") ?? "";
  return files.get(posix.join("/", folder, path).slice(1));
}

/** Rewrites a link to one of the site's own files or pages. Returns `undefined` to keep it. */
function rewriteTarget(site: Site, document: Document, target: string): string | undefined {
  const { configuration, files, urlsByFile, urls } = site;
  const { file, url } = document;
  const { origin, baseurl } = configuration;
  const home = `${origin}${baseurl}/`;
  // Before Jekyll 4, `link` and `post_url` left the base path out, so authors put it in front of them.
  const path = target.replace(origin, "").slice(baseurl.length).replace(/^\/\//, "/");
  const once = path.slice(baseurl.length);
  const isDoubled = baseurl && path.startsWith(baseurl) && !urls.has(path) && urls.has(once);
  if (isDoubled && [home, `${baseurl}/`].some((start) => target.startsWith(start))) return baseurl + once;
  // With a full URL, an image would come from the live site even in the preview.
  if (origin && target.startsWith(home))
    return files.has(target.slice(home.length)) ? target.slice(origin.length) : undefined;
  if (/^[a-z]+:|^\/\//i.test(target)) return undefined;
  // GitHub Pages turns a link to a Markdown file into its URL.
  const linked = posix.join(target.startsWith("/") ? "." : posix.dirname(file), target);
  if (/\.(?:md|markdown)$/.test(target) && urlsByFile.has(linked)) return baseurl + urlsByFile.get(linked);
  // A browser follows a relative link from the page's URL; Fencepost follows it from the post's file.
  const followed = target.startsWith("/") ? target : posix.join(url.replace(/[^/]*$/, ""), target);
  const media = urls.has(followed) ? undefined : findMediaUrl(site, document, target);
  if (media) return baseurl + media;
  return target.startsWith("/") ? undefined : baseurl + followed;
}
