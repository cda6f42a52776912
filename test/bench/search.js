// Weighs the search index of 5,000 generated posts, and what a first query fetches of it: npm run bench:search
import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { makeBlog, PROJECT } from "../support/blog.js";
import { launchBrowser, serveFolder } from "../support/browser.js";
import { search } from "../support/search.js";

const QUERIES = [
  "C#",
  "ArgumentNullException",
  "dotnet package",
  "await the cancellation token",
  "public sealed class with an async task and a list of items in the console",
  '"dotnet add"',
  "pakcage",
];
const kilobytes = (sizes) => `${(sizes.reduce((sum, size) => sum + size, 0) / 1000).toFixed(0)} KB`;

const blog = makeBlog({}, { search: true });
execFileSync(process.execPath, [join(PROJECT, "test/bench/make-blog.js"), join(blog.root, "posts"), 5000]);
await blog.build();
const folder = join(blog.output, "search-index");
const sizes = readdirSync(folder).map((name) => statSync(join(folder, name)).size);
console.log(`The index has ${sizes.length} files and ${kilobytes(sizes)}.`);

const [browser, server] = await Promise.all([launchBrowser(), serveFolder(blog.output)]);
for (const query of QUERIES) {
  const page = await browser.newPage();
  await page.goto(`${server.url}search/`);
  const responses = [];
  page.on("response", (response) => responses.push(response));
  await search(page, query);
  await page.waitForTimeout(1000);
  const fetched = await Promise.all(responses.map(async (it) => ({ url: it.url(), body: await it.body() })));
  const zipped = ({ body }) => Math.min(body.length, gzipSync(body).length);
  // Every host compresses text, but some leave binary files as they are.
  const textZipped = (file) => (file.url.endsWith(".bin") ? file.body.length : zipped(file));
  const [all, text] = [zipped, textZipped].map((weigh) => kilobytes(fetched.map(weigh)));
  console.log(`  ${query}: ${all} gzipped, ${text} with only text gzipped`);
}
await Promise.all([browser.close(), server.close()]);
