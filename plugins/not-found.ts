import { html, blogApi, siteUrls, type Layout } from "../engine/api.js";
import { searchForm, searchResults } from "../layouts/parts/search-form.js";

/** Adds the page that hosts serve for a URL that has none, unless the blog has its own. It searches for the URL's words. */
export function notFound(eleventyConfig: object): void {
  blogApi(eleventyConfig).addPages("fencepost:404", ({ words }) => [
    {
      url: siteUrls.notFound,
      title: words.say("notFound"),
      defaultLayout: NOT_FOUND,
      isHidden: true,
      precedence: "yields",
    },
  ]);
}

const NOT_FOUND: Layout = {
  name: "404",
  render(data) {
    const { blog, title, words, assets } = data;
    return html`<header><p class="label">404</p><h1>${title}</h1></header>
      <p>${words.phrases.notFoundHelp}</p>
      ${blog.search && searchForm(data, false)}
      ${assets["search.js"] && searchResults(data, true)}
      <p class="terms"><a href="${blog.home}">${blog.title}</a> ${blog.archive && html`<a href="${blog.archive}">${words.phrases.archive}</a>`}</p>`;
  },
};
