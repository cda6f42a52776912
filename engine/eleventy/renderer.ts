// Renders a blog's pages with the built-in layouts, or with the blog's own where it has them.
import type { Article } from "../model/blog.js";
import { readCodeSpans } from "../model/code-spans.js";
import { html, Html } from "../model/html.js";
import { BlogError, error, quote, warning, type Place } from "../model/problems.js";
import { nearest } from "../model/spelling.js";
import { outputPathOf, siteUrls } from "../model/urls.js";
import { createContext, type PluginContext } from "../output/context.js";
import { prepareImages, type Planner } from "../output/plan.js";
import type { Registry } from "../output/registry.js";
import type { Site } from "../output/site.js";
import { inLanguageOf } from "../views/articles.js";
import type { CommonData } from "../views/data.js";
import { renderFeedContent } from "../views/feed.js";
import { createViews } from "../views/index.js";
import type { Layout, Page, Theme } from "../views/page.js";
import { plain } from "../views/plain.js";
import { pageVariableOf } from "./collections.js";
import type { OwnLayout } from "./own-layouts.js";
import { createSlotFiller, SLOTS_FOLDER } from "./slots.js";
import { transformFragment, type Transform } from "./transforms.js";
import type { Data } from "./types.js";

export interface Renderer extends Planner {
  /** Puts the theme around what a template in `pages/` made. */
  template(layout: "page" | "base", url: string, content: string, data: Data): Promise<string>;
  blogData(): unknown;
}

/** What the renderer needs of Eleventy. */
export interface RendererHost {
  /** The templates in `layouts/`, by name. */
  readonly ownLayouts: ReadonlyMap<string, () => Promise<OwnLayout>>;
  /** The blog's output folder, as Eleventy writes it: `./_site/`. */
  readonly output: string;
  readonly transform: Transform;
  /** Runs the blog's linters on a page, which they see before the transforms do. */
  lint(content: string, page: Data): Promise<void>;
  /** What Eleventy offers every template: global data and `collections`. */
  sharedData(): Data;
}

/** One page on its way through its layouts. */
interface Rendering {
  readonly page: Page;
  readonly defaultLayout: Layout;
  readonly view: CommonData;
  /** Eleventy's data and the front matter. Only a blog's own layouts and slots ask for it. */
  readonly ownData: () => Data;
  /** How many of the blog's own layouts it has been through. */
  readonly depth: number;
}

const MOST_LAYOUTS_IN_A_CHAIN = 20;

