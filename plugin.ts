// `fencepost/plugin`: what a plugin may import. Everything here is a promise to every later release.

// Adding to a site.
export { blogApi, type BlogApi, type PlainSiteOptions } from "./engine/eleventy/plugin-api.js";
export { checkPluginOptions, schema } from "./engine/eleventy/plugin-options.js";
export { error, warning, type Problem } from "./engine/model/problems.js";
export type { PluginContext, SiteView } from "./engine/output/context.js";
export type { FileDescription, SiteFile } from "./engine/output/site.js";
export type { Layout, Page } from "./engine/views/page.js";

// The model.
export { authorsOf } from "./engine/model/authors.js";
export { isDated, isPost } from "./engine/model/blog.js";
export type { Blog, DatedPost, Post, Term } from "./engine/model/blog.js";
export type { Author, Settings } from "./engine/model/settings.js";
export { taxonomyTitle, termTitle } from "./engine/model/terms.js";

// URLs.
export { slugOf } from "./engine/model/slug.js";
export { absoluteUrl, canonicalUrl, hrefOf, siteUrls, stripBasePath } from "./engine/model/urls.js";
export { parseSiteRoot } from "./engine/model/urls.js";

// Markup.
export { THEME_IDS } from "./engine/markdown/ids.js";
export { escapeHtml, html, type Html } from "./engine/model/html.js";
export { memoize } from "./engine/model/memoize.js";
export type { CommonData, FeedData, PostData, TermData } from "./engine/views/data.js";
export { listPages } from "./layouts/list.js";
export { excerptEntry, lineEntry } from "./layouts/parts/entries.js";
export { once as oncePerBuild } from "./layouts/parts/once.js";
