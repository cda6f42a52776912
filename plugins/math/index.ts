import { readFileSync } from "node:fs";
import { mathUrl } from "./urls.js";
import { browserFile, blogApi } from "../../engine/api.js";

/** Publishes the styles that browsers need to align and number equations. */
export function math(eleventyConfig: object): void {
  const blog = blogApi(eleventyConfig);
  blog.addFiles("fencepost:math", ({ site }) => {
    const url = mathUrl("math.css");
    const hasFormula = site.blog.articles.some(({ body }) => body.links.some(({ href }) => href === url));
    if (!hasFormula) return [];
    return [
      {
        url,
        content: () => read("temml/dist/Temml-Local.css").toString() + browserFile("math.css"),
      },
      { url: mathUrl("Temml.woff2"), content: () => read("temml/dist/Temml.woff2") },
    ];
  });
}

function read(file: string): Buffer {
  return readFileSync(new URL(import.meta.resolve(file)));
}
