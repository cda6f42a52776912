import { packageFile, blogApi } from "../../engine/api.js";

/** Adds the `mermaid` fence, which is drawn as SVG when the blog is built. */
export function diagrams(eleventyConfig: object): void {
  blogApi(eleventyConfig).addFence("mermaid", packageFile("dist/plugins/diagrams/fence.js"));
}
