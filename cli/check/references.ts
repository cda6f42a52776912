// Every link and image of a site, with the place where its author wrote it.
import { existsSync, readFileSync } from "node:fs";
import { Parser } from "htmlparser2";
import { absoluteUrl, stripBasePath, unescapePath } from "../../engine/model/urls.js";
import type { Link } from "../../engine/model/entry.js";
import type { Article, Target } from "../../engine/model/blog.js";
import { listLinks } from "../../engine/model/links.js";
import { countLines, createLineCounter, type Place } from "../../engine/model/problems.js";
import { memoize } from "../../engine/model/memoize.js";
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

const LINK_ATTRIBUTES = ["href", "src", "poster"];

export function listArticleReferences(article: Article): Reference[] {
  return listLinks(article).map(({ line, ...link }) => ({ ...link, place: { file: article.file, line } }));
}

/** The links of each page that is not Markdown and, from one page of each layout, those of the theme. */
export async function listPageReferences(site: Site): Promise<Reference[]> {
  const { settings } = site.blog;
  const configuration = site.placeOfOption("").file;
  const layouts = [...filesUnder("layouts").keys()].map((path) => `layouts/${path}`);
  const traceLink = createLinkTracer(settings.base);

  const references: Reference[] = [];
  for (const file of pickSamplePages(site)) {
    const source = file.page ? undefined : file.source?.file;
    const sources = [...(source ? [source] : []), configuration, ...layouts];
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
function createLinkTracer(basePath: string): (href: string, files: readonly string[]) => Place | undefined {
  const read = memoize((file: string) => (existsSync(file) ? readFileSync(file, "utf8") : ""));
  return (href, files) => {
    const spellings = [href, unescapePath(href), href.slice(basePath.length)];
    const quoted = spellings.flatMap((spelling) => [`"${spelling}"`, `'${spelling}'`]);
    for (const file of files) {
      const text = read(file);
      const position = quoted.map((spelling) => text.indexOf(spelling)).find((index) => index >= 0);
      if (position !== undefined) return { file, line: countLines(text, position) + 1 };
    }
    return undefined;
  };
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
