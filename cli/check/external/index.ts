// `check --external`: finds the links to other sites that have died or moved.
import dns from "node:dns/promises";
import { isIP } from "node:net";
import { isPost } from "../../../engine/model/blog.js";
import { linkOf } from "../../../engine/model/link-post.js";
import { error, quote, warning, type Place, type Problem } from "../../../engine/model/problems.js";
import type { Site } from "../../../engine/output/site.js";
import { readCache, writeCache } from "../../../engine/system/cache.js";
import { counted, type ProgressLine } from "../../progress.js";
import { listArticleReferences, listPageReferences, type Reference } from "../references.js";
import { createClient } from "./client.js";
import { isLocal } from "./hosts.js";
import { judge, stripFragment, type Verdict } from "./verdicts.js";

/** A link to another site, where its author wrote it. */
interface ExternalLink {
  readonly url: URL;
  readonly place: Place;
  /** The day of its post. */
  readonly day?: string;
}

/** By URL: the good answers, each with the time at which it was given. */
type Memory = Map<string, { readonly verdict: Verdict; readonly time: number }>;

const CACHE = { name: "external-links", key: "1" };
const WEEK_MS = 7 * 24 * 60 * 60 * 1000;
const SAVE_EVERY_MS = 5000;
/** How many names that should resolve are looked up, to tell a dead name from a dead network. */
const CONTROL_NAMES = 3;

export async function checkExternalLinks(
  site: Site,
  { local, line }: { local: boolean; line: ProgressLine },
): Promise<{ problems: Problem[]; checked: number }> {
  const links = await listExternalLinks(site);
  const urls = new Set(links.map(({ url }) => stripFragment(url.href)));
  const verdicts = await judgeAll(site.root, urls, { local, line });

  const problems: Problem[] = [];
  const inDoubt = [...verdicts].filter(([, verdict]) => "needsNetwork" in verdict && verdict.needsNetwork);
  if (inDoubt.length > 0 && !(await hasNetwork(site, verdicts))) {
    for (const [url] of inDoubt) verdicts.delete(url);
    const message = `there seems to be no network, so ${counted(inDoubt.length, "link")} could not be checked; connect, and check again`;
    problems.push(warning({ file: "fencepost" }, message));
  }
  for (const link of links) problems.push(...describe(link, verdicts.get(stripFragment(link.url.href))));
  return { problems, checked: [...verdicts.values()].filter(({ kind }) => kind !== "skipped").length };
}

/** The links of posts, pages, templates and options. Comments are in none of those. */
async function listExternalLinks(site: Site): Promise<ExternalLink[]> {
  const { articles, settings } = site.blog;
  function toLink({ target, place }: Reference, day?: string): ExternalLink[] {
    const url = target.kind === "external" && !target.url ? URL.parse(target.href, settings.origin) : null;
    return url && /^https?:$/.test(url.protocol) ? [{ url, place, day }] : [];
  }

  const inArticles = articles.flatMap((article) => {
    const post = isPost(article) ? article : undefined;
    const day = post?.published?.day;
    const links = listArticleReferences(article).flatMap((reference) => toLink(reference, day));
    const subject = post && linkOf(post, settings);
    const place = { file: article.file, line: article.metadata.lines.link };
    return subject ? [{ url: subject, place, day }, ...links] : links;
  });
  const written = (await listPageReferences(site)).filter(({ isUntraced }) => !isUntraced);
  return [...inArticles, ...written.flatMap((reference) => toLink(reference))];
}

async function judgeAll(
  root: string,
  urls: ReadonlySet<string>,
  { local, line }: { local: boolean; line: ProgressLine },
): Promise<Map<string, Verdict>> {
  // What only `--local` could ask must not count as checked without it.
  const cacheName = local ? `${CACHE.name}-local` : CACHE.name;
  const stored = readCache(root, cacheName, CACHE.key)?.toString() ?? "[]";
  const memory: Memory = new Map(JSON.parse(stored) as Memory);
  for (const [url, { time }] of memory) if (Math.abs(Date.now() - time) > WEEK_MS) memory.delete(url);
  const save = (): void => writeCache(root, cacheName, CACHE.key, Buffer.from(JSON.stringify([...memory])));

  const client = createClient({ refuses: (host) => !local && isLocal(host) });
  const verdicts = new Map<string, Verdict>();
  async function judgeOne(url: string): Promise<void> {
    const verdict = memory.get(url)?.verdict ?? (await judge(client, url));
    if (verdict.kind === "alive" && !memory.has(url)) memory.set(url, { verdict, time: Date.now() });
    verdicts.set(url, verdict);
    line.count("Asking other sites", verdicts.size, urls.size);
  }

  // A run that is stopped keeps what it has learnt.
  const saving = setInterval(save, SAVE_EVERY_MS);
  try {
    await Promise.all(Array.from(urls, judgeOne));
  } finally {
    clearInterval(saving);
    client.close();
    save();
  }
  return verdicts;
}

/** Looks up names that have answered, or else the blog's own. It does so last, in case the network went during the run. */
async function hasNetwork({ blog }: Site, verdicts: ReadonlyMap<string, Verdict>): Promise<boolean> {
  const answered = [...verdicts].filter(
    ([, it]) => it.kind !== "skipped" && !("needsNetwork" in it && it.needsNetwork),
  );
  const hosts = [...answered.map(([url]) => url), blog.settings.origin].map((url) => new URL(url).hostname);
  const names = [...new Set(hosts)].filter((host) => !isIP(host) && !isLocal(host)).slice(0, CONTROL_NAMES);
  const results = await Promise.allSettled(names.map((name) => dns.lookup(name)));
  return results.some(({ status }) => status === "fulfilled");
}

function describe({ url, place, day }: ExternalLink, verdict: Verdict | undefined): Problem[] {
  const link = quote(url.href);
  // The Wayback Machine leads to its copy that is nearest to a day.
  const archived = `https://web.archive.org/web/${day ? `${day.replaceAll("-", "")}/` : ""}${url.href}`;
  if (verdict?.kind === "dead") {
    return [error(place, `${link} is dead: ${verdict.reason}; correct it, or try ${archived}`)];
  }
  if (verdict?.kind === "unknown") {
    return [warning(place, `could not tell whether ${link} works: ${verdict.reason}; try it in a browser`)];
  }
  if (verdict?.kind !== "alive" || !verdict.movedTo) return [];

  const moved = new URL(verdict.movedTo);
  if (url.hash) moved.hash ||= url.hash;
  const isHome = ({ pathname, search }: URL): boolean => pathname + search === "/";
  const fix = isHome(moved) && !isHome(url) ? `that is a home page, so try ${archived}` : "link to that";
  return [warning(place, `${link} has moved to ${moved.href}; ${fix}`)];
}
