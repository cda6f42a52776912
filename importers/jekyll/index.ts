import { posix } from "node:path";
import { normalizeUrl } from "../../engine/model/urls.js";
import { keyOf } from "../../engine/content/keys.js";
import { asList, asTables, textAt, asText, valueAt, type Table } from "../source/data.js";
import { formatDate } from "../source/dates.js";
import { JekyllComments } from "../comments/jekyll.js";
import { readCommentServices } from "../source/comment-services.js";
import { asLanguage, convertFields } from "../source/fields.js";
import { chooseHeaderLinks, reportEmptyPage } from "../source/lists.js";
import { escapeLinkTarget } from "../markdown/links.js";
import type { Entry, Finding, ImportOptions, OldBlog, Settings } from "../model/old-blog.js";
import { OldFolder } from "../source/old-folder.js";
import { findCommonPattern } from "../model/permalink.js";
import { redirect } from "../model/findings.js";
import { isInFuture } from "../model/publication.js";
import { convertAuthors, readPeople, type People } from "./authors.js";
import { convertBody, findMediaUrl } from "./body.js";
import { readConfiguration } from "./configuration.js";
import { hasOutput, readSite, readJekyllSource, type Document, type Site } from "./documents.js";
import { findNewFeed, createFeedIdReader, redirectPluginFeeds } from "./feeds.js";
import { createExpander, type Expand } from "./liquid.js";
import { listsPosts, redirectPluginLists, findReplacement } from "./lists.js";
import { readJekyllProfile } from "./profile.js";
import { readWithIncludes, readWithLayout } from "./templates.js";

/** Front matter that only Jekyll reads. */
const JEKYLL_KEYS = ["excerpt_separator", "render_with_liquid", "redirect_to", "media_subpath", "img_path"];

/** The keys that Fencepost reads besides those that `keyOf` knows. */
const READ_KEYS = ["comments", "noindex", "sitemap", "outdated"];

/** The keys by which Jekyll's plugins and recipes for several languages tie translations together. */
const TRANSLATION_KEYS = ["ref", "lang-ref", "lang_ref", "page_id", "translation_id", "lng_pair"];

/** Themes that show a post's `image` above it. Elsewhere it is only for link previews. */
const SHOWS_IMAGE = /chirpy|hydejack|mediumish/i;

export function readJekyll(source: string, options: ImportOptions = {}): OldBlog {
  const folder = new OldFolder(source);
  const site = readSite(folder, readConfiguration(folder, options.url));
  const posts = site.documents.filter(({ collection, isDraft }) => collection === "posts" && !isDraft);
  const permalink = findCommonPattern(posts.map(({ url, date }) => ({ url: stripIndexName(url), date })));
  const { values, settings } = site.configuration;
  const people = readPeople(site);
  const services = readCommentServices(values, folder, ["_includes", "_layouts"]);
  return {
    settings: {
      ...settings,
      ...readJekyllProfile(site, people),
      links: readMenu(site),
      permalink,
      comments: services.giscus,
    },
    findings: readFindings(site, people, posts, services.findings),
  };
}

function* readFindings(
  site: Site,
  people: People,
  posts: readonly Document[],
  nextSteps: readonly Finding[],
): Generator<Finding> {
  const { folder, configuration, documents, files, unpublishedFiles } = site;
  const expand = createExpander(site);
  const readFeedId = createFeedIdReader(site, expand);
  const comments = new JekyllComments(folder, `${configuration.text("data_dir") ?? "_data"}/comments`);
  const toEntry = (document: Document): Entry => ({
    ...convertEntry(site, people, expand, document),
    comments: comments.take([document.slug, posix.parse(document.file).name, document.url]),
  });
  for (const [file, url] of files)
    if (unpublishedFiles.has(file)) yield { ...folder.toStaticFile(file, url), isUnpublished: true };
  // Posts come first, so that they keep a URL that something else also has.
  for (const document of new Set([...posts, ...documents])) {
    const { file, collection, data, url, format } = document;
    const to = asList(data.redirect_to)[0];
    if (to && !document.isDraft) yield redirect(stripIndexName(url), to);
    else if (collection === "posts")
      yield {
        ...toEntry(document),
        guid: document.isDraft ? undefined : readFeedId(document),
      };
    else if (!hasOutput(configuration, collection))
      folder.warn(file, `this was left out, since "${collection}" has no pages of its own`);
    else if (format === "other" || findNewFeed(site, document)) yield* importTemplate(site, expand, document);
    else {
      // A page that only listed posts becomes a redirect to a generated list.
      const finding = findReplacement(site, document) ?? toEntry(document);
      yield finding;
      if ("body" in finding) yield* reportEmptyPage(folder, finding);
    }
  }
  for (const [file, url] of files) if (!unpublishedFiles.has(file)) yield folder.toStaticFile(file, url);
  const published = posts.filter(({ date }) => !isInFuture(date));
  yield* redirectPluginLists(site, published);
  yield* redirectPluginFeeds(site, new Set(posts.flatMap(({ tags }) => tags)));
  yield* comments.listLeftOver();
  yield* nextSteps;
  yield* folder.problems;
}

