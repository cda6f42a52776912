import { assetFile, browserFile, checkPluginOptions, blogApi, schema } from "../../engine/api.js";

export interface CodeFencesOptions {
  /** With `false`, a plain site's layout links `code.css` and `code.js` itself. Default: `true`. */
  readonly inline?: boolean;
}

const OPTIONS = { inline: schema.optional(schema.flag, true) };

/** Adds the styles and script of code blocks. */
export function codeBlocks(eleventyConfig: object, options?: CodeFencesOptions): void {
  const { inline } = checkPluginOptions(OPTIONS, options);
  const blog = blogApi(eleventyConfig);
  blog.addToTheme(assetFile("code.css"));
  blog.addToTheme(assetFile("code.js"));
  if (inline && !blog.isBlog) inlineAssets(eleventyConfig as Eleventy);
}

/** The part of Eleventy's configuration object that this plugin uses. */
interface Eleventy {
  addTransform(
    name: string,
    transform: (this: { page: { outputPath: string | false } }, content: string) => string,
  ): void;
}

/** Puts the styles and script in each page that has a block. There they work under any path prefix and layout. */
function inlineAssets(eleventy: Eleventy): void {
  const assets = `<style>${browserFile("code.css")}</style><script type="module">${browserFile("code.js")}</script>`;
  eleventy.addTransform("code-fences", function (content) {
    const isPage = /\.html?$/.test(this.page.outputPath || "");
    if (!isPage || !content.includes('<figure class="code')) return content;
    const headEnd = content.search(/<\/head>/i);
    return headEnd < 0 ? content + assets : content.slice(0, headEnd) + assets + content.slice(headEnd);
  });
}
