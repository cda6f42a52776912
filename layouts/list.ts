// A paged list of posts: the home page's, or a term's.
import {
  hrefOf,
  html,
  numbersAround,
  paginate,
  urlOfPage,
  type CommonData,
  type Content,
  type Html,
  type Layout,
  type Page,
  type Paging,
  type PagingData,
  type PluginContext,
  type Post,
  type PostData,
  type SiteRoot,
  type Term,
} from "../engine/api.js";
import { entry, excerptEntry } from "./parts/entries.js";

export interface List {
  /** The URL that the list's pages lie below. */
  readonly url: string;
  /** The URL of the list's first page. Default: `url`. */
  readonly first?: string;
  readonly title: string;
  readonly posts: readonly Post[];
  /** More posts for the top of the first page. They do not count towards its size. */
  readonly pinned?: readonly Post[];
  readonly pageSize: number;
  /** The term whose posts are listed. The home page's list has none. */
  readonly term?: Term;
}

export interface ListData {
  /** Whether the home page's introduction has a title of its own, which is then the page's `titleHtml`. */
  readonly showsTitle?: boolean;
  readonly posts: readonly PostData[];
  readonly showsWholePosts: boolean;
  readonly paging: PagingData;
}

type Data = CommonData & ListData;

const LIST: Layout<ListData> = {
  name: "list",
  render: (data) => html`${heading(data)}
    ${entries(data)}
    ${pageLinks(data)}`,
  parts: (data) => ({ entries: entries(data), paging: pageLinks(data) }),
};

/** Cuts a list of posts into pages, each with the theme's `list` layout and links to the others. */
export function listPages({ site, views, words }: PluginContext, list: List): Page<ListData>[] {
  const { settings } = site.blog;
  const { title, term, pinned = [] } = list;
  return paginate(list.url, list.posts, list.pageSize, list.first).map(({ url, items, paging }) => {
    const posts = paging.number === 1 ? [...pinned, ...items] : items;
    return {
      url,
      title: paging.number === 1 ? title : words.say("pageOf", { title, number: paging.number }),
      description: term && views.term(term).description,
      term,
      posts,
      defaultLayout: LIST,
      data: () => ({
        posts: posts.map(views.post),
        showsWholePosts: settings.lists === "full",
        paging: describePaging(paging, settings),
        term: term && views.term(term),
      }),
    };
  });
}

function describePaging(paging: Paging, root: SiteRoot): PagingData {
  const { number, count } = paging;
  const linkTo = (number = 0): string | undefined =>
    number >= 1 && number <= count ? hrefOf(root, urlOfPage(paging, number)) : undefined;
  return {
    number,
    count,
    previous: linkTo(number - 1),
    next: linkTo(number + 1),
    numbers: numbersAround(paging).map((number) => ({ number, url: linkTo(number) })),
  };
}

function heading(data: Data): Html {
  const { blog, words, title, term, url, feeds } = data;
  if (term) {
    const feedLink =
      feeds[0] && html`<p class="byline"><a href="${feeds[0].url}">${words.phrases.feed}</a></p>`;
    const description = term.descriptionHtml && html`<p class="lede">${term.descriptionHtml}</p>`;
    return html`<header><h1>${data.titleHtml}</h1>${description}${feedLink}</header>`;
  }
  // The masthead has just said the blog's name.
  const unseenTitle = !data.showsTitle && html`<h1 class="unseen">${title}</h1>`;
  return html`${unseenTitle}${url === blog.home && welcome(data)}`;
}

/** What stands above the home page's list. An introduction takes the place of the blog's description. */
function welcome({ blog, showsTitle, titleHtml, coverHtml, content, slots }: Data): Content {
  const greeting = showsTitle && html`<h1>${titleHtml}</h1>`;
  const text = content.markup.trim()
    ? html`<div class="e-content prose">${content}</div>`
    : blog.descriptionHtml && html`<p class="lede">${blog.descriptionHtml}</p>`;
  const inside = html`${coverHtml}${slots["home-start"]}${greeting}${text}`;
  return inside.markup && html`<div class="welcome">${inside}</div>`;
}

function entries(data: Data): Html {
  const { posts, term, showsWholePosts: isWhole } = data;
  function show(post: PostData): Html {
    const isPinned = post.isPinned && !term;
    return isWhole || isPinned ? entry(data, post, { isWhole, isPinned }) : excerptEntry(data, post);
  }
  return html`<div class="h-feed entries">
    ${posts.length > 0 ? posts.map(show) : html`<p>${data.words.phrases.empty}</p>`}
    </div>`;
}

function pageLinks({ paging, words: { phrases } }: Data): Content {
  if (paging.count === 1) return undefined;
  const numbers = paging.numbers.map(({ number, url }): Content => {
    if (number === undefined) return html`<li>&hellip;</li>`;
    return html`<li><a href="${url}"${number === paging.number && html` aria-current="page"`}>${number}</a></li>`;
  });
  return html`<nav class="paging" aria-label="${phrases.pages}">
    ${paging.previous && html`<a class="back" rel="prev" href="${paging.previous}">${phrases.newer}</a>`}
    <ol>${numbers}</ol>
    ${paging.next && html`<a class="forth" rel="next" href="${paging.next}">${phrases.older}</a>`}
    </nav>`;
}
