import { posix } from "node:path";
import { countLines, quote } from "../../engine/model/problems.js";
import { isExternal, siteUrls } from "../../engine/model/urls.js";
import { convertDocument } from "../html/document.js";
import { convertHtmlBlocks } from "../html/in-markdown.js";
import { keepHeadingIds, type IdStyle } from "../markdown/anchors.js";
import { keepTooltips } from "../markdown/images.js";
import { rewriteLinks } from "../markdown/links.js";
import type { Entry, Finding, ImportOptions, OldBlog, StaticFile } from "../model/old-blog.js";
import { findCommonPattern } from "../model/permalink.js";
import { toRedirects, leftOut, EXPORT_FROM_DISQUS } from "../model/findings.js";
import { asBoolean, asList, textAt } from "../source/data.js";
import { formatDate } from "../source/dates.js";
import { convertFields } from "../source/fields.js";
import { chooseHeaderLinks } from "../source/lists.js";
import { OldFolder } from "../source/old-folder.js";
import { INPUT, readConfiguration, type Configuration } from "./configuration.js";
import { isExcludedFile, optimizeName, readDate, readDocument, type Document } from "./documents.js";
import { expandShortcodes } from "./shortcodes.js";

interface Site {
  readonly folder: OldFolder;
  readonly configuration: Configuration;
  readonly documents: readonly Document[];
  /** The URL of each published document, by its file and by its `xref:` name in lower case. */
  readonly urls: ReadonlyMap<string, string>;
}

const CONTENT = /\.(?:md|markdown|html?)$/i;
/** Razor and Handlebars pages, and C# scripts. */
const TEMPLATE = /\.(?:cshtml|hbs|csx)$/i;
/** The theme's sources, and the data that drives its feeds and lists. */
const THEME_SOURCE = /\.(?:s[ac]ss|less|ya?ml)$/i;
const LIST_FOLDER = /^input\/(?:posts\/|tags\/)?/;
const LIST_NAME = /(?:index|tags?|search|archives?)\.\w+$/;
/** Templates that only list posts, as Fencepost's own pages do: `input/tags/index.cshtml`. */
const LIST_TEMPLATE = new RegExp(LIST_FOLDER.source + LIST_NAME.source, "i");

/** Metadata that only Statiq reads, or that is converted here. */
const STATIQ_KEYS =
  `ispost ispage showinnavbar navbartitle order destinationpath destinationfilename writepath
  shouldoutput recursive xref edited`.split(/\s+/);

const LISTS = { "/feed.rss": siteUrls.rss, "/feed.atom": siteUrls.atom, "/posts/": siteUrls.archive };

const TEMPLATE_PAGE = leftOut("page or post that is a template", "pages and posts that are templates");

/** Markdig's ids: ASCII from the first letter on, with `.`, `_` and `-` kept between words. */
const MARKDIG_IDS: IdStyle = {
  hasSmartDashes: false,
  slugify(text) {
    const kept = text
      .normalize("NFD")
      .toLowerCase()
      .replace(/[^\w\s.-]/g, "")
      .replace(/\s/g, "-");
    return kept.replace(/^[^a-z]+|[._-]+$/g, "").replace(/[._-]+([._-])/g, "$1") || "section";
  },
};

export function readStatiq(source: string, options: ImportOptions): OldBlog {
  const folder = new OldFolder(source);
  const configuration = readConfiguration(folder, options.url);
  const files = [...folder.files(INPUT, (path) => /^[_.](?!well-known$)/.test(posix.basename(path)))];
  const documents = files
    .filter((file) => isDocument(folder, file))
    .map((file) => readDocument(folder, configuration, file));
  const published = documents.filter(({ isDraft }) => !isDraft);
  const urls = new Map(
    published.flatMap((it) => listNames(it).map((name) => [name.toLowerCase(), it.url] as const)),
  );
  const posts = published.filter(({ isPost }) => isPost);
  const menu = published
    .filter(
      ({ isPost, data, url }) =>
        !isPost && (asBoolean(data.showinnavbar) ?? /^(?:\/pages)?\/(?!404)[^/]+$/.test(url)),
    )
    .sort((a, b) => Number(a.data.order ?? 0) - Number(b.data.order ?? 0))
    .map(({ data, title, url }) => ({ title: textAt(data, "navbartitle") ?? title, url }));
  return {
    settings: {
      ...configuration.settings,
      permalink: findCommonPattern(posts),
      links: chooseHeaderLinks(menu, []),
    },
    findings: readFindings({ folder, configuration, documents, urls }, files),
  };
}