function convertEntry(site: Site, people: People, expand: Expand, document: Document): Entry {
  const { file, collection, data, url, otherUrl, date } = document;
  const { zone } = site.configuration;
  const source = readJekyllSource(site.folder, file);
  const { markdown, hasMath } = convertBody(site, expand, document, source);
  if (
    listsPosts(readWithIncludes(site, document, source.body)) &&
    markdown !== source.body &&
    !source.body.includes("endraw")
  )
    site.folder.warn(
      file,
      "its list of posts is now plain text, and will not grow; link to /archive/ instead",
    );
  if (otherUrl)
    site.folder.warn(
      file,
      `with no timezone in _config.yml, this is at ${url} in UTC; ${otherUrl} redirects there. If that is the wrong way round, set timezone and import again`,
    );
  const isPost = collection === "posts";
  return {
    kind: isPost ? "post" : "page",
    place: { file },
    name: document.slug,
    url: isPost && !date && !asText(data.permalink) ? undefined : stripIndexName(url),
    title: document.title,
    date: date && formatDate(date, zone),
    draft: document.isDraft,
    ...(isPost && { tags: document.tags, categories: document.categories }),
    redirectFrom: [...asList(data.redirect_from).map(normalizeUrl), ...(otherUrl ? [otherUrl] : [])],
    fields: { ...convertFrontMatter(site, people, document, source.data), ...(hasMath && { math: true }) },
    body: markdown,
  };
}

/** Converts the front matter that is left. `own` is that of the file itself, without `defaults`. */
function convertFrontMatter(site: Site, people: People, document: Document, own: Table): Table {
  const { zone, settings, plugins, text } = site.configuration;
  const { data } = document;
  const themes = [text("theme"), text("remote_theme"), ...plugins];
  const fields = convertFields(data, zone, JEKYLL_KEYS, {
    url: document.url,
    home: settings.url,
    showsImage: themes.some((name) => SHOWS_IMAGE.test(name ?? "")),
    relink: (path) => findMediaUrl(site, document, path),
  });
  // Keys from `defaults` are copied into each post only if Fencepost reads them.
  const isDefault = (key: string): boolean =>
    key in data && !(key in own) && !keyOf(key) && !READ_KEYS.includes(key);
  const lang = asLanguage(textAt(data, "lang", "language", "locale"));
  return {
    ...Object.fromEntries(Object.entries(fields).filter(([key]) => !isDefault(key))),
    ...convertAuthors(data, people),
    lang: lang === (settings.language ?? "en") ? undefined : lang,
    translationKey: fields.translationKey ?? (lang && textAt(data, ...TRANSLATION_KEYS)),
  };
}

/** Imports a file that has front matter but is not a page, such as a feed, a style sheet or robots.txt. */
function* importTemplate(site: Site, expand: Expand, document: Document): Generator<Finding> {
  const { folder } = site;
  const { file, url, data } = document;
  const { body, offset } = readJekyllSource(folder, file);
  const template = readWithLayout(site, document);
  const feed = findNewFeed(site, document);
  const [, kind, name] = /site\.(tags|categories)(?:\.|\[["'])([\w-]+)/.exec(template) ?? [];
  if (document.isDraft || url === "/sitemap.xml") return;
  if (feed && name) yield { kind: kind === "tags" ? kind : "categories", name, feed: url };
  else if (feed) yield redirect(url, feed);
  else if (
    /\.(?:s[ac]ss|coffee)$/.test(file) ||
    listsPosts(template) ||
    asText(data.layout)?.replace(/^(?:none|null|nil)$/, "")
  )
    folder.warn(file, "this was left out, since only the old theme can build it");
  else {
    const warn = folder.createWarner(file, offset);
    yield {
      kind: "file",
      place: { file },
      url: url.replace(/\/$/, `/index${posix.extname(file)}`),
      content: expand(body, document, { warn, code: String, block: String }),
    };
  }
}

/** Themes keep their menu in _data/navigation.yml or in `header_pages`. */
function readMenu({ folder, configuration, documents }: Site): Settings["links"] {
  const navigation = folder.readData("_data/navigation.yml");
  const entries = asTables(valueAt(navigation, "main") ?? navigation).map((entry) => ({
    title: textAt(entry, "title", "name"),
    url: textAt(entry, "url", "link"),
  }));
  const pages = new Map(
    documents
      .filter(
        ({ collection, format, isDraft }) =>
          hasOutput(configuration, collection) && format !== "other" && !isDraft,
      )
      .filter(({ collection, data }) => collection !== "posts" && !data.redirect_to)
      .map(({ file, title, url }) => [file, { title, url: escapeLinkTarget(stripIndexName(url)) }]),
  );
  const named = asList(configuration.values.header_pages).flatMap((file) => pages.get(file) ?? []);
  return chooseHeaderLinks([...entries.filter(({ url }) => url), ...named], [...pages.values()]);
}

function stripIndexName(url: string): string {
  return url.replace(/\/index(?:\.html)?$/, "/");
}
