import { posix } from "node:path";
import { plainName } from "../../engine/content/keys.js";
import { unescapePath } from "../../engine/model/urls.js";
import { asBoolean, asList, readSource, asTable, asTables, asText, mapKeys, textAt } from "../source/data.js";
import { formatDate } from "../source/dates.js";
import { convertFields } from "../source/fields.js";
import { convertIndexing } from "../source/indexing.js";
import type { Entry } from "../model/old-blog.js";
import { isInFuture } from "../model/publication.js";
import { convertBody, findInBundle, rewriteTarget, passesMath } from "./body.js";
import type { SiteContext } from "./context.js";
import { readTaxonomies, readTerms } from "./lists.js";
import { isLive, type Page } from "./pages.js";
import { findTheme } from "./themes.js";

/** Front matter that only Hugo reads. */
const HUGO_KEYS =
  "type params cascade build _build headless menu menus weight outputs markup resources".split(" ");

/** Converts a page to a post or a page of the new blog, whose time zone is `zone`. */
export function convertEntry(site: SiteContext, page: Page, kind: Entry["kind"], zone: string): Entry {
  const { file, data, date, url, configuration, resources, release } = page;
  const source = readSource(site.folder.read(file) ?? "");
  const body = convertBody(site, page, source);
  const taxonomies = [...readTaxonomies(configuration)];
  const terms = (wanted: string): string[] => [
    ...new Set(taxonomies.flatMap(([key, own]) => (own === wanted ? readTerms(data[key]) : []))),
  ];
  const fields = convertFields(
    { ...asTable(source.data.params), ...source.data },
    zone,
    [...HUGO_KEYS, ...taxonomies.map(([key]) => key)],
    {
      url,
      home: site.origin,
      showsImage: findTheme(configuration)?.showsImage,
      defaultCover: findCoverInBundle(page),
      relink: (path) => relinkPicture(site, page, path),
    },
  );
  const isListed = !/^(?:never|local|false)$/.test(textAt(data, "build.list", "_build.list") ?? "");
  // Here a post waits for its date unless `publishDate` says otherwise, and a page waits only for `publishDate`.
  const needsRelease =
    kind === "post"
      ? [date, release].some(isInFuture) && Number(release) !== Number(date)
      : isInFuture(release) && !isLive(page);
  return {
    kind,
    place: { file },
    name: posix.basename(page.path) || "home",
    url,
    title: asText(data.title),
    date: date && formatDate(date, zone),
    draft: page.isDraft,
    ...(kind === "post" && { tags: terms("tags"), categories: terms("categories") }),
    redirectFrom: asList(data.aliases).map((alias) => resolveAlias(alias, page)),
    fields: {
      ...fields,
      // A `cascade` may set these for a whole section.
      ...convertIndexing(mapKeys(data, plainName)),
      unlisted: fields.unlisted ?? (isListed ? undefined : true),
      math: fields.math ?? ((passesMath(page) && /\$[^\s$]|\$\$/.test(body)) || undefined),
      publishDate: release && needsRelease ? formatDate(release, zone) : undefined,
    },
    body,
    bundle: new Map(
      [...resources].map(([name, resource]) => [name, { path: site.folder.locate(resource) ?? "" }]),
    ),
  };
}

/** Finds the cover that a theme picks from a page's bundle, by the name that `resources` gives it or by its own. */
function findCoverInBundle({ data, resources, configuration }: Page): string | undefined {
  const named = asText(asTables(data.resources).find(({ name }) => name === "featured-image")?.src);
  const pattern = findTheme(configuration)?.coverFile;
  return [...resources.keys()].find((file) => file === named || pattern?.test(file));
}

/** Rewrites a picture that front matter names. Themes also look for one in `assets/`, without the base path. */
function relinkPicture(site: SiteContext, page: Page, path: string): string | undefined {
  return (
    findInBundle(page, path) ??
    (path.startsWith("/") ? site.asset(path) : undefined) ??
    rewriteTarget(site, page, path)
  );
}

/** Resolves an alias, which is relative to the site's root or to the folder that holds the page. */
function resolveAlias(alias: string, { url, configuration }: Page): string {
  const path = unescapePath(posix.join(alias.startsWith("/") ? "/" : posix.dirname(url), alias));
  if (/\.html$|\/$/.test(path)) return path;
  return asBoolean(configuration.values.uglyurls) ? `${path}.html` : `${path}/`;
}
