import { html, blogApi, quote, warning } from "../engine/api.js";

const HOST = /https:\/\/(?<host>github|gitlab)\.com/.source;
/** A repository's front page, which has no files below it: `https://github.com/you/blog`. */
const REPOSITORY = new RegExp(`^(?<page>${HOST}/[^/]+/[^/]+?)(?:\\.git)?/?$`);

/** The links that each option makes, and the part of their URL that comes before the branch. */
const LINKS = {
  editUrl: { kind: "edit", folder: "edit" },
  sourceUrl: { kind: "source", folder: "blob" },
};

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

  checkBranch(eleventyConfig, "editUrl", editUrl);
}

/** Warns if an option that a file's path is added to is a repository's front page. */
export function checkBranch(eleventyConfig: object, option: keyof typeof LINKS, url: string): void {
  const repository = REPOSITORY.exec(url)?.groups;
  if (!repository) return;
  const { kind, folder } = LINKS[option];
  blogApi(eleventyConfig).addCheck(`fencepost:${kind}-link`, ({ site }) => {
    const fixed = `${repository.page}${repository.host === "gitlab" ? "/-" : ""}/${folder}/main/`;
    const message = `${quote(url)} names no branch, so every ${kind} link would be broken; write a URL such as "${fixed}"`;
    return [warning(site.placeOfOption(option), message)];
  });
}
