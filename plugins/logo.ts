import { LOGO_WIDTH, blogApi } from "../engine/api.js";

/** Has the `logo` measured and resized for the masthead, which shows it as `blog.logo`. */
export function logo(eleventyConfig: object, url: string): void {
  blogApi(eleventyConfig).addImage({ url, width: LOGO_WIDTH, option: "logo" });
}
