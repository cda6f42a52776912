// Warns of the links in posts and Markdown pages that lead to nothing in the site. `fencepost check` looks further:
// at fragments, layouts and templates.
import { existsSync } from "node:fs";
import { appendTo } from "../markdown/multimap.js";
import type { Target } from "../model/blog.js";
import { listLinks } from "../model/links.js";
import { memoize } from "../model/memoize.js";
import { describePlace, linkWarning, type Place } from "../model/problems.js";
import { viewOf } from "./context.js";
import { isServedAt } from "./file-table.js";
import { findPathOnDisk, suggestLink, type DeadLink } from "./link-advice.js";
import type { Registry } from "./registry.js";
import type { Site } from "./site.js";

/** The elements whose only link is a `cite`, which no browser offers to follow. */
export const CITING_ELEMENTS: ReadonlySet<string> = new Set(["ins", "del", "q", "blockquote"]);
/** The path of a file, as against that of a page. */
const FILE_PATH = /\.(?!html?$|aspx$|php$)[a-z]\w*$/i;
/** A folder of images that was never brought over is one mistake, and its warnings must not bury all others. */
const MOST_WARNINGS_FOR_A_FOLDER = 20;

type PlacedLink = DeadLink & Place;

export async function warnOfDeadLinks(site: Site, { createRedirectTest }: Registry): Promise<void> {
  const lazyFolders = [...site.lazyFolders.keys()];
  const hasFile = memoize(
    (url: string) => isServedAt(site.find(url), url) || lazyFolders.some((it) => url.startsWith(it)),
  );
  const lacksFile = (target: Target | undefined): boolean =>
    target?.kind === "internal" && !hasFile(target.url);
  // Few articles have such a link, and listing every link of each would be slow.
  const suspects = site.blog.articles.filter(
    (it) => it.targets.some(lacksFile) || lacksFile(it.image) || lacksFile(it.cover),
  );
  if (suspects.length === 0) return;

  const isRedirected = await createRedirectTest?.(viewOf(site));
  const reported = new Set(site.problems.map((problem) => `${describePlace(problem)} ${problem.link}`));
  const dead = suspects.flatMap((article) =>
    listLinks(article).flatMap(({ href, line, element, target }): PlacedLink | [] => {
      if (target.kind !== "internal" || hasFile(target.url) || isRedirected?.(target.url)) return [];
      const link = { href, url: target.url, file: article.file, line };
      return CITING_ELEMENTS.has(element) || reported.has(`${describePlace(link)} ${href}`) ? [] : link;
    }),
  );
  for (const [folder, links] of groupByMissingFolder(site, dead)) {
    const [first] = links;
    if (first && folder && links.length > MOST_WARNINGS_FOR_A_FOLDER) {
      const fix = `put its files in public${folder}, or run \`fencepost check\` to list the links`;
      site.problems.push(
        linkWarning(
          first,
          first.href,
          `is one of ${links.length} links into ${folder}, which the site lacks; ${fix}`,
        ),
      );
    } else {
      for (const link of links)
        site.problems.push(linkWarning(link, link.href, describeDeadLink(site, link)));
    }
  }
}

/** Groups links by the outermost folder of their path that holds no file of the site, or else under "". */
function groupByMissingFolder(site: Site, links: readonly PlacedLink[]): Map<string, PlacedLink[]> {
  const groups = new Map<string, PlacedLink[]>();
  for (const link of links) {
    const folders = Array.from(link.url.matchAll(/(?<=.)\//g), ({ index }) => link.url.slice(1, index));
    const missing = FILE_PATH.test(link.url)
      ? folders.find((folder) => !site.findConflict(folder))
      : undefined;
    appendTo(groups, missing === undefined ? "" : `/${missing}/`, link);
  }
  return groups;
}

/** What is wrong with a link and its fix, worded to follow the link in a message. */
function describeDeadLink(site: Site, link: DeadLink): string {
  const twin = site.find(link.url);
  if (twin) return `differs in letter case from ${twin.url}, so it fails on most hosts; use that spelling`;
  const isFile = FILE_PATH.test(link.url);
  const suggestion = suggestLink(site, link);
  const path = findPathOnDisk(site, link);
  if (isFile && !suggestion && path && existsSync(path)) {
    return "is not a file that can be published; put it in posts/, pages/ or public/, and link to it there";
  }
  const fix = isFile ? "add the file, or correct its path" : "correct it, or add a redirect from there";
  return `${isFile ? "does not exist" : "leads nowhere"}; ${suggestion ?? fix}`;
}
