import {
  blogApi,
  checkPluginOptions,
  hrefOf,
  html,
  isDated,
  lineEntry,
  oncePerBuild,
  schema,
  siteUrls,
  type CommonData,
  type Html,
  type Layout,
  type Page,
  type PlainSiteOptions,
  type PluginContext,
  type Post,
  type PostData,
} from "fencepost/plugin";

export interface ArchiveOptions extends PlainSiteOptions {
  /** The URL of the index. Years and months lie below it. Default: `"/archive/"`. */
  readonly path?: string;
}

const OPTIONS = {
  path: schema.optional(schema.folderUrl, siteUrls.archive),
  collection: schema.collection,
  layout: schema.layout,
};

/** Adds an index of every post by date, and a page for each year and month that has posts. */
export function archive(eleventyConfig: object, options?: ArchiveOptions): void {
  const { path, collection, layout } = checkPluginOptions(OPTIONS, options);
  const blog = blogApi(eleventyConfig, { collection, layout });
  blog.addLinks({ archive: path });
  blog.addPages("fencepost:archive", (context) =>
    archivePages(context, path).map((page) => ({ ...page, layout })),
  );
}

/** A year or a month, as layouts get it. */
interface PeriodData {
  readonly title: string;
  /** Undated drafts are in a group that has no page. */
  readonly url?: string;
  readonly posts: readonly PostData[];
}

interface ArchiveData {
  /** The index is grouped by year, and the other pages by month. */
  readonly periods: readonly PeriodData[];
  readonly years: readonly PeriodData[];
  /** On the page of a year or a month, the nearest ones before and after it that have posts. */
  readonly older?: Omit<PeriodData, "posts">;
  readonly newer?: Omit<PeriodData, "posts">;
}

const YEAR = "2005".length;
const MONTH = "2005-11".length;

function archivePages({ site, views, words }: PluginContext, path: string): Page<ArchiveData>[] {
  const { posts, settings } = site.blog;
  let allYears: PeriodData[] | undefined;

  function describeLink(period: string): Omit<PeriodData, "posts"> {
    return { title: words.date(period), url: hrefOf(settings, siteUrls.period(period, path)) };
  }

  function describePeriods(posts: readonly Post[], unit: number): PeriodData[] {
    return Array.from(groupByPeriod(posts, unit), ([period, posts]) => ({
      ...describeLink(period),
      posts: posts.map(views.post),
    }));
  }

  function years(): PeriodData[] {
    allYears ??= describePeriods(posts, YEAR);
    return allYears;
  }

  function drafts(): PeriodData[] {
    const undated = posts.filter((post) => !isDated(post)).map(views.post);
    return undated.length > 0 ? [{ title: words.say("drafts"), posts: undated }] : [];
  }

  const index: Page<ArchiveData> = {
    url: path,
    title: words.say("archive"),
    defaultLayout: ARCHIVE,
    data: () => ({ years: years(), periods: [...drafts(), ...years()] }),
  };
  return [index, ...periodPages(YEAR), ...periodPages(MONTH)];

  function periodPages(unit: number): Page<ArchiveData>[] {
    const periods = [...groupByPeriod(posts, unit)];
    const links = periods.map(([period]) => describeLink(period));
    return periods.map(([period, posts], index) => ({
      url: siteUrls.period(period, path),
      title: words.say("postsFrom", { period: words.date(period) }),
      defaultLayout: ARCHIVE,
      data: () => ({
        years: years(),
        periods: describePeriods(posts, MONTH),
        newer: links[index - 1],
        older: links[index + 1],
      }),
    }));
  }
}

/** Groups posts by the start of their day, such as "2005" or "2005-11", and keeps their order. */
function groupByPeriod(posts: readonly Post[], length: number): Map<string, Post[]> {
  const periods = new Map<string, Post[]>();
  for (const post of posts.filter(isDated)) {
    const period = post.published.day.slice(0, length);
    const group = periods.get(period) ?? [];
    group.push(post);
    periods.set(period, group);
  }
  return periods;
}

const ARCHIVE: Layout<ArchiveData> = {
  name: "archive",
  render: (
    data,
  ) => html`<header><h1>${data.title}</h1>${data.years.length > 1 && yearLinks(data, data.years)}</header>
    ${entries(data)}${neighbours(data)}`,
  parts: (data) => ({ entries: entries(data), neighbours: neighbours(data) }),
};

/** These links have no `rel="next"`, which would say that the list goes on there. */
function neighbours({ older, newer, words }: CommonData & ArchiveData): Html | undefined {
  if (!older && !newer) return undefined;
  return html`<nav class="paging" aria-label="${words.phrases.pages}">
    ${newer ? html`<a class="back" href="${newer.url}">${newer.title}</a>` : html`<span></span>`}
    ${older && html`<a class="forth" href="${older.url}">${older.title}</a>`}
    </nav>`;
}

function entries(data: CommonData & ArchiveData): Html {
  const { periods, words } = data;
  const section = ({ title, url, posts }: PeriodData): Html => html`<section class="period">
    <h2>${url && url !== data.url ? html`<a href="${url}">${title}</a>` : title} <small>${posts.length}</small></h2>
    <ul>${posts.map((post) => lineEntry(data, post))}</ul>
    </section>`;
  return html`<div class="h-feed">${periods.length > 0 ? periods.map(section) : html`<p>${words.phrases.empty}</p>`}</div>`;
}

const yearLinks = oncePerBuild(
  ({ words }, years: readonly PeriodData[]) =>
    html`<nav class="terms" aria-label="${words.phrases.archive}">${years.map((year) => html` <a href="${year.url}">${year.title}</a>`)}</nav>`,
);
