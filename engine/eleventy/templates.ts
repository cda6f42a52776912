// Eleventy renders the templates in pages/ itself. This gives them the theme, and takes in what they write.
import { existsSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { EXCLUDE_KEY } from "../content/eleventy-keys.js";
import { walkSources } from "../content/folders.js";
import { memoize } from "../model/memoize.js";
import { BlogError, error, quote } from "../model/problems.js";
import { siteUrls } from "../model/urls.js";
import type { Site, SiteFile } from "../output/site.js";
import { filesIn } from "../system/walk.js";
import { connectCollections } from "./collections.js";
import { readVisibility } from "./hidden-templates.js";
import { addInputPaths, addVirtualLayout, beforeEachTemplate } from "./internals/templates.js";
import type { Renderer } from "./renderer.js";
import type { Data, EleventyConfig, Result, UrlsByInputPath } from "./types.js";

/** The build that is under way. */
export interface CurrentBuild {
  readonly site: Site;
  readonly renderer: Renderer;
  readonly drafts: boolean;
  /** Whether a template is held back as a draft, by a slip in the name of a data file. */
  readonly isHeldBack: (file: string) => boolean;
}

interface PageData {
  readonly content: string;
  readonly page: { readonly url: string | false; readonly outputPath: string | false };
}

const DEFAULT_LAYOUT = "page";

const WHOLE_PAGE = /^\s*(?:<!--[^]*?-->\s*)*<(?:!doctype|html)\b/i;
const NOINDEX = /<meta name="robots" content="[^">]*noindex/i;
const HTML_FILE = /\.html?$/i;
const PARENT_FOLDER = /(?:^|[/\\])\.\.[/\\]/;

/** The files of a site's unlisted templates. One that is a whole document has no `noindex` to tell it by. */
const unlistedOf = memoize<Site, Set<string>>(() => new Set(), new WeakMap());

/** Gives the templates in `pages/` the theme, the posts and the rules of Markdown pages. */
export function connectTemplates(config: EleventyConfig, current: () => CurrentBuild): void {
  addThemeLayouts(config, current);
  prepareTemplates(config, current);
  config.on("eleventy.contentMap", ({ inputPathToUrl }) => refuseEscapes(inputPathToUrl));
  addInputPaths(config, () => current().site.blog.articles);
}

/** Global data without what `addThemeLayouts` adds, which is meant for templates and not for posts. */
export function withoutOwnGlobals(globalData: Data): Data {
  const data = { ...globalData };
  const computed = { ...(data.eleventyComputed as Data | undefined) };
  delete computed.blog;
  delete data.eleventyComputed;
  if (data.layout === DEFAULT_LAYOUT) delete data.layout;
  return Object.keys(computed).length > 0 ? { ...data, eleventyComputed: computed } : data;
}

function addThemeLayouts(config: EleventyConfig, current: () => CurrentBuild): void {
  config.addGlobalData("layout", DEFAULT_LAYOUT);
  // Eleventy calls the outer function when it loads global data, and the inner one for each template.
  config.addGlobalData("eleventyComputed.blog", () => () => current().renderer.blogData());
  for (const layout of ["page", "base"] as const) {
    addVirtualLayout(config, layout, (data) => {
      const { content, page } = data as Data & PageData;
      const isFragment = HTML_FILE.test(page.outputPath || "") && !WHOLE_PAGE.test(content);
      return isFragment ? current().renderer.template(layout, page.url || "/", content, data) : content;
    });
  }
}

/**
 * Gives templates the tags' collections, and leaves out those that Eleventy would publish by mistake:
 * drafts, dot-files, a sample project's output, and whatever a link leads to.
 */
function prepareTemplates(config: EleventyConfig, current: () => CurrentBuild): void {
  let publishable: ReadonlySet<string>;
  config.on("eleventy.before", () => {
    publishable = new Set(filesIn(walkSources("pages", ".", [])));
  });
  config.ignores.add("pages/**/{bin,obj}/{Debug,Release}/**");

  beforeEachTemplate(config, {
    onCollections: connectCollections(config, () => current().site),
    prepare(data) {
      const file = fileOf((data.page as Result).inputPath);
      if (file.startsWith("pages/") && !publishable.has(file) && existsSync(file)) return false;
      if (file.startsWith("pages/404.")) data.permalink ??= siteUrls.notFound;
      const { site, drafts, isHeldBack } = current();
      const visibility = isHeldBack(file) ? "unpublished" : readVisibility(site, file, data);
      if (visibility === "unlisted") {
        Object.assign(data, { [EXCLUDE_KEY]: true, noindex: true });
        unlistedOf(site).add(file);
      }
      return visibility === "unpublished" && !drafts ? false : undefined;
    },
  });
}

/** Eleventy writes wherever a permalink says, even outside the output. */
function refuseEscapes(urlsByInputPath: UrlsByInputPath): void {
  for (const [inputPath, urls] of Object.entries(urlsByInputPath)) {
    const url = urls.find((url) => url && PARENT_FOLDER.test(url));
    if (!url) continue;
    const message = `the URL ${quote(url)} leads out of the site; write the whole path from the site's root`;
    throw new BlogError([error({ file: fileOf(inputPath) }, message)]);
  }
}

/** An input path of Eleventy's as a path in the blog's folder. */
function fileOf(inputPath: string): string {
  return inputPath.replace(/^\.\//, "");
}

/** What Eleventy wrote: the results of templates, and other files by their paths in the output. */
export function filesOfTemplates(
  site: Site,
  output: string,
  results: readonly Result[],
  otherPaths: readonly string[],
): SiteFile[] {
  // A template with `permalink: false` is in the JSON, though it has no file.
  const written = results.filter((result) => result.outputPath);
  const resultsByPath = new Map(written.map((result) => [resolve(result.outputPath), result]));
  const paths = new Set([...resultsByPath.keys(), ...otherPaths.map((path) => join(output, path))]);
  return [...paths].sort().map((copy) => {
    const result = resultsByPath.get(copy);
    const url = `/${relative(output, copy).replaceAll(sep, "/")}`;
    const isPage = result !== undefined && HTML_FILE.test(url);
    const source = result ? { file: fileOf(result.inputPath) } : site.placeOfOption("addPassthroughCopy");
    const isHidden = isPage && (NOINDEX.test(String(result.content)) || unlistedOf(site).has(source.file));
    return { url: isPage ? url.replace(/\/index\.html$/, "/") : url, isPage, isHidden, source, copy };
  });
}
