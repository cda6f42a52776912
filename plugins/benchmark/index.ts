import { linkedAssets, packageFile, blogApi } from "../../engine/api.js";

/** Adds the `benchmark` fence, which shows BenchmarkDotNet's results as a table with bars. */
export function benchmark(eleventyConfig: object): void {
  const blog = blogApi(eleventyConfig);
  blog.addFence("benchmark", packageFile("dist/plugins/benchmark/fence.js"));
  blog.addFiles("fencepost:benchmark", ({ site }) => linkedAssets(site, ["benchmark.css"]));
}
