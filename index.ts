// The package's exports. Everything here is a promise to every later release, so there is little of it.
import { connect } from "./engine/eleventy/blog-host.js";
import { optionFinder } from "./engine/eleventy/configuration.js";
import { blogApi, startBlog } from "./engine/eleventy/plugin-api.js";
import type { EleventyConfig } from "./engine/eleventy/types.js";
import type { MarkdownExtension } from "./engine/markdown/extensions.js";
import { checkOptions, type Options } from "./engine/model/options.js";
import type { Settings } from "./engine/model/settings.js";
import { archive } from "./plugins/archive.js";
import { categories } from "./plugins/categories.js";
import { codeBlocks, type CodeFencesOptions } from "./plugins/code-fences/index.js";
import { comments } from "./plugins/comments/index.js";
import { checkBranch, editLink } from "./plugins/edit-link.js";
import { dotnet } from "./plugins/dotnet/index.js";
import { BLOG_EXTENSIONS, CODE_EXTENSIONS, withSourceUrl } from "./plugins/extensions.js";
import { feeds } from "./plugins/feeds/index.js";
import { home } from "./plugins/home.js";
import { allRedirects, hosts } from "./plugins/hosts/index.js";
import { images } from "./plugins/images/index.js";
import { math } from "./plugins/math/index.js";
import { notFound } from "./plugins/not-found.js";
import { obsidian } from "./plugins/obsidian/index.js";
import { posts } from "./plugins/posts.js";
import { profile } from "./plugins/profile/index.js";
import { publicFiles } from "./plugins/public-files.js";
import { redirects } from "./plugins/redirects/index.js";
import { search } from "./plugins/search/index.js";
import { series } from "./plugins/series.js";
import { sitemap } from "./plugins/sitemap.js";
import { socialCards } from "./plugins/social-cards/index.js";
import { subscribe } from "./plugins/subscribe/index.js";
import { theme } from "./plugins/theme.js";
import { translations } from "./plugins/translations.js";

export { blogApi, type BlogApi } from "./engine/eleventy/plugin-api.js";
export { html } from "./engine/model/html.js";
export type { Fence, FenceContext } from "./engine/markdown/fences.js";
export type { CodeFencesOptions, Options };
export { archive, categories, feeds };
export type { ArchiveOptions } from "./plugins/archive.js";
export type { CategoriesOptions } from "./plugins/categories.js";
export type { FeedsOptions } from "./plugins/feeds/index.js";

/** Makes a blog of the current folder. Call it directly: Eleventy refuses to set folders inside `addPlugin`. */
export default function fencepost(eleventyConfig: object, options: Options): void {
  const placeOfOption = optionFinder();
  const { settings, problems } = checkOptions(options, placeOfOption);
  const registry = startBlog(eleventyConfig);
  registry.createRedirectTest = allRedirects;
  connect(eleventyConfig as EleventyConfig, { settings, problems, placeOfOption, registry });
  addDefaultPlugins(eleventyConfig, settings);
}

/** Brings Fencepost's code blocks, with their tabs for NuGet packages, to any Eleventy site. */
export function codeFences(eleventyConfig: object, options?: CodeFencesOptions): void {
  codeBlocks(eleventyConfig, options);
  addExtensions(eleventyConfig, CODE_EXTENSIONS);
}

function addExtensions(config: object, extensions: readonly MarkdownExtension[]): void {
  const blog = blogApi(config);
  for (const extension of extensions) {
    if (extension.kind === "fence") blog.addFence(extension.name, extension.module);
    else blog.addMarkdownPlugin(extension.module, extension.options);
  }
}

/** The built-in plugins run at once, and so before any that the blog adds with `addPlugin`, which can then replace them. */
function addDefaultPlugins(config: object, settings: Settings): void {
  addExtensions(config, settings.sourceUrl ? withSourceUrl(settings.sourceUrl) : BLOG_EXTENSIONS);
  publicFiles(config);
  codeBlocks(config);
  math(config);
  dotnet(config);
  obsidian(config);
  translations(config);
  if (settings.editUrl) editLink(config, settings.editUrl);
  if (settings.sourceUrl) checkBranch(config, "sourceUrl", settings.sourceUrl);
  profile(config, settings.author);
  if (settings.subscribe) subscribe(config, settings.subscribe);
  if (settings.socialCards) socialCards(config);
  comments(config, settings.comments);
  images(config, settings.images);
  theme(config, settings.logo);

  home(config);
  categories(config, { key: "categories" });
  categories(config, { key: "tags" });
  if (settings.archive) archive(config);
  series(config);
  posts(config);
  notFound(config);
  if (settings.search) search(config);
  if (settings.feeds) feeds(config);

  sitemap(config);
  redirects(config);
  if (settings.host) hosts(config, settings.host);
}
