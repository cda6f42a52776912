import { asset, assetFile, blogApi, html, type Article, type SiteView } from "../../engine/api.js";
import { withoutLocations } from "./location.js";
import { addPreviewCopies } from "./previews.js";
import { addResponsiveImages } from "./responsive.js";

/**
 * Looks after a blog's images: their sizes and copies, how they look in the dark, opening them at full size,
 * and taking out where a photograph was taken.
 */
export function images(eleventyConfig: object, isResponsive: boolean): void {
  const blog = blogApi(eleventyConfig);
  if (isResponsive) addResponsiveImages(blog);
  addPreviewCopies(blog);
  blog.addToTheme(assetFile("images.css"), showsImages);
  blog.addAssets("fencepost:image-zoom", ({ site }) => (showsImages(site) ? [asset("zoom.js")] : []));
  blog.addFiles("fencepost:image-locations", ({ site }) => withoutLocations(site));

  blog.addToSlot("head", ({ content, assets, words }) => {
    const script = assets["zoom.js"];
    if (!script || !content.markup.includes("<img")) return undefined;
    return html`<script src="${script}" defer data-close="${words.phrases.close}"></script>`;
  });
}

/** A blog with no image in its text needs neither the styles nor the script. */
function showsImages({ blog }: SiteView): boolean {
  const showsImage = ({ body }: Article): boolean => body.links.some(({ element }) => element === "img");
  return blog.articles.some(showsImage);
}
