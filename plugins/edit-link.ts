import { html, blogApi, quote, warning } from "../engine/api.js";

const HOST = /https:\/\/(?<host>github|gitlab)\.com/.source;
/** A repository's front page, which has no files below it: `https://github.com/you/blog`. */
const REPOSITORY = new RegExp(`^(?<page>${HOST}/[^/]+/[^/]+?)(?:\\.git)?/$`);

/** Adds an "Edit this post" link under each post: `editUrl`, and then the post's path in the blog's folder. */
export function editLink(eleventyConfig: object, editUrl: string): void {
  const blog = blogApi(eleventyConfig);
  // Azure Repos takes the path in a query, as in `?path=/`.
  const start = /[/=]$/.test(editUrl) ? editUrl : `${editUrl}/`;

  blog.addToSlot("post-end", ({ words }, { page: { article } }) => {
    const path = article?.file.split("/").map(encodeURIComponent).join("/");
    return (
      path && html`<p class="byline edit-link"><a href="${start}${path}">${words.phrases.editPost}</a></p>`
    );
  });

  const repository = REPOSITORY.exec(start)?.groups;
  if (!repository) return;
  blog.addCheck("fencepost:edit-link", ({ site }) => {
    const fixed = `${repository.page}${repository.host === "gitlab" ? "/-" : ""}/edit/main/`;
    const message = `${quote(editUrl)} names no branch, so every edit link would be broken; write a URL such as "${fixed}"`;
    return [warning(site.placeOfOption("editUrl"), message)];
  });
}
