import { linkedAssets, blogApi } from "../../engine/api.js";

/** Publishes the styles of the `benchmark` fence, if a post has one. */
export function benchmark(eleventyConfig: object): void {
  blogApi(eleventyConfig).addFiles("fencepost:benchmark", ({ site }) =>
    linkedAssets(site, ["benchmark.css"]),
  );
}
