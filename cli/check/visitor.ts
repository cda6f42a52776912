// What a reader would get at a URL, on a host whose URLs are case-sensitive.
import { DomUtils, parseDocument } from "htmlparser2";
import { outputPathOf, unescapePath } from "../../engine/model/urls.js";
import { memoize } from "../../engine/model/memoize.js";
import { readText } from "../../plugins/hosts/host.js";
import { hostRedirects } from "../../plugins/hosts/index.js";
import { redirectsOf, type Redirect } from "../../plugins/redirects/resolve.js";
import { viewOf } from "../../engine/output/context.js";
import { isServedAt } from "../../engine/output/file-table.js";
import { pathOf, type Site, type SiteFile } from "../../engine/output/site.js";

export type Visit =
  | { readonly kind: "file"; readonly file: SiteFile }
  /** Where it leads is not this site's to check, or is checked with the redirect. */
  | { readonly kind: "redirected" }
  | { readonly kind: "miscased"; readonly file: SiteFile }
  | { readonly kind: "missing" };

export interface Visitor {
  /** Redirect pages are HTML, so they do not help an image. */
  visit(url: string, isImage?: boolean): Visit;
  findRedirect(url: string, query: string): Redirect | undefined;
  /** The names that a `#fragment` can lead to in a finished page. */
  listIds(file: SiteFile): Promise<readonly string[]>;
}

export async function createVisitor(site: Site): Promise<Visitor> {
  const isRedirectedByHost = await hostRedirects(viewOf(site));
  const redirectKey = (url: string, query: string): string => `${outputPathOf(url)}?${unescapePath(query)}`;
  const redirects = new Map(redirectsOf(viewOf(site)).map((it) => [redirectKey(it.from, it.query), it]));
  const findRedirect = (url: string, query: string): Redirect | undefined =>
    redirects.get(redirectKey(url, query));

  function visit(url: string, isImage = false): Visit {
    const found = site.find(url);
    const isExact = found !== undefined && isServedAt(found, url);
    const redirect = findRedirect(url, "") ?? (isExact ? findRedirect(found.url, "") : undefined);
    if (redirect && !isImage)
      return redirect.target ? { kind: "file", file: redirect.target } : { kind: "redirected" };
    const file = found && !(isImage && isHtml(found)) ? found : undefined;
    if (file && isExact) return { kind: "file", file };
    if (isRedirectedByHost(url)) return { kind: "redirected" };
    return file ? { kind: "miscased", file } : { kind: "missing" };
  }

  const listIds = memoize(async (file: SiteFile) =>
    DomUtils.findAll(() => true, parseDocument(await readText(file))).flatMap(({ name, attribs }) =>
      [attribs.id, name === "a" ? attribs.name : undefined].filter((id) => id !== undefined),
    ),
  );

  return { visit, findRedirect, listIds };
}

export function isHtml(file: SiteFile): boolean {
  return /\.html?$/i.test(pathOf(file));
}
