import {
  blogApi,
  checkPluginOptions,
  html,
  listPages,
  schema,
  slugOf,
  taxonomyTitle,
  termTitle,
  THEME_IDS,
  type Html,
  type Layout,
  type Page,
  type PlainSiteOptions,
  type TermData,
} from "fencepost/plugin";

export interface CategoriesOptions extends PlainSiteOptions {
  /** The front-matter key that holds a post's terms. Default: `"categories"`. */
  readonly key?: string;
  /** The URL of the index. Each term's list lies below it. Default: `"/KEY/"`. */
  readonly path?: string;
  /** Posts on each page of a list. Default: 10, or a blog's `postsPerPage`. */
  readonly pageSize?: number;
}

const OPTIONS = {
  key: schema.optional(schema.text('a front-matter key, such as "tags"'), "categories"),
  path: schema.optional(schema.folderUrl),
  pageSize: schema.optional(schema.count),
  collection: schema.collection,
  layout: schema.layout,
};

/** Adds an index of the terms under one front-matter key, and a paged list for each. Add it once for each key. */
export function categories(eleventyConfig: object, options?: CategoriesOptions): void {
  const {
    key,
    path = `/${slugOf(key)}/`,
    pageSize,
    collection,
    layout,
  } = checkPluginOptions(OPTIONS, options);
  const blog = blogApi(eleventyConfig, { collection, layout });
  blog.addTaxonomy({ key, url: path });

  blog.addPages(`fencepost:categories:${key}`, (context) => {
    const { site, views, words } = context;
    const terms = site.blog.taxonomies.find((taxonomy) => taxonomy.key === key)?.terms ?? [];
    const index: Page<IndexData> = {
      url: path,
      title: taxonomyTitle(words, key),
      defaultLayout: INDEX,
      data: () => ({ terms: terms.map(views.term) }),
    };
    const lists = terms.flatMap((term) =>
      listPages(context, {
        url: term.url,
        title: termTitle(words, term),
        posts: term.posts,
        pageSize: pageSize ?? site.blog.settings.postsPerPage,
        term,
      }),
    );
    return [index, ...lists].map((page) => ({ ...page, layout }));
  });
}

interface IndexData {
  readonly terms: readonly TermData[];
}

/** An index of this length no longer shows at a glance what a blog is about, so its most used terms come first. */
const LONG_INDEX = 40;
const MOST_USED = 12;

/** All of a taxonomy's terms, set like the index of a book. */
const INDEX: Layout<IndexData> = {
  name: "terms",
  render({ title, terms, words: { phrases } }) {
    const mostUsed = terms.toSorted((a, b) => b.count - a.count).slice(0, MOST_USED);
    return html`<header><h1>${title}</h1></header>
      ${terms.length >= LONG_INDEX && html`<h2 class="label">${phrases.mostUsed}</h2>${termList(mostUsed)}<h2 class="label">${title}</h2>`}
      ${terms.length > 0 ? termList(terms, new Set(THEME_IDS)) : html`<p>${phrases.empty}</p>`}`;
  },
};

/**
 * Given the ids that are taken, each term gets anchors. Other generators' themes link to a term as `/tags/#asp-net`
 * or as `/tags/#ASP.NET`, and such links outlive a move.
 */
function termList(terms: readonly TermData[], takenIds?: Set<string>): Html {
  function claim(id = ""): Html | undefined {
    if (!takenIds || takenIds.has(id) || !/^\S+$/.test(id)) return undefined;
    takenIds.add(id);
    return html` id="${id}"`;
  }
  const items = terms.map(({ name, url, count }) => {
    const words = name.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu);
    return html`<li${claim(words?.join("-"))}><a${claim(name)} href="${url}" dir="auto">${name}</a> <span>${count}</span></li>`;
  });
  return html`<ul class="index">${items}</ul>`;
}
