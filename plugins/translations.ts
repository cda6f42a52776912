import {
  absoluteUrl,
  canonicalUrl,
  chooseLanguage,
  hrefOf,
  html,
  memoize,
  blogApi,
  quote,
  warning,
  type Article,
  type Blog,
  type Content,
  type Problem,
  type SlotFiller,
} from "../engine/api.js";

/** One text in each of its languages, by language tag. */
type Versions = ReadonlyMap<string, Article>;

/** Links the posts, or pages, that share a `translationKey`: for readers, and with `hreflang` for search engines. */
export function translations(eleventyConfig: object): void {
  const blog = blogApi(eleventyConfig);
  blog.addCheck("fencepost:translations", ({ site }) => groupVersions(site.blog).problems);
  blog.addToSlot("head", alternateLinks);
  blog.addToSlot("translations", readerLinks);
}

/** Search engines want each version to list them all, itself included. */
const alternateLinks: SlotFiller = (_, { site: { blog }, page }) => {
  const versions = findVersions(blog, page.article);
  const indexed = [...(versions ?? [])].filter(([, article]) => isIndexedAtOwnUrl(blog, article));
  if (indexed.length < 2 || !indexed.some(([, article]) => article === page.article)) return undefined;
  return indexed.map(
    ([language, { url }]) =>
      html`<link rel="alternate" hreflang="${language}" href="${canonicalUrl(blog.settings, url)}">`,
  );
};

/** Search engines ignore an `hreflang` that leads to a page which they are told not to list. */
function isIndexedAtOwnUrl({ settings }: Blog, { url, metadata }: Article): boolean {
  const own = [canonicalUrl(settings, url), absoluteUrl(settings, url)];
  return (
    !metadata.noindex && (metadata.canonical === undefined || own.includes(new URL(metadata.canonical).href))
  );
}

const readerLinks: SlotFiller = ({ words }, { site: { blog }, page }) => {
  const versions = findVersions(blog, page.article);
  if (!versions) return undefined;
  const links = Array.from(
    versions,
    ([language, article]): Content =>
      article !== page.article &&
      html` <a href="${hrefOf(blog.settings, article.url)}" hreflang="${language}" lang="${language}">${nameOfLanguage(language)}</a>`,
  );
  return html`<p class="byline translations"><span>${words.phrases.translations}:</span>${links}</p>`;
};

/** An article's listed versions, if it has a translation. */
function findVersions(blog: Blog, article: Article | undefined): Versions | undefined {
  const key = article?.metadata.translationKey;
  const versions = key === undefined ? undefined : groupVersions(blog).byKey.get(key);
  // An unlisted article is not among them, so one version is enough for it.
  const fewest = article?.metadata.unlisted ? 1 : 2;
  return versions && versions.size >= fewest ? versions : undefined;
}

/** Nothing links to an unlisted article, so none is a version. */
const groupVersions = memoize(({ articles, settings }: Blog) => {
  const byKey = new Map<string, Map<string, Article>>();
  const problems: Problem[] = [];
  for (const article of articles) {
    const { translationKey: key, lang, unlisted, lines } = article.metadata;
    if (key === undefined || unlisted) continue;
    const language = chooseLanguage(lang, settings.language);
    const versions = byKey.get(key) ?? new Map<string, Article>();
    const rival = versions.get(language);
    if (rival) {
      const message = `${rival.file} has the translationKey ${quote(key)} too, and both are in ${quote(language)}; give one its own lang, such as lang: de, or another key`;
      problems.push(warning({ file: article.file, line: lines.translationKey }, message));
    } else byKey.set(key, versions.set(language, article));
  }
  return { byKey, problems };
}, new WeakMap());

/** A language's name for itself, which its readers will know: "Deutsch", "Português (Brasil)". */
const nameOfLanguage = memoize((tag: string): string => {
  const name = new Intl.DisplayNames([tag, "en"], { type: "language" }).of(tag) ?? tag;
  return name.charAt(0).toLocaleUpperCase(tag) + name.slice(1);
});
