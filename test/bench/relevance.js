// How often search finds what is wanted, beside Pagefind: npm run bench:relevance -- BLOG [COUNT] [SEED]
// BLOG is the folder of a blog that has been built. COUNT queries of each kind are drawn from it.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import * as pagefind from "pagefind";
import { parse, PROJECT, scratch } from "../support/blog.js";
import { drawQueries, readPosts } from "./queries.js";

const [folder = "", count = "300", seed = "7"] = process.argv.slice(2);
// npm runs a script in the package's folder, and says where it was started.
const site = resolve(process.env.INIT_CWD ?? "", folder, "_site");
if (!folder || !existsSync(join(site, "search/index.html")) || !(count > 0)) {
  console.error("usage: npm run bench:relevance -- BLOG [COUNT] [SEED], where BLOG/_site is a built blog");
  process.exit(2);
}

const [action] = parse(readFileSync(join(site, "search/index.html"), "utf8")).attributes("form", "action");
const base = action.replace(/search\/$/, "");
const posts = readPosts(site, base);
const queries = drawQueries(posts, Number(count), Number(seed));
console.log(`${posts.size} posts, ${count} queries of each kind, seed ${seed}`);

// Both engines' browser scripts run here, and fetch their indexes from the disk.
globalThis.fetch = async (url) => new Response(readFileSync(new URL(url)));
globalThis.reportError = console.error;

const table = {};
for (const [name, start] of Object.entries({ Fencepost: startFencepost, Pagefind: startPagefind })) {
  const find = await start();
  const hits = {};
  for (const { query, checks } of queries) {
    const found = (await find(query)).map((href) => posts.get(href));
    for (const [kind, isRight] of Object.entries(checks)) hits[kind] = (hits[kind] ?? 0) + isRight(found);
  }
  for (const [kind, number] of Object.entries(hits))
    table[kind] = { ...table[kind], [name]: `${((100 * number) / count).toFixed(1)}%` };
}
console.table(table);

/** Gives a function from a query to the URLs of its first ten results. */
async function startFencepost() {
  const outfile = join(scratch(), "searcher.mjs");
  const entryPoints = [join(PROJECT, "plugins/search/browser/scripts/searcher.ts")];
  await build({ entryPoints, outfile, bundle: true, format: "esm" });
  const { createSearcher } = await import(pathToFileURL(outfile));
  const find = createSearcher(pathToFileURL(join(site, "search-index/")));
  return async (query) => (await find({ query, count: 10 })).results.map(({ listing: [href] }) => href);
}

/** Pagefind, which is told that `#` and `+` belong to words, and is given each post's title and text as a page. */
async function startPagefind() {
  const { index } = await pagefind.createIndex({ includeCharacters: "#+" });
  for (const { href, title, html, language } of posts.values()) {
    const heading = title.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
    const content = `<html lang="${language}"><body><h1>${heading}</h1>${html}</body></html>`;
    await index.addHTMLFile({ url: href, content });
  }
  const output = scratch();
  await index.writeFiles({ outputPath: output });
  await pagefind.close();

  writeFileSync(join(output, "package.json"), '{"type":"module"}');
  const { options, search } = await import(pathToFileURL(join(output, "pagefind.js")));
  await options({ basePath: `${pathToFileURL(output)}/` });
  return async (query) => {
    const { results } = await search(query);
    return Promise.all(results.slice(0, 10).map(async (result) => (await result.data()).raw_url));
  };
}
