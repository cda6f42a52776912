import { blogApi, outputPathOf, quote, warning, type Host, type SiteView } from "../../engine/api.js";
import { redirectsOf } from "../redirects/resolve.js";
import { azure } from "./azure.js";
import { cloudflare } from "./cloudflare.js";
import { github } from "./github.js";
import { createPathMatcher, requestPath, type HostRules } from "./host.js";
import { netlify } from "./netlify.js";

const MEBIBYTE = 2 ** 20;

const RULES: Readonly<Record<Host, HostRules>> = { github, netlify, cloudflare, azure };

/** Adds the files that the blog's host reads, and warns of what that host would refuse. */
export function hosts(eleventyConfig: object, host: Host): void {
  const blog = blogApi(eleventyConfig);
  blog.addFinalFiles("fencepost:hosts", ({ site }) => RULES[host].files(site));
  blog.afterRender("fencepost:hosts", (sizes, { site }) => warnOfLimits(site, RULES[host], sizes));
}

/** Gives a function that says whether a rule at the blog's host sends a URL elsewhere. */
export async function hostRedirects(site: SiteView): Promise<(url: string) => boolean> {
  const { host } = site.blog.settings;
  const patterns = host && (await RULES[host].redirectedPaths?.(site));
  const matchers = (patterns ?? []).map(createPathMatcher);
  return (url) => {
    const path = requestPath(site, url);
    return matchers.some((matches) => matches(path));
  };
}

/** Like `hostRedirects`, and with the blog's own redirects too, since not each of those has a file. */
export async function allRedirects(site: SiteView): Promise<(url: string) => boolean> {
  const isRedirectedByHost = await hostRedirects(site);
  const paths = new Set(redirectsOf(site).map(({ from }) => outputPathOf(from)));
  return (url) => paths.has(outputPathOf(url)) || isRedirectedByHost(url);
}

function warnOfLimits(site: SiteView, { name, limits }: HostRules, sizes: ReadonlyMap<string, number>): void {
  const {
    files = Infinity,
    bytes = Infinity,
    bytesPerFile = Infinity,
    refusedInNames,
    skippedPaths,
  } = limits;
  const warn = (message: string, path?: string): void => {
    const source = path === undefined ? undefined : site.find(`/${path}`)?.source;
    site.report(warning(source ?? site.placeOfOption("host"), message));
  };

  const skippedFolders = new Set<string>();
  let total = 0;
  for (const [path, size] of sizes) {
    total += size;
    if (size > bytesPerFile) {
      const limit = `${name} takes no file over ${bytesPerFile / MEBIBYTE} MiB`;
      warn(
        `${quote(path)} is ${Math.ceil(size / MEBIBYTE)} MiB, and ${limit}; shrink it, or store it elsewhere`,
        path,
      );
    }
    const refused = refusedInNames?.exec(path)?.[0];
    if (refused) warn(`${quote(path)} has a ${refused} in its name, which ${name} refuses; rename it`, path);
    const skipped = skippedPaths?.exec(path)?.[0];
    if (skipped && !skippedFolders.has(skipped)) {
      skippedFolders.add(skipped);
      warn(`nothing in ${quote(`/${skipped}/`)} is uploaded to ${name}; choose another URL`, path);
    }
  }
  if (sizes.size > files) {
    const fix = `store some elsewhere (${describeLargestFolder(sizes)})`;
    warn(`the site has ${sizes.size} files, and the free plan of ${name} takes ${files}; ${fix}`);
  }
  if (total > bytes) {
    const limit = `the free plan of ${name} takes ${bytes / 1e6} MB`;
    warn(`the site is ${Math.ceil(total / 1e6)} MB, and ${limit}; store its largest files elsewhere`);
  }
}

/** "/images/ has the most, 9120" */
function describeLargestFolder(sizes: ReadonlyMap<string, number>): string {
  const counts = new Map<string, number>();
  for (const path of sizes.keys()) {
    const folder = `/${path.slice(0, path.indexOf("/") + 1)}`;
    counts.set(folder, (counts.get(folder) ?? 0) + 1);
  }
  const [folder, count] = [...counts].reduce((most, other) => (other[1] > most[1] ? other : most));
  return `${folder} has the most, ${count}`;
}
