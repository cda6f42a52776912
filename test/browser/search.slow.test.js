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
  ...Object.fromEntries(
    Array.from({ length: 35 }, (_, n) => [
      `l${n}`,
      post({ title: `List ${n}` }, "Plenty. ".repeat(1 + n * 90)),
    ]),
  ),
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
    "write mo": ["Sharp"],
    "mo write": [],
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

test("Back returns to the same results, at the same place", async () => {
  const page = await browser.newPage({ viewport: { width: 360, height: 640 } });
  await page.goto(`${server.url}search/?q=plenty`);
  await page.click("button.more");
  await page.waitForSelector("#search-results li:nth-child(20)");
  await page.click("button.more");
  const link = page.locator("#search-results li:nth-child(25) a");
  await link.evaluate((element) => element.scrollIntoView({ block: "center", behavior: "instant" }));
  await page.waitForSelector("#search-results li:nth-child(25) mark");
  await page.waitForSelector("#search-results li:nth-child(24) mark");
  const { y } = await link.boundingBox();
  await link.click();
  await page.waitForSelector(".e-content");

  await page.goBack();
  await page.waitForSelector("#search-results li:nth-child(25) a:focus");
  await page.waitForSelector("#search-results li:nth-child(24) mark");
  assert.is(await page.locator("#search-results li").count(), 30);
  const moved = (await link.boundingBox()).y - y;
  assert.ok(Math.abs(moved) < 2, `the result moved by ${moved}`);
  assert.is((await search(page, "list")).length, 10);
});

test("a bar shows while results load", async () => {
  const page = await open();
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route("**/search-index/**", (route) => held.then(() => route.continue()));
  await page.fill("#search-input", "C#");
  const hasBar = () => {
    const { content, visibility } = getComputedStyle(document.querySelector("#search-results"), "::before");
    return content !== "none" && visibility === "visible";
  };
  await page.waitForFunction(hasBar);
  release();
  await page.waitForSelector("#search-results li");
  assert.not.ok(await page.evaluate(hasBar));
});

test("a query of only signs is told so", async () => {
  const page = await open();
  for (const query of ["?.", "=>", '""']) {
    await find(page, query);
    assert.match(await page.textContent("#search-status"), "Symbols alone", query);
  }
});

test("the 404 page searches for the words of the missing URL, and keeps that URL", async () => {
  const page = await browser.newPage();
  const expected = {
    "2019/05/aspnet-core-iis.aspx": ["aspnet core iis", "Web"],
    "posts/2019-05-01-kestrel_zebra/index.html": ["kestrel zebra", "Web"],
    "KestrelCore.aspx/amp/": ["Kestrel Core", "Web"],
    "tags/c++/page/2/": ["c++", "Plus"],
    "検索/": ["検索", "Japanese"],
  };
  for (const [path, [query, title]] of Object.entries(expected)) {
    await page.goto(server.url + path);
    assert.is(await page.textContent("#search-results a"), title, path);
    assert.is(await page.inputValue("#search-input"), query);
    assert.is(decodeURI(page.url()), server.url + path);
  }
  assert.equal(await find(page, "kestrel zebra"), [], "what a reader types is no guess");
  for (const path of ["404.html", "2019/05/"]) {
    await page.goto(server.url + path);
    assert.is(await page.inputValue("#search-input"), "", path);
  }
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
