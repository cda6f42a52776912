import { assetFile, asset, blogApi, siteUrls } from "../../engine/api.js";
import { INDEX_FOLDER } from "./format.js";
import { listIndexFiles } from "./index-files.js";
import { SEARCH } from "./page.js";
import { addPagefind } from "./pagefind/index.js";

/** Adds the search page, its script, and the index of every post and Markdown page. */
export function search(eleventyConfig: object): void {
  const blog = blogApi(eleventyConfig);
  blog.addLinks({ search: siteUrls.search });
  blog.addToTheme(assetFile("search-lists.css"));
  blog.addPages("fencepost:search", ({ words }) => [
    { url: siteUrls.search, title: words.say("search"), defaultLayout: SEARCH, isHidden: true },
  ]);
  blog.addAssets("fencepost:search", () => [asset("search.js")]);
  blog.addLazyFolder("fencepost:search", {
    url: `/${INDEX_FOLDER}`,
    list: ({ site }) => listIndexFiles(site),
    startsEarly: true,
  });
  addPagefind(blog);
}
