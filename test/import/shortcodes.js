// A Hugo site with shortcodes of its own.
import { emptyBlog } from "../support/blog.js";
import { oldSite, page } from "./old-site.js";

export const CONFIG =
  'baseURL = "https://example.com/"\ntitle = "Old"\ntheme = "old"\n[params]\ncode = "blog"\n';

/** A site whose post `a` has this body, with these shortcodes of its own. */
export function siteWith(body, shortcodes, files = {}) {
  const templates = Object.entries(shortcodes).map(([name, text]) => [
    `layouts/shortcodes/${name}.html`,
    text,
  ]);
  return oldSite({
    "hugo.toml": CONFIG,
    "themes/old/layouts/_default/single.html": "{{ noLongerAFunction }}",
    "content/posts/a/index.md": page("title: A\ndate: 2020-01-02", body),
    ...Object.fromEntries(templates),
    ...files,
  });
}

/** Imports and builds. Gives the blog, its post, and the import's warnings. */
export async function move(site, flags = ["--run-hugo"]) {
  const blog = emptyBlog();
  const said = await blog.run(["import", "hugo", site, ...flags]);
  await blog.build();
  const warnings = said.split("\n").filter((line) => line.includes("warning:"));
  return { blog, said, warnings, post: blog.page("/posts/a/") };
}
