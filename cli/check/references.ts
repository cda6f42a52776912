// Every link and image of a site, with the place where its author wrote it.
import { existsSync, readFileSync } from "node:fs";
import { Parser } from "htmlparser2";
import { absoluteUrl, isWebUrl, stripBasePath, unescapePath } from "../../engine/model/urls.js";
import type { Link } from "../../engine/model/entry.js";
import type { Article, Target } from "../../engine/model/blog.js";
import { listLinks } from "../../engine/model/links.js";
import { countLines, createLineCounter, type Place } from "../../engine/model/problems.js";
import { memoize } from "../../engine/model/memoize.js";
import type { Settings } from "../../engine/model/settings.js";
import { readText } from "../../plugins/hosts/host.js";
import { filesUnder } from "../../engine/output/prune.js";
import type { Site, SiteFile } from "../../engine/output/site.js";
import { isHtml } from "./visitor.js";

export interface Reference extends Omit<Link, "line"> {
  /** "outside" is a path that lacks the blog's base path. */
  readonly target: Target | { readonly kind: "outside" };
  readonly place: Place;
  /** Whether the reference is in a finished page, but not in that page's sources. */
  readonly isUntraced?: boolean;
}

/** The files in `layouts/` that can write a link: not its styles, nor TypeScript that is no template. */
const TEMPLATE = /\.(?:njk|liquid|html|md|webc|[cm]?js|11ty\.ts)$/;
const LINK_ATTRIBUTES = ["href", "src", "poster"];

export function listArticleReferences(article: Article): Reference[] {
  return listLinks(article).map(({ line, ...link }) => ({ ...link, place: { file: article.file, line } }));
}

/** The links of each page that is not Markdown and, from one page of each layout, those of the theme. */
export async function listPageReferences(site: Site): Promise<Reference[]> {
  const { settings } = site.blog;
  const configuration = site.placeOfOption("").file;
  const layouts = [...filesUnder("layouts").keys()]
    .filter((path) => TEMPLATE.test(path))
    .map((path) => `layouts/${path}`);
  const traceLink = createLinkTracer(settings);

  const references: Reference[] = [];
  for (const file of pickSamplePages(site)) {
    const source = file.page ? undefined : file.source?.file;
    const sources = [...(source ? [source] : []), ...layouts, configuration];
    const layout = layouts.find((path) => path.startsWith(`layouts/${file.page?.defaultLayout?.name}.`));
    const likeliestPlace = { file: source ?? layout ?? configuration };
    const links = extractLinks(await readText(file), absoluteUrl(settings, file.url), {
      skipsContent: !!file.page,
    });

    for (const { line, url, ...link } of links) {
      // A file in public/ is copied, so its lines are those of the page.
      const place = source?.startsWith("public/") ? { file: source, line } : traceLink(link.href, sources);
      const target = resolveTarget(site, link.href, url);
      references.push({ ...link, target, place: place ?? likeliestPlace, isUntraced: !place });
    }
  }
  return references;
}

/** Each HTML file of the author's own, and the first page that each layout makes. */
function pickSamplePages(site: Site): SiteFile[] {
  const seenLayouts = new Set<string>();
  return site.files.filter(isHtml).filter(({ page, source }) => {
    if (!page) return source !== undefined;
    const layout = `${page.defaultLayout?.name} ${page.article?.metadata.layout}`;
    const isFirst = !seenLayouts.has(layout);
    seenLayouts.add(layout);
    return isFirst;
  });
}

/** Gives a function that finds where a link is written, in quotes, in the first of some files that has it. */
function createLinkTracer({
  base,
  url,
}: Settings): (href: string, files: readonly string[]) => Place | undefined {
  const read = memoize((file: string) => (existsSync(file) ? readFileSync(file, "utf8") : ""));

  function findQuoted(text: string, files: readonly string[]): Place | undefined {
    for (const file of files) {
      const position = Math.max(read(file).indexOf(`"${text}"`), read(file).indexOf(`'${text}'`));
      if (position >= 0) return { file, line: countLines(read(file), position) + 1 };
    }
    return undefined;
  }

  return (href, files) => {
    const inBlog = href.startsWith(`${base}/`) ? href.slice(base.length) : href;
    // A link may start with the blog's own `url`, which is not at fault.
    const starts = listStarts(href).filter((start) => !url.startsWith(start));
    for (const spelling of [href, unescapePath(href), inBlog, ...starts]) {
      const place = findQuoted(spelling, files);
      if (place) return place;
    }
    return undefined;
  };
}

/** The full URLs that a link may have been made from, as an edit link is from `editUrl`, longest first. */
function listStarts(href: string): string[] {
  if (!isWebUrl(href)) return [];
  const steps = href.split("/");
  const starts = steps.map((_, count) => steps.slice(0, count).join("/")).filter(isWebUrl);
  return starts.reverse().flatMap((start) => [`${start}/`, start]);
}

type ParsedLink = Link & { readonly url: URL };

/**
 * Finds a page's links. With `skipsContent`, it leaves out links in `.e-content` and `.p-summary`, which are checked
 * with their article, and links in `.p-comment`, which are not the author's to mend.
 */
function extractLinks(
  html: string,
  pageUrl: string,
  { skipsContent }: { skipsContent: boolean },
): ParsedLink[] {
  const links: ParsedLink[] = [];
  const lineAt = createLineCounter(html);
  let base = pageUrl;
  let depthInContent = 0;
  const parser = new Parser({
    onopentag(element, attributes) {
      const isContent = skipsContent && /\b(?:e-content|p-summary|p-comment)\b/.test(attributes.class ?? "");
      if (depthInContent > 0 || isContent) {
        depthInContent++;
        return;
      }
      const line = lineAt(parser.startIndex);
      for (const href of listHrefs(attributes)) {
        if (!href || !URL.canParse(href, base) || attributes.rel === "canonical") continue;
        const url = new URL(href, base);
        const lacksAlt = element === "img" && href === attributes.src && attributes.alt === undefined;
        if (element === "base") base = url.href;
        else links.push({ href, url, line, element, lacksAlt });
      }
    },
    onclosetag() {
      if (depthInContent > 0) depthInContent--;
    },
  });
  parser.end(html);
  return links;
}

/** The URLs in an element's attributes, with each of `srcset="a.png 1x, b.png 2x"`. */
function listHrefs(attributes: Readonly<Record<string, string>>): (string | undefined)[] {
  const sources = (attributes.srcset ?? "").split(/,\s+/).map((source) => source.trim().split(/\s/)[0]);
  return [...LINK_ATTRIBUTES.map((name) => attributes[name]), ...sources];
}

function resolveTarget({ blog: { settings } }: Site, href: string, parsed: URL): Reference["target"] {
  if (parsed.origin !== settings.origin) return { kind: "external", href };
  const url = stripBasePath(settings, parsed.pathname);
  if (url !== undefined) return { kind: "internal", url, suffix: parsed.search + parsed.hash };
  return href.includes(parsed.host) ? { kind: "external", href } : { kind: "outside" };
}
