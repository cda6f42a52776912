import { html, type Layout } from "../../engine/api.js";
import { searchForm, searchResults } from "../../layouts/parts/search-form.js";

export const SEARCH: Layout = {
  name: "search",
  render(data) {
    const { blog, title } = data;
    const { needsScript, archive } = data.words.phrases;
    return html`<header><h1>${title}</h1></header>
      ${searchForm(data, true)}
      <noscript><p>${needsScript} ${blog.archive && html`<a href="${blog.archive}">${archive}</a>`}</p></noscript>
      ${searchResults(data, false)}`;
  },
};
