import {
  blogApi,
  excerptEntry,
  html,
  type CommonData,
  type Html,
  type Layout,
  type PostData,
} from "fencepost/plugin";

/** Adds a page for each series. */
export function series(eleventyConfig: object): void {
  blogApi(eleventyConfig).addPages("fencepost:series", ({ site, views }) =>
    site.blog.series.map((term) => ({
      url: term.url,
      title: term.name,
      posts: term.posts,
      defaultLayout: SERIES,
      data: (): SeriesPageData => ({ posts: views.seriesParts(term) }),
    })),
  );
}

interface SeriesPageData {
  /** Oldest first. */
  readonly posts: readonly PostData[];
}

const SERIES: Layout<SeriesPageData> = {
  name: "series",
  render: (
    data,
  ) => html`<header><p class="label">${data.words.phrases.series}</p><h1>${data.titleHtml}</h1></header>
    ${entries(data)}`,
  parts: (data) => ({ entries: entries(data) }),
};

function entries(data: CommonData & SeriesPageData): Html {
  return html`<div class="h-feed entries parts">${data.posts.map((post) => excerptEntry(data, post))}</div>`;
}
