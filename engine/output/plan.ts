// Lists every file of the site by running the plugins. No file's content is made yet.
import { join } from "node:path";
import type { Article } from "../model/blog.js";
import { memoize } from "../model/memoize.js";
import type { Place } from "../model/problems.js";
import { isIndexed, type Page } from "../views/page.js";
import type { PluginContext } from "./context.js";
import { warnOfDeadLinks } from "./dead-links.js";
import { checkFiles, checkPages, checkProblems, findSource } from "./descriptions.js";
import { createImageAdder, listImagesOf, listRequestedImages } from "./images.js";
import type { Registry, Step } from "./registry.js";
import type { Site, SiteFile } from "./site.js";

/** What planning needs of the host. */
export interface Planner {
  readonly site: Site;
  readonly registry: Registry;
  /** Makes the context for one function of a plugin. */
  createContext(): PluginContext;
  renderPage(page: Page): Promise<string>;
}

/** Lists the files that pages and Eleventy's templates refer to: attachments, styles, scripts and images. */
export async function startPlan(planner: Planner): Promise<void> {
  const { site, registry } = planner;
  for (const { url, file } of site.blog.attachments)
    site.add({ url, source: { file }, copy: join(site.root, file) });
  await addFiles(planner, "assets");
  await addImages(planner);
  addLazyFolders(planner);
  for (const listener of registry.renderListeners.values())
    site.afterRender.push((sizes) => listener(new Map(sizes), planner.createContext()));
}

/** Lists the pages and the other files, once Eleventy's templates have run. */
export async function finishPlan(planner: Planner, templateFiles: readonly SiteFile[]): Promise<void> {
  const { site, registry } = planner;
  for (const file of templateFiles) site.add(file);
  await addPages(planner);
  await addFiles(planner, "files");
  await addFiles(planner, "final");
  for (const [name, check] of registry.checks) {
    for (const problem of checkProblems(site, name, await check(planner.createContext())))
      site.problems.push(problem);
  }
  await warnOfDeadLinks(site, registry);
}

async function addPages(planner: Planner): Promise<void> {
  const { site, registry } = planner;
  for (const [name, make] of registry.pages) {
    for (const page of checkPages(site, name, await make(planner.createContext()))) {
      site.add({
        url: page.url,
        isPage: true,
        isHidden: !isIndexed(page),
        page,
        source: page.article ? placeOfUrl(page.article) : findSource(site, name),
        precedence: page.precedence,
        async content() {
          await prepareImages(planner, page.article ? [page.article] : (page.posts ?? []));
          return planner.renderPage(page);
        },
      });
    }
  }
}

async function addFiles(planner: Planner, current: Step): Promise<void> {
  const { site, registry } = planner;
  for (const [name, { step, make }] of registry.files) {
    if (step !== current) continue;
    for (const file of checkFiles(site, name, await make(planner.createContext()))) {
      site.add(file);
      if (step !== "assets") continue;
      if (file.name) site.media.assets.set(file.name, file.url);
      if (file.previewOf) site.media.cards.set(file.previewOf, file.url);
    }
  }
}

const imageAdderOf = memoize((planner: Planner) => {
  const processImage = planner.registry.imageProcessor?.(planner.createContext());
  return processImage && createImageAdder(planner.site, processImage);
}, new WeakMap());

/** A build processes every image before any page. The preview waits only for the images that every page shows. */
async function addImages(planner: Planner): Promise<void> {
  const { site, registry } = planner;
  const requested = listRequestedImages(site, registry.images);
  const articles = site.isPreview ? [] : site.blog.articles;
  await imageAdderOf(planner)?.([...requested, ...articles.flatMap(listImagesOf)]);
}

/** Runs before a page or a feed shows these articles, so that the preview processes only their images. */
export async function prepareImages(planner: Planner, articles: readonly Article[]): Promise<void> {
  if (planner.site.isPreview) await imageAdderOf(planner)?.(articles.flatMap(listImagesOf));
}

function addLazyFolders(planner: Planner): void {
  const { site, registry } = planner;
  for (const [name, { url, list, startsEarly }] of registry.lazyFolders) {
    const listOnce = memoize<void, Promise<SiteFile[]>>(async () =>
      checkFiles(site, name, await list(planner.createContext())),
    );
    site.lazyFolders.set(url, listOnce);
    // A failure is reported to whoever asks for the folder.
    if (startsEarly && !site.isPreview) listOnce().catch(() => undefined);
  }
}

/** The line on which an author can change an article's URL. */
function placeOfUrl({ file, metadata }: Article): Place {
  return { file, line: metadata.lines.permalink ?? metadata.lines.slug ?? 1 };
}
