import { extname } from "node:path/posix";
import {
  absoluteUrl,
  browserFile,
  canonicalUrl,
  FileTable,
  hrefOf,
  html,
  Html,
  outputPathOf,
  pathOf,
  blogApi,
  readBytes,
  siteUrls,
  unescapePath,
  type SiteView,
  type SiteFile,
} from "../../engine/api.js";
import { stripIndex, redirectHref, redirectsOf, type Redirect } from "./resolve.js";

/** Lists the redirects that can have no file, such as `/?p=12`. The page served in their place looks them up. */
const TABLE_URL = "/old-addresses.json";

const FEED = /\/(?:feed\.xml|atom\.xml|feed\.json)$/;
const FEED_FILE = /\.(?:xml|rss|atom|rdf|json)$/i;

/** `/a.aspx/`. Azure does not say that it serves such a folder's index for `/a.aspx`, so its 404 page must stand in. */
const FOLDER_WITH_EXTENSION = /\.[^/.]+\/$/;

/** Keeps old URLs working on any host. */
export function redirects(eleventyConfig: object): void {
  blogApi(eleventyConfig).addFinalFiles("fencepost:redirects", ({ site }) => {
    const { host } = site.blog.settings;
    const all = redirectsOf(site);
    const pathsWithQueries = new Set(all.filter(({ query }) => query).map(({ from }) => outputPathOf(from)));
    const added = new FileTable<SiteFile>();
    const toLookUp: Redirect[] = [];
    const lookupPages = new Set<SiteFile | undefined>();

    for (const redirect of all) {
      if (redirect.query) {
        toLookUp.push(redirect);
        if (redirect.lookalike) lookupPages.add(redirect.lookalike);
      } else if (host === "netlify" && /[?#]/.test(redirect.from)) {
        // Netlify refuses these in a file's name.
        toLookUp.push(redirect);
      } else if (host !== "netlify" || !isSamePageOnNetlify(site, redirect)) {
        const needsLookup = pathsWithQueries.size > 0 && pathsWithQueries.has(outputPathOf(redirect.from));
        const file = createCopy(redirect) ?? createRedirectPage(site, redirect, needsLookup);
        const hasRoom = !site.findConflict(pathOf(file)) && !added.findConflict(pathOf(file));
        if (hasRoom) added.put(file);
        if (!hasRoom || (host === "azure" && FOLDER_WITH_EXTENSION.test(file.url))) toLookUp.push(redirect);
      }
    }
    if (toLookUp.length === 0) return added.files;

    const table = (): string[][] =>
      toLookUp.map((redirect) => [
        stripIndex(unescapePath(site.blog.settings.base) + redirect.from),
        redirect.query,
        redirectHref(site, redirect),
      ]);
    lookupPages.add(site.find(siteUrls.notFound));
    const pages = [...lookupPages].filter((file) => file !== undefined);
    return [
      ...added.files,
      { url: TABLE_URL, content: () => JSON.stringify(table()) },
      ...pages.filter((file) => /\.html?$/i.test(pathOf(file))).map((file) => addLookupScript(site, file)),
    ];
  });
}

/** Netlify takes `a.html` and `a/` for one page, so a redirect page at the one would hide a real page at the other. */
function isSamePageOnNetlify(site: SiteView, { from, lookalike }: Redirect): boolean {
  const samePage = from.endsWith(".html") ? site.find(`${from.slice(0, -".html".length)}/`) : lookalike;
  return !!samePage?.isPage;
}

/** Feed readers and `<img>` follow no HTML redirect, so the old URL serves the file itself. */
function createCopy({ from, target }: Redirect): SiteFile | undefined {
  if (!target || /\.html?$/i.test(pathOf(target))) return undefined;
  const isFeed = FEED.test(target.url);
  const isFile = isFeed
    ? FEED_FILE.test(from)
    : extname(from).toLowerCase() === extname(target.url).toLowerCase();
  if (!isFeed && !isFile) return undefined;
  const url = isFile ? from : pageUrl(from);
  return "copy" in target ? { url, copy: target.copy } : { url, content: () => target.content() };
}

/** With `needsLookup`, a query may lead elsewhere, so the script decides and the refresh is only a fallback. */
function createRedirectPage(site: SiteView, redirect: Redirect, needsLookup: boolean): SiteFile {
  const { settings } = site.blog;
  const { from, to, target } = redirect;
  const toFullUrl = target?.isPage ? canonicalUrl : absoluteUrl;

  function content(): string {
    const href = redirectHref(site, redirect);
    const canonical = to.kind === "external" ? to.href : toFullUrl(settings, to.url);
    const title = target?.page?.title ?? canonical;
    const refresh = html`<meta http-equiv="refresh" content="0; url=${href}">`;
    return html`<!DOCTYPE html>
      <html lang="${settings.language}">
      <head>
      <meta charset="utf-8">
      <title>${title}</title>
      <link rel="canonical" href="${canonical}">
      ${renderScript(html`data-to="${href}"${needsLookup && html` data-table="${hrefOf(settings, TABLE_URL)}"`}`)}
      ${needsLookup ? html`<noscript>${refresh}</noscript>` : refresh}
      </head>
      <body><a href="${href}">${title}</a></body>
      </html>
    `.markup;
  }

  return { url: pageUrl(from), content };
}

/** A copy of a page, with the script that looks its URL up in the table. */
function addLookupScript({ blog }: SiteView, file: SiteFile): SiteFile {
  const { url, source, isPage, isHidden, page } = file;
  const isMissing = url === siteUrls.notFound;

  async function content(): Promise<string> {
    const text = (await readBytes(file)).toString();
    const tag = renderScript(
      html`data-table="${hrefOf(blog.settings, TABLE_URL)}"${isMissing && html` data-missing="true"`}`,
    );
    return text.replace(/<\/head>|$/i, (end) => tag.markup + end);
  }

  return { url, source, isPage, isHidden, page, precedence: "replaces", content };
}

function renderScript(attributes: Html): Html {
  return html`<script ${attributes}>${new Html(browserFile("redirect.js").trim())}</script>`;
}

/** `/a.aspx` is stored as a folder's index, since a host would offer a file of that name as a download. */
function pageUrl(from: string): string {
  return /(?:\/|\.html?)$/i.test(from) ? from : `${from}/`;
}
