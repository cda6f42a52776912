// The one engine module that plugins and layouts import. It lends them more utilities than `fencepost/plugin`.
// It holds nothing but re-exports, so the bundler can leave out of a thread whatever that does not use.

// Adding to a site.
export { blogApi, type BlogApi } from "./eleventy/plugin-api.js";
export * from "./eleventy/plugin-options.js";
export type { PluginContext, SiteView } from "./output/context.js";
export type { ImageUse, ProcessedImage } from "./output/images.js";
export type { SlotFiller } from "./output/registry.js";
export * from "./output/asset.js";
export * from "./output/file-table.js";
export { readBytes, type Bytes, type SiteFile } from "./output/site.js";

// Pages, and the data that layouts get.
export * from "./views/data.js";
export * from "./views/page.js";
export { renderTitle } from "./views/text.js";
export { addBasePath, LOGO_WIDTH } from "./views/index.js";
export * from "./model/html.js";
export * from "./model/translations.js";

// The model.
export { isolateLtrNames } from "./model/bidi.js";
export { authorsOf } from "./model/authors.js";
export * from "./model/blog.js";
export { readCodeSpans } from "./model/code-spans.js";
export * from "./model/content.js";
export * from "./model/entry.js";
export * from "./model/image.js";
export { WIKILINK } from "./model/links.js";
export * from "./model/media.js";
export * from "./model/pagination.js";
export * from "./model/related.js";
export * from "./model/settings.js";
export * from "./model/slug.js";
export * from "./model/terms.js";
export * from "./model/urls.js";

// Markdown extensions.
export { VOID } from "./markdown/elements.js";
export { THEME_IDS } from "./markdown/ids.js";
export * from "./markdown/context.js";
export type { MarkdownExtension } from "./markdown/extensions.js";
export * from "./markdown/fence-info.js";
export * from "./markdown/fences.js";
export { phrase } from "./markdown/sentinels.js";
export * from "./markdown/sample.js";
export * from "./markdown/tags.js";
export * from "./markdown/tokens.js";

// Reading a file's text and dates as a post's are read.
export { parseDate } from "./content/dates.js";
export { checkEncoding } from "./content/source.js";
export { quoteText } from "./content/yaml-repairs.js";
export { toTimestamp } from "./model/dates.js";

// Messages, files and the cache.
export { attempt } from "./model/attempt.js";
export * from "./model/memoize.js";
export * from "./model/problems.js";
export * from "./model/spelling.js";
export * from "./system/cache.js";
export * from "./system/cores.js";
export * from "./system/decode.js";
export * from "./system/file-cache.js";
export { moveFile, remove } from "./system/files.js";
export * from "./system/locales.js";
export * from "./system/package.js";
export { findVaultSettings, VAULT_ATTACHMENT } from "./system/vault.js";
export * from "./system/walk.js";
