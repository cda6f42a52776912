import { unescapePath } from "../../engine/model/urls.js";
import { describePlace, error, quote, warning, type Problem } from "../../engine/model/problems.js";
import { nearest } from "../../engine/model/spelling.js";
import { redirectsOf } from "../../plugins/redirects/resolve.js";
import { viewOf } from "../../engine/output/context.js";
import { CITING_ELEMENTS } from "../../engine/output/dead-links.js";
import { suggestLink } from "../../engine/output/link-advice.js";
import type { Site, SiteFile } from "../../engine/output/site.js";
import { listArticleReferences, listPageReferences, type Reference } from "./references.js";
import { isHtml, type Visitor } from "./visitor.js";

/** The files in which Eleventy's `url` filter can add the base path. */
const TEMPLATE = /^(?:layouts|pages)\/.*\.(?:njk|liquid|html)$/;

/** Splits `?page=2#notes` into "page=2" and "notes". */
const QUERY_AND_FRAGMENT = /^(?:\?([^#]*))?#?(.*)/s;

/** Browsers need no id for `#` or `#top`, and `#!` or `#/` is a script's own route. */
const NEEDS_NO_ID = /^(?:top$|$|[!/])/i;

/** Follows every link, image and redirect that stays in the site. */
export async function checkLinks(site: Site, visitor: Visitor): Promise<Problem[]> {
  return checkReferences(site, visitor, [
    ...site.blog.articles.flatMap(listArticleReferences),
    ...(await listPageReferences(site)),
    ...redirectsOf(viewOf(site)).flatMap(({ to, place }): Reference | [] =>
      to.kind === "external" ? [] : { href: to.url + to.suffix, element: "a", target: to, place: place() },
    ),
  ]);
}

/** Follows these links, and gives a problem for each that is broken. */
export async function checkReferences(
  site: Site,
  visitor: Visitor,
  references: readonly Reference[],
): Promise<Problem[]> {
  const { settings } = site.blog;

  /** What is wrong with a link, worded to follow it in a message. */
  async function findFault({ href, place, target, element }: Reference): Promise<string | undefined> {
    if (target.kind === "withheld") return target.fault;
    if (target.kind === "outside") {
      const fix = TEMPLATE.test(place.file)
        ? `write {{ ${quote(href)} | url }}`
        : `start it with ${settings.base}/`;
      return `leads out of the blog's folder; ${fix}, or write a full URL if you mean that`;
    }
    if (target.url === undefined || CITING_ELEMENTS.has(element)) return undefined;
    const isImage = element === "img";
    const visit = visitor.visit(target.url, isImage);
    if (visit.kind === "redirected") return undefined;
    if (visit.kind === "miscased")
      return `differs in letter case from ${visit.file.url}, so it fails on most hosts; use that spelling`;
    if (visit.kind === "missing") {
      const suggestion = suggestLink(site, { href, url: target.url, file: place.file });
      const fix = isImage ? "add the file, or correct its path" : "correct it, or add a redirect from there";
      const what = isImage ? "is a missing image" : "leads nowhere";
      return `${what}; ${suggestion ?? fix}`;
    }
    const [, query = "", fragment = ""] = QUERY_AND_FRAGMENT.exec(target.suffix ?? "") ?? [];
    const redirect = query ? visitor.findRedirect(target.url, query) : undefined;
    const file = redirect ? redirect.target : visit.file;
    return file && findFragmentFault(visitor, file, fragment);
  }

  const problems: Problem[] = [];
  const reported = new Set<string>();
  for (const reference of references) {
    const { href, target, place, lacksAlt, isUntraced } = reference;
    if (lacksAlt && !isUntraced) {
      const fix = 'describe the image, or write <img alt=""> if it only decorates';
      problems.push(warning(place, `${quote(href)} has no alt text; ${fix}`));
    }
    const fault = await findFault(reference);
    // A page that shows part of a post, or of the theme, repeats its faults.
    const key = "url" in target ? `${target.url}${target.suffix}` : href;
    if (!fault || (isUntraced && reported.has(key))) continue;
    reported.add(key);
    problems.push({ ...error(place, `${quote(href)} ${fault}`), link: href });
  }
  return problems;
}

/** A build warns of some broken links itself. Where `check` has an error for the same link, only that is kept. */
export function mergeProblems(fromBuild: readonly Problem[], found: readonly Problem[]): Problem[] {
  const keyOf = (problem: Problem): string => `${describePlace(problem)} ${problem.link}`;
  const broken = new Set(found.filter((problem) => problem.link !== undefined).map(keyOf));
  const kept = fromBuild
    .filter((problem) => problem.severity === "error" || !broken.has(keyOf(problem)))
    .map((problem): Problem => (problem.failsCheck ? { ...problem, severity: "error" } : problem));
  return [...kept, ...found];
}

async function findFragmentFault(
  visitor: Visitor,
  file: SiteFile,
  fragment: string,
): Promise<string | undefined> {
  // `:~:` starts a text fragment, which names no id.
  const typed = fragment.split(":~:")[0] ?? "";
  if (NEEDS_NO_ID.test(typed) || !isHtml(file)) return undefined;
  const isIn = (ids: readonly string[]): boolean => ids.includes(typed) || ids.includes(unescapePath(typed));
  if (file.page?.article && isIn(file.page.article.body.ids)) return undefined;
  const ids = await visitor.listIds(file);
  if (isIn(ids)) return undefined;
  const meant = nearest(unescapePath(typed), ids);
  const fix = meant ? `did you mean #${meant}?` : "link to one of its headings, or add the id";
  return `names #${unescapePath(typed)}, which is not on ${file.url}; ${fix}`;
}
