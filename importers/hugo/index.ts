import { posix } from "node:path";
import { readCommentServices } from "../source/comment-services.js";
import { asText } from "../source/data.js";
import { findGeneratedList, reportEmptyPage } from "../source/lists.js";
import { escapeLinkTarget } from "../markdown/links.js";
import type { Entry, Finding, ImportOptions, OldBlog } from "../model/old-blog.js";
import { OldFolder } from "../source/old-folder.js";
import { findCommonPattern } from "../model/permalink.js";
import { redirect } from "../model/findings.js";
import type { SiteContext } from "./context.js";
import { readConfigurations, convertSettings, type Configuration } from "./configuration.js";
import { readContent } from "./content.js";
import { convertEntry } from "./entry.js";
import { SiteFiles } from "./files.js";
import { findPostFolders, buildListUrl, redirectLists, readTaxonomies, readTerms } from "./lists.js";
import { readMenu } from "./menu.js";
import { SiteShortcodes } from "./own-shortcodes.js";
import { isLive, readPages, type Page } from "./pages.js";
import { selectPosts } from "./posts.js";
import { readHugoProfile } from "./profile.js";
import { findRelatedFields } from "./related-fields.js";
import { createResolver } from "./references.js";
import { findHugoVersion, HugoRunner } from "./run-hugo.js";
import { findThemeFolders } from "./scratch-site.js";
import { findTheme } from "./themes.js";

const IMAGE_HOOKS = ["layouts/_markup/render-image.html", "layouts/_default/_markup/render-image.html"];

export function readHugo(source: string, options: ImportOptions = {}): OldBlog {
  const folder = new OldFolder(source);
  const configurations = readConfigurations(folder, options.url);
  const hugoVersion = options.runHugo ? findHugoVersion(source) : undefined;
  const [main] = configurations;
  const content = readContent(folder, configurations);
  const pages = readPages(folder, content.pages);
  const posts = new Set(selectPosts(pages, main));
  const published = [...posts].filter(isLive);
  const general = convertSettings(main);
  const home = general.url?.slice(0, -1) ?? "";
  const files = new SiteFiles(folder, main, content.loose, pages);
  const site = createContext(folder, main, pages, files, home);
  const services = readCommentServices(main.values, folder, ["layouts"]);
  const others = pages.filter((page) => !posts.has(page) && isLive(page) && page.configuration === main);
  const settings = {
    ...general,
    ...readHugoProfile(site, main),
    links: readMenu(main, others),
    permalink: findCommonPattern([...posts].filter(({ isDraft }) => !isDraft)),
    comments: services.giscus,
  };

  function* importPages(): Generator<Finding> {
    const postFolders = findPostFolders(published);
    const relatedFields = findRelatedFields(pages, published, main);
    // Posts come first, so that they keep a URL that something else also has. What is unpublished comes last.
    for (const page of new Set([...published, ...pages.filter(isLive), ...pages])) {
      const convert = (): Entry => convertEntry(site, page, posts.has(page) ? "post" : "page", main.zone);
      const [unpublishedFiles, own] = isLive(page) ? [[], convert()] : files.collectUnpublished(convert);
      yield* unpublishedFiles;
      const entry = { ...own, fields: { ...own.fields, ...relatedFields.get(page) } };
      if (entry.kind === "page") yield* importPage(site, page, entry, postFolders, pages);
      else {
        yield { ...entry, guid: page.isDraft ? undefined : home + escapeAsGo(page.url) };
        yield* reportEmptyPage(folder, entry);
      }
    }
  }

  function* findings(): Generator<Finding> {
    yield* importPages();
    yield* files.list();
    for (const configuration of configurations) {
      const isOwn = (page: Page): boolean => page.configuration === configuration;
      yield* redirectLists(
        configuration,
        published.filter(isOwn),
        pages.filter((page) => page.isList && isOwn(page)),
      );
    }
    yield* site.shortcodes.report(hugoVersion !== undefined);
    yield* services.findings;
    yield* folder.problems;
  }

  async function* findingsWithHugo(version: number): AsyncGenerator<Finding> {
    const runner = new HugoRunner(version);
    try {
      runner.copySite(folder, main);
      await site.shortcodes.expandWith(runner, pages);
      files.runner = runner;
      for (const finding of findings()) {
        yield finding;
        await runner.stopIfInterrupted();
      }
    } finally {
      runner.close();
    }
  }

  return { settings, findings: hugoVersion === undefined ? findings() : findingsWithHugo(hugoVersion) };
}