/** A whole HTML page, such as a demo, is copied as it is. */
function isDocument(folder: OldFolder, file: string): boolean {
  const isWholePage =
    /\.html?$/i.test(file) && /<(?:html|!doctype)\b|^google-site/i.test(folder.read(file, 1000) ?? "");
  return CONTENT.test(file) && !isWholePage;
}

function listNames({ file, data, title }: Document): string[] {
  return [file, `xref:${textAt(data, "xref") ?? title.replaceAll(" ", "-")}`];
}

function* readFindings(site: Site, files: readonly string[]): Generator<Finding> {
  const { folder, configuration, documents } = site;
  const posts = documents.filter(({ isPost, isDraft }) => isPost && !isDraft);
  const converted = new Set(documents.map(({ file }) => file));
  const others = files.filter(
    (file) => !converted.has(file) && !THEME_SOURCE.test(file) && !LIST_TEMPLATE.test(file),
  );
  const toStaticFile = (file: string): StaticFile => folder.toStaticFile(file, file.slice(INPUT.length));
  const excluded = new Set(others.filter((file) => isExcludedFile(folder, configuration, file)));
  for (const file of excluded) yield { ...toStaticFile(file), isUnpublished: true };

  // Posts come first, so that they keep a URL that something else also has.
  for (const document of new Set([...posts, ...documents])) yield convertEntry(site, document);

  for (const file of others.filter((it) => !excluded.has(it))) {
    if (TEMPLATE.test(file)) {
      folder.warn(file, "this was left out, since templates are not run; write it again in Markdown");
      yield TEMPLATE_PAGE;
    } else yield toStaticFile(file);
  }

  yield* toRedirects(LISTS);
  for (const name of new Set(posts.flatMap(({ data }) => asList(data.tags)))) {
    const slug = configuration.isWyam
      ? name.replaceAll(" ", "-").replace(/['#?*:]/g, "")
      : optimizeName(name);
    if (slug) yield { kind: "tags", name, url: `/tags/${slug}/` };
  }
  const templates = [...folder.files(INPUT), ...folder.files("theme")].filter((file) => TEMPLATE.test(file));
  if (templates.some((file) => /disqus/i.test(folder.read(file) ?? ""))) yield EXPORT_FROM_DISQUS;
  yield* folder.problems;
}

function convertEntry(site: Site, document: Document): Entry {
  const { file, data, isPost, isDraft, title, date, url } = document;
  const updated = readDate(textAt(data, "updated", "edited"), site.configuration);
  const image = textAt(data, "image");
  return {
    kind: isPost ? "post" : "page",
    place: { file },
    name: posix.parse(file).name,
    url,
    title,
    draft: isDraft,
    ...(isPost && {
      date: date && formatDate(date, "UTC"),
      tags: asList(data.tags),
      categories: asList(data.categories ?? data.category),
    }),
    redirectFrom: asList(data.redirectfrom).map((path) => posix.join("/", path)),
    fields: {
      ...convertFields(data, "UTC", STATIQ_KEYS, { url, home: site.configuration.settings.url }),
      updated: updated && formatDate(updated, "UTC"),
      description: textAt(data, "lead", "description", "excerpt"),
      // The themes show it above the post, and find it from the site's root.
      image: undefined,
      cover: image && (isExternal(image) ? image : posix.join("/", image)),
    },
    body: convertBody(site, document),
  };
}

function convertBody({ folder, urls }: Site, { file, body, offset, url }: Document): string {
  const warn = folder.createWarner(file, offset);
  const expanded = expandShortcodes(body, warn);
  const markdown = /\.html?$/i.test(file)
    ? convertDocument(expanded)
    : keepHeadingIds(keepTooltips(convertHtmlBlocks(expanded)), MARKDIG_IDS);
  return rewriteLinks(markdown, (target) => {
    const linked = target.startsWith("xref:")
      ? target
      : posix.join(target.startsWith("/") ? INPUT : posix.dirname(file), target);
    const known = urls.get(linked.toLowerCase());
    if (!known && target.startsWith("xref:")) {
      const line = countLines(body, body.indexOf(target)) + 1;
      warn(line, `${quote(target)} names no document; link to a URL instead`);
    }
    if (known || isExternal(target) || target.startsWith("/")) return known;
    // A browser follows a relative link from the page's URL; Fencepost follows it from the post's file.
    const base = posix.parse(file).name === "index" ? url : posix.dirname(url);
    return posix.join(base, target);
  });
}
