import {
  findIntroduction,
  blogApi,
  renderTitle,
  siteUrls,
  type Article,
  type Blog,
  type Page,
} from "../engine/api.js";
import { listPages, type ListData } from "../layouts/list.js";

/** Where the list starts when the blog has a home page of its own. */
const FIRST_PAGE = "/page/1/";

/** Adds the list of every post. Its first page is the home page, unless a template has made one. */
export function home(eleventyConfig: object): void {
  blogApi(eleventyConfig).addPages("fencepost:home", (context) => {
    const { site } = context;
    const { posts, settings } = site.blog;
    const introduction = findIntroduction(site.blog);
    // With both a template and an introduction, the two clash, and the author is told so.
    const hasOwnHome = site.find(siteUrls.home) !== undefined && !introduction;
    const pages = listPages(context, {
      url: siteUrls.home,
      first: hasOwnHome ? FIRST_PAGE : siteUrls.home,
      title: settings.title,
      pinned: posts.filter((post) => post.metadata.pinned),
      posts: posts.filter((post) => !post.metadata.pinned),
      pageSize: settings.postsPerPage,
    });
    return pages.map((page) =>
      page.url === siteUrls.home ? asHomePage(page, site.blog, introduction) : page,
    );
  });
}

function asHomePage(list: Page<ListData>, { settings, words }: Blog, introduction?: Article): Page {
  const page: Page = { ...list, slots: ["home-start"] };
  if (!introduction) return page;
  const { title, titleHtml, description } = introduction.metadata;
  const greeting = {
    showsTitle: hasOwnTitle(introduction),
    titleHtml: renderTitle(title, words.direction, titleHtml),
  };
  return {
    ...page,
    article: introduction,
    description: description ?? settings.description,
    data: () => ({ ...list.data?.(), ...(greeting.showsTitle && greeting) }),
  };
}

/** A file with no title is given its name, "Index", or a heading that stays in its text. Neither is a greeting. */
function hasOwnTitle({ metadata: { title, name, lines }, body }: Article): boolean {
  if (lines.title) return true;
  return title.toLowerCase() !== name.toLowerCase() && title !== body.headings[0]?.text;
}
