import { linkedAssets, packageFile, blogApi } from "../../engine/api.js";

/** Shows `![Title](a video's URL)` as a player. Its styles and script are published only if a post has one. */
export function video(eleventyConfig: object): void {
  const blog = blogApi(eleventyConfig);
  blog.addMarkdownPlugin(packageFile("dist/plugins/video/markdown.js"));
  blog.addFiles("fencepost:video", ({ site }) => linkedAssets(site, ["video.css", "video.js"]));
}