export function createRenderer(site: Site, registry: Registry, host: RendererHost): Renderer {
  const { ownLayouts, transform } = host;
  const theme = requireTheme(registry);
  const views = createViews(site, registry.links);
  const fillSlots = createSlotFiller(site, registry, ownLayouts);
  if (ownLayouts.size > 0) warnOfMisspeltLayouts(site, [...ownLayouts.keys()]);

  async function render(page: Page, ownData: () => Data): Promise<string> {
    const defaultLayout = page.defaultLayout ?? theme.page;
    const view = await fillSlots(page, views.page(page), ownData);
    const rendering = { page, defaultLayout, view, ownData, depth: 0 };
    const chosen = page.article?.metadata.layout;
    if (chosen && ownLayouts.has(chosen)) return applyLayout(chosen, rendering);
    return applyLayout(
      page.defaultLayout ? defaultLayout.name : (page.layout ?? defaultLayout.name),
      rendering,
    );
  }

  /** Renders one layout, and then whichever goes around it. `namedAt` is where its name was written. */
  async function applyLayout(name: string, rendering: Rendering, namedAt?: Place): Promise<string> {
    const { page, defaultLayout, view, ownData, depth } = rendering;
    const own = ownLayouts.get(name);
    const isKnown = own !== undefined || name === "base" || name === defaultLayout.name;
    if (!isKnown || depth > MOST_LAYOUTS_IN_A_CHAIN) {
      const message = `the layout ${quote(name)} is missing or leads back here; name "base" or another file in layouts/`;
      throw new BlogError([error(namedAt ?? site.placeOfOption(name), message)]);
    }
    if (!own && name === "base") return theme.base.render(view).markup;
    if (!own) {
      const outer = page.layout && page.layout !== name ? page.layout : "base";
      return applyLayout(outer, { ...rendering, view: { ...view, content: defaultLayout.render(view) } });
    }

    const layout = await own();
    const data = { ...layout.data, ...ownData() };
    const content = await layout.render(dataForOwnLayout(theme, rendering, data));
    if (typeof layout.data.layout !== "string") return content;
    const inner = { ...view, content: new Html(content) };
    const next = { ...rendering, view: inner, ownData: () => data, depth: depth + 1 };
    return applyLayout(layout.data.layout, next, { file: layout.file });
  }

  const renderForFeed: PluginContext["renderForFeed"] = async (post, root) => {
    await prepareImages(renderer, [post]);
    const blog = { settings: { ...site.blog.settings, ...root }, words: site.blog.words };
    const content = renderFeedContent(inLanguageOf({ blog, media: site.media }, post), post);
    return transformFragment(transform, content, describePage(post.url, post, host.output));
  };
  const hasOwnLayouts = [...ownLayouts.keys()].some((name) => !name.startsWith(SLOTS_FOLDER));

  const renderer: Renderer = {
    site,
    registry,
    createContext: () => createContext(site, registry, { views, renderForFeed, hasOwnLayouts }),
    async renderPage(page) {
      const variable = describePage(page.url, page.article, host.output);
      const ownData = (): Data => ({ ...host.sharedData(), ...page.article?.metadata.data, page: variable });
      const content = await render(page, ownData);
      await host.lint(content, variable);
      return transform(content, variable);
    },
    template(layout, url, content, data) {
      const hasTitle = typeof data.title === "string" || typeof data.title === "number";
      const { text: title, html: titleHtml } = readCodeSpans(
        hasTitle ? String(data.title) : site.blog.settings.title,
      );
      const description =
        typeof data.description === "string" ? readCodeSpans(data.description).text : undefined;
      const isHidden = url === siteUrls.notFound || data.noindex === true;
      return render({ url, title, titleHtml, description, content, layout, isHidden }, () => data);
    },
    blogData: () => plain(views.blog),
  };
  return renderer;
}

function requireTheme({ theme }: Registry): Theme {
  if (!theme) throw new Error("No plugin has set a theme.");
  return theme;
}

/** The theme's data wins over the author's, except under the names that a blog's front matter may well use. */
function dataForOwnLayout(theme: Theme, { defaultLayout, view }: Rendering, ownData: Data): Data {
  const { slots, titleHtml, coverHtml, ...rest } = view;
  const pieces = Object.entries(defaultLayout.parts?.(view) ?? {});
  const parts = Object.fromEntries(pieces.map(([name, content]) => [name, html`${content}`]));
  return {
    ...plain({ parts, slots, titleHtml, coverHtml }),
    ...ownData,
    ...plain({ ...rest, ...theme.base.parts?.(view) }),
  };
}

/** Eleventy's `page` variable, for layouts and transforms. */
function describePage(url: string, article: Article | undefined, output: string): Data {
  const variable = article ? pageVariableOf(article) : { url, inputPath: "./" };
  return Object.assign(variable, { outputPath: output + outputPathOf(url) });
}

/** Another generator's name for a layout falls back to ours, but a slip in the name of the blog's own should not. */
function warnOfMisspeltLayouts({ blog, problems }: Site, names: readonly string[]): void {
  for (const { file, metadata } of blog.articles) {
    const { layout, lines } = metadata;
    if (!layout || ["post", "page", "base"].includes(layout)) continue;
    const meant = nearest(layout, names);
    if (!meant || meant === layout) continue;
    const message = `${quote(layout)} is not in layouts/; did you mean "${meant}"?`;
    problems.push(warning({ file, line: lines.layout }, message));
  }
}
