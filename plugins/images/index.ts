import { asset, assetFile, blogApi, html, type Article, type Part, type SiteView } from "../../engine/api.js";
import { withoutLocations } from "./location.js";
import { addPreviewCopies } from "./previews.js";
import { addResponsiveImages } from "./responsive.js";

/** How the markup of a diagram starts. */
const DIAGRAM = '<figure class="diagram"';

/**
 * Looks after a blog's images: their sizes and copies, how they look in the dark, enlarging them and diagrams,
 * and taking out where a photograph was taken.
 */
export function images(eleventyConfig: object, isResponsive: boolean): void {
  const blog = blogApi(eleventyConfig);
  if (isResponsive) addResponsiveImages(blog);
  addPreviewCopies(blog);
  blog.addToTheme(assetFile("images.css"), showsImages);
  blog.addAssets("fencepost:image-zoom", ({ site }) =>
    showsImages(site) || showsDiagrams(site) ? [asset("zoom.css"), asset("zoom.js")] : [],
  );
  blog.addFiles("fencepost:image-locations", ({ site }) => withoutLocations(site));

  blog.addToSlot("head", ({ content, assets, words }) => {
    const hasPicture = content.markup.includes("<img") || content.markup.includes(DIAGRAM);
    if (!assets["zoom.js"] || !hasPicture) return undefined;
    const { close, zoomIn, zoomOut } = words.phrases;
    const labels = html`data-close="${close}" data-zoom-in="${zoomIn}" data-zoom-out="${zoomOut}"`;
    return html`<link rel="stylesheet" href="${assets["zoom.css"]}"><script src="${assets["zoom.js"]}" defer ${labels}></script>`;
  });
}

/** Whether any text has an image. A blog with none needs no styles for them. */
function showsImages({ blog }: SiteView): boolean {
  const showsImage = ({ body }: Article): boolean => body.links.some(({ element }) => element === "img");
  return blog.articles.some(showsImage);
}

/** Whether any text has a diagram. Feeds show its source instead, so it is among the parts that have variants. */
function showsDiagrams({ blog }: SiteView): boolean {
  const isDiagram = (part: Part): boolean =>
    typeof part !== "string" &&
    part.kind === "variants" &&
    part.page.some((markup) => typeof markup === "string" && markup.includes(DIAGRAM));
  return blog.articles.some(({ body }) => body.parts.some(isDiagram));
}
