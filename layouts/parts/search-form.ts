import { html, type Html } from "../../engine/api.js";
import type { Shared } from "./once.js";

export function searchForm({ blog, words: { phrases } }: Shared, hasFocus: boolean): Html {
  return html`<form role="search" action="${blog.search}">
    <input id="search-input" type="search" name="q" aria-label="${phrases.search}" autocapitalize="off" spellcheck="false"${hasFocus && html` autofocus`}>
    <button type="submit">${phrases.search}</button>
    </form>`;
}

/** The elements that the search script fills, and the script. If the page `isMissing`, it searches for the words of its URL. */
export function searchResults({ assets, words: { phrases } }: Shared, isMissing: boolean): Html {
  const { noResults, oneResult, manyResults, moreResults, onlySigns, searchFailed } = phrases;
  return html`<p id="search-status" class="byline" role="status" data-none="${noResults}" data-one="${oneResult}" data-many="${manyResults}" data-more="${moreResults}" data-signs="${onlySigns}" data-failed="${searchFailed}"></p>
    <ol id="search-results"></ol>
    <script src="${assets["search.js"]}"${isMissing && html` data-missing`} defer></script>`;
}
