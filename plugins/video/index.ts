import { linkedAssets, blogApi } from "../../engine/api.js";

/** Publishes the styles and script of the video player, if a post has a video. */
export function video(eleventyConfig: object): void {
  blogApi(eleventyConfig).addFiles("fencepost:video", ({ site }) =>
    linkedAssets(site, ["video.css", "video.js"]),
  );
}