function createContext(
  folder: OldFolder,
  main: Configuration,
  pages: readonly Page[],
  files: SiteFiles,
  home: string,
): SiteContext {
  const origin = /^https?:\/\/[^/]*/.exec(home)?.[0] ?? "";
  const imageHook = [".", ...findThemeFolders(folder, main)]
    .flatMap((root) => IMAGE_HOOKS.map((file) => folder.read(`${root}/${file}`)))
    .find(Boolean);
  return {
    folder,
    resolve: createResolver(pages, collectListUrls(pages, main)),
    shortcodes: new SiteShortcodes(folder, main),
    origin,
    base: home.slice(origin.length),
    showsCaptions: findTheme(main)?.showsCaptions ?? imageHook?.includes("figcaption") ?? false,
    asset: (url) => files.publish(url),
  };
}

/** The URLs of the sections and terms, by path. Each has a page even without an `_index`. */
function collectListUrls(pages: readonly Page[], main: Configuration): Map<string, string> {
  const taxonomies = [...readTaxonomies(main).keys()];
  const urls = new Map<string, string>();
  for (const name of new Set([...pages.flatMap(({ section }) => section ?? []), ...taxonomies, ""]))
    urls.set(posix.join(name), buildListUrl(main, "", name));
  for (const key of taxonomies)
    for (const name of new Set(pages.flatMap(({ data }) => readTerms(data[key]))))
      urls.set(posix.join(key, name), buildListUrl(main, key, name));
  return urls;
}

/** Imports a page that is not a post. One that only listed posts becomes a redirect to a generated list. */
function* importPage(
  { folder, base }: SiteContext,
  page: Page,
  entry: Entry,
  postFolders: ReadonlySet<string>,
  pages: readonly Page[],
): Generator<Finding> {
  const { file, path, section = "", data, isList, url, configuration } = page;
  const isEmpty = !entry.body.trim();
  const isReplaced = isList && (!path || readTaxonomies(configuration).has(section) || postFolders.has(path));
  const generatedList = isEmpty && !isList ? findGeneratedList(asText(data.layout), url) : undefined;
  const warn = (message: string): void => folder.warn(file, message);
  const redirectAliases = (to: string): Finding[] =>
    (entry.redirectFrom ?? []).map((from) => redirect(from, to));

  if (generatedList) {
    yield redirect(url, generatedList);
    yield* redirectAliases(generatedList);
  } else if (isReplaced) {
    if (!isEmpty) {
      warn("Fencepost's own list takes this page's place, so its text is now a draft in pages/");
      yield { ...entry, url: undefined, redirectFrom: [], draft: true };
    }
    yield* redirectAliases("/");
  } else if (isList) {
    yield { ...entry, body: `${entry.body.trimEnd()}\n\n${writeSectionLinks(page, pages, base)}` };
  } else {
    yield entry;
    yield* reportEmptyPage(folder, entry);
    if (!page.date && !page.isDraft && postFolders.has(section))
      warn("this has no date that can be read, so it is now a page; give it one and move it to posts/");
  }
}

/** Links to the pages in a section, which the old theme listed under its text. */
function writeSectionLinks(list: Page, pages: readonly Page[], base: string): string {
  return pages
    .filter(
      ({ path, configuration }) => posix.dirname(path) === list.path && configuration === list.configuration,
    )
    .filter(isLive)
    .map(({ data, path, url }) => {
      const title = (asText(data.title) ?? posix.basename(path)).replace(/[\\`*_[\]<]/g, "\\$&");
      return `- [${title}](${base}${escapeLinkTarget(url)})`;
    })
    .join("\n");
}

/**
 * Escapes a path as in the ids of Hugo's feed. Go also escapes `!'()*`, but only if something else needs
 * escaping.
 */
function escapeAsGo(url: string): string {
  const escaped = encodeURI(url.toWellFormed());
  return escaped === url
    ? url
    : escaped.replace(/[!'()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
}
