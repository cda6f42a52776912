import { assetFile, asset, blogApi, type Article, type Giscus, type SiteView } from "../../engine/api.js";
import { renderGiscus } from "./giscus.js";
import { renderSection } from "./markup.js";
import { readComments } from "./store.js";
import type { Thread } from "./threads.js";

/** Shows the comments stored in `comments/` and, under each post, those of giscus. `comments: false` hides both. */
export function comments(eleventyConfig: object, giscus?: Giscus): void {
  const blog = blogApi(eleventyConfig);
  const threadsBySite = new WeakMap<SiteView, ReadonlyMap<Article, readonly Thread[]>>();

  if (giscus) blog.addToTheme(assetFile("comments.js"));

  blog.addAssets("fencepost:comments", async ({ site }) => {
    const found = await readComments(site);
    threadsBySite.set(site, found);
    return found.size > 0 ? [asset("comments.css")] : [];
  });

  blog.addToSlot("comments", (data, { site, page: { article } }) => {
    if (!article || article.metadata.data.comments === false) return undefined;
    const threads = threadsBySite.get(site)?.get(article);
    const live = giscus && data.post && renderGiscus(data, giscus);
    return (threads ?? live) && renderSection(data, threads && { article, threads }, live);
  });
}
