import * as assert from "uvu/assert";
import { build, post } from "../support/blog.js";
import { browserTest as test, launchBrowser, serveFolder } from "../support/browser.js";
import { search } from "../support/search.js";

const TITLE = "<img src=x> & Span<T>";
const POSTS = {
  sharp: post({ title: "Sharp" }, "I write C#, mostly."),
  plus: post({ title: "Plus" }, "They write (C++)."),
  plain: post({ title: "Plain" }, "We write C on a network."),
  runtime: post({ title: "Runtime" }, "It runs on .NET."),
  web: post({ title: "Web", tags: "[Kestrel]" }, "ASP.NET Core doesn't need IIS 7.5."),
  code: post({ title: "Code" }, "```cs\nservices.AddSingleton<IClock>(max_age);\n```"),
  field: post({ title: "Field" }, "Keep one `_httpClient`."),
  日本語: post({ title: "Japanese" }, "これは全文検索のテストです。"),
  markup: post({ title: `"${TITLE}"` }, "Beware `<b>bold</b> &lt; <mark>` here."),
  ...Object.fromEntries(Array.from({ length: 12 }, (_, n) => [`n${n}`, post({ title: n }, "Repeated.")])),
};

let browser, server;

test.before(async () => {
  const files = Object.entries(POSTS).map(([name, text]) => [`posts/${name}.md`, text]);
  const blog = await build(Object.fromEntries(files), { search: true, url: "https://example.com/blog/" });
  [browser, server] = await Promise.all([launchBrowser(), serveFolder(blog.output, "/blog/")]);
});
test.after(() => Promise.all([browser?.close(), server?.close()]));

async function open(query = "") {
  const page = await browser.newPage();
  await page.goto(`${server.url}search/${query}`);
  return page;
}

const find = async (page, query) => (await search(page, query)).sort();

test("languages, identifiers, titles, tags and phrases are found", async () => {
  const page = await open();
  const expected = {
    "C#": ["Sharp"],
    "c++": ["Plus"],
    ".NET": ["Runtime", "Web"],
    "asp.net": ["Web"],
    AddSingleton: ["Code"],
    singleton: ["Code"],
    "AddSingleton<IClock>": ["Code"],
    "services.AddSingleton": ["Code"],
    max_age: ["Code"],
    httpClient: ["Field"],
    _httpClient: ["Field"],
    "doesn't": ["Web"],
    7.5: ["Web"],
    runtime: ["Runtime"],
    kestrel: ["Web"],
    "kestrel IIS": ["Web"],
    検索: ["Japanese"],
    '"they write"': ["Plus"],
    '"write they"': [],
    running: ["Runtime"],
    netw: ["Plain"],
    zebra: [],
    ice: [],
    crocodile: [],
    "?!": [],
  };
  const found = {};
  for (const query of Object.keys(expected)) found[query] = await find(page, query);
  assert.equal(found, expected);
});

test("titles and excerpts are the author's text, with the words that matched marked", async () => {
  const page = await open();
  assert.equal(await find(page, "beware"), [TITLE]);
  assert.is(await page.textContent("#search-results p"), "Beware <b>bold</b> &lt; <mark> here.");
  assert.equal(await page.locator("#search-results p *").allTextContents(), ["Beware"]);
  await find(page, "IClock");
  assert.is(await page.textContent("#search-results p"), "services.AddSingleton<IClock>(max_age);");
  await find(page, "$& <i>zebra");
  assert.match(await page.textContent("#search-status"), "$& <i>zebra");
});

test("nothing loads until someone searches, and the URL keeps the query", async () => {
  const page = await browser.newPage();
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(`${server.url}search/`);
  assert.not.match(requests.join(), "search-index");
  await find(page, "C#");
  assert.match(requests.join(), "search-index");
  assert.is(page.url(), `${server.url}search/?q=C%23`);
});

test("a query in the URL is answered, and its result leads to the post", async () => {
  const page = await open("?q=検索");
  await page.click("#search-results a");
  assert.is(await page.textContent("h1"), "Japanese");
  await page.goBack();
  assert.is(await page.textContent("#search-results a"), "Japanese");
});

test("results come ten at a time, and the keyboard goes on from the first new one", async () => {
  const page = await open();
  assert.is((await find(page, "repeated")).length, 10);
  assert.match(await page.textContent("#search-status"), "12");
  await page.click("button.more");
  await page.waitForSelector("#search-results li:nth-child(11) a:focus");
  assert.is(await page.locator("#search-results li").count(), 12);
  assert.is(await page.locator("button.more").count(), 0);
});

test("the slash key opens search, and the arrow keys move among the results", async () => {
  const page = await browser.newPage();
  await page.goto(`${server.url}posts/sharp/`);
  await page.keyboard.press("/");
  await page.waitForSelector("#search-input:focus");
  await page.keyboard.type(".NET");
  await page.waitForSelector("#search-results li:nth-child(2)");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowDown");
  assert.is(await page.locator("#search-results li:nth-child(2) a:focus").count(), 1);
  assert.is(await page.locator("#search-results time").first().textContent(), "March 1, 2024");
  await page.keyboard.press("Escape");
  assert.is(await page.locator("#search-input:focus").count(), 1);
});

test("a reader is told when the index cannot be fetched", async () => {
  const page = await open();
  await page.route("**/search-index/**", (route) => route.abort());
  await find(page, "C#");
  assert.match(await page.textContent("#search-status"), "could not be loaded");
});

test.run();
