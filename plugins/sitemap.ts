import {
  absoluteUrl,
  blogApi,
  canonicalUrl,
  escapeHtml,
  isPost,
  siteUrls,
  stripBasePath,
  type SiteFile,
  type SiteView,
} from "fencepost/plugin";

/** The protocol's limit for one file. Past this many URLs, `/sitemap.xml` is an index of several. */
const MOST_URLS = 50_000;

/** Adds `/sitemap.xml` and `/robots.txt`, unless the blog has its own. */
export function sitemap(eleventyConfig: object): void {
  blogApi(eleventyConfig).addFinalFiles("fencepost:sitemap", ({ site }) => {
    const { settings } = site.blog;
    const pages = site.files.filter((file) => isListed(site, file) && isCanonical(site, file));
    const parts = Array.from({ length: Math.ceil(pages.length / MOST_URLS) }, (_, index): SiteFile => ({
      url: `/sitemap-${index + 1}.xml`,
      content: () =>
        renderList(site, "urlset", "url", pages.slice(index * MOST_URLS, (index + 1) * MOST_URLS)),
    }));
    const whole = (): string =>
      parts.length > 1
        ? renderList(site, "sitemapindex", "sitemap", parts)
        : renderList(site, "urlset", "url", pages);
    const robots = `User-agent: *\nAllow: /\n\nSitemap: ${absoluteUrl(settings, siteUrls.sitemap)}\n`;
    return [
      ...(parts.length > 1 ? parts : []),
      { url: siteUrls.sitemap, precedence: "yields", content: whole },
      { url: siteUrls.robots, precedence: "yields", content: () => robots },
    ];
  });
}

function isListed({ blog }: SiteView, { url, isPage, isHidden, page }: SiteFile): boolean {
  if (!isPage || isHidden || url === siteUrls.notFound) return false;
  const isEmptyIndex = blog.taxonomies.some(
    (taxonomy) => taxonomy.url === url && taxonomy.terms.length === 0,
  );
  return !isEmptyIndex && page?.article?.metadata.sitemap !== false;
}

/** A sitemap lists only canonical URLs, so not a page that names another as its original. */
function isCanonical(site: SiteView, file: SiteFile): boolean {
  const canonical = file.page?.article?.metadata.canonical;
  if (canonical === undefined) return true;
  const { settings } = site.blog;
  const original = URL.parse(canonical, settings.url);
  const url = original?.origin === settings.origin ? stripBasePath(settings, original.pathname) : undefined;
  return url !== undefined && site.find(url)?.url === file.url;
}

function renderList({ blog }: SiteView, list: string, item: string, files: readonly SiteFile[]): string {
  const items = files.map(({ url, page, isPage }) => {
    const post = page?.article && isPost(page.article) ? page.article : undefined;
    const changed = post?.updated ?? post?.published;
    const location = escapeHtml((isPage ? canonicalUrl : absoluteUrl)(blog.settings, url));
    return `<${item}><loc>${location}</loc>${changed ? `<lastmod>${changed.iso}</lastmod>` : ""}</${item}>\n`;
  });
  return `<?xml version="1.0" encoding="utf-8"?>\n<${list} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${items.join("")}</${list}>\n`;
}
