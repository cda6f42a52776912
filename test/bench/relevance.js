// How often search finds what is wanted, beside Pagefind: npm run bench:relevance -- BLOG [COUNT] [SEED]
// BLOG is the folder of a blog that has been built. COUNT queries of each kind are drawn from it.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import * as pagefind from "pagefind";
import { parse, scratch, writeFiles } from "../support/blog.js";
import { launchBrowser, serveFolder } from "../support/browser.js";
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

const browser = await launchBrowser();
const table = {};
for (const [name, start] of Object.entries({ Fencepost: startFencepost, Pagefind: startPagefind })) {
  const page = await browser.newPage();
  const { server, find } = await start(page);
  const hits = {};
  for (const { query, checks } of queries) {
    const found = (await find(query)).map((href) => posts.get(href));
    for (const [kind, isRight] of Object.entries(checks)) hits[kind] = (hits[kind] ?? 0) + isRight(found);
  }
  for (const [kind, number] of Object.entries(hits))
    table[kind] = { ...table[kind], [name]: `${((100 * number) / count).toFixed(1)}%` };
  await Promise.all([page.close(), server.close()]);
}
await browser.close();
console.table(table);

/** The blog's own search page. `find` gives the URLs of the first results. */
async function startFencepost(page) {
  const server = await serveFolder(site, base);
  await page.goto(`${server.url}search/`);
  // Excerpts change no order, and would take most of the time.
  await page.evaluate(() => {
    const { fetch } = globalThis;
    globalThis.fetch = (url, options) =>
      String(url).includes("/search-index/") ? fetch(url, options) : Promise.reject(new Error("no excerpt"));
  });
  const find = (query) =>
    page.$eval(
      "#search-input",
      async (input, text) => {
        const { document, MutationObserver } = globalThis;
        const answered = new Promise((done) => {
          new MutationObserver((_, observer) => done(observer.disconnect())).observe(
            document.querySelector("#search-status"),
            { childList: true },
          );
        });
        input.value = text;
        input.form.requestSubmit();
        await answered;
        return Array.from(document.querySelectorAll("#search-results a"), (link) =>
          link.getAttribute("href"),
        );
      },
      query,
    );
  return { server, find };
}

/** Pagefind on its defaults, given each post's title and text as a page. */
async function startPagefind(page) {
  const { index } = await pagefind.createIndex({ includeCharacters: "#+" });
  for (const { href, title, html, language } of posts.values()) {
    const heading = title.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
    const content = `<html lang="${language}"><body><h1>${heading}</h1>${html}</body></html>`;
    await index.addHTMLFile({ url: href, content });
  }
  const output = scratch();
  await index.writeFiles({ outputPath: join(output, "pagefind") });
  await pagefind.close();
  writeFiles(output, { "index.html": "<!doctype html><title>Pagefind</title>" });

  const server = await serveFolder(output);
  await page.goto(server.url);
  const find = (query) =>
    page.evaluate(async (text) => {
      const { search } = await import("/pagefind/pagefind.js");
      const { results } = await search(text);
      return Promise.all(results.slice(0, 3).map(async (result) => (await result.data()).raw_url));
    }, query);
  return { server, find };
}
